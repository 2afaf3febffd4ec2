// Runs the same program on Ajv and on the adapter.

import { isDeepStrictEqual } from "node:util";
import type { ErrorObject, Options, ValidateFunction } from "jsonverdict/ajv";
import type { Case } from "./cases.ts";
import { instanceFor, type Side } from "./classes.ts";

export interface Answer {
  readonly valid: boolean;
  readonly errors: readonly ErrorObject[];
  /** The document afterwards. */
  readonly data: unknown;
}

export interface Pair {
  readonly name: string;
  readonly instance: Case["instances"][number];
  readonly ajv: Answer;
  readonly ours: Answer;
  /** Whether Ajv is shown to be at fault with this schema, on this document or on another. */
  readonly hasBug: boolean;
  /** Whether our verdict is the published one, or else Ajv's on the data as we left it. */
  readonly isConfirmed: boolean;
}

function compile(side: Side, { dialect, schema, others }: Case, options: Options): ValidateFunction {
  const ajv = instanceFor(side, dialect, options);
  // Ajv writes to a schema that has `nullable`.
  for (const [uri, other] of Object.entries(structuredClone(others)))
    if (!ajv.getSchema(uri)) ajv.addSchema(other, uri);
  return ajv.compile(structuredClone(schema));
}

function answerOf(validate: ValidateFunction, given: unknown): Answer {
  const data = structuredClone(given);
  return { valid: validate(data), errors: validate.errors ?? [], data };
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
export function pairsOf(each: Case, options: Options): Pair[] {
  const theirs = unlessThrown(() => compile("ajv", each, options));
  if (!theirs) return [];
  const validate = compile("ours", each, options);
  const mends = options.coerceTypes || options.removeAdditional;
  const changes = mends || options.useDefaults;
  let hasBug = false;
  const pairs = each.instances.flatMap((instance) => {
    const ajv = unlessThrown(() => answerOf(theirs, instance.data));
    if (!ajv) return [];
    const ours = answerOf(validate, instance.data);
    if (!changes) {
      hasBug ||= ajv.valid !== (instance.valid ?? ajv.valid);
      return {
        name: each.name,
        instance,
        ajv,
        ours,
        isConfirmed: [instance.valid, ajv.valid].includes(ours.valid),
      };
    }
    // It disagrees with itself about the data that it has left, or it mends a document that was valid.
    const isMended = !isDeepStrictEqual(ajv.data, instance.data);
    hasBug ||= ajv.valid !== judge(each, ajv.data) || (!!mends && isMended && judge(each, instance.data));
    return { name: each.name, instance, ajv, ours, isConfirmed: ours.valid === judge(each, ours.data) };
  });
  return pairs.map((pair) => ({ ...pair, hasBug }));
}

const gistOf = ({ instancePath, keyword, params, message }: ErrorObject): string =>
  JSON.stringify([instancePath, keyword, params, message]);

export const hasSameSet = ({ ajv, ours }: Pair): boolean =>
  isDeepStrictEqual(new Set(ajv.errors.map(gistOf)), new Set(ours.errors.map(gistOf)));

export const hasSameFirst = ({ ajv, ours }: Pair): boolean =>
  isDeepStrictEqual(ajv.errors.slice(0, 1).map(gistOf), ours.errors.slice(0, 1).map(gistOf));

/** In the same order, and with the same `schemaPath`. */
export const hasSameList = ({ ajv, ours }: Pair): boolean => isDeepStrictEqual(ajv.errors, ours.errors);

export const hasSameVerdict = ({ ajv, ours }: Pair): boolean => ajv.valid === ours.valid;

export const hasSameData = ({ ajv, ours }: Pair): boolean => isDeepStrictEqual(ajv.data, ours.data);

export const isInvalidToBoth = ({ ajv, ours }: Pair): boolean => !ajv.valid && !ours.valid;

export const shareOf = (pairs: readonly Pair[], holds: (pair: Pair) => boolean): number =>
  pairs.filter(holds).length / pairs.length;
