import { atLeast, checkOptions, listOf, ofType, oneOf, type Expectation } from "./arguments.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";
import { BASIC, OUTPUT_FORMATS, type OutputFormat } from "./output.ts";
import type { RegexEngine } from "./values/pattern.ts";

/**
 * Gives the schema at a URI, or a `Response` that holds it, or `undefined` if there is none; or a promise of one
 * of these. `request` can be handed to `fetch` as it is.
 */
export type Retrieve = (
  uri: string,
  request: {
    readonly headers: Record<string, string>;
    readonly signal: AbortSignal;
    readonly redirect: "manual";
  },
) => unknown;

type RequestHeaders = Readonly<Record<string, string>> | Headers | undefined;

export type Direction = "request" | "response";

/** The options in force. */
export interface Settings {
  /** The dialect of a schema that has no `$schema`. By default, that of the entry point. */
  readonly defaultDialect: string | undefined;
  /** Whether `format` asserts. Default: `false`. */
  readonly assertFormats: boolean;
  /** Whether draft-07's `contentEncoding` and `contentMediaType` assert. By default, as `assertFormats`. */
  readonly assertContent: boolean | undefined;
  /** In a request a `readOnly` property is not required and not allowed. In a response, a `writeOnly` one. */
  readonly direction: Direction | undefined;
  /** Whether schemas are read as Ajv and editors read them, where that departs from their draft. Default: `false`. */
  readonly lenient: boolean;
  /** Whether a keyword's value may be `{ "$data": pointer }`, which is read from the instance. Default: `false`. */
  readonly $data: boolean;
  /** Whether `nullable: true` admits `null` whatever stands beside it, in any dialect. Default: `false`. */
  readonly looseNullable: boolean;
  /** Whether each resource is checked against its meta-schema before it is compiled. Default: `true`. */
  readonly validateSchemas: boolean;
  /** The format of an `InvalidSchemaError`'s `output`. Default: BASIC. */
  readonly metaSchemaOutputFormat: OutputFormat;
  /** Whether unknown keywords and formats, and keywords with no effect, are errors. Default: `false`. */
  readonly strict: boolean;
  /** By default, "auto": the interpreter at first, and generated code once a validator is hot and if allowed. */
  readonly engine: "auto" | "interpreter" | "generated";
  /** `false` retrieves nothing. A function takes the place of the file system and `fetch`. */
  readonly retrieve: boolean | Retrieve;
  /** URL prefixes that references and redirects may lead to beyond their own origin. "*" is the whole web. */
  readonly allow: readonly string[];
  /** The request headers for a URI. It is asked again for each redirect. */
  readonly headers: ((uri: string) => RequestHeaders | Promise<RequestHeaders>) | undefined;
  readonly limits: Limits;
  /** What runs patterns, in place of `RegExp`. */
  readonly regex: RegexEngine | undefined;
}

/** What `createRegistry` and `configure` take. `undefined` stands for the default. */
export type Options = {
  readonly [Name in keyof Settings]?: (Name extends "limits" ? Partial<Limits> : Settings[Name]) | undefined;
};

export const DEFAULT_SETTINGS: Settings = {
  defaultDialect: undefined,
  assertFormats: false,
  assertContent: undefined,
  direction: undefined,
  lenient: false,
  $data: false,
  looseNullable: false,
  validateSchemas: true,
  metaSchemaOutputFormat: BASIC,
  strict: false,
  engine: "auto",
  retrieve: true,
  allow: [],
  headers: undefined,
  limits: DEFAULT_LIMITS,
  regex: undefined,
};

// These are functions, so that a bundler can drop them from a program that sets no option.
const expectedOptions = (): Record<keyof Settings, Expectation> => ({
  defaultDialect: ofType("string"),
  assertFormats: ofType("boolean"),
  assertContent: ofType("boolean"),
  direction: oneOf(["request", "response"]),
  lenient: ofType("boolean"),
  $data: ofType("boolean"),
  looseNullable: ofType("boolean"),
  validateSchemas: ofType("boolean"),
  metaSchemaOutputFormat: oneOf(OUTPUT_FORMATS),
  strict: ofType("boolean"),
  engine: oneOf(["auto", "interpreter", "generated"]),
  retrieve: ofType("boolean", "function"),
  allow: listOf('absolute URLs or "*"', (entry) => entry === "*" || URL.canParse(String(entry))),
  headers: ofType("function"),
  limits: ofType("object"),
  regex: ofType("function"),
});

const expectedLimits = (): Record<string, Expectation> =>
  Object.fromEntries(
    [...Object.keys(DEFAULT_LIMITS), "contextualWork"].map((name) => [
      name,
      atLeast(name === "maxErrors" || name === "outputUnits" ? 1 : 0),
    ]),
  );

function merged<T extends object>(
  current: T,
  defaults: T,
  changes: object,
  expected: Readonly<Record<string, Expectation>>,
): T {
  checkOptions(changes, expected);
  const changed = Object.entries(changes).map(([name, value]) => [
    name,
    Array.isArray(value) ? [...value] : (value ?? Reflect.get(defaults, name)),
  ]);
  return { ...current, ...Object.fromEntries(changed) };
}

export function withOptions(current: Settings, options: Options): Settings {
  const settings = merged(current, DEFAULT_SETTINGS, options, expectedOptions());
  return options.limits
    ? { ...settings, limits: merged(current.limits, DEFAULT_LIMITS, options.limits, expectedLimits()) }
    : settings;
}
