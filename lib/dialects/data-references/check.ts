// The verdict of a keyword whose value is read from the instance. As Ajv's docs have it, the keyword passes if nothing is
// there, but for `const`, and fails if what is there has the wrong type.

import type { Surroundings } from "../../base/values/ancestry.ts";
import { equal } from "../../base/values/equality.ts";
import { NUMBER, STRING, typeOf } from "../../base/values/instance-type.ts";
import { codePointLength } from "../../base/values/length.ts";
import { countMembers, hasMember, isComposite, type Members } from "../../base/values/members.ts";
import { multipleOf, type Numeric } from "../../base/values/multiple-of.ts";
import type { RegexEngine } from "../../base/values/pattern.ts";
import { findDuplicate } from "../../base/values/uniqueness.ts";
import type { Comparison, Format } from "../ast.ts";
import type { runKeyword, Trace } from "../extension/run-keyword.ts";
import { operandsOf } from "./operands.ts";
import { follow, type DataPointer, type DataRule } from "./reference.ts";

/** Each declares the value as the type that its keyword applies to, and is called with no other. */
type Test = (value: never, operand: unknown, surroundings: Surroundings) => boolean;

/** What a standalone module has to import, and so is given apart from the rule. */
export interface DataTools {
  readonly regex?: RegexEngine | undefined;
  readonly formats?: readonly (readonly [name: string, format: Pick<Format, "types" | "test">])[] | undefined;
}

/** So short a list is quicker to read than to index, and so many comparisons are quicker without an index too. */
const FEW = 16;
const WORK_PER_DECIMAL_DIVISION = 10;

const isNumeric = (operand: unknown): operand is Numeric => (typeOf(operand) & NUMBER) !== 0;

export const compare = (left: Numeric, comparison: Comparison, right: Numeric): boolean =>
  comparison === "<="
    ? left <= right
    : comparison === ">="
      ? left >= right
      : comparison === "<"
        ? left < right
        : left > right;

const sizeOf = (value: string | Members): number =>
  typeof value === "string"
    ? codePointLength(value)
    : Array.isArray(value)
      ? value.length
      : countMembers(value);

function isEqual(value: unknown, operand: unknown, surroundings: Surroundings): boolean {
  if (value === operand) return true;
  if (!isComposite(value) || !isComposite(operand) || surroundings.spend(1) <= FEW)
    return equal(value, operand);
  const { numberOf } = operandsOf(surroundings);
  return numberOf(value) === numberOf(operand);
}

const isAmong: Test = (value: unknown, list, surroundings) =>
  Array.isArray(list) &&
  (list.length <= FEW
    ? list.some((each) => isEqual(value, each, surroundings))
    : operandsOf(surroundings).includes(list, value));

const isMultiple: Test = (value: Numeric, divisor, surroundings) => {
  if (!isNumeric(divisor) || Number(divisor) === 0) return false;
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return Number(value) % Number(divisor) === 0;
  surroundings.spend(WORK_PER_DECIMAL_DIVISION);
  return multipleOf(divisor < 0 ? -divisor : divisor)(value);
};

const hasAll: Test = (object: Members, list, surroundings) =>
  Array.isArray(list) &&
  !!(list.length <= FEW ? list : operandsOf(surroundings).namesIn(list))?.every(
    (name) => typeof name === "string" && hasMember(object, name),
  );

const isUnique: Test = (items: unknown[], flag, { maxDepth }) =>
  flag === false || (flag === true && !findDuplicate(items, maxDepth));

export function dataTest(rule: DataRule, { regex, formats }: DataTools): Test {
  switch (rule.kind) {
    case "const":
      return isEqual;
    case "enum":
      return isAmong;
    case "bound":
      return (value: Numeric, limit) => isNumeric(limit) && compare(value, rule.comparison, limit);
    case "size":
      return (value: string | Members, limit) =>
        isNumeric(limit) && compare(sizeOf(value), rule.comparison, limit);
    case "multipleOf":
      return isMultiple;
    case "pattern":
      return (text: string, source, surroundings) =>
        typeof source === "string" && operandsOf(surroundings).matches(source, text, regex!);
    case "format": {
      const known = new Map<unknown, Pick<Format, "types" | "test">>(formats);
      // A format that is not known cannot be checked, so what it could apply to does not pass.
      return (value, name) => {
        const format = known.get(name);
        if (!format) return (typeOf(value) & (STRING | NUMBER)) === 0;
        return (format.types & typeOf(value)) === 0 || format.test(value);
      };
    }
    case "required":
      return hasAll;
    case "unique":
      return isUnique;
  }
}

export const traceOf = (valid: boolean): Trace => ({
  valid,
  annotation: undefined,
  applications: [],
  evaluated: new Set(),
});

/** What runs the keyword, in place of a user's function. */
export function dataCheck(pointer: DataPointer, rule: DataRule, tools: DataTools): typeof runKeyword {
  const test = dataTest(rule, tools);
  const [passed, failed] = [traceOf(true), traceOf(false)];
  const ifMissing = rule.kind === "const" ? failed : passed;
  return (_keyword, _checks, value, depth, surroundings) => {
    if (surroundings.isTentative) return passed;
    const operand = follow(pointer, value, surroundings.ancestryAt(depth));
    if (operand === undefined) return ifMissing;
    return test(value as never, operand, surroundings) ? passed : failed;
  };
}
