import {
  EmptyExpressionError,
  JMESPathError,
  LexerError,
  ParseError,
  search,
} from "@aws-lambda-powertools/jmespath";
import type { JSONObject } from "@aws-lambda-powertools/jmespath/types";
import { LambdaValidationError } from "./error.ts";
import { FunctionTable, Misfit, type EnvelopeFunctions } from "./functions.ts";

const unreadable = (envelope: string, reason: string, cause: unknown): LambdaValidationError => {
  const message = `Does not fit the envelope: ${reason}.`;
  const problem = {
    instanceLocation: "",
    path: [],
    schemaLocations: [],
    keyword: "envelope",
    params: { envelope },
    message,
  };
  return new LambdaValidationError("inbound", [problem], cause);
};

/** Envelopes are constants of a program, so they are few. The library keeps what it has parsed. */
const wellFormed = new Set<string>();

/** Throws if the expression is malformed. The library has no way to parse one without running it. */
export function checkSyntax(envelope: string): void {
  if (wellFormed.has(envelope)) return;
  try {
    search(envelope, null);
  } catch (error) {
    if (error instanceof LexerError || error instanceof ParseError || error instanceof EmptyExpressionError)
      throw new TypeError(`The envelope is not a JMESPath expression: ${error.message}`, { cause: error });
    // Its other errors come of running with no event and none of our functions.
    if (!(error instanceof JMESPathError)) throw error;
  }
  wellFormed.add(envelope);
}

const NO_FUNCTIONS: EnvelopeFunctions = {};
const tables = new WeakMap<EnvelopeFunctions, FunctionTable>();

/** The payload that the envelope picks from the event. */
export function unwrap(
  event: unknown,
  envelope: string,
  functions: EnvelopeFunctions = NO_FUNCTIONS,
): unknown {
  const customFunctions = tables.get(functions) ?? new FunctionTable(functions);
  tables.set(functions, customFunctions);
  try {
    // An event is parsed JSON.
    return customFunctions.watch(() => search(envelope, event as JSONObject, { customFunctions }));
  } catch (error) {
    throw error instanceof Misfit ? unreadable(envelope, error.message, error.cause) : error;
  }
}
