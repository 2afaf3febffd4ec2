// The `errorMessage` keyword.

import { childOf } from "../../../base/values/json.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { errorMessageOf } from "../../../output/issues.ts";
import type { Key } from "../../../output/reporter/results.ts";
import type { Finding } from "./finding.ts";
import type { Place } from "./place.ts";

/** An author's message, which stands in for every finding beneath it that has none of its own. */
export interface Voice {
  readonly message: string;
  readonly place: Place;
  /** The keyword that it was written for, unless it is for the whole schema. */
  readonly keyword?: string;
}

/** What the schema says for one of its keywords. `key` is the member or item at fault, present or missing. */
export function voiceOf(schema: SchemaNode, place: Place, keyword: string, key?: Key): Voice | undefined {
  const messages = errorMessageOf(schema);
  if (messages === undefined) return undefined;
  if (typeof messages === "string") return { message: messages, place };
  const entry = childOf(messages, keyword);
  if (typeof entry === "string") return { message: entry, place, keyword };
  const message = key === undefined ? undefined : childOf(entry, String(key));
  if (typeof message === "string")
    return { message, place: keyword === "properties" ? place.child(key!) : place, keyword };
  const fallback = childOf(messages, "_");
  return typeof fallback === "string" ? { message: fallback, place } : undefined;
}

export function inVoice(finding: Finding, voice: Voice | undefined): Finding {
  if (!voice || finding.authored !== undefined) return finding;
  const { message: authored, place, keyword = "errorMessage" } = voice;
  const below = finding.place.depth - place.depth;
  const isDirect = finding.place === place || (finding.keyword === keyword && below === 1);
  return isDirect
    ? { ...finding, authored }
    : { kind: "keyword", facts: { keyword }, place, keyword, locations: finding.locations, authored };
}
