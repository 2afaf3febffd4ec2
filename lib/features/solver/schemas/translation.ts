// What each keyword means, as a formula.

import { OBJECT, STRING, type TypeSet } from "../../../base/values/instance-type.ts";
import type { Json } from "../../../base/values/json.ts";
import { keywordLocation, schemaLocation } from "../../../compiler/location.ts";
import type { Dependency, KeywordNode, NodeOf, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import type { Formula, Truth } from "../logic/formula.ts";
import type { Formulas } from "../logic/formulas.ts";
import { Regular } from "../text/regular.ts";
import type { Context } from "../theories/context.ts";
import { isEffective, type Equivalence } from "./equivalence.ts";
import { formatFormula } from "./formats.ts";
import { unevaluatedFormula } from "./unevaluated.ts";

export class Translation {
  readonly formulas: Formulas;
  readonly equivalence: Equivalence;
  readonly holds: Context["holds"];
  readonly #schemas = new Map<SchemaNode, Formula>();

  constructor(formulas: Formulas, equivalence: Equivalence, holds: Context["holds"]) {
    this.formulas = formulas;
    this.equivalence = equivalence;
    this.holds = holds;
  }

  /** A general formula, which is the same for equivalent schemas. */
  schema(written: SchemaNode): Formula {
    let formula = this.#schemas.get(written);
    if (!formula) {
      const { formulas } = this;
      const schema = this.equivalence.representativeOf(written);
      const keywords = schema.keywords.filter(isEffective);
      const at = (type: TypeSet): Formula =>
        keywords.some((node) => node.kind === "type" && !(node.types & type))
          ? formulas.false
          : formulas.every(keywords, (node) => this.keywordAt(type, node, schema));
      formula =
        keywords.length > 0
          ? formulas.deferred(`schema ${schema.id}`, at, schema)
          : formulas.signed(formulas.true, !schema.rejectsAll);
      this.#schemas.set(written, formula);
    }
    return formula;
  }

  /** Whether it is neither `false` nor as good as `true`. */
  saysSomething(schema: SchemaNode): boolean {
    return this.schema(schema).kind === "deferred";
  }

  schemaAt(type: TypeSet, schema: SchemaNode): Formula {
    return this.formulas.restrict(this.schema(schema), type);
  }

  /** A general formula for one keyword of a schema. */
  keyword(node: KeywordNode, schema: SchemaNode): Formula {
    const key = `keyword ${this.equivalence.numberOf(node)} ${schema.id}`;
    return this.formulas.deferred(key, (type) => this.keywordAt(type, node, schema), schema);
  }

  /** Restricted to strings. */
  pattern(pattern: Pattern, schema: SchemaNode): Formula {
    return this.formulas.leaf(`pattern ${this.equivalence.keyOfPattern(pattern)}`, () => ({
      kind: "pattern",
      regular: new Regular(pattern.matcher, this.formulas.budget, { location: schemaLocation(schema) }),
    }));
  }

  /** The names to which `additionalProperties` applies, restricted to strings. */
  additionalNames({ declared, patterns }: NodeOf<"additionalProperties">, schema: SchemaNode): Formula {
    const { formulas } = this;
    const matching = patterns.map((pattern) => this.pattern(pattern, schema));
    return formulas.not(formulas.or([formulas.enum([...declared], STRING), ...matching]));
  }

  /** Restricted to objects. */
  dependency({ name, required, schema }: Dependency): Formula {
    const { formulas } = this;
    const demands = required.map((other) => formulas.having(other));
    if (schema) demands.push(this.schemaAt(OBJECT, schema));
    return formulas.or([formulas.not(formulas.having(name)), formulas.and(demands)]);
  }

  keywordAt(type: TypeSet, node: KeywordNode, schema: SchemaNode): Formula {
    const { formulas } = this;
    formulas.budget.spend();
    if (!(node.appliesTo & type)) return formulas.true;
    const inPlace = (inner: SchemaNode | undefined): Formula =>
      inner ? this.schemaAt(type, inner) : formulas.true;

    switch (node.kind) {
      case "annotation":
        return formulas.true;
      case "type":
        return formulas.signed(formulas.true, (node.types & type) !== 0);
      case "enum":
        return formulas.enum(node.values, type);
      case "bound":
        return formulas.bound(node.comparison, node.limit);
      case "multipleOf":
        return formulas.multiple(node.divisor);
      case "size":
        return node.comparison === ">="
          ? formulas.size(Math.ceil(node.limit))
          : formulas.not(formulas.size(Math.floor(node.limit) + 1));
      case "pattern":
        return this.pattern(node.pattern, schema);
      case "format":
        return formatFormula(node.format, type, keywordLocation(schema, node.keyword), this);
      case "unique":
        return formulas.unique();
      case "required":
        return formulas.every(node.names, (name) => formulas.having(name));
      case "dependencies":
        return formulas.every(node.entries, (entry) => this.dependency(entry));
      case "properties":
        return formulas.every(node.schemas, ([name, inner]) => formulas.member(name, this.schema(inner)));
      case "patternProperties":
        return formulas.every(node.entries, ([pattern, inner]) =>
          formulas.members(this.pattern(pattern, schema), this.schema(inner)),
        );
      case "additionalProperties":
        return formulas.members(this.additionalNames(node, schema), this.schema(node.schema));
      case "propertyNames":
        return formulas.members(formulas.not(this.schemaAt(STRING, node.schema)), formulas.false);
      case "tuple":
        return formulas.every(node.schemas.entries(), ([index, inner]) =>
          formulas.item(index, this.schema(inner)),
        );
      case "items":
        return formulas.items(node.from, this.schema(node.schema));
      case "contains": {
        const atLeast = (count: number): Formula => formulas.count(0, this.schema(node.schema), count);
        const tooMany = node.max === undefined ? formulas.false : atLeast(Math.floor(node.max) + 1);
        return formulas.and([atLeast(Math.ceil(node.min ?? 1)), formulas.not(tooMany)]);
      }
      case "reference":
        return inPlace(node.schema);
      case "allOf":
        return formulas.every(node.schemas, inPlace);
      case "anyOf":
        return formulas.anyOf(node.schemas.map(inPlace), type);
      case "oneOf":
        return formulas.oneOf(node.schemas.map(inPlace), type);
      case "not":
        return formulas.not(inPlace(node.schema));
      case "conditional": {
        const condition = inPlace(node.condition);
        const implying = (premise: Formula, consequence: SchemaNode | undefined): Formula =>
          premise === formulas.false
            ? formulas.true
            : formulas.or([formulas.not(premise), inPlace(consequence)]);
        return formulas.and([
          implying(condition, node.whenTrue),
          implying(formulas.not(condition), node.whenFalse),
        ]);
      }
      case "unevaluated":
        return unevaluatedFormula(node, type, schema, this);
      case "custom":
        return this.#custom(node, type, schema);
    }
  }

  #custom(node: NodeOf<"custom">, type: TypeSet, schema: SchemaNode): Formula {
    const reason = node.reference
      ? `"${node.keyword}" takes its value from the instance, with $data.`
      : `"${node.keyword}" is a custom keyword, which can only be tried on values.`;
    const test = (value: Json): Truth => {
      let doubt: Truth | undefined;
      const checkFor = (inner: SchemaNode) => (instance: unknown) => {
        // A keyword is given parts of the value, which is JSON, or nothing for a part that is missing.
        const truth = instance === undefined ? { reason } : this.holds(this.schema(inner), instance as Json);
        if (typeof truth !== "boolean") doubt = truth;
        return truth === true;
      };
      const checks = new Map(Array.from(node.subschemas, ([name, inner]) => [name, checkFor(inner)]));
      const { valid } = node.run(node, checks, value, 0, undefined!);
      return doubt ?? valid;
    };
    const needsPlace = node.isContextual || [...node.subschemas.values()].some((inner) => inner.isContextual);
    return this.formulas.opaque(
      `${type} ${this.equivalence.keyOf(node)}`,
      { location: keywordLocation(schema, node.keyword), reason },
      needsPlace ? undefined : test,
    );
  }
}
