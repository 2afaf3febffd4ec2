// A validator for stand-ins: a copy of another's AST, with stand-ins for its numbers. The few keywords that need a
// number itself look it up.

import { NUMBER } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import { linearEngine } from "../../base/values/pattern.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import {
  blankCopyOf,
  type KeywordNode,
  type LeafKind,
  type NodeOf,
  type SchemaNode,
} from "../../dialects/ast.ts";
import { compare, dataTest, traceOf } from "../../dialects/data-references/check.ts";
import { follow } from "../../dialects/data-references/reference.ts";
import type { KeywordContext } from "../../dialects/extension/keyword-definition.ts";
import { runKeyword } from "../../dialects/extension/run-keyword.ts";
import { marks } from "../../documents/intake/oddities.ts";
import { createValidator, workingsOf, type Validator } from "../../registry/validator.ts";
import { Decimal } from "../files/decimal.ts";
import { DECIMAL, mapNumbers, numberKindsIn, rounded, type WrittenNumber } from "../files/numbers.ts";
import { withSubschemas } from "../../compiler/rewriting.ts";
import { Scale, StandIns } from "./stand-ins.ts";

/** The numbers and constants that a keyword compares with, as they were written. */
export function operandsOf(node: KeywordNode, { json }: SchemaNode): readonly unknown[] {
  if (node.kind !== "bound" && node.kind !== "multipleOf" && node.kind !== "enum") return [];
  const compiled = node.kind === "enum" ? node.values : [node.kind === "bound" ? node.limit : node.divisor];
  // A registry rounds a `Decimal`, and marks its place.
  const written = isComposite(json) ? marks.get(json)?.get(node.keyword)?.original : undefined;
  const list: unknown[] = node.keyword === "enum" && Array.isArray(written) ? written : [written];
  return compiled.map((value, index) => (numberKindsIn(list[index]) & DECIMAL ? list[index] : value));
}

/** One long number can be the operand for any count of values. */
const DIGITS_PER_UNIT_OF_WORK = 4;

export class ExactValidator {
  readonly validator: Validator;
  readonly #scale: Scale;
  /** Those of the instance that is being judged. */
  #standIns: StandIns | undefined;

