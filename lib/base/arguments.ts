// A mistyped option could leave a guard off, or accept everything, without a sound. So each is an error.

import { nearMiss } from "./values/near-miss.ts";

export type Expectation = readonly [description: string, accepts: (value: unknown) => boolean];

export const ofType = (...types: string[]): Expectation => [
  `of type ${types.join(" or ")}`,
  (value) => value !== null && types.includes(typeof value),
];

export const oneOf = (values: readonly unknown[]): Expectation => [
  `one of ${values.join(", ")}`,
  (value) => values.includes(value),
];

export const atLeast = (least: number): Expectation => [
  `a number from ${least} up`,
  (value) => typeof value === "number" && value >= least,
];

export const listOf = (description: string, accepts: (item: unknown) => boolean): Expectation => [
  `an array of ${description}`,
  (value) => Array.isArray(value) && value.every(accepts),
];

export const STRINGS: Expectation = /* @__PURE__ */ listOf("strings", (item) => typeof item === "string");

export function checkArgument(name: string, value: unknown, [description, accepts]: Expectation): void {
  if (!accepts(value)) throw new TypeError(`${name} must be ${description}.`);
}

type Expected = Readonly<Record<string, Expectation>>;

/** Any of the options may be absent or `undefined`. Where they are few, listing them is advice enough. */
export function checkFewOptions(options: object, expected: Expected, suggest?: typeof nearMiss): void {
  checkArgument("The options", options, ofType("object"));
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(expected, name)) {
      const meant = suggest?.(name, Object.keys(expected));
      throw new TypeError(
        `Unknown option "${name}". ${meant ? `Did you mean "${meant}"?` : `Use ${Object.keys(expected).join(", ")}.`}`,
      );
    }
    if (value !== undefined) checkArgument(`The option "${name}"`, value, expected[name]!);
  }
}

/** The same, and it names the option that an unknown one resembles. */
export const checkOptions = (options: object, expected: Expected): void =>
  checkFewOptions(options, expected, nearMiss);
