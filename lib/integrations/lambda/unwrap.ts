import {
  EmptyExpressionError,
  JMESPathTypeError,
  LexerError,
  ParseError,
  search,
} from "@aws-lambda-powertools/jmespath";
import { PowertoolsFunctions } from "@aws-lambda-powertools/jmespath/functions";
import type { JSONObject } from "@aws-lambda-powertools/jmespath/types";
import { LambdaValidationError } from "./error.ts";

/** Functions for an envelope to call, by the names that it calls them. */
export type EnvelopeFunctions = Readonly<Record<string, (...args: never[]) => unknown>>;

const DECODERS = ["powertools_json", "powertools_base64", "powertools_base64_gzip"];

/** The library finds `to_upper` as the method `funcToUpper`, and passes it all its arguments as one array. */
const methodFor = (name: string): string =>
  `func${name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()).replace(/^./, (first) => first.toUpperCase())}`;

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

/** Throws if the expression is malformed. The library has no way to parse one without running it. */
export function checkSyntax(envelope: string): void {
  try {
    search(envelope, null);
  } catch (error) {
    if (error instanceof LexerError || error instanceof ParseError || error instanceof EmptyExpressionError)
      throw new TypeError(`The envelope is not a JMESPath expression: ${error.message}`, { cause: error });
  }
}

/** The payload that the envelope picks from the event. */
export function unwrap(event: unknown, envelope: string, functions: EnvelopeFunctions = {}): unknown {
  const customFunctions = new PowertoolsFunctions();
  const failures: LambdaValidationError[] = [];

  // The library turns what a function throws into `undefined`, which a lenient schema would then accept.
  function provide(name: string, call: (args: never[]) => unknown): void {
    customFunctions.methods.add(methodFor(name));
    Reflect.set(customFunctions, methodFor(name), (args: never[]) => {
      try {
        return failures.length > 0 ? null : call(args);
      } catch (error) {
        failures.push(unreadable(envelope, `${name}() cannot read what it was given`, error));
        return null;
      }
    });
  }
  for (const name of DECODERS) {
    const decoder: (args: never[]) => unknown = Reflect.get(customFunctions, methodFor(name));
    provide(name, decoder.bind(customFunctions));
  }
  for (const [name, custom] of Object.entries(functions)) provide(name, (args) => custom(...args));

  let payload: unknown;
  try {
    // An event is parsed JSON.
    payload = search(envelope, event as JSONObject, { customFunctions });
  } catch (error) {
    if (!(error instanceof JMESPathTypeError)) throw error;
    failures.push(unreadable(envelope, "a part of it is missing or has the wrong type", error));
  }
  if (failures[0]) throw failures[0];
  return payload;
}
