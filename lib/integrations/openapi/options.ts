import { atLeast, checkOptions, ofType, type Expectation } from "../../base/arguments.ts";
import { DEFAULT_SETTINGS, type Options } from "../../base/settings.ts";
import { EXPLAIN_OPTIONS, type ExplainOptions } from "../../features/errors/explain.ts";

/** Those of a registry too, where `assertFormats` is on by default. */
export interface ApiOptions extends Omit<Options, "direction"> {
  /** Replaces the paths of all `servers`. */
  readonly basePath?: string | readonly string[] | undefined;
  /** Whether a query parameter that is not declared is a problem. Default: `false`. */
  readonly refuseUndeclared?: boolean | undefined;
  /** The most parameters in a query, cookies in a request, or fields in a form. Default: 1,000. */
  readonly maxParameters?: number | undefined;
  /** The most levels of nesting in a parameter or in the body of a request. Default: 100. */
  readonly maxNesting?: number | undefined;
  /** More formats for strings, as for `addFormat`. */
  readonly formats?: Readonly<Record<string, RegExp | ((text: string) => boolean)>> | undefined;
  /** How problems are worded. By default there are no values in them, and at most 20 for each part. */
  readonly explain?: ExplainOptions | undefined;
}

/** The options in force. */
export interface ApiSettings {
  readonly basePaths: readonly string[] | undefined;
  readonly refuseUndeclared: boolean;
  readonly maxParameters: number;
  readonly maxNesting: number;
  readonly formats: NonNullable<ApiOptions["formats"]>;
  readonly explain: ExplainOptions & { readonly maxErrors: number };
  readonly registry: Options;
}

const isPath = (value: unknown): boolean => typeof value === "string" && !/[?#]|:\/\//.test(value);

function expectedOptions(): Record<string, Expectation> {
  // The registry checks the values of its own.
  const ofRegistry = Object.keys(DEFAULT_SETTINGS).filter((name) => name !== "direction");
  return {
    ...Object.fromEntries(ofRegistry.map((name): [string, Expectation] => [name, ["", () => true]])),
    basePath: ['a path such as "/v1", or a list of them', (value) => [value].flat().every(isPath)],
    refuseUndeclared: ofType("boolean"),
    maxParameters: atLeast(1),
    maxNesting: atLeast(1),
    formats: ofType("object"),
    explain: ofType("object"),
  };
}

export function settingsOf(options: ApiOptions): ApiSettings {
  checkOptions(options, expectedOptions());
  const {
    basePath,
    refuseUndeclared = false,
    maxParameters = 1000,
    maxNesting = 100,
    formats = {},
    explain = {},
    assertFormats = true,
    ...registry
  } = options;
  checkOptions(explain, EXPLAIN_OPTIONS);
  const { includeValues = false, maxErrors = 20 } = explain;
  return {
    basePaths: basePath === undefined ? undefined : [basePath].flat(),
    refuseUndeclared,
    maxParameters,
    maxNesting,
    formats,
    explain: { ...explain, includeValues, maxErrors },
    registry: { ...registry, assertFormats },
  };
}
