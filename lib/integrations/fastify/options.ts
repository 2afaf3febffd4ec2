import { checkOptions, ofType, oneOf, type Expectation } from "../../base/arguments.ts";
import { EXPLAIN_OPTIONS } from "../../features/errors/explain.ts";
import type { ExplainOptions } from "../../features/errors/index.ts";
import { TRANSFORM_OPTIONS, type TransformOptions } from "../../features/transform/options.ts";
import type { Registry } from "../../registry/interface.ts";

/** The plugin's options. As in Fastify itself, `defaults`, `coerce` and `removeAdditional` are on unless turned off. */
export interface FastifyOptions extends TransformOptions {
  /** Is given each registry that the plugin makes, to set options and to add formats, keywords and schemas. */
  readonly setup?: ((registry: Registry) => void) | undefined;
  /** How problems are worded. Here `includeValues` is `false` and `maxErrors` is 10 by default. */
  readonly explain?: ExplainOptions | undefined;
  /** With "ajv", errors have the messages and `params` of Fastify's own validator, and not those of `explain`. */
  readonly errors?: "ajv" | undefined;
}

/** Fastify's `ajv` server option. */
export interface AjvOption {
  readonly customOptions?: object;
}

const EXPECTED: Readonly<Record<string, Expectation>> = {
  ...TRANSFORM_OPTIONS,
  setup: ofType("function"),
  explain: ofType("object"),
  errors: oneOf(["ajv"]),
  // Fastify hands its own options of `register` to the plugin too.
  prefix: ofType("string"),
  logLevel: ofType("string"),
  logSerializers: ofType("object"),
};

/** A mistake shows when the server starts, and not at the first bad request. */
export function checkFastifyOptions(options: FastifyOptions): void {
  checkOptions(options, EXPECTED);
  checkOptions(options.explain ?? {}, EXPLAIN_OPTIONS);
  if (options.errors && options.explain)
    throw new TypeError('The option "explain" has no effect with errors: "ajv". Remove one of them.');
}
