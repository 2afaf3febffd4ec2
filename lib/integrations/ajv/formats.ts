// As in Ajv, an instance knows only the formats that it has been given.

import { NUMBER, STRING, typeOf } from "../../base/values/instance-type.ts";
import type { Comparison } from "../../dialects/ast.ts";
import { formatTest } from "../../dialects/extension/format-test.ts";
import type { CompileContext, Keyword } from "../../dialects/keyword.ts";
import { readString } from "../../dialects/keywords/read.ts";
import { calling, testing } from "./callback.ts";
import { formatWording } from "./errors/wording.ts";
import type { AsyncFormatDefinition, Format, FormatDefinition } from "./types.ts";

/** The format of that name, if it is to be checked in the schema that is being compiled. */
export type FormatFinder = (name: unknown, context: CompileContext) => Format | undefined;

type Definition = FormatDefinition<string> | AsyncFormatDefinition<string>;

/** One for numbers differs only in the type of its argument, which the keyword sees to. */
const definitionOf = (format: Exclude<Format, true>): Omit<Definition, "type"> & { type?: string } =>
  typeof format === "object" && !(format instanceof RegExp) ? (format as Definition) : { validate: format };

export function checkFormat(name: string, format: Format): void {
  const validate: unknown = format === true || (format && definitionOf(format).validate);
  if (validate !== true && !(validate instanceof RegExp) && !["string", "function"].includes(typeof validate))
    throw new TypeError(
      `The format "${name}" must be true, a pattern, a function, or an object with one as "validate".`,
    );
}

export const formatKeyword = (find: FormatFinder): Keyword => ({
  compile(value, context) {
    const format = find(value, context);
    if (format === undefined || format === true) return { kind: "annotation", value };
    const name = readString(value, context);
    const definition = definitionOf(format);
    const types = definition.type === "number" ? NUMBER : STRING;
    const { validate: given } = definition;
    const validate = typeof given === "function" ? given.bind(definition) : new RegExp(given);
    if (!definition.async || validate instanceof RegExp) {
      // `formatTest` throws if it is given a promise.
      const test = formatTest(validate as Parameters<typeof formatTest>[0]);
      return { kind: "format", name, format: { id: name, isCustom: true, types, test } };
    }
    const call = async (data: unknown): Promise<boolean> =>
      !(typeOf(data) & types) || !!(await validate(data as string));
    return calling({ call, isAsync: true, isModifying: false }, () => formatWording(name));
  },
});

/** `ajv-formats` adds these as one `code` keyword. They only ask a format to `compare`, so they are made anew here. */
export const FORMAT_LIMITS: ReadonlyMap<string, readonly [Comparison, refuses: (order: number) => boolean]> =
  new Map([
    ["formatMaximum", ["<=", (order: number) => order > 0]],
    ["formatMinimum", [">=", (order: number) => order < 0]],
    ["formatExclusiveMaximum", ["<", (order: number) => order >= 0]],
    ["formatExclusiveMinimum", [">", (order: number) => order <= 0]],
  ]);

export const formatLimit = (keyword: string, find: FormatFinder): Required<Keyword>["compile"] =>
  function compile(value, context) {
    const name = context.sibling("format");
    const format = find(name, context);
    if (format === undefined || format === true) return undefined;
    const { compare } = definitionOf(format);
    if (!compare)
      throw new Error(`"${keyword}": format ${JSON.stringify(name)} does not define "compare" function`);
    const limit = readString(value, context);
    const [comparison, refuses] = FORMAT_LIMITS.get(keyword)!;
    return testing(
      // What cannot be compared fails `format`.
      (data: string) => !refuses(compare(data, limit) ?? NaN),
      () => ({ params: { comparison, limit }, message: `should be ${comparison} ${limit}` }),
    );
  };
