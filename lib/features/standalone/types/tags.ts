// A tagged union can be written with `if`: a member has one of a few values, and conditions ask which.

import { addTo } from "../../../base/values/grouping.ts";
import { ANY, OBJECT } from "../../../base/values/instance-type.ts";
import type { Json } from "../../../base/values/json.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import { schemaNode, type KeywordNode, type NodeOf, type SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { keywordsOf, membersOf } from "./structure.ts";

/** Each value of the tag is put to each condition. */
const MOST_TRIALS = 10_000;

export interface Cases {
  /** Each object that passes the schema passes all the schemas of one case. */
  readonly cases: readonly (readonly SchemaNode[])[];
  /** The conditionals that the cases stand for. */
  readonly settled: ReadonlySet<KeywordNode>;
}

/** The only member that an object's verdict depends on. */
function tagOf({ condition }: NodeOf<"conditional">): string | undefined {
  const names = new Set(
    condition.keywords.flatMap((node) => {
      if (node.kind === "annotation" || node.kind === "type") return [];
      return node.kind === "required"
        ? node.names
        : node.kind === "properties"
          ? [...node.schemas.keys()]
          : undefined;
    }),
  );
  return names.size === 1 ? [...names][0] : undefined;
}

const conditionalsIn = (schema: SchemaNode): NodeOf<"conditional">[] =>
  reachedFrom(schema, (node) => (node.kind === "allOf" ? node.schemas : [])).flatMap((each) =>
    keywordsOf(each, "conditional"),
  );

/** The values that a member can have, if they are listed. `undefined` among them stands for its absence. */
function valuesOf(tag: string, schema: SchemaNode): readonly (Json | undefined)[] | undefined {
  const member = membersOf(reachedFrom(schema, certainSubschemas)).find(({ name }) => name === tag);
  const [listed] = (member?.schemas ?? [])
    .flatMap((each) => reachedFrom(each, certainSubschemas))
    .flatMap((each) => keywordsOf(each, "enum"));
  return listed && (member!.isRequired ? listed.values : [...listed.values, undefined]);
}

/** A schema for the objects whose tag has one of the values. */
function tagged(tag: string, values: readonly (Json | undefined)[]): SchemaNode {
  const present = values.filter((value) => value !== undefined);
  const [object, member] = [schemaNode("", "", true), schemaNode("", "", true)];
  member.keywords = [{ kind: "enum", keyword: "enum", appliesTo: ANY, values: present }];
  object.keywords = [
    { kind: "properties", keyword: "properties", appliesTo: OBJECT, schemas: new Map([[tag, member]]) },
    {
      kind: "required",
      keyword: "required",
      appliesTo: OBJECT,
      names: values.includes(undefined) ? [] : [tag],
    },
  ];
  return object;
}

/** The cases of a schema's conditionals, apart from those that are `known` to belong to the cases of another. */
export function casesOf(
  schema: SchemaNode,
  engine: Engine,
  known: ReadonlySet<KeywordNode>,
): Cases | undefined {
  const conditionals = conditionalsIn(schema).filter((node) => !known.has(node));
  const tag = conditionals.map(tagOf).find((name) => name !== undefined);
  const values = tag === undefined ? undefined : valuesOf(tag, schema);
  if (tag === undefined || !values || values.length * conditionals.length > MOST_TRIALS) return undefined;

  const settled = new Set<KeywordNode>();
  const consequences = (from: readonly NodeOf<"conditional">[], object: object): SchemaNode[] =>
    from.flatMap((node) => {
      if (tagOf(node) !== tag) return [];
      settled.add(node);
      const next = engine.run(() => engine.passes(node.condition, object, 0))
        ? node.whenTrue
        : node.whenFalse;
      return next ? [next, ...consequences(conditionalsIn(next), object)] : [];
    });

  const alike = new Map<string, { value: Json | undefined; schemas: SchemaNode[] }[]>();
  for (const value of values) {
    const schemas = consequences(conditionals, { [tag]: value });
    addTo(alike, schemas.map(({ id }) => id).join(), { value, schemas });
  }
  const cases = Array.from(alike.values(), (group) => [
    tagged(
      tag,
      group.map(({ value }) => value),
    ),
    ...group[0]!.schemas,
  ]);
  return { cases, settled };
}
