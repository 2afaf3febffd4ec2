import type { ExplainOptions } from "../errors/index.ts";
import type { Registry } from "../registry/interface.ts";
import type { TransformOptions } from "../transform/options.ts";

/** The plugin's options. As in Fastify itself, `defaults`, `coerce` and `removeAdditional` are on unless turned off. */
export interface FastifyOptions extends TransformOptions {
  /** Is given each registry that the plugin makes, to set options and to add formats, keywords and schemas. */
  readonly setup?: ((registry: Registry) => void) | undefined;
  /** How problems are worded. Here `includeValues` is `false` and `maxErrors` is 10 by default. */
  readonly explain?: ExplainOptions | undefined;
}
