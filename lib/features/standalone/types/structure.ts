// Which schemas apply to each member of an object and each item of an array, where several schemas describe it.

import { addTo } from "../../../base/values/grouping.ts";
import { ARRAY, OBJECT, type TypeSet } from "../../../base/values/instance-type.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordKind, KeywordNode, NodeOf, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import { literalPrefix } from "../../../verdict/optimizer/patterns.ts";
import { keysOf } from "./keys.ts";

export const keywordsOf = <Kind extends KeywordKind>(schema: SchemaNode, kind: Kind): NodeOf<Kind>[] =>
  schema.keywords.filter((node): node is NodeOf<Kind> => node.kind === kind);

const evaluatesOthers = (node: KeywordNode): boolean =>
  node.kind === "custom" || node.kind === "contains" || inPlaceSubschemas(node).length > 0;

/** For the members or items that the schema does not single out. `unevaluated*` counts where it means just that. */
function restOf(schema: SchemaNode, type: TypeSet): SchemaNode | undefined {
  const [rest] = keywordsOf(schema, type === OBJECT ? "additionalProperties" : "items");
  if (rest || schema.keywords.some(evaluatesOthers)) return rest?.schema;
  return keywordsOf(schema, "unevaluated").find(({ appliesTo }) => appliesTo === type)?.schema;
}

const propertiesOf = (schema: SchemaNode): ReadonlyMap<string, SchemaNode> =>
  keywordsOf(schema, "properties")[0]?.schemas ?? new Map();

const patternsOf = (schema: SchemaNode): readonly (readonly [Pattern, SchemaNode])[] =>
  keywordsOf(schema, "patternProperties")[0]?.entries ?? [];

const requiredBy = (schema: SchemaNode): string[] =>
  keywordsOf(schema, "required").flatMap(({ names }) => names);

const tupleOf = (schema: SchemaNode): readonly SchemaNode[] => keywordsOf(schema, "tuple")[0]?.schemas ?? [];

const itemLimits = (schema: SchemaNode, comparison: "<=" | ">="): number[] =>
  keywordsOf(schema, "size")
    .filter((node) => node.appliesTo === ARRAY && node.comparison === comparison)
    .map(({ limit }) => limit);

export const restricts = (schema: SchemaNode | undefined): boolean =>
  !!schema && (schema.rejectsAll || schema.keywords.some(({ kind }) => kind !== "annotation"));

/** Whether a schema says anything of its objects or its arrays that a type can. */
export const describesStructure = (schema: SchemaNode, type: TypeSet): boolean =>
  type === OBJECT
    ? propertiesOf(schema).size + requiredBy(schema).length > 0 ||
      restricts(otherMembersOf([schema]).rest) ||
      keysOf([schema]) !== undefined
    : tupleOf(schema).length > 0 || restricts(restOf(schema, ARRAY));

export interface Member {
  readonly name: string;
  readonly isRequired: boolean;
  /** Those that `properties` gives it. */
  readonly declared: readonly SchemaNode[];
  /** All that apply to it. */
  readonly schemas: readonly SchemaNode[];
}

/** Those that the parts declare or require, and the `others`. */
export function membersOf(parts: readonly SchemaNode[], others: Iterable<string> = []): Member[] {
  const required = new Set(parts.flatMap(requiredBy));
  const tables = parts.map((part) => [propertiesOf(part), patternsOf(part), restOf(part, OBJECT)] as const);
  // Only the tables that have a name, and those that are about any name, are asked about it.
  const declaring = new Map<string, number[]>();
  tables.forEach(([properties], index) => properties.forEach((_, name) => addTo(declaring, name, index)));
  const open = tables.flatMap(([, patterns, rest], index) => (patterns.length > 0 || rest ? index : []));
  return Array.from(new Set([...declaring.keys(), ...required, ...others]), (name) => {
    const indexes = [...new Set([...(declaring.get(name) ?? []), ...open])].sort((a, b) => a - b);
    const asked = indexes.map((index) => tables[index]!);
    return {
      name,
      isRequired: required.has(name),
      declared: asked.flatMap(([properties]) => properties.get(name) ?? []),
      schemas: asked.flatMap(([properties, patterns, rest]) => {
        const matched = patterns.filter(([{ matcher }]) => matcher.test(name)).map(([, schema]) => schema);
        const own = [properties.get(name) ?? [], matched].flat();
        return own.length > 0 ? own : (rest ?? []);
      }),
    };
  });
}

/** A member with any other name passes the schema of a pattern that it matches, or else `rest` if there is one. */
export interface OtherMembers {
  readonly patterns: readonly (readonly [Pattern, SchemaNode])[];
  readonly rest: SchemaNode | undefined;
}

/** Each part's word holds by itself, so the first that has the most to say is taken. */
export function otherMembersOf(parts: readonly SchemaNode[]): OtherMembers {
  const all = parts.map((part): OtherMembers => {
    const patterns = patternsOf(part);
    const general = patterns.find(([pattern]) => literalPrefix(pattern) === "");
    return general ? { patterns: [], rest: general[1] } : { patterns, rest: restOf(part, OBJECT) };
  });
  return all.find(({ rest }) => rest?.rejectsAll) ?? all.find(({ rest }) => restricts(rest)) ?? all[0]!;
}

export interface Items {
  readonly prefix: readonly (readonly SchemaNode[])[];
  readonly rest: readonly SchemaNode[];
  readonly least: number;
  readonly most: number;
}

export function itemsOf(parts: readonly SchemaNode[]): Items {
  const at = (index: number): SchemaNode[] =>
    parts.flatMap((part) => tupleOf(part)[index] ?? restOf(part, ARRAY) ?? []);
  const length = Math.max(...parts.map((part) => tupleOf(part).length));
  return {
    prefix: Array.from({ length }, (_, index) => at(index)),
    rest: at(length),
    least: Math.max(0, ...parts.flatMap((part) => itemLimits(part, ">="))),
    most: Math.min(...parts.flatMap((part) => itemLimits(part, "<="))),
  };
}
