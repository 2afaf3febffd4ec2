// The standard keywords to which one of Ajv's options gives another meaning.

import { uriWithPointer } from "../../base/fragment.ts";
import { NON_JSON, NUMBER, STRING, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { multipleOf, type Numeric } from "../../base/values/multiple-of.ts";
import type { KeywordBody, KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { compare } from "../../dialects/data-references/check.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { readString } from "../../dialects/keywords/read.ts";
import type { AjvCore } from "./ajv.ts";
import { calling, testing } from "./callback.ts";
import { comparing } from "./data/comparison.ts";
import { referenceIn } from "./data/operand.ts";
import {
  boundWording,
  customWording,
  formatWording,
  multipleWording,
  sizeWording,
  type Wording,
} from "./errors/wording.ts";
import { madeUp, readyIn } from "./made-up.ts";
import { originalOf } from "./originals.ts";
import { placeOf } from "./place.ts";

type LimitRule = Extract<KeywordBody, { kind: "bound" | "size" | "multipleOf" }>;

/** It is given only values of the types that its keyword applies to. */
type LimitTest = (value: never, limit: Numeric, rule: LimitRule) => boolean;

const wordingOf = (rule: LimitRule, limit: unknown): Wording =>
  rule.kind === "multipleOf"
    ? multipleWording(limit)
    : rule.kind === "bound"
      ? boundWording(rule.comparison, limit)
      : sizeWording(rule.comparison, STRING, limit);

/** The keyword with another test against its limit, whether that stands in the schema or in the data. */
const withLimitTest = (keyword: Keyword, appliesTo: TypeSet, holds: LimitTest): Keyword => ({
  ...keyword,
  appliesTo,
  compile(value, context) {
    const standIn = keyword.standIn?.(value);
    const rule = keyword.compile?.(standIn ?? value, context);
    if (rule?.kind !== "bound" && rule?.kind !== "size" && rule?.kind !== "multipleOf") return rule;
    if (standIn !== undefined)
      return comparing({
        operand: referenceIn(placeOf(context).node, value) ?? context.fail('"$data" must be a JSON Pointer'),
        test: (data, limit) =>
          (typeof limit === "number" || typeof limit === "bigint") && holds(data, limit, rule),
        word: (limit) => wordingOf(rule, limit),
      });
    const limit = rule.kind === "multipleOf" ? rule.divisor : rule.limit;
    return testing(
      (data) => holds(data, limit, rule),
      () => wordingOf(rule, limit),
    );
  },
});

/** For `unicode: false`. */
const isWithinCodeUnits: LimitTest = (text: string, limit, rule) =>
  rule.kind === "size" && compare(text.length, rule.comparison, limit);

const isNonFinite = (value: unknown): boolean => typeof value === "number" && !Number.isFinite(value);

/** For `multipleOfPrecision` and `strictNumbers: false`. No `precision` asks for an exact multiple. */
const isWithinNumeric =
  (precision: number | undefined): LimitTest =>
  (value: Numeric, limit, rule) => {
    if (typeOf(value) === NON_JSON && !isNonFinite(value)) return true;
    if (rule.kind !== "multipleOf") return compare(value, rule.comparison, limit);
    if (isNonFinite(value) || isNonFinite(limit) || Number(limit) === 0) return false;
    const quotient = Number(value) / Number(limit);
    const isNear = !!precision && Math.abs(Math.round(quotient) - quotient) <= 10 ** -precision;
    return isNear || multipleOf(limit < 0 ? -limit : limit)(value);
  };

const statedTypes = new WeakMap<object, NodeOf<"type">>();

/** What a `type` keyword states. Under `strictNumbers: false` its own node may be a union. */
export const statedIn = (node: KeywordNode): NodeOf<"type"> | undefined =>
  node.kind === "type" ? node : statedTypes.get(node);

export const statedTypeOf = ({ keywords }: SchemaNode): NodeOf<"type"> | undefined =>
  keywords.map(statedIn).find(Boolean);

/** For `strictNumbers: false`: the stated types, or else an infinity. `NaN` is a number, but no integer. */
const withNonFinite = (keyword: Keyword): Keyword => ({
  ...keyword,
  compile(value, given) {
    const context = placeOf(given);
    const ready = readyIn(context);
    if (ready) return ready;
    const stated = keyword.compile?.(value, context);
    if (stated?.kind !== "type" || !(stated.types & NUMBER)) return stated;
    const takesNaN = stated.names.includes("number");
    const other = testing(
      (data: unknown) => isNonFinite(data) && (takesNaN || !Number.isNaN(data)),
      () => customWording("type"),
    );
    const body: KeywordBody = { kind: "anyOf", schemas: [madeUp(stated, context), madeUp(other, context)] };
    // The compiler makes a node of the very body that it is given.
    statedTypes.set(body, stated as NodeOf<"type">);
    return body;
  },
});

/** For `strictNumbers: false`: a format for numbers is asked about those that are not finite too. */
const forAllNumbers = (keyword: Keyword): Keyword => ({
  ...keyword,
  appliesTo: STRING | NUMBER | NON_JSON,
  compile(value, context) {
    const body = keyword.compile?.(value, context);
    if (body?.kind !== "format" || body.format.types !== NUMBER) return body;
    const { test } = body.format;
    return testing(
      (data: never) => (typeof data !== "number" && typeof data !== "bigint") || test(data),
      () => formatWording(body.name),
    );
  },
});

const tellingComment = (self: AjvCore): Keyword => ({
  compile(value, context) {
    const comment = readString(value, context);
    if (comment === "") return undefined;
    const { node, resource } = placeOf(context);
    const schemaPath = `${uriWithPointer("", node.pointer)}/$comment`;
    function call(): boolean {
      const tell = self.opts.$comment;
      if (typeof tell === "function") tell(comment, schemaPath, originalOf(resource.document.root.root));
      else self.logger.log(comment);
      return true;
    }
    return calling({ call, isAsync: false, isModifying: false }, () => customWording("$comment"));
  },
});

/** `takesNonFinite` is for an explicit `strictNumbers: false`. With `strict: false` alone, numbers keep their fast tests. */
export function applyOptions(keywords: Map<string, Keyword>, self: AjvCore, takesNonFinite: boolean): void {
  const { unicode, multipleOfPrecision, $comment } = self.opts;
  function change(names: string, to: (keyword: Keyword) => Keyword): void {
    for (const name of names.split(" ")) if (keywords.has(name)) keywords.set(name, to(keywords.get(name)!));
  }
  const numeric = (keyword: Keyword): Keyword =>
    withLimitTest(keyword, NUMBER | (takesNonFinite ? NON_JSON : 0), isWithinNumeric(multipleOfPrecision));

  if (unicode === false)
    change("minLength maxLength", (each) => withLimitTest(each, STRING, isWithinCodeUnits));
  if (multipleOfPrecision || takesNonFinite) change("multipleOf", numeric);
  if (takesNonFinite) change("minimum maximum exclusiveMinimum exclusiveMaximum", numeric);
  if (takesNonFinite) change("format", forAllNumbers);
  if (takesNonFinite) change("type", withNonFinite);
  if ($comment) change("$comment", () => tellingComment(self));
}
