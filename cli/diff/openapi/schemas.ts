// Puts the questions about the Schema Objects of parameters and media types.

import { createRegistry, type Validator } from "jsonverdict";
import type { Direction } from "../../../lib/base/settings.ts";
import { childOf, type Json } from "../../../lib/base/values/json.ts";
import { certainSubschemas } from "../../../lib/compiler/in-place.ts";
import { reachedFrom } from "../../../lib/compiler/reach.ts";
import {
  FORM,
  isJson,
  mediaRangeOf,
  MULTIPART,
  separatorOf,
} from "../../../lib/integrations/openapi/bodies/media-ranges.ts";
import { refuseMisplacedSchema } from "../../../lib/integrations/openapi/description/slips.ts";
import { Layout } from "../../../lib/integrations/openapi/schemas/layout.ts";
import { workingsOf } from "../../../lib/registry/validator.ts";
import type { Subject } from "../comparison.ts";
import type { Part } from "./part.ts";
import { inBoth, type Pair, type Scope } from "./scope.ts";
import { asText } from "./text.ts";

/** How a value travels. */
interface Transport {
  /** Whether it is a string unless a schema says otherwise. */
  readonly isText?: boolean;
  /** The scalars are written as text in this many levels of objects. JSON has none of that. */
  readonly levels?: number;
  /** Values for which nothing is sent. */
  readonly unsent?: readonly Json[];
}

const blanks = new Map<boolean, Validator>();

export const layoutOf = (validator: Validator): Layout => new Layout([workingsOf(validator).engine.root]);

export const defaultOf = (validator: Validator): unknown =>
  reachedFrom(workingsOf(validator).engine.root, certainSubschemas)
    .map(({ json }) => childOf(json, "default"))
    .find((value) => value !== undefined);

export function validatorOf(schema: Part, direction: Direction, isText: boolean): Validator {
  const validator = schema.exists ? schema.compile(direction) : undefined;
  const root = validator && workingsOf(validator).engine.root;
  if (root && (root.rejectsAll || root.keywords.some(({ kind }) => kind !== "annotation"))) return validator;
  if (!blanks.has(isText)) blanks.set(isText, createRegistry().compile(isText ? { type: "string" } : {}));
  return blanks.get(isText)!;
}

export function compareSchemas(
  scope: Scope,
  pair: Pair,
  { isText = false, levels, unsent = [] }: Transport,
): void {
  if (!pair[1].exists) return;
  const subjectOf = (schema: Part, isString: boolean): Subject => ({
    side: schema.side,
    location: schema.location,
    validator: validatorOf(schema, scope.directionOf(pair), isString),
  });
  const [before, after] = [subjectOf(pair[0], isText), subjectOf(pair[1], false)];
  const revise = levels === undefined ? undefined : asText(after.validator, levels, unsent);
  scope.comparison.ask({ mode: scope.mode, use: scope.use, before, after, revise });
}

/** A field that only one of them has is never both sent and read. */
function compareEncodings(scope: Scope, pair: Pair): void {
  const maps = inBoth(pair, (part) => part.field("encoding"));
  const changed = [...new Set(maps.flatMap((map) => [...map.fields().keys()]))]
    .map((name) => ({ name, encodings: inBoth(maps, (map) => map.member(name)) }))
    .filter(({ encodings }) => encodings[0].digest() !== encodings[1].digest())
    .filter(({ name }) =>
      pair.every((part) =>
        layoutOf(validatorOf(part.member("schema"), scope.directionOf(pair), false)).takes(name),
      ),
    );
  for (const name of ["prefixEncoding", "itemEncoding"]) {
    const encodings = inBoth(pair, (part) => part.member(name));
    if (encodings[0].digest() !== encodings[1].digest()) changed.push({ name, encodings });
  }
  for (const { name, encodings } of changed)
    scope.tell("unchecked", encodings, `The encoding of "${name}" differs, and encodings are not compared.`);
}

function transportOf(type: string, pair: Pair): Transport {
  if (isJson(type) || separatorOf(type) || /\*|xml$|yaml$/.test(type)) return {};
  if (type !== FORM && type !== MULTIPART)
    return { isText: true, ...(type === "text/plain" && { levels: 0 }) };
  // An object in a form is JSON, unless it has a style.
  const styles = [...pair[1].field("encoding").fields().values()].map((each) => each.member("style").exists);
  return { levels: type === FORM && styles.includes(true) ? Infinity : 1 };
}

/** Of two Media Type Objects, for a body of the type `name`. */
export function compareMediaTypes(scope: Scope, pair: Pair, name: string): void {
  for (const part of pair)
    part.read((_, position) => refuseMisplacedSchema(position, "schema", "itemSchema"));
  const wholes = inBoth(pair, (part) => part.member("schema"));
  const items = inBoth(pair, (part) => part.member("itemSchema"));
  compareEncodings(scope, pair);
  const isSaidOtherwise = (own: Pair, other: Pair): boolean =>
    own[1].exists && !own[0].exists && other[0].exists;
  if (isSaidOtherwise(wholes, items) || isSaidOtherwise(items, wholes))
    return scope.tell("unchecked", pair, 'A "schema" is not compared with an "itemSchema".');
  compareSchemas(scope, wholes, transportOf(mediaRangeOf(name).type, pair));
  compareSchemas(scope, items, {});
}
