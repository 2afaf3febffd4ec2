// Which of the subschemas that depend on the value apply to it, as it is.

import { typeOf } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { hasMember } from "../../base/values/members.ts";
import type { ChildKind, LeafKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { evaluatedBy } from "../../output/reporter/evaluated.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Choice } from "./shape.ts";

/** Of a union, the first branch that matches. */
export function branchesTaken(choice: Choice, value: unknown, depth: number, engine: Engine): SchemaNode[] {
  if (choice.kind === "dependencies") {
    return choice.entries.flatMap(({ name, schema }) =>
      schema && isObject(value) && hasMember(value, name) ? schema : [],
    );
  }
  const taken =
    choice.kind === "conditional"
      ? choice[engine.passes(choice.condition, value, depth) ? "whenTrue" : "whenFalse"]
      : choice.schemas.find((branch) => engine.passes(branch, value, depth));
  return taken ? [taken] : [];
}

/**
 * Tells which members or items an `unevaluated*` keyword applies to. A subschema that fails evaluates nothing, so
 * its members would pass for unknown ones, and dropping them would hide the mistake. Then there is no answer.
 */
export function leftTo(
  [holder, { appliesTo }]: readonly [SchemaNode, NodeOf<"unevaluated">],
  value: unknown,
  depth: number,
  engine: Engine,
): ((key: Key) => boolean) | undefined {
  if ((appliesTo & typeOf(value)) === 0 || !holdsInPlace(holder, value, depth, engine)) return undefined;
  const isEvaluated = evaluatedBy({ schema: holder, value, depth }, engine);
  return (key) => !isEvaluated(key);
}

function holdsInPlace(holder: SchemaNode, value: unknown, depth: number, engine: Engine): boolean {
  const passes = (schema: SchemaNode): boolean => engine.passes(schema, value, depth);
  return holder.keywords.every((node) => {
    switch (node.kind) {
      case "reference":
        return passes(node.schema);
      case "allOf":
        return node.schemas.every(passes);
      case "anyOf":
      case "oneOf":
        return node.schemas.some(passes);
      case "conditional":
      case "dependencies":
        return branchesTaken(node, value, depth, engine).every(passes);
      default:
        node satisfies NodeOf<LeafKind | ChildKind | "not" | "custom">;
        return true;
    }
  });
}
