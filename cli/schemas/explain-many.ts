// `explain` studies all that a validator leads to before it says a word. Where thousands of schemas lead to each other,
// a validator for each would take quadratic time. So they become the nested properties of one.

import type { Problem } from "jsonverdict";
import { OBJECT } from "../../lib/base/values/instance-type.ts";
import { schemaNode, type SchemaNode } from "../../lib/dialects/ast.ts";
import { pointerTo } from "../../lib/features/files/locations.ts";
import { mapProblem } from "../../lib/output/problem.ts";
import type { Explain } from "../report/problems.ts";
import type { Compilation } from "./compilation.ts";

/** A diagnosis looks at every property of each object on its way, so those are kept few. */
const MOST_PROPERTIES = 16;

/** A schema that has these somewhere inside. `paths` gains the way to each. */
function holderOf(
  nodes: readonly SchemaNode[],
  path: readonly string[],
  paths: Map<SchemaNode, readonly string[]>,
): SchemaNode {
  if (nodes.length === 1) {
    paths.set(nodes[0]!, path);
    return nodes[0]!;
  }
  const size = Math.ceil(nodes.length / MOST_PROPERTIES);
  const schemas = new Map<string, SchemaNode>();
  for (let start = 0; start < nodes.length; start += size)
    schemas.set(`_${start}`, holderOf(nodes.slice(start, start + size), [...path, `_${start}`], paths));
  const holder = schemaNode("", "", {});
  holder.keywords = [{ kind: "properties", keyword: "properties", appliesTo: OBJECT, schemas }];
  return holder;
}

const below = (problem: Problem, depth: number): Problem =>
  mapProblem(problem, ({ path }) => ({
    path: path.slice(depth),
    instanceLocation: pointerTo(path.slice(depth)),
  }));

/** Explains a value against any of these schemas. */
export function explainerOfMany(
  nodes: readonly SchemaNode[],
  compilation: Compilation,
  explain: Explain,
): (node: SchemaNode, value: unknown) => readonly Problem[] {
  const paths = new Map<SchemaNode, readonly string[]>();
  // `$data` can point at the root of the instance, which must then be the value itself.
  const holder = holderOf(
    [...new Set(nodes)].filter(({ isContextual }) => !isContextual),
    [],
    paths,
  );
  return (node, value) => {
    const path = paths.get(node);
    if (path === undefined) return explain(compilation.validatorOf(node), value);
    const instance = path.reduceRight((inner, key) => ({ [key]: inner }), value);
    return explain(compilation.validatorOf(holder), instance).map((problem) => below(problem, path.length));
  };
}
