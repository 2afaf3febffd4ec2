// The examples that a parameter, a header or a media type gives for its schema.

import type { SchemaCursor } from "jsonverdict";
import type { Direction } from "../../lib/base/settings.ts";
import type { Kind } from "../../lib/dialects/openapi/objects.ts";
import { childOf, isComposite, type Path } from "../../lib/features/files/document.ts";
import type { Example } from "../schemas/examples.ts";

/** What a chain of Reference Objects ends at. Any other object stands for itself. */
export type Dereference = (cursor: SchemaCursor) => SchemaCursor;

const DIRECTIONS: Readonly<Partial<Record<Kind, Direction>>> = {
  parameters: "request",
  requestBodies: "request",
  headers: "response",
  responses: "response",
};

/** Whether an object has examples, or media types that may. Those are left to the object that has them as `content`. */
export const mayHaveExamples = (kind: Kind, path: Path, object: unknown): boolean =>
  (kind in DIRECTIONS || (kind === "mediaTypes" && path[0] === "components" && path.length === 3)) &&
  ["example", "examples", "content"].some((field) => childOf(object, field) !== undefined);

function serializationOf(mediaType: string): Example["serializes"] {
  if (/^[^/]+\/(?:[^;]+\+)?json\s*(?:;|$)/i.test(mediaType)) return undefined;
  return /^text\/plain\s*(?:;|$)/i.test(mediaType) ? "text" : "media";
}

/** The examples that `owner` gives, for the `schema` and the `itemSchema` that `described` has. */
function examplesOf(
  owner: SchemaCursor,
  described: unknown,
  { direction, serializes }: Pick<Example, "direction" | "serializes">,
  dereference: Dereference,
): Example[] {
  const examples: Example[] = [];
  function add(holder: SchemaCursor, key: string, isReferred: boolean): void {
    const value = childOf(holder.value, key);
    if (value === undefined) return;
    const given = (part: unknown, field: string, path: Path): Example => ({
      noun: "example",
      value: part,
      schema: childOf(described, field),
      holder: () => holder.uri,
      path,
      isReferred,
      direction,
      serializes: key === "dataValue" || field === "itemSchema" ? undefined : serializes,
    });
    examples.push(given(value, "schema", [key]));
    if (Array.isArray(value) && childOf(described, "itemSchema") !== undefined)
      value.forEach((item, index) => examples.push(given(item, "itemSchema", [key, index])));
  }
  add(owner, "example", false);
  for (const [, written] of owner.step("examples") ?? []) {
    const example = dereference(written);
    for (const key of ["value", "dataValue"]) add(example, key, example !== written);
  }
  return examples;
}

/** The examples of an object that is no reference, and of the media types in its `content`. */
export function examplesIn(object: SchemaCursor, kind: Kind, dereference: Dereference): Example[] {
  const direction = DIRECTIONS[kind];
  // By itself, a media type does not know its name.
  if (kind === "mediaTypes") return examplesOf(object, object.value, { serializes: "media" }, dereference);
  const isParameter = kind === "parameters" || kind === "headers";
  const ofContent = Array.from(object.step("content") ?? []).flatMap(([name, written]) => {
    const media = dereference(written);
    const use = { direction, serializes: serializationOf(name) };
    const own = examplesOf(media, media.value, use, dereference);
    // A parameter's own example may show it as it is sent, whatever its media type.
    const sent = { direction, serializes: use.serializes ?? "parameter" } as const;
    return isParameter ? [...own, ...examplesOf(object, media.value, sent, dereference)] : own;
  });
  return isParameter && isComposite(childOf(object.value, "schema"))
    ? [...ofContent, ...examplesOf(object, object.value, { direction, serializes: "parameter" }, dereference)]
    : ofContent;
}
