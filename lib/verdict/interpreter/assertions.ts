import { amongst } from "../../base/values/equality.ts";
import { ARRAY, OBJECT } from "../../base/values/instance-type.ts";
import { codePointLength } from "../../base/values/length.ts";
import { countMembers, type Members } from "../../base/values/members.ts";
import { multipleOf, type Numeric } from "../../base/values/multiple-of.ts";
import { findDuplicate } from "../../base/values/uniqueness.ts";
import type { Assertion } from "../../dialects/ast.ts";
import type { TestBuilders } from "./interpreter.ts";

export const assertionTests: TestBuilders<Assertion["kind"]> = {
  enum({ values }) {
    const [only] = values;
    return values.length === 1 && typeof only === "string"
      ? (value: unknown) => value === only
      : amongst(values);
  },

  bound: ({ comparison, limit }) =>
    ({
      "<": (value: Numeric) => value < limit,
      "<=": (value: Numeric) => value <= limit,
      ">": (value: Numeric) => value > limit,
      ">=": (value: Numeric) => value >= limit,
    })[comparison],

  multipleOf: ({ divisor }) => multipleOf(divisor),

  size({ appliesTo, comparison, limit }) {
    const isMost = comparison === "<=";
    if (appliesTo === ARRAY)
      return (items: unknown[]) => (isMost ? items.length <= limit : items.length >= limit);
    if (appliesTo === OBJECT)
      return (object: Members) => (isMost ? countMembers(object) <= limit : countMembers(object) >= limit);
    // A code point is one or two units long, so the length in units settles most cases.
    return isMost
      ? (text: string) => text.length <= limit || (text.length <= 2 * limit && codePointLength(text) <= limit)
      : (text: string) =>
          text.length >= 2 * limit || (text.length >= limit && codePointLength(text) >= limit);
  },

  pattern:
    ({ pattern: { matcher } }) =>
    (text: string) =>
      matcher.test(text),

  format:
    ({ format: { test } }) =>
    (value) =>
      test(value),

  unique:
    (_, { guards }) =>
    (items: unknown[]) =>
      items.length < 2 || !findDuplicate(items, guards.maxDepth),
};
