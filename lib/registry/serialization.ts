// A serialized validator holds its schemas and options, not its AST, so that every later release can open it.

import type { Limits } from "../base/limits.ts";
import type { Settings } from "../base/settings.ts";
import type { Source } from "../base/source.ts";
import { addTo } from "../base/values/grouping.ts";
import { reachedFrom } from "../compiler/reach.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import { addressOf, type Address } from "../documents/referencing/address.ts";
import type { Position } from "../documents/referencing/document.ts";
import type { Resolver } from "../documents/referencing/resolver.ts";
import type { storedExtras } from "./stored-extras.ts";

/**
 * Each version has options that a reader of the one before would pass over or refuse, and text has the lowest that will
 * do. Version 2 adds `assertContent`, `direction` and `lenient`, version 3 `$data` and `limits.contextualWork`,
 * and version 4 `looseNullable`.
 */
export const FORMAT_VERSION = 4;

export interface Contents {
  /** The first holds the entry. Each is known by all of its `names`. */
  readonly documents: readonly (Pick<Source, "uri" | "value" | "dialect" | "fallbackDialect"> & {
    readonly names: readonly string[];
  })[];
  readonly entry: Address;
  readonly options: Pick<Settings, "assertFormats" | "engine"> &
    Partial<Pick<Settings, "assertContent" | "direction" | "lenient" | "$data" | "looseNullable">> & {
      readonly limits: Partial<Limits>;
    };
  /** Functions cannot be stored. The registry that restores the validator must have these. */
  readonly needs: {
    readonly keywords: readonly string[];
    readonly vocabularies: readonly string[];
    readonly formats: readonly string[];
    readonly regex: boolean;
  };
}

const NO_NEEDS: Contents["needs"] = { keywords: [], vocabularies: [], formats: [], regex: false };

export function serializer(
  entry: Position,
  root: SchemaNode,
  { environment, entryDialect }: Resolver,
  extrasOf: typeof storedExtras | undefined,
): () => string {
  const { settings } = environment;
  const extras = extrasOf?.(environment, root);
  return () => {
    const { document } = entry.resource;
    const { version = 1, options, schemas = reachedFrom(root), needs = NO_NEEDS } = extras?.() ?? {};
    const names = new Map<Source, string[]>([[document.source, []]]);
    for (const [name, source] of new Map([
      ...document.metaSchemas,
      ...schemas.flatMap(({ links }) => links ?? []),
    ]))
      if (!source.isBuiltIn || names.has(source)) addTo(names, source, name);
    const { assertFormats, engine, limits } = settings;
    const contents: Contents = {
      documents: Array.from(names, ([{ uri, value, dialect, fallbackDialect }, known]) => ({
        uri,
        value,
        dialect,
        fallbackDialect: settings.defaultDialect ?? fallbackDialect ?? entryDialect,
        names: known,
      })),
      entry: addressOf(entry),
      options: { assertFormats, engine, limits, ...options },
      needs,
    };
    const stored: unknown = JSON.parse(JSON.stringify(contents, encode));
    return JSON.stringify({
      jsonverdict: version,
      checksum: checksumOf(stored),
      contents: stored,
    });
  };
}

/** 32-bit FNV-1a of the compact JSON text, so that white space does not count. Part of the format. */
export function checksumOf(contents: unknown): number {
  const text = JSON.stringify(contents);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

// What JSON cannot spell is a string that starts with U+0000 and a letter: "b" for a bigint, "n" for a number
// that is not finite, and "s" for a string that starts with U+0000 itself.

function encode(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return `\0b${value}`;
  if (typeof value === "number" && !Number.isFinite(value)) return `\0n${value}`;
  return typeof value === "string" && value.startsWith("\0") ? `\0s${value}` : value;
}

export function decode(_: string, value: unknown): unknown {
  if (typeof value !== "string" || !value.startsWith("\0")) return value;
  const text = value.slice(2);
  return value[1] === "b" ? BigInt(text) : value[1] === "n" ? Number(text) : text;
}
