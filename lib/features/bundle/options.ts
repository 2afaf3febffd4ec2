import { ofType, oneOf, STRINGS, type Expectation } from "../../base/arguments.ts";
import { builtInDialect, builtInDialects } from "../../dialects/catalog.ts";
import type { Registry } from "../../registry/interface.ts";
import { viewOf } from "../../registry/registry.ts";
import { defaultState, type View } from "../../registry/state.ts";

export interface DereferenceOptions {
  /** Where schemas are found, and the rules by which they are retrieved. By default, the default registry. */
  readonly registry?: Registry | undefined;
}

export type DefinitionNamingStrategy = "uri" | "uuid";

export interface BundleOptions extends DereferenceOptions {
  /** The URIs or paths of documents to leave out. They need not exist. */
  readonly externalSchemas?: readonly string[] | undefined;
  /** What an embedded schema is called in `$defs`: its identifier, which is the default, or a random UUID. */
  readonly definitionNamingStrategy?: DefinitionNamingStrategy | undefined;
  /** Whether an embedded schema has `$schema` even where it is the bundle's own. Default: `false`. */
  readonly alwaysIncludeDialect?: boolean | undefined;
}

export const DEREFERENCE_OPTIONS: Readonly<Record<keyof DereferenceOptions, Expectation>> = {
  registry: ofType("object"),
};

export const BUNDLE_OPTIONS: Readonly<Record<keyof BundleOptions, Expectation>> = {
  ...DEREFERENCE_OPTIONS,
  externalSchemas: STRINGS,
  definitionNamingStrategy: oneOf(["uri", "uuid"]),
  alwaysIncludeDialect: ofType("boolean"),
};

const LATEST_DRAFT = "https://json-schema.org/draft/2020-12/schema";

export function chosenView({ registry }: DereferenceOptions): View {
  if (registry) return viewOf(registry);
  const dialect = builtInDialect(LATEST_DRAFT) ?? builtInDialects()[0];
  return { state: defaultState, entryDialect: dialect?.uri ?? LATEST_DRAFT };
}
