import { existsSync } from "node:fs";
import { checkArgument, checkOptions, ofType, type Expectation } from "../../base/arguments.ts";
import { DEFAULT_SETTINGS, withOptions, type Options } from "../../base/settings.ts";
import { matcherOfArguments, withSlashes } from "../../features/files/patterns.ts";

type Patterns = string | RegExp | readonly (string | RegExp)[];

/** The plugin's own options, and those of the registry that compiles each schema. */
export interface UnpluginOptions extends Options {
  /** The files that are schemas. By default `*.schema.json`, `*.schema.yaml` and `*.schema.yml`, in any folder. */
  readonly include?: Patterns | undefined;
  /** The files that are left alone all the same. By default, those in `node_modules`. */
  readonly exclude?: Patterns | undefined;
  /** Whether a declaration file is written beside each schema that is imported. Default: `true`. */
  readonly declarations?: boolean | undefined;
}

export interface PluginSettings {
  readonly isSchema: (path: string) => boolean;
  readonly declarations: boolean;
  readonly registry: Options;
}

const PATTERNS: Expectation = [
  "a glob, a RegExp or an array of them",
  (value) => [value].flat().every((item) => typeof item === "string" || item instanceof RegExp),
];
const EXPECTED = { include: PATTERNS, exclude: PATTERNS, declarations: ofType("boolean") };

function matcherOf(patterns: Patterns): (path: string) => boolean {
  const all = [patterns].flat();
  const matchesGlob = matcherOfArguments(all.filter((pattern) => typeof pattern === "string"));
  const expressions = all.filter((pattern) => pattern instanceof RegExp);
  // Unlike `test`, `search` does not remember where it stopped.
  return (path) =>
    matchesGlob(path) || expressions.some((expression) => withSlashes(path).search(expression) >= 0);
}

export function settingsOf(options: UnpluginOptions): PluginSettings {
  checkArgument("The options", options, ofType("object"));
  const { include, exclude, declarations, ...registry } = options;
  checkOptions({ include, exclude, declarations }, EXPECTED);
  // A mistake is reported now, and not when the first schema is imported.
  withOptions(DEFAULT_SETTINGS, registry);
  const isIncluded = matcherOf(include ?? "*.schema.{json,yaml,yml}");
  const isExcluded = matcherOf(exclude ?? "node_modules");
  return {
    // An id that names no file is another plugin's virtual module, or asks for something else with a query such as `?raw`.
    isSchema: (path) => isIncluded(path) && !isExcluded(path) && existsSync(path),
    declarations: declarations ?? true,
    registry,
  };
}
