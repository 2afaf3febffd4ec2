// Which subschemas apply to a value depends on the value. Here that is said with formulas, for `unevaluated*` and for
// the properties that a schema declares.

import { addTo, groupBy } from "../../../base/values/grouping.ts";
import { STRING, type TypeSet } from "../../../base/values/instance-type.ts";
import type { ChildKind, LeafKind, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Formula } from "../logic/formula.ts";
import type { Translation } from "./translation.ts";

/** Something that counts when its guard holds. */
export type Guarded<T> = readonly [guard: Formula, item: T];

/**
 * The schemas that pass in place (core, section 11), each with the condition for that, given that the roots pass. An `if`
 * is among them only `withConditions`.
 */
export function applyingSchemas(
  roots: readonly SchemaNode[],
  type: TypeSet,
  translation: Translation,
  withConditions: boolean,
): Guarded<SchemaNode>[] {
  const { formulas } = translation;
  const { budget } = formulas;
  const passing = (schema: SchemaNode): Guarded<SchemaNode> => [translation.schemaAt(type, schema), schema];

  const edgesOf = (schema: SchemaNode): Guarded<SchemaNode | undefined>[] =>
    schema.keywords.flatMap((node): Guarded<SchemaNode | undefined>[] => {
      budget.spend();
      if (!(node.appliesTo & type)) return [];
      switch (node.kind) {
        case "reference":
          return [[formulas.true, node.schema]];
        case "allOf":
          return node.schemas.map((inner) => [formulas.true, inner]);
        case "anyOf":
        case "oneOf":
          return node.schemas.map(passing);
        case "conditional": {
          const [holds] = passing(node.condition);
          const condition = withConditions ? node.condition : undefined;
          return [
            [holds, condition],
            [holds, node.whenTrue],
            [formulas.not(holds), node.whenFalse],
          ];
        }
        case "dependencies":
          return node.entries.map(({ name, schema: inner }) => [formulas.having(name), inner]);
        default:
          node satisfies NodeOf<LeafKind | ChildKind | "not" | "custom">;
          return [];
      }
    });

  // Each schema is entered here after all that it leads to.
  const edges = new Map<SchemaNode, Guarded<SchemaNode | undefined>[]>();
  function visit(schema: SchemaNode): void {
    if (edges.has(schema)) return;
    budget.enter();
    const own = edgesOf(schema).filter(([guard]) => guard !== formulas.false);
    for (const [, inner] of own) if (inner) visit(inner);
    budget.leave(edges.set(schema, own));
  }
  roots.forEach(visit);

  const ways = new Map(roots.map((root) => [root, [formulas.true]]));
  return [...edges].reverse().map(([schema, own]) => {
    const guard = formulas.or(ways.get(schema)!);
    for (const [condition, inner] of own) if (inner) addTo(ways, inner, formulas.and([guard, condition]));
    return [guard, schema];
  });
}

/** Members that are spoken for: by name, or by a formula about the name. */
export interface Claims {
  readonly names: Guarded<string>[];
  readonly patterns: Guarded<Formula>[];
}

/** The claims of `properties` and `patternProperties`. */
export function claimsOf(schemas: readonly Guarded<SchemaNode>[], translation: Translation): Claims {
  const claims: Claims = { names: [], patterns: [] };
  for (const [guard, schema] of schemas) {
    for (const node of schema.keywords) {
      if (node.kind === "properties")
        for (const name of node.schemas.keys()) claims.names.push([guard, name]);
      if (node.kind === "patternProperties")
        for (const [pattern] of node.entries)
          claims.patterns.push([guard, translation.pattern(pattern, schema)]);
    }
  }
  return claims;
}

/** Every member that no claim holds for satisfies `value`. */
export function unclaimedMembers(
  { names, patterns }: Claims,
  value: Formula,
  translation: Translation,
): Formula {
  const { formulas } = translation;
  formulas.budget.spend(names.length + patterns.length);
  const guarded = Array.from(
    groupBy(names, ([, name]) => name),
    ([name, claims]): Guarded<string> => [formulas.or(claims.map(([guard]) => guard)), name],
  );
  const declared = formulas.enum(
    guarded.map(([, name]) => name),
    STRING,
  );
  const byGuard = groupBy(guarded, ([guard]) => guard);
  byGuard.delete(formulas.true);

  return formulas.cases(
    patterns.map(([guard]) => guard),
    (holds) => {
      const unmatched = formulas.not(
        formulas.or(patterns.flatMap(([guard, pattern]) => (holds(guard) ? pattern : []))),
      );
      const about = ([, name]: Guarded<string>): Formula =>
        translation.holds(unmatched, name) === true
          ? formulas.member(name, value)
          : formulas.members(formulas.and([formulas.enum([name], STRING), unmatched]), value);
      return formulas.and([
        formulas.members(formulas.and([formulas.not(declared), unmatched]), value),
        ...Array.from(byGuard, ([guard, claims]) => formulas.or([guard, formulas.every(claims, about)])),
      ]);
    },
  );
}
