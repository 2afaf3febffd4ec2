import { validate } from "../../../index.ts";
import { checkOptions, ofType, type Expectation } from "../../base/arguments.ts";
import { EXPLAIN_OPTIONS } from "../../features/errors/explain.ts";
import { explain, type ExplainOptions } from "../../features/errors/index.ts";
import type { Registry, SchemaReference } from "../../registry/interface.ts";
import type { Validator } from "../../registry/validator.ts";
import type { Infer } from "../../typing/inference/infer.ts";
import { LambdaValidationError, type Direction } from "./error.ts";
import type { EnvelopeFunctions } from "./functions.ts";
import { checkSyntax, unwrap } from "./unwrap.ts";

export { envelopes } from "./envelopes.ts";
export { LambdaValidationError } from "./error.ts";

/** A validator, a schema, or the URI or path of one. */
type Contract = Validator | SchemaReference;

/** What a contract says of the type of its values. */
type Accepted<Given> =
  Given extends Validator<infer T> ? T : Given extends string | URL | undefined ? unknown : Infer<Given>;

/** What to check, and how. */
export interface LambdaOptions<Inbound extends Contract | undefined = Contract | undefined> {
  /** For the event, or for the payload if there is an envelope. */
  readonly inbound?: Inbound;
  /** For the response. */
  readonly outbound?: Contract | undefined;
  /** A JMESPath expression that picks the payload out of the event. `envelopes` has the common ones. */
  readonly envelope?: string | undefined;
  /** More functions for the envelope to call. */
  readonly functions?: EnvelopeFunctions | undefined;
  /** Where schemas are found and compiled. By default, the registry that `configure` and `registerSchema` act on. */
  readonly registry?: Registry | undefined;
  /** How problems are worded. What a handler throws is logged, so here `includeValues` is `false` by default. */
  readonly explain?: ExplainOptions | undefined;
}

/**
 * Wraps a handler, so that it is given only a valid payload and returns only a valid response. The schemas are
 * retrieved and compiled at the first invocation, and again only if that fails.
 */
export function withValidation<
  const Inbound extends Contract | undefined = undefined,
  Payload extends Accepted<Inbound> = Accepted<Inbound>,
  Rest extends unknown[] = [],
  Result = unknown,
>(
  handler: (payload: Payload, ...rest: Rest) => Result,
  options: LambdaOptions<Inbound>,
): (event: unknown, ...rest: Rest) => Promise<Awaited<Result>> {
  if (options.inbound === undefined && options.outbound === undefined)
    throw new TypeError('withValidation needs the option "inbound" or "outbound".');
  checkLambdaOptions(options);
  let compiling: Promise<[Validator | undefined, Validator | undefined]> | undefined;

  return async (event, ...rest): Promise<Awaited<Result>> => {
    // Both now: a faulty outbound schema should not come to light after the handler has had its effects.
    compiling ??= Promise.all([validatorFor("inbound", options), validatorFor("outbound", options)]).catch(
      (error: unknown) => {
        compiling = undefined;
        throw error;
      },
    );
    const [inbound, outbound] = await compiling;
    const payload = checked("inbound", inbound, payloadOf(event, options), options);
    // The inbound schema has vouched for the type.
    return checked("outbound", outbound, await handler(payload as Payload, ...rest), options);
  };
}

/** The payload of an event, once it has passed the inbound schema. */
export async function validateEvent<const Inbound extends Contract>(
  event: unknown,
  options: LambdaOptions<Inbound> & { readonly inbound: Inbound },
): Promise<Accepted<Inbound>> {
  const validator = await requiredValidator("inbound", options);
  // The inbound schema has vouched for the type.
  return checked("inbound", validator, payloadOf(event, options), options) as Accepted<Inbound>;
}

/** The response, once it has passed the outbound schema. */
export async function validateResponse<Result>(
  response: Result,
  options: LambdaOptions & { readonly outbound: Contract },
): Promise<Result> {
  return checked("outbound", await requiredValidator("outbound", options), response, options);
}

const payloadOf = (event: unknown, { envelope, functions }: LambdaOptions): unknown =>
  envelope === undefined ? event : unwrap(event, envelope, functions);

function checked<T>(
  direction: Direction,
  validator: Validator | undefined,
  value: T,
  options: LambdaOptions,
): T {
  if (validator === undefined || validator.is(value)) return value;
  throw new LambdaValidationError(
    direction,
    explain(validator, value, { includeValues: false, ...options.explain }),
  );
}

async function requiredValidator(direction: Direction, options: LambdaOptions): Promise<Validator> {
  checkLambdaOptions(options);
  const validator = await validatorFor(direction, options);
  if (validator === undefined) throw new TypeError(`The option "${direction}" is missing.`);
  return validator;
}

const isValidator = (contract: Contract): contract is Validator => typeof contract === "function";

/** By what compiled them, and by schema object. A registry itself remembers what it compiled by URI. */
const compiled = new WeakMap<object, WeakMap<object, Validator>>();

async function validatorFor(direction: Direction, options: LambdaOptions): Promise<Validator | undefined> {
  const contract = options[direction];
  if (contract === undefined || isValidator(contract)) return contract;
  const compile: Registry["validate"] = options.registry?.validate ?? validate;
  if (typeof contract !== "object" || contract instanceof URL) return compile<unknown>(contract);

  const known = compiled.get(compile) ?? new WeakMap<object, Validator>();
  compiled.set(compile, known);
  const validator = known.get(contract) ?? (await compile<unknown>(contract));
  known.set(contract, validator);
  return validator;
}

const CONTRACT = ofType("function", "string", "object", "boolean");

const EXPECTED: Readonly<Record<keyof LambdaOptions, Expectation>> = {
  inbound: CONTRACT,
  outbound: CONTRACT,
  envelope: ofType("string"),
  functions: ofType("object"),
  registry: ofType("object"),
  explain: ofType("object"),
};

function checkLambdaOptions(options: LambdaOptions): void {
  checkOptions(options, EXPECTED);
  checkOptions(options.explain ?? {}, EXPLAIN_OPTIONS);
  if (options.envelope !== undefined) checkSyntax(options.envelope);
}