  constructor(original: Validator) {
    const { engine, settings } = workingsOf(original);
    const schemas = reachedFrom(engine.root);
    const numbers: WrittenNumber[] = [];
    for (const schema of schemas)
      for (const node of schema.keywords) mapNumbers(operandsOf(node, schema), (each) => numbers.push(each));
    this.#scale = new Scale(numbers);

    const copies = new Map(schemas.map((each) => [each, blankCopyOf(each)]));
    for (const [schema, copy] of copies)
      copy.keywords = schema.keywords.map((node) =>
        this.#rewrite(
          withSubschemas(node, (inner) => copies.get(inner)!),
          schema,
        ),
      );
    const root = copies.get(engine.root)!;
    this.validator = createValidator({ root, borrowed: [] }, engine.interpreter, settings, String);
  }

  /** `validator` may be used only within `work`. */
  judge<T>(written: unknown, work: (standIns: StandIns) => T): T {
    // A user's keyword may validate another text meanwhile.
    const outer = this.#standIns;
    try {
      return work((this.#standIns = new StandIns(this.#scale, written)));
    } finally {
      this.#standIns = outer;
    }
  }

  #decimalFor(value: number): Decimal {
    return Decimal.of(this.#standIns!.numberFor(value));
  }

  /** A message that quotes an object or an array shows it as it was. */
  #withStandIns(constant: unknown): Json {
    const replaced = mapNumbers(constant, (number) => this.#scale.standInFor(Decimal.of(number)));
    if (isComposite(replaced) && !Object.hasOwn(replaced, "toJSON"))
      Object.defineProperty(replaced, "toJSON", { value: () => rounded(constant) });
    // It was JSON before.
    return replaced as Json;
  }

  #rewrite(node: KeywordNode, schema: SchemaNode): KeywordNode {
    const written = operandsOf(node, schema);
    const values = written.map((each) => this.#withStandIns(each));
    switch (node.kind) {
      case "enum":
        return { ...node, values };
      case "bound":
        return { ...node, limit: Number(values[0]) };
      case "multipleOf":
        // It is a number, or it would not have compiled.
        return this.#multipleOf(node, Decimal.of(written[0] as WrittenNumber), Number(values[0]));
      case "format":
        return node.format.types & NUMBER ? this.#format(node) : node;
      case "custom":
        return node.reference ? this.#reference(node) : this.#userKeyword(node);
      default:
        node satisfies NodeOf<
          | Exclude<KeywordNode["kind"], LeafKind | "custom">
          | "type"
          | "size"
          | "pattern"
          | "unique"
          | "required"
          | "annotation"
        >;
        return node;
    }
  }

  #multipleOf({ keyword, appliesTo }: KeywordNode, divisor: Decimal, standIn: number): KeywordNode {
    const definition = {
      validate: (value: unknown) => this.#decimalFor(Number(value)).isMultipleOf(divisor),
      error: () => `must be a multiple of ${divisor.text}`,
    };
    const inert = { value: null, siblings: {}, isLive: true, isContextual: false, subschemas: new Map() };
    return { ...inert, kind: "custom", keyword, appliesTo, definition, run: runKeyword, divisor: standIn };
  }

  /** The standard formats for numbers are all for integers, which a fraction may round to. */
  #format(node: NodeOf<"format">): KeywordNode {
    const { format } = node;
    const test = (value: unknown): boolean =>
      (format.isCustom || typeof value !== "number" || Number.isInteger(value)) &&
      // It is of the type that the stand-in is.
      format.test(this.#standIns!.plain(value) as never);
    return { ...node, format: { ...format, test } };
  }

  /** It gets the values that a program would have parsed. Its subschemas still get stand-ins. */
  #userKeyword(node: NodeOf<"custom">): KeywordNode {
    const { definition } = node;
    const plain = <T>(value: T): T => this.#standIns!.plain(value) as T;
    const plainContext = (context: KeywordContext): KeywordContext =>
      node.isContextual
        ? Object.create(context, {
            parent: { value: plain(context.parent) },
            root: { value: plain(context.root) },
          })
        : context;
    return {
      ...node,
      definition: {
        validate: (instance, value, context) =>
          definition.validate ? definition.validate(plain(instance), value, plainContext(context)) : true,
        ...(definition.error && { error: (instance, value) => definition.error!(plain(instance), value) }),
      },
    };
  }

  /** Under `$data` both numbers are the instance's, which stand-ins do not put in order. Nor is a length a stand-in. */
  #reference(node: NodeOf<"custom">): KeywordNode {
    const { pointer, rule, formats } = node.reference!;
    const usual = dataTest(rule, { regex: linearEngine, formats });
    const run: typeof node.run = (_keyword, _checks, value, depth, surroundings) => {
      const operand = follow(pointer, value, surroundings.ancestryAt(depth));
      if (operand === undefined) return traceOf(rule.kind !== "const");
      if (Number.isFinite(value) && Number.isFinite(operand)) {
        const [own, other] = [this.#decimalFor(Number(value)), this.#decimalFor(Number(operand))];
        surroundings.spend(Math.floor(other.text.length / DIGITS_PER_UNIT_OF_WORK));
        if (rule.kind === "const") return traceOf(own.compare(other) === 0);
        if (rule.kind === "bound") return traceOf(compare(own.compare(other), rule.comparison, 0));
        if (rule.kind === "multipleOf") return traceOf(own.isMultipleOf(other));
      }
      const standIns = this.#standIns!;
      // The keyword's `appliesTo` sees to the type.
      const given = (rule.kind === "format" ? standIns.plain(value) : value) as never;
      return traceOf(usual(given, rule.kind === "size" ? standIns.plain(operand) : operand, surroundings));
    };
    return { ...node, run, reference: { ...node.reference!, isOpaque: true } };
  }
}
