import { ARRAY, OBJECT } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import type { Assertion, Comparison } from "../../dialects/ast.ts";
import { js, or, type Code, type Scalar } from "./code.ts";
import type { Emitters } from "./generator.ts";

const OPERATORS: Readonly<Record<Comparison, Code>> = { "<": js`<`, "<=": js`<=`, ">": js`>`, ">=": js`>=` };

/** More constants than this are looked up instead of compared one by one. */
const MOST_COMPARISONS = 8;

const isScalar = (value: Json): value is Json & Scalar => typeof value !== "object" || value === null;

export const assertionEmitters: Emitters<Assertion["kind"]> = {
  enum: {
    inline({ values }, { value }, generator) {
      if (
        values.length > MOST_COMPARISONS ||
        !values.every(isScalar) ||
        values.some((each) => typeof each === "bigint" || Number.isNaN(each))
      ) {
        const lookup = generator.once(values, () =>
          generator.constant(js`${generator.helper("amongst")}(${generator.linker.data(values)})`),
        );
        return js`${lookup}(${value})`;
      }
      const integers = values.filter((each): each is number => Number.isInteger(each));
      const comparisons = [...values, ...integers.map(BigInt)].map((each) => js`(${value}===${each})`);
      return or(comparisons);
    },
  },

  bound: { inline: ({ comparison, limit }, { value }) => js`(${value}${OPERATORS[comparison]}${limit})` },

  multipleOf: {
    inline: ({ divisor }, { value }, generator) =>
      js`${generator.constant(js`${generator.helper("multipleOf")}(${divisor})`)}(${value})`,
  },

  size: {
    inline({ appliesTo, comparison, limit }, { value }, generator) {
      const operator = OPERATORS[comparison];
      const byLength = (bound: number): Code => js`(${value}.length${operator}${bound})`;
      if (appliesTo === ARRAY) return byLength(limit);
      if (appliesTo === OBJECT) return js`(${generator.helper("countMembers")}(${value})${operator}${limit})`;
      // A code point is one or two units long, so the length in units settles most cases.
      const [surely, possibly] = comparison === "<=" ? [limit, 2 * limit] : [2 * Math.ceil(limit) - 1, limit];
      if (surely === possibly) return byLength(limit);
      return js`(${byLength(surely)}||${byLength(possibly)}&&${generator.helper("codePointLength")}(${value})${operator}${limit})`;
    },
  },

  pattern: { inline: ({ pattern }, { value }, generator) => generator.matches(pattern, value) },

  format: {
    inline: ({ format }, { value }, generator) =>
      js`${generator.once(format, () => generator.constant(generator.linker.format(format)))}(${value})`,
  },

  unique: {
    inline: (_, { value }, generator) =>
      js`(${value}.length<2||!${generator.helper("findDuplicate")}(${value},${generator.maxDepth}))`,
  },
};
