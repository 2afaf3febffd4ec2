import { groupBy } from "../../base/values/grouping.ts";
import { ANY, OBJECT } from "../../base/values/instance-type.ts";
import { certainSubschemas, findCycle } from "../../compiler/in-place.ts";
import { reachedFrom, subschemasOf } from "../../compiler/reach.ts";
import { schemaNode, type KeywordNode, type NodeOf, type SchemaNode } from "../../dialects/ast.ts";

const isCertain = (node: KeywordNode): boolean => certainSubschemas(node).length > 0;

/**
 * Tools look for `type` and `properties` at the root, and some close each object schema that they meet. So a root that
 * only stands for another schema gives way to that one, and hands it its annotations. What is left of its `$ref` and
 * `allOf` is merged into it, if it is for objects. `same` has the schemas that the result equals, annotations included.
 */
export function unwrapped(root: SchemaNode): [top: SchemaNode, same: Set<SchemaNode>] {
  const chain = new Set([root]);
  const same = new Set<SchemaNode>();
  let top = root;
  let annotations: KeywordNode[] = [];
  for (top of chain) {
    if (annotations.length === 0) same.add(top);
    const [only, another] = top.keywords.filter(({ kind }) => kind !== "annotation");
    const [next, beside] = only ? certainSubschemas(only) : [];
    if (!next || another || beside || chain.has(next)) break;
    chain.add(next);
    annotations = [...top.keywords.filter((node) => node !== only), ...annotations];
  }
  // Of two annotations with one name, the later is printed.
  return [{ ...top, keywords: [...(merged(top) ?? top.keywords), ...annotations] }, same];
}

/** The keywords of an object schema and of all that `$ref` and `allOf` add to it, unless one would change what another means. */
function merged(top: SchemaNode): KeywordNode[] | undefined {
  const schemas = reachedFrom(top, certainSubschemas).reverse();
  const keywords = schemas.flatMap((schema) => schema.keywords).filter((node) => !isCertain(node));
  if (!keywords.some((node) => node.kind === "type" && node.types & OBJECT)) return undefined;
  const applicators = keywords.filter((node) => subschemasOf(node).length > 0);
  // These take what their siblings have left. The root's own `unevaluated*` has seen all the others already.
  const gainsSiblings = (schema: SchemaNode): boolean =>
    schema.keywords.some(
      ({ kind }) =>
        kind === "additionalProperties" || kind === "items" || (kind === "unevaluated" && schema !== top),
    ) && applicators.some((node) => !schema.keywords.includes(node));
  if (schemas.some((schema) => schema.rejectsAll || gainsSiblings(schema)) || findCycle([top]))
    return undefined;

  const joined = Array.from(groupBy(keywords, ({ keyword }) => keyword).values(), joinAlike);
  // `unevaluated*` is printed last.
  const isLast = ({ kind }: KeywordNode): number => Number(kind === "unevaluated");
  return joined.every((node) => node !== undefined)
    ? joined.sort((a, b) => isLast(a) - isLast(b))
    : undefined;
}

/** One keyword for several of one name, if there is such a one. */
function joinAlike(nodes: readonly KeywordNode[]): KeywordNode | undefined {
  const last = nodes.at(-1)!;
  if (nodes.some(({ kind }) => kind !== last.kind)) return undefined;
  if (nodes.length === 1 || last.kind === "annotation") return last;
  // Each cast is to the kind that all have been seen to have.
  if (last.kind === "type") {
    const all = nodes as NodeOf<"type">[];
    const common = all.reduce((some, { types }) => some & types, last.types);
    return all.find(({ types }) => types === common);
  }
  if (last.kind === "required")
    return { ...last, names: [...new Set((nodes as NodeOf<"required">[]).flatMap(({ names }) => names))] };
  if (last.kind !== "properties") return undefined;
  const members = (nodes as NodeOf<"properties">[]).flatMap(({ schemas }) => [...schemas]);
  const schemas = Array.from(
    groupBy(members, ([name]) => name),
    ([name, alike]) => [name, allOf(alike.map(([, schema]) => schema))] as const,
  );
  return { ...last, schemas: new Map(schemas) };
}

const allOf = (schemas: SchemaNode[]): SchemaNode =>
  schemas.length > 1
    ? {
        ...schemaNode("", "", true),
        keywords: [{ kind: "allOf", keyword: "allOf", appliesTo: ANY, schemas }],
      }
    : schemas[0]!;

/** Whether `$ref` or `allOf` leads to the same `type`. A tool would close the schema that repeats it, and nothing would fit. */
export const isImplied = ({ types }: NodeOf<"type">, { keywords }: SchemaNode): boolean =>
  keywords
    .flatMap(certainSubschemas)
    .some((inner) => inner.keywords.some((node) => node.kind === "type" && node.types === types));
