// Between a value that the solver has found and one that a user gets.

import { isArray, isObject, type Json } from "../../base/values/json.ts";
import { inPlaceSubschemas } from "../../compiler/in-place.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { Pattern, SchemaNode } from "../../dialects/ast.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import type { Formula } from "./logic/formula.ts";
import { unknown, type Doubt, type Found, type Unknown } from "./outcome.ts";
import {
  childSchemas,
  inPlaceFrom,
  keywordsOf,
  possibleChildSchemas,
  type Key,
} from "./schemas/subschemas.ts";
import type { Translation } from "./schemas/translation.ts";

export const rootOf = (validator: Validator): SchemaNode => workingsOf(validator).engine.root;

export const childrenOf = (value: Json): [Key, Json][] =>
  isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];

/** An object or an array like `value`, with other children. */
export const withChildren = (value: Json, children: readonly (readonly [Key, Json])[]): Json =>
  isArray(value) ? children.map(([, item]) => item) : isObject(value) ? Object.fromEntries(children) : value;

/** A tree that shares nothing with the schema, or with itself. */
export const copyOf = (value: Json): Json =>
  withChildren(
    value,
    childrenOf(value).map(([key, child]) => [key, copyOf(child)]),
  );

/**
 * Has the validators judge a value that was found for the goal. Each is given with the verdict that it should reach.
 * If the value will not do, the outcome is unknown, and says why.
 */
export function confirm(
  outcome: Found,
  goal: Formula,
  verdicts: readonly (readonly [Validator, boolean])[],
  translation: Translation,
): Found | Unknown {
  const { value } = outcome;
  const roots = verdicts.map(([validator]) => rootOf(validator));
  const stall = findStall(value, roots, translation);
  if (stall) return unknown(stall);
  if (verdicts.every(([validator, verdict]) => validator.is(value) === verdict)) return outcome;
  const truth = translation.holds(goal, value);
  return unknown(
    typeof truth === "boolean"
      ? { reason: "The validator did not confirm the example that was found." }
      : truth,
  );
}

/** A pattern that has no automaton, and that a validator might run for too long on a string of the value. */
function findStall(value: Json, roots: readonly SchemaNode[], translation: Translation): Doubt | undefined {
  if (roots.length === 0 || (typeof value !== "string" && typeof value !== "object")) return undefined;
  const schemas = inPlaceFrom(roots, translation, (node) =>
    (node.kind === "custom" ? subschemasOf : inPlaceSubschemas)(node),
  );
  const stallOn = (
    text: string,
    patternsOf: (schema: SchemaNode) => readonly Pattern[],
  ): Doubt | undefined => {
    for (const schema of schemas) {
      for (const pattern of patternsOf(schema)) {
        const atom = translation.pattern(pattern, schema);
        if (atom.kind === "pattern" && !atom.regular.canRun(text)) return atom.regular.doubt;
      }
    }
    return undefined;
  };
  if (typeof value === "string")
    return stallOn(value, (schema) => keywordsOf([schema], "pattern").map((node) => node.pattern));

  const forNames = keywordsOf(schemas, "propertyNames").map((node) => node.schema);
  const { budget } = translation.formulas;
  for (const [key, child] of childrenOf(value)) {
    const inner = schemas.flatMap((schema) => [
      ...childSchemas(schema, key, translation),
      ...possibleChildSchemas(schema, key),
    ]);
    budget.enter();
    const stall = budget.leave(
      findStall(child, inner, translation) ??
        (typeof key === "string"
          ? (findStall(key, forNames, translation) ??
            stallOn(key, (schema) =>
              keywordsOf([schema], "patternProperties").flatMap((node) =>
                node.entries.map(([pattern]) => pattern),
              ),
            ))
          : undefined),
    );
    if (stall) return stall;
  }
  return undefined;
}
