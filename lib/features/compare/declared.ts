// `declaredOnly`, as a formula: an object has only the properties that its schemas declare, if they declare any. Its
// schemas are all that apply to it, as for `unevaluatedProperties`. So the parts of an `allOf` add up, and a branch counts
// for the objects that match it. In doubt an object is left open, which can only find more breaks.

import { groupBy } from "../../base/values/grouping.ts";
import { ARRAY, OBJECT, STRING, type TypeSet } from "../../base/values/instance-type.ts";
import { isComposite } from "../../base/values/members.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { applyingSchemas, claimsOf, unclaimedMembers, type Guarded } from "../solver/schemas/applying.ts";
import {
  childSchemas,
  declaredNames,
  inPlaceFrom,
  keywordsOf,
  possibleChildSchemas,
  type Key,
} from "../solver/schemas/subschemas.ts";
import type { Translation } from "../solver/schemas/translation.ts";

/**
 * A general formula for a value, and all that is in it. `asking` are schemas that only ask about the value, as those of
 * `if`, `not` and `contains` do. The properties that they name may be there, but they close no object.
 */
export function onlyDeclared(
  translation: Translation,
  declaring: readonly SchemaNode[],
  asking: readonly SchemaNode[] = [],
): Formula {
  const { formulas, equivalence } = translation;
  const distinct = (schemas: readonly SchemaNode[]): SchemaNode[] =>
    [...new Set(schemas.map((schema) => equivalence.representativeOf(schema)))].filter((schema) =>
      mayBeComposite(schema, translation),
    );
  const [roots, askers] = [distinct(declaring), distinct(asking)];
  if (roots.length === 0) return formulas.true;
  const key = [roots, askers].map((schemas) => schemas.map(({ id }) => id).sort((a, b) => a - b)).join(";");
  return formulas.deferred(`declared ${key}`, (type) =>
    type & (OBJECT | ARRAY) ? new Closing(translation, type, roots, askers).formula() : formulas.true,
  );
}

const mayBeComposite = (schema: SchemaNode, translation: Translation): boolean =>
  saysSomething(schema, translation) &&
  keywordsOf([schema], "type").every(({ types }) => types & (OBJECT | ARRAY));

const saysSomething = (schema: SchemaNode, translation: Translation): boolean =>
  translation.schema(schema).kind === "deferred";

class Closing {
  readonly #translation: Translation;
  readonly #type: TypeSet;
  readonly #applying: readonly Guarded<SchemaNode>[];
  readonly #schemas: readonly SchemaNode[];
  readonly #asking: readonly SchemaNode[];

  constructor(
    translation: Translation,
    type: TypeSet,
    roots: readonly SchemaNode[],
    asking: readonly SchemaNode[],
  ) {
    this.#translation = translation;
    this.#type = type;
    this.#applying = applyingSchemas(roots, type, translation, false);
    this.#schemas = this.#applying.map(([, schema]) => schema);
    const questions = keywordsOf(this.#schemas, "not", "conditional").map((node) =>
      node.kind === "not" ? node.schema : node.condition,
    );
    this.#asking = inPlaceFrom([...asking, ...questions], translation);
  }

