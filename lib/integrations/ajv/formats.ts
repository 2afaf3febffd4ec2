// As in Ajv, an instance knows only the formats that it has been given.

import { NUMBER, STRING, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import type { KeywordBody } from "../../dialects/ast.ts";
import type { DataPointer } from "../../dialects/data-references/reference.ts";
import { formatTest } from "../../dialects/extension/format-test.ts";
import type { CompileContext, Keyword } from "../../dialects/keyword.ts";
import { readString } from "../../dialects/keywords/read.ts";
import type { AjvCore } from "./ajv.ts";
import { calling } from "./callback.ts";
import { comparing } from "./data/comparison.ts";
import { referenceIn } from "./data/operand.ts";
import { formatWording } from "./errors/wording.ts";
import { placeOf } from "./place.ts";
import type { AsyncFormatDefinition, Format, FormatDefinition } from "./types.ts";
import type { Host } from "./user-keyword.ts";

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

const typesOf = ({ type }: { type?: string }): TypeSet => (type === "number" ? NUMBER : STRING);

function validatorOf(format: Exclude<Format, true>): RegExp | ((data: string) => boolean | Promise<boolean>) {
  const definition = definitionOf(format);
  const { validate } = definition;
  return typeof validate === "function" ? validate.bind(definition) : new RegExp(validate);
}

// `formatTest` throws if it is given a promise.
const testOf = (format: Exclude<Format, true>): ((data: never) => boolean) =>
  formatTest(validatorOf(format) as Parameters<typeof formatTest>[0]);

/** The data names the format. One that is asynchronous cannot be waited for here, and so fails. */
function namedByData(operand: DataPointer, { formats, opts }: AjvCore): KeywordBody {
  const tests = new Map<Format, (data: never) => boolean>();
  function test(data: unknown, name: unknown): boolean {
    if (!(typeOf(data) & (STRING | NUMBER))) return true;
    if (typeof name !== "string") return false;
    const format = Object.hasOwn(formats, name) ? formats[name] : undefined;
    if (format === undefined) return !opts.strictSchema || name === "";
    if (format === true || !(typeOf(data) & typesOf(definitionOf(format)))) return true;
    if (definitionOf(format).async) return false;
    if (!tests.has(format)) tests.set(format, testOf(format));
    // Its type has been checked.
    return tests.get(format)!(data as never);
  }
  return comparing({ operand, test, word: formatWording });
}

export const formatKeyword = ({ self, findFormat }: Host): Keyword => ({
  compile(value, context) {
    const pointer = self.opts.$data && referenceIn(placeOf(context).node, value);
    if (pointer) return self.opts.validateFormats ? namedByData(pointer, self) : undefined;
    const format = findFormat(value, context);
    if (format === undefined || format === true) return { kind: "annotation", value };
    const name = readString(value, context);
    const types = typesOf(definitionOf(format));
    const validate = validatorOf(format);
    if (!definitionOf(format).async || validate instanceof RegExp)
      return { kind: "format", name, format: { id: name, isCustom: true, types, test: testOf(format) } };
    const call = async (data: unknown): Promise<boolean> =>
      !(typeOf(data) & types) || !!(await validate(data as string));
    return calling({ call, isAsync: true, isModifying: false }, () => formatWording(name));
  },
});

export function comparerOf(format: Format | undefined | false): Definition["compare"] {
  return !format || format === true ? undefined : definitionOf(format).compare;
}
