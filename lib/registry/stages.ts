import { applyDirection } from "../compiler/direction.ts";
import { strictChecker } from "../compiler/strict.ts";
import { withDataReferences as reading } from "../dialects/data-references/keywords.ts";
import { lenient } from "../dialects/lenient.ts";
import type { Environment } from "../documents/referencing/environment.ts";
import { ContextualGuards } from "../verdict/contextual-guards.ts";
import { installShortcut } from "../verdict/generator/objects.ts";
import { siblingShortcut } from "../verdict/generator/siblings.ts";
import { storedExtras } from "./stored-extras.ts";

const withDataReferences: typeof reading = (dialect, formats) => {
  installShortcut(siblingShortcut);
  return reading(dialect, formats);
};

/**
 * The stages of a compile that only an option calls for. Whatever sets options hands these to its registry, so that a
 * bundler can leave them out of a program that sets none.
 */
export const OPTIONAL_STAGES = { applyDirection, lenient, strictChecker, withDataReferences } as const;

export type OptionalStages = typeof OPTIONAL_STAGES;

/** Guards that keep the place take longer to reset, so only a registry that may have a contextual keyword gets them. */
const guardsFor = ({ settings, extensions }: Environment): typeof ContextualGuards | undefined =>
  settings.$data || extensions.keywords.size > 0 || extensions.vocabularies.size > 0
    ? ContextualGuards
    : undefined;

/** The same for what an extension can call for too. */
export const CUSTOMIZING = { guardsFor, storedExtras } as const;

export type Customizing = typeof CUSTOMIZING;
