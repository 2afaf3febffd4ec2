// Closes one object, or goes on to the items of one array. Its schemas are all that apply to it, as for
// `unevaluatedProperties`. So the parts of an `allOf` add up, and a branch counts for the objects that match it.

import { groupBy } from "../../base/values/grouping.ts";
import { ARRAY, OBJECT, STRING, type TypeSet } from "../../base/values/instance-type.ts";
import { isComposite } from "../../base/values/members.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { applyingSchemas, claimsOf, unclaimedMembers, type Guarded } from "../solver/schemas/applying.ts";
import {
  certainFrom,
  childSchemas,
  declaredNames,
  inPlaceFrom,
  keywordsOf,
  possibleChildSchemas,
  tupleLength,
  type Key,
} from "../solver/schemas/subschemas.ts";
import type { Translation } from "../solver/schemas/translation.ts";

/** The general formula that closes a child, from the schemas that declare its properties and those that ask about them. */
type Close = (declaring: readonly SchemaNode[], asking: readonly SchemaNode[]) => Formula;

export const mayBeComposite = (schema: SchemaNode, translation: Translation): boolean =>
  translation.saysSomething(schema) &&
  keywordsOf([schema], "type").every(({ types }) => types & (OBJECT | ARRAY));

export class Closing {
  readonly #translation: Translation;
  readonly #type: TypeSet;
  readonly #applying: readonly Guarded<SchemaNode>[];
  readonly #schemas: readonly SchemaNode[];
  readonly #asking: readonly SchemaNode[];
  readonly #close: Close;

  constructor(
    translation: Translation,
    type: TypeSet,
    roots: readonly SchemaNode[],
    asking: readonly SchemaNode[],
    close: Close,
  ) {
    this.#close = close;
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

  whenApplies(test: (schema: SchemaNode) => boolean): Formula {
    return this.#translation.formulas.or(
      this.#applying.flatMap(([guard, schema]) => (test(schema) ? guard : [])),
    );
  }

  /** That a schema with such a keyword applies. */
  #when(test: (node: KeywordNode) => boolean): Formula {
    return this.whenApplies(({ keywords }) =>
      keywords.some((node) => node.appliesTo & this.#type && test(node)),
    );
  }

  /**
   * An object has to fail all but one branch of a `oneOf`. If it has the required names and the tags of a branch, it can
   * do that only by an optional property of that branch, which therefore may be there.
   */
  #namesOfRivals(): Guarded<string>[] {
    const translation = this.#translation;
    const { formulas } = translation;
    const branches = keywordsOf(this.#schemas, "oneOf").flatMap((node) => node.schemas);
    return branches.flatMap((branch) => {
      if (translation.schemaAt(OBJECT, branch) === formulas.false) return [];
      const parts = certainFrom([branch], translation);
      const required = new Set(keywordsOf(parts, "required").flatMap(({ names }) => names));
      const isRival = formulas.every(required, (name) => {
        const children = parts.flatMap((part) => childSchemas(part, name, translation));
        const tags = keywordsOf(certainFrom(children, translation), "enum");
        return formulas.having(
          name,
          formulas.every(tags, ({ values }) => formulas.constants(values)),
        );
      });
      return declaredNames(parts).flatMap((name): Guarded<string>[] =>
        required.has(name) ? [] : [[isRival, name]],
      );
    });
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
    const forNames = keywordsOf(this.#schemas, "propertyNames").map((node) => node.schema);
    for (const name of keywordsOf(inPlaceFrom(forNames, translation), "enum").flatMap(({ values }) => values))
      if (typeof name === "string") claims.names.push([formulas.true, name]);
    for (const claim of this.#namesOfRivals()) claims.names.push(claim);

    const declaresSome = this.#when(
      (node) =>
        (node.kind === "properties" && node.schemas.size > 0) ||
        (node.kind === "patternProperties" && node.entries.length > 0),
    );
    const expectsOthers = this.#when(
      (node) =>
        (node.kind === "additionalProperties" || node.kind === "unevaluated") &&
        translation.saysSomething(node.schema),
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
        return place(this.#close(active, askers));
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
    const length = tupleLength([...this.#schemas, ...this.#asking]);
    return Array.from({ length: length + 1 }, (_, index) =>
      this.#childAt(index, (formula) =>
        index < length ? formulas.item(index, formula) : formulas.items(index, formula),
      ),
    );
  }
}