  formula(): Formula {
    const { formulas } = this.#translation;
    const isBeyondNames = this.#when(
      (node) =>
        (node.kind === "enum" && node.values.some(isComposite)) ||
        (node.kind === "custom" && node.subschemas.size > 0),
    );
    const parts = this.#type === OBJECT ? [this.#names(), ...this.#members()] : this.#items();
    return formulas.or([isBeyondNames, formulas.and(parts)]);
  }

  /** That a schema with such a keyword applies. */
  #when(test: (node: KeywordNode) => boolean): Formula {
    const has = ({ keywords }: SchemaNode): boolean =>
      keywords.some((node) => node.appliesTo & this.#type && test(node));
    return this.#translation.formulas.or(
      this.#applying.flatMap(([guard, schema]) => (has(schema) ? guard : [])),
    );
  }

  #names(): Formula {
    const translation = this.#translation;
    const { formulas } = translation;
    const all = [
      ...this.#applying,
      ...this.#asking.map((schema): Guarded<SchemaNode> => [formulas.true, schema]),
    ];
    const claims = claimsOf(all, translation);
    for (const [guard, schema] of all) {
      for (const node of keywordsOf([schema], "required", "dependencies")) {
        const names =
          node.kind === "required"
            ? node.names
            : node.entries.flatMap(({ name, required }) => [name, ...required]);
        for (const name of names) claims.names.push([guard, name]);
      }
    }
    const nameCount = new Set(claims.names.map(([, name]) => name)).size;
    const declaresSome = this.#when(
      (node) =>
        (node.kind === "properties" && node.schemas.size > 0) ||
        (node.kind === "patternProperties" && node.entries.length > 0),
    );
    const expectsOthers = this.#when((node) =>
      node.kind === "additionalProperties" || node.kind === "unevaluated"
        ? saysSomething(node.schema, translation)
        : node.kind === "size" &&
          node.comparison === ">=" &&
          node.limit > nameCount &&
          claims.patterns.length === 0,
    );
    return formulas.or([
      formulas.not(declaresSome),
      expectsOthers,
      unclaimedMembers(claims, formulas.false, translation),
    ]);
  }

  /** Puts the formula for a child in its place. That depends on which of the schemas that speak of the child apply. */
  #child(
    declaring: (schema: SchemaNode) => readonly SchemaNode[],
    asking: (schema: SchemaNode) => readonly SchemaNode[],
    place: (formula: Formula) => Formula,
  ): Formula {
    const translation = this.#translation;
    const { formulas, equivalence } = translation;
    const children = this.#applying.flatMap(([guard, schema]) =>
      declaring(schema).map((child): Guarded<SchemaNode> => [guard, equivalence.representativeOf(child)]),
    );
    // The branches of a union mostly say the same of a child that they share, and then it does not matter which one holds.
    const sources = [...groupBy(children, ([, child]) => child)]
      .filter(([child]) => mayBeComposite(child, translation))
      .map(([child, ways]): Guarded<SchemaNode> => [formulas.or(ways.map(([guard]) => guard)), child]);
    if (sources.length === 0) return formulas.true;
    const askers = [
      ...this.#asking.flatMap(declaring),
      ...[...this.#schemas, ...this.#asking].flatMap(asking),
    ];
    return formulas.cases(
      sources.map(([guard]) => guard),
      (holds) => {
        const active = sources.flatMap(([guard, child]) => (holds(guard) ? child : []));
        return place(onlyDeclared(translation, active, askers));
      },
    );
  }

  #childAt(key: Key, place: (formula: Formula) => Formula): Formula {
    return this.#child(
      (schema) => childSchemas(schema, key, this.#translation),
      (schema) => possibleChildSchemas(schema, key),
      place,
    );
  }

  #members(): Formula[] {
    const translation = this.#translation;
    const { formulas } = translation;
    const all = [...this.#schemas, ...this.#asking];
    const names = declaredNames(all);
    const named = names.map((name) => this.#childAt(name, (formula) => formulas.member(name, formula)));

    const entriesOf = (schema: SchemaNode): [Formula, SchemaNode][] =>
      keywordsOf([schema], "patternProperties").flatMap(({ entries }) =>
        entries.map(([pattern, child]): [Formula, SchemaNode] => [
          translation.pattern(pattern, schema),
          child,
        ]),
      );
    const patterns = [...new Set(all.flatMap(entriesOf).map(([pattern]) => pattern))];
    // The other names, by the one pattern that they match, or none. Those that match several are left open.
    const others = [...patterns, undefined].map((matched) => {
      const region = formulas.and([
        formulas.not(formulas.enum(names, STRING)),
        ...patterns.map((pattern) => formulas.signed(pattern, pattern === matched)),
      ]);
      const declaring = (schema: SchemaNode): SchemaNode[] => {
        const own = entriesOf(schema).flatMap(([pattern, child]) => (pattern === matched ? child : []));
        return own.length > 0 ? own : keywordsOf([schema], "additionalProperties").map((node) => node.schema);
      };
      return this.#child(
        declaring,
        (schema) => possibleChildSchemas(schema, ""),
        (formula) => formulas.members(region, formula),
      );
    });
    return [...named, ...others];
  }

  #items(): Formula[] {
    const { formulas } = this.#translation;
    const tuples = keywordsOf([...this.#schemas, ...this.#asking], "tuple");
    const length = tuples.reduce((most, { schemas }) => Math.max(most, schemas.length), 0);
    return Array.from({ length: length + 1 }, (_, index) =>
      this.#childAt(index, (formula) =>
        index < length ? formulas.item(index, formula) : formulas.items(index, formula),
      ),
    );
  }
}
