// The `direction` option, as a rewrite of new nodes: the schema of a withheld property becomes `false`, and the
// property leaves each `required` that applies to the same object. No later stage knows of directions.

import {
  blankCopyOf,
  schemaNode,
  type ChildKind,
  type KeywordNode,
  type LeafKind,
  type NodeOf,
  type SchemaNode,
} from "../dialects/ast.ts";
import { certainSubschemas, inPlaceSubschemas } from "./in-place.ts";
import { writtenBranchOf } from "./loose-nullable.ts";
import { reachedFrom, subschemasOf } from "./reach.ts";

type Rewrite = (schema: SchemaNode) => SchemaNode;

/** For each `false` schema that stands for a withheld one, that one. */
const refusals = new WeakMap<SchemaNode, SchemaNode>();

/** All that had to be compiled for a schema's sake, withheld schemas included. */
export const compiledFor = (root: SchemaNode): SchemaNode[] =>
  reachedFrom(root, (node) => subschemasOf(node).map((schema) => refusals.get(schema) ?? schema));

/** "readOnly" or "writeOnly", if that is why a schema is `false`. */
export function withholdingKeyword(schema: SchemaNode): string | undefined {
  const written = refusals.get(schema);
  const keywords = written && reachedFrom(written, applyingSubschemas).flatMap((each) => each.keywords);
  return keywords?.find((node) => "withholds" in node)?.keyword;
}

/** `nodes` gains the copies that are needed, since a schema that `$ref` leads to may serve other objects too. */
export function applyDirection(nodes: SchemaNode[], charge: (work: number) => void): void {
  function keywordsFrom(
    start: SchemaNode,
    next: (node: KeywordNode) => readonly SchemaNode[],
  ): KeywordNode[] {
    const keywords = reachedFrom(start, next).flatMap((schema) => schema.keywords);
    charge(keywords.length);
    return keywords;
  }

  const isWithheld = (schema: SchemaNode | undefined): boolean =>
    !!schema &&
    (refusals.has(schema) || keywordsFrom(schema, applyingSubschemas).some((node) => "withholds" in node));

  const refusing: Rewrite = (schema) => {
    if (refusals.has(schema) || !isWithheld(schema)) return schema;
    const refusal = schemaNode(schema.base, schema.pointer, false, schema.path);
    refusals.set(refusal, schema);
    return refusal;
  };

  for (const schema of nodes) {
    const around = keywordsFrom(schema, applyingSubschemas);
    const excused = new Set(
      keywordsFrom(schema, demandedSubschemas)
        .flatMap(namesRequired)
        .filter((name) => around.some((node) => schemasOfMember(node, name).some(isWithheld))),
    );
    const copies = new Map([[schema, schema]]);
    const excusing: Rewrite = (inner) => {
      if (excused.size === 0) return inner;
      if (!copies.has(inner)) {
        const copy = blankCopyOf(inner);
        copy.links = inner.links;
        copies.set(inner, copy);
        nodes.push(copy);
      }
      return copies.get(inner)!;
    };
    for (const [original, copy] of copies)
      copy.keywords = original.keywords.map((node) => rewritten(node, excused, excusing, refusing));
  }
}

/** Those that apply to any value but, under `looseNullable`, `null`. */
const applyingSubschemas = (node: KeywordNode): readonly SchemaNode[] =>
  [writtenBranchOf(node) ?? certainSubschemas(node)].flat();

/** Under `not` and `if`, `required` asks whether a property is there and demands nothing. It stays as it is. */
const demandedSubschemas = (node: KeywordNode): readonly SchemaNode[] =>
  inPlaceSubschemas(node).slice(node.kind === "not" || node.kind === "conditional" ? 1 : 0);

const namesRequired = (node: KeywordNode): readonly string[] =>
  node.kind === "required"
    ? node.names
    : node.kind === "dependencies"
      ? node.entries.flatMap(({ required }) => required)
      : [];

const schemasOfMember = (node: KeywordNode, name: string): (SchemaNode | undefined)[] =>
  node.kind === "properties"
    ? [node.schemas.get(name)]
    : node.kind === "patternProperties"
      ? node.entries.map(([{ matcher }, schema]) => (matcher.test(name) ? schema : undefined))
      : [];

function rewritten(
  node: KeywordNode,
  excused: Set<string>,
  excusing: Rewrite,
  refusing: Rewrite,
): KeywordNode {
  const left = (names: readonly string[]): string[] => names.filter((name) => !excused.has(name));
  switch (node.kind) {
    case "properties":
      return {
        ...node,
        schemas: new Map(Array.from(node.schemas, ([name, each]) => [name, refusing(each)])),
      };
    case "patternProperties":
      return { ...node, entries: node.entries.map(([pattern, each]) => [pattern, refusing(each)]) };
    case "additionalProperties":
      return { ...node, schema: refusing(node.schema) };
    case "required":
      return { ...node, names: left(node.names) };
    case "dependencies":
      return {
        ...node,
        entries: node.entries.map(({ name, required, schema }) => ({
          name,
          required: left(required),
          schema: schema && excusing(schema),
        })),
      };
    case "reference":
      return { ...node, schema: excusing(node.schema) };
    case "allOf":
    case "anyOf":
    case "oneOf":
      return { ...node, schemas: node.schemas.map(excusing) };
    case "conditional":
      return {
        ...node,
        whenTrue: node.whenTrue && excusing(node.whenTrue),
        whenFalse: node.whenFalse && excusing(node.whenFalse),
      };
    default:
      node satisfies NodeOf<LeafKind | ChildKind | "not" | "custom">;
      return node;
  }
}
