// `formatMinimum` and its kin, from `ajv-formats`. They only ask a format to `compare`.

import type { Comparison } from "../../../dialects/ast.ts";
import { testing } from "../callback.ts";
import { comparing } from "../data/comparison.ts";
import { referenceIn } from "../data/operand.ts";
import { textOf, type Wording } from "../errors/wording.ts";
import { comparerOf } from "../formats.ts";
import type { Implementation } from "./recognition.ts";

/** The plugin adds them as one definition, in this order. */
export const FORMAT_LIMITS: ReadonlyMap<string, readonly [Comparison, refuses: (order: number) => boolean]> =
  new Map([
    ["formatMaximum", ["<=", (order: number) => order > 0]],
    ["formatMinimum", [">=", (order: number) => order < 0]],
    ["formatExclusiveMaximum", ["<", (order: number) => order >= 0]],
    ["formatExclusiveMinimum", [">", (order: number) => order <= 0]],
  ]);

export const formatLimit: Implementation = ({ name: keyword, value, pointer, context, host }) => {
  const { opts, formats } = host.self;
  const [comparison, refuses] = FORMAT_LIMITS.get(keyword)!;
  const word = (limit: unknown): Wording => ({
    params: { comparison, limit },
    message: `should be ${comparison} ${textOf(limit)}`,
  });
  // Data that cannot be compared fails `format`.
  const holds = (compare: ReturnType<typeof comparerOf>, data: string, limit: unknown): boolean =>
    !!compare && typeof limit === "string" && !refuses(compare(data, limit) ?? NaN);
  const operand = pointer ?? { constant: value };

  const name = context.sibling("format") ?? null;
  const second = opts.$data && opts.validateFormats && referenceIn(context.node, name);
  if (second)
    return comparing({
      operand,
      second,
      test: (data, limit, _, named) =>
        holds(comparerOf(Object.hasOwn(formats, textOf(named)) && formats[textOf(named)]), data, limit),
      word,
    });

  const format = host.findFormat(name, context);
  if (format === undefined || format === true) return undefined;
  const compare = comparerOf(format);
  if (!compare)
    throw new Error(`"${keyword}": format ${JSON.stringify(name)} does not define "compare" function`);
  return pointer
    ? comparing({ operand, test: (data, limit) => holds(compare, data, limit), word })
    : testing(
        (data: string) => holds(compare, data, value),
        () => word(value),
      );
};
