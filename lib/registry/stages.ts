import type { Settings } from "../base/settings.ts";
import { applyDirection } from "../compiler/direction.ts";
import { applyLooseNullable } from "../compiler/loose-nullable.ts";
import { strictChecker } from "../compiler/strict.ts";
import { withDataReferences as reading } from "../dialects/data-references/keywords.ts";
import type { Dialect } from "../dialects/dialect.ts";
import type { Extensions } from "../dialects/extension/extensions.ts";
import { withLooseNullable } from "../dialects/keywords/nullable.ts";
import { lenient } from "../dialects/lenient.ts";
import type { Environment } from "../documents/referencing/environment.ts";
import { ContextualGuards } from "../verdict/contextual-guards.ts";
import { installShortcut } from "../verdict/generator/objects.ts";
import { siblingShortcut } from "../verdict/generator/siblings.ts";
import { storedExtras } from "./stored-extras.ts";

export const withDataReferences: typeof reading = (dialect, formats) => {
  installShortcut(siblingShortcut);
  return reading(dialect, formats);
};

/** A dialect as the options have it read. */
function read(
  given: Dialect,
  { lenient: isLenient, $data, looseNullable }: Settings,
  { formats }: Extensions,
): Dialect {
  let dialect = isLenient ? lenient(given) : given;
  if (looseNullable) dialect = withLooseNullable(dialect);
  return $data ? withDataReferences(dialect, formats) : dialect;
}

/** What the options do to new nodes. */
function rewriteFor({ direction, looseNullable }: Settings): typeof applyDirection {
  return (nodes, charge) => {
    if (looseNullable) applyLooseNullable(nodes);
    if (direction) applyDirection(nodes, charge);
  };
}

/**
 * The stages of a compile that only an option calls for. Whatever sets options hands these to its registry, so that a
 * bundler can leave them out of a program that sets none.
 */
export const OPTIONAL_STAGES = { read, rewriteFor, strictChecker } as const;

export type OptionalStages = typeof OPTIONAL_STAGES;

/** Guards that keep the place take longer to reset, so only a registry that may have a contextual keyword gets them. */
const guardsFor = ({ settings, extensions }: Environment): typeof ContextualGuards | undefined =>
  settings.$data || extensions.keywords.size > 0 || extensions.vocabularies.size > 0
    ? ContextualGuards
    : undefined;

/** The same for what an extension can call for too. */
export const CUSTOMIZING = { guardsFor, storedExtras } as const;

export type Customizing = typeof CUSTOMIZING;
