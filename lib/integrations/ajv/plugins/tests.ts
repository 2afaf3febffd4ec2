// The `code` keywords of `ajv-keywords` that only look at a value. Each one's `metaSchema` has seen to its form.

import { pointerSegments } from "@hyperjump/json-pointer";
import { memberNames, type Members } from "../../../base/values/members.ts";
import { testing } from "../callback.ts";
import { childAt } from "../data/operand.ts";
import type { PluginKeyword, Use } from "./recognition.ts";

const withUsualError =
  (testFor: (use: Use) => (data: never) => boolean): PluginKeyword["implement"] =>
  () =>
  (use) =>
    testing(testFor(use), use.wording);

export const typeOfKeyword: PluginKeyword = {
  schemaTypes: "string,array",
  sample: "symbol",
  writes: /^fail\(typeof "data" != "symbol"\)$/,
  implement: withUsualError(({ value }) => {
    const names: unknown[] = [value].flat();
    return (data) => names.includes(typeof data);
  }),
};

function regExpOf(value: unknown): RegExp {
  if (typeof value !== "string") {
    const { pattern, flags = "u" } = value as { pattern: string; flags?: string };
    return new RegExp(pattern, flags);
  }
  const [, source, flags] = /^\/(.*)\/([gimuy]*)$/.exec(value) ?? [];
  if (source === undefined) throw new Error("cannot parse string into RegExp");
  return new RegExp(source, flags);
}

export const regexp: PluginKeyword = {
  schemaTypes: "string,object",
  sample: "/sample/i",
  writes: /^scopeValue\(pattern,.*\npass\("result"\.test\("data"\)\)$/,
  implement: withUsualError(({ value }) => {
    const expression = regExpOf(value);
    // Unlike `test`, this does not go on from the last match under the `g` and `y` flags.
    return (data: string) => data.search(expression) >= 0;
  }),
};

export const deepRequired: PluginKeyword = {
  schemaTypes: "array",
  sample: ["/sample"],
  writes: /^fail\(.*"data"\.sample\W* === undefined\)$/,
  implement: withUsualError(({ value, context }) => {
    const paths = (value as string[]).map((pointer) => {
      if (pointer === "") throw new Error("empty JSON pointer not allowed");
      return /^(?:\/(?:[^~/]|~[01])*)+$/.test(pointer)
        ? [...pointerSegments(pointer)]
        : context.fail(`"${pointer}" is not a JSON Pointer`);
    });
    return (data: unknown) => paths.every((path) => path.reduce(childAt, data) !== undefined);
  }),
};

export const patternRequired: PluginKeyword = {
  schemaTypes: "array",
  sample: ["sample"],
  writes: /^forIn\(key,data\)\n(?:.*\n)*setParams\(.*\n(?:.*\n)*pass\(result\)$/m,
  implement:
    () =>
    ({ value, context }) => {
      const patterns = (value as string[]).map((source) => context.pattern(source));
      function firstMissing(data: Members): number {
        const names = memberNames(data);
        return patterns.findIndex(({ matcher }) => !names.some((name) => matcher.test(name)));
      }
      return testing(
        (data: Members) => firstMissing(data) < 0,
        // The plugin names the first pattern that is missing, and all that follow it.
        (data: Members) =>
          patterns.slice(firstMissing(data)).map(({ source }) => ({
            params: { missingPattern: source },
            message: `should have property matching pattern '${source}'`,
          })),
      );
    },
};
