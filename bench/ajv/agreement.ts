// Runs the same program on Ajv and on the adapter.

import { isDeepStrictEqual } from "node:util";
import type { ErrorObject, Options, ValidateFunction } from "jsonverdict/ajv";
import type { Case } from "./cases.ts";
import { instanceFor, type Side } from "./classes.ts";

export const MODES: readonly Options[] = [
  {},
  { useDefaults: true },
  { useDefaults: "empty" },
  { coerceTypes: true },
  { coerceTypes: "array" },
  { removeAdditional: true },
  { removeAdditional: "failing" },
  { removeAdditional: "all" },
];

interface Answer {
  readonly valid: boolean;
  /** With `allErrors`, as the verdict and the data are. */
  readonly errors: readonly ErrorObject[];
  /** Without it. */
  readonly first: ErrorObject | undefined;
  readonly data: unknown;
}

interface Pair {
  readonly name: string;
  readonly ajv: Answer;
  readonly ours: Answer;
  /** Whether our verdict is the published one, or Ajv's plain one on the data as we have left it. */
  readonly isConfirmed: boolean;
  readonly showsBug: boolean;
}

function compile(side: Side, { dialect, schema, others }: Case, options: Options): ValidateFunction {
  const ajv = instanceFor(side, dialect, options);
  // Ajv writes to a schema that has `nullable`.
  for (const [uri, other] of Object.entries(structuredClone(others)))
    if (!ajv.getSchema(uri)) ajv.addSchema(other, uri);
  return ajv.compile(structuredClone(schema));
}

function answerer(side: Side, each: Case, options: Options): (data: unknown) => Answer {
  const [all, one] = [compile(side, each, { ...options, allErrors: true }), compile(side, each, options)];
  return (given) => {
    const data = structuredClone(given);
    one(structuredClone(given));
    return { valid: all(data), errors: all.errors ?? [], first: one.errors?.[0], data };
  };
}

function unlessThrown<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const judges = new WeakMap<Case, ValidateFunction>();

/** Ajv's verdict with no option that changes data. */
function judge(each: Case, data: unknown): boolean {
  if (!judges.has(each)) judges.set(each, compile("ajv", each, {}));
  return judges.get(each)!(data);
}

/** Where Ajv throws there is nothing to compare. Where only the adapter does, this throws. */
function pairsOf(each: Case, options: Options): Pair[] {
  const askAjv = unlessThrown(() => answerer("ajv", each, options));
  if (!askAjv) return [];
  const askOurs = answerer("ours", each, options);
  const mends = !!(options.coerceTypes || options.removeAdditional);
  const { name } = each;
  return each.instances.flatMap(({ data, valid }): Pair | [] => {
    const ajv = unlessThrown(() => askAjv(data));
    if (!ajv) return [];
    const ours = askOurs(data);
    if (!mends && !options.useDefaults)
      return {
        name,
        ajv,
        ours,
        isConfirmed: [valid, ajv.valid].includes(ours.valid),
        showsBug: ajv.valid !== (valid ?? ajv.valid),
      };
    // It disagrees with itself about the data that it has left, or it mends a document that was valid.
    const showsBug =
      ajv.valid !== judge(each, ajv.data) ||
      (mends && !isDeepStrictEqual(ajv.data, data) && judge(each, data) && !isOnlyTrimmed(options, ajv));
    return { name, ajv, ours, isConfirmed: ours.valid === judge(each, ours.data), showsBug };
  });
}

/** "all" is meant to change valid documents. */
const isOnlyTrimmed = ({ removeAdditional }: Options, { valid }: Answer): boolean =>
  removeAdditional === "all" && valid;

const gistOf = (error: ErrorObject | undefined): string =>
  JSON.stringify([error?.instancePath, error?.keyword, error?.params, error?.message]);

/** Each share is from 0 to 1. */
export interface Figures {
  readonly compared: number;
  readonly verdicts: number;
  /** Of the documents that both refuse. */
  readonly errorSets: number;
  readonly firstErrors: number;
  /** Of those that both accept. */
  readonly data: number;
}

function figuresOf(pairs: readonly Pair[]): Figures {
  const share = (some: readonly Pair[], aspect: (answer: Answer) => unknown): number =>
    some.filter(({ ajv, ours }) => isDeepStrictEqual(aspect(ajv), aspect(ours))).length / some.length;
  const refused = pairs.filter(({ ajv, ours }) => !ajv.valid && !ours.valid);
  return {
    compared: pairs.length,
    verdicts: share(pairs, ({ valid }) => valid),
    errorSets: share(refused, ({ errors }) => new Set(errors.map(gistOf))),
    firstErrors: share(refused, ({ first }) => gistOf(first)),
    data: share(
      pairs.filter(({ ajv, ours }) => ajv.valid && ours.valid),
      ({ data }) => data,
    ),
  };
}

/** The figures leave out each schema with which Ajv shows a bug on any document. `whole` leaves out none. */
export function compare(
  cases: readonly Case[],
  options: Options,
): Figures & { whole: Figures; unconfirmed: string[] } {
  const bySchema = cases.map((each) => pairsOf(each, options));
  return {
    ...figuresOf(bySchema.filter((pairs) => !pairs.some(({ showsBug }) => showsBug)).flat()),
    whole: figuresOf(bySchema.flat()),
    unconfirmed: bySchema.flat().flatMap(({ name, isConfirmed }) => (isConfirmed ? [] : name)),
  };
}
