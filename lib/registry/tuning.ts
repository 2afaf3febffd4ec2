import type { Settings } from "../base/settings.ts";
import type { SharedAst } from "../compiler/shared-ast.ts";
import type { FaultFinder } from "../output/faults/finder.ts";
import type { Engine } from "../verdict/engine.ts";

/** Code that buys speed with size, and changes no result. Importing `#tuning` supplies it where it is worth that. */
export const tuning: {
  /** The error engine, for BASIC errors and Standard Schema's issues. */
  finderFor?: (engine: Engine, settings: Settings) => FaultFinder;
  /** The verdicts of the drafts' meta-schemas, by URI, as the build has generated them. */
  metaChecks?: ReadonlyMap<string, (schema: unknown) => boolean>;
  /** Without it, a schema that refers to a meta-schema compiles that anew. There is no other document to share until `shareNodes`. */
  SharedAst?: typeof SharedAst;
} = {};
