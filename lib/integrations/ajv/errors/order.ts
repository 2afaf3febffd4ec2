// Ajv takes the keywords for any value first, and then those for each type, each group in an order of its own.

import { ANY, NON_JSON, TYPES_BY_NAME, type TypeSet } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { statedIn } from "../option-keywords.ts";
import type { KeywordDefinition, Options } from "../types.ts";

/** By the name of the type that they apply to. "last" applies to any. */
const GROUPS = {
  any: "$dynamicRef $recursiveRef $comment $ref type nullable const enum not anyOf oneOf allOf if then else",
  number: "maximum minimum exclusiveMaximum exclusiveMinimum multipleOf format",
  string: "maxLength minLength pattern format",
  array: `maxItems minItems additionalItems prefixItems items contains uniqueItems maxContains minContains
    unevaluatedItems`,
  object: `maxProperties minProperties required propertyNames additionalProperties dependencies properties
    patternProperties dependentRequired dependentSchemas unevaluatedProperties`,
  integer: "",
  boolean: "",
  null: "",
  last: "",
};

type Group = keyof typeof GROUPS;

/** A keyword in its place in the order. */
export interface Turn {
  readonly node: KeywordNode;
  readonly group: Group;
  /** Values of other types pass it by. */
  readonly appliesTo: TypeSet;
  /** The keywords whose changes to data are due before it. Those of one type make theirs together. */
  readonly changing: readonly KeywordNode[] | undefined;
}

/** Only under `strictNumbers: false` does a keyword for numbers name `NaN` and the infinities too. */
const typesIn = (group: Group, { appliesTo }: KeywordNode): TypeSet =>
  appliesTo & ((TYPES_BY_NAME.get(group) ?? ANY) | (group === "number" && appliesTo !== ANY ? NON_JSON : 0));

export class KeywordOrder {
  readonly #groups = new Map(
    // `entries` forgets the type of the keys.
    Object.entries(GROUPS).map(([group, names]) => [group as Group, names.match(/\S+/g)?.slice() ?? []]),
  );
  readonly #coerceTypes: Options["coerceTypes"];

  constructor(coerceTypes: Options["coerceTypes"]) {
    this.#coerceTypes = coerceTypes;
  }

  add(name: string, { type = [], before, post }: Pick<KeywordDefinition, "type" | "before" | "post">): void {
    const types = [type].flat();
    for (const group of post ? (["last"] as const) : types.length > 0 ? types : (["any"] as const)) {
      const names = this.#groups.get(group)!;
      const index = before === undefined ? -1 : names.indexOf(before);
      names.splice(index < 0 ? names.length : index, 0, name);
    }
  }

  remove(name: string): void {
    for (const [group, names] of this.#groups)
      this.#groups.set(
        group,
        names.filter((other) => other !== name),
      );
  }

  has(name: string): boolean {
    return [...this.#groups.values()].some((names) => names.includes(name));
  }

  /** The names of the types that a keyword is for, or none if it is for all. */
  typesOf(name: string): string[] {
    const types: string[] = [];
    for (const [group, names] of this.#groups)
      if (group !== "any" && group !== "last" && names.includes(name)) types.push(group);
    return types;
  }

  turnsOf(schema: SchemaNode): Turn[] {
    const type = schema.keywords.find(statedIn);
    const groupOfType = type && this.#groupThatChecks(statedIn(type)!.names, schema);
    const comment = schema.keywords.find(({ keyword, kind }) => keyword === "$comment" && kind === "custom");
    const others = schema.keywords.filter((node) => node !== type && node !== comment);
    const nodes = new Map(others.map((node) => [node.keyword, node]));
    const turns: Turn[] = [];
    function add(group: Group, together: readonly KeywordNode[]): void {
      for (const node of together) {
        const appliesTo = node === type ? ANY : typesIn(group, node);
        const isAlone = group === "any" || group === "last";
        turns.push({
          node,
          group,
          appliesTo,
          changing: isAlone ? [node] : node === together[0] ? together : undefined,
        });
      }
    }
    if (comment) add("any", [comment]);
    if (type && !groupOfType) add("any", [type]);
    for (const [group, names] of this.#groups) {
      const own = names.flatMap((name) => nodes.get(name) ?? []);
      add(group, type && group === groupOfType ? [type, ...own] : own);
    }
    const placed = new Set(turns.map(({ node }) => node));
    add(
      "last",
      schema.keywords.filter((node) => !placed.has(node) && node.kind !== "annotation"),
    );
    return turns;
  }

  /** `type` comes first, unless it names one type, for which the schema has keywords and to which nothing is coerced. */
  #groupThatChecks([name, other]: readonly string[], { json }: SchemaNode): Group | undefined {
    const isCoerced =
      name !== "object" && (name === "array" ? this.#coerceTypes === "array" : !!this.#coerceTypes);
    if (other !== undefined || isCoerced || !isObject(json)) return undefined;
    for (const [group, names] of this.#groups)
      if (group === name && names.some((keyword) => Object.hasOwn(json, keyword))) return group;
    return undefined;
  }
}
