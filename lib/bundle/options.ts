import { builtInDialect, builtInDialects } from "../dialect/catalog.ts";
import type { Registry } from "../registry/interface.ts";
import { defaultState, viewOf, type View } from "../registry/registry.ts";
import { nearMiss } from "../values/near-miss.ts";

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

const EXPECTED: Readonly<
  Record<keyof BundleOptions, readonly [description: string, accepts: (value: unknown) => boolean]>
> = {
  registry: ["a registry", (value) => typeof value === "object" && value !== null],
  externalSchemas: [
    "an array of strings",
    (value) => Array.isArray(value) && value.every((uri) => typeof uri === "string"),
  ],
  definitionNamingStrategy: ['"uri" or "uuid"', (value) => value === "uri" || value === "uuid"],
  alwaysIncludeDialect: ["a boolean", (value) => typeof value === "boolean"],
};

export function checkOptions(options: object, names: readonly (keyof BundleOptions)[]): void {
  for (const [given, value] of Object.entries(options)) {
    const name = names.find((known) => known === given);
    if (name === undefined) {
      const meant = nearMiss(given, names);
      const advice = meant ? `Did you mean "${meant}"?` : `Use ${names.join(", ")}.`;
      throw new TypeError(`Unknown option "${given}". ${advice}`);
    }
    const [description, accepts] = EXPECTED[name];
    if (value !== undefined && !accepts(value))
      throw new TypeError(`The option "${name}" must be ${description}.`);
  }
}

/** Named here and not imported, so that this entry point brings no dialect with it. */
const LATEST_DRAFT = "https://json-schema.org/draft/2020-12/schema";

export function chosenView({ registry }: DereferenceOptions): View {
  if (registry) return viewOf(registry);
  const dialect = builtInDialect(LATEST_DRAFT) ?? builtInDialects()[0];
  return { state: defaultState, entryDialect: dialect?.uri ?? LATEST_DRAFT };
}
