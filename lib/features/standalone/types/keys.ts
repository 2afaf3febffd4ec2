// The names that `propertyNames` allows, where it lists them.

import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";

/** `undefined` stands for any string. */
type Keys = ReadonlySet<string> | undefined;

const known = new WeakMap<SchemaNode, Keys>();

function common(sets: readonly Keys[]): Keys {
  const [first, ...others] = sets.filter((keys) => keys !== undefined);
  return first && new Set([...first].filter((key) => others.every((keys) => keys.has(key))));
}

function listedByKeyword(node: KeywordNode): Keys {
  if (node.kind === "enum") return new Set(node.values.filter((value) => typeof value === "string"));
  if (node.kind === "reference") return listedBy(node.schema);
  if (node.kind === "allOf") return common(node.schemas.map(listedBy));
  if (node.kind !== "anyOf" && node.kind !== "oneOf") return undefined;
  const branches = node.schemas.map(listedBy);
  return branches.every((keys) => keys !== undefined)
    ? new Set(branches.flatMap((keys) => [...keys]))
    : undefined;
}

/** Every string that passes a schema is among these. */
function listedBy(schema: SchemaNode): Keys {
  if (!known.has(schema)) {
    // A cycle of references comes back to this.
    known.set(schema, undefined);
    known.set(schema, schema.rejectsAll ? new Set() : common(schema.keywords.map(listedByKeyword)));
  }
  return known.get(schema);
}

/** The only names that the members of an object can have, if it passes all the schemas. */
export const keysOf = (parts: readonly SchemaNode[]): Keys =>
  common(
    parts.flatMap(({ keywords }) =>
      keywords.map((node) => (node.kind === "propertyNames" ? listedBy(node.schema) : undefined)),
    ),
  );
