// The `direction` option copies a schema for each place that excuses one of its required properties. Most of the copies
// come out the same as the schema itself does, and each would get a type of its own.

import { compiledFor } from "../../../compiler/direction.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import { schemaLocation } from "../../../compiler/location.ts";
import { reachedFrom, subschemasOf } from "../../../compiler/reach.ts";
import { withSubschemas } from "../../../compiler/rewriting.ts";
import { blankCopyOf, type KeywordNode, type SchemaNode } from "../../../dialects/ast.ts";

/** Gives the same number to the schemas that have the same key. */
function classesBy(
  schemas: readonly SchemaNode[],
  keyOf: (schema: SchemaNode) => unknown,
): Map<SchemaNode, number> {
  const numbers = new Map<string, number>();
  return new Map(
    schemas.map((schema) => {
      const key = JSON.stringify(keyOf(schema));
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return [schema, numbers.get(key)!];
    }),
  );
}

/** All in which two copies of a keyword can differ, but for the subschemas that apply in place. */
function traitsOf(node: KeywordNode): unknown {
  if (node.kind === "required") return node.names;
  if (node.kind === "dependencies") return node.entries.map(({ required }) => required);
  return inPlaceSubschemas(node).length > 0
    ? []
    : subschemasOf(node).map(({ id, rejectsAll }) => rejectsAll || id);
}

/** Schemas are twins until something tells them apart, so cycles need no care. */
function twinsAmong(schemas: readonly SchemaNode[]): Map<SchemaNode, number> {
  const countOf = (classes: Map<SchemaNode, number>): number => new Set(classes.values()).size;
  let classes = classesBy(schemas, (schema) => [
    schemaLocation(schema),
    schema.rejectsAll,
    schema.keywords.map(traitsOf),
  ]);
  for (;;) {
    const coarser = classes;
    classes = classesBy(schemas, (schema) =>
      [schema, ...schema.keywords.flatMap(inPlaceSubschemas)].map((each) => coarser.get(each)),
    );
    if (countOf(classes) === countOf(coarser)) return classes;
  }
}

/** A schema that means the same, and leads to one node for each set of copies that are alike. */
export function withoutTwins(root: SchemaNode): SchemaNode {
  if (!compiledFor(root).some(({ keywords }) => keywords.some((node) => "withholds" in node))) return root;
  const classes = twinsAmong(reachedFrom(root));
  const kept = new Map<number | undefined, readonly [original: SchemaNode, merged: SchemaNode]>();
  function mergedOf(schema: SchemaNode): SchemaNode {
    const number = classes.get(schema);
    if (!kept.has(number)) kept.set(number, [schema, blankCopyOf(schema)]);
    return kept.get(number)![1];
  }
  const mergedRoot = mergedOf(root);
  for (const [original, merged] of kept.values())
    merged.keywords = original.keywords.map((node) => withSubschemas(node, mergedOf));
  return mergedRoot;
}
