import type { Shortcut } from "../output/shortcut/shortcut.ts";
import type { Engine } from "../verdict/engine.ts";

/** Code that buys speed with size, and changes no result. Importing `#tuning` supplies it where it is worth that. */
export const tuning: {
  /** Generated code for the BASIC errors of a hot validator. */
  shortcutFor?: (engine: Engine) => Shortcut;
  /** The verdicts of the drafts' meta-schemas, by URI, as the build has generated them. */
  metaChecks?: ReadonlyMap<string, (schema: unknown) => boolean>;
} = {};
