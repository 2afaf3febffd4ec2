import { parseArgs } from "node:util";
import type { Direction } from "../lib/base/settings.ts";
import { SYNTAX_NAMES, type Syntax } from "../lib/features/files/syntax.ts";

/** A mistake on the command line. */
export class UsageError extends Error {}

const COMMAND_NAMES = ["scan", "validate", "check", "bundle", "compile", "types", "diff", "sample"] as const;
const REPORT_STYLES = ["text", "json", "github", "sarif"] as const;
const STANDARD_OUTPUTS = ["flag", "basic", "detailed", "verbose"] as const;
const DIRECTIONS = ["request", "response"] as const;
const MODES = ["backward", "forward", "full"] as const;
const LANGUAGES = ["en", "de", "es", "ja"] as const;

export type CommandName = (typeof COMMAND_NAMES)[number];
export type ReportStyle = (typeof REPORT_STYLES)[number];
export type StandardOutput = (typeof STANDARD_OUTPUTS)[number];
export type Mode = (typeof MODES)[number];
export type LanguageName = (typeof LANGUAGES)[number];

/** Named as the library's entry points are. */
export const DIALECTS: ReadonlyMap<string, string> = new Map([
  ["draft-04", "http://json-schema.org/draft-04/schema"],
  ["draft-06", "http://json-schema.org/draft-06/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema"],
  ["draft-2019-09", "https://json-schema.org/draft/2019-09/schema"],
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["openapi-3-0", "https://spec.openapis.org/oas/3.0/dialect"],
  ["openapi-3-1", "https://spec.openapis.org/oas/3.1/dialect/base"],
  ["openapi-3-2", "https://spec.openapis.org/oas/3.2/dialect/base"],
]);

export const SCHEMASTORE_CATALOG = "https://www.schemastore.org/api/json/catalog.json";

interface Option {
  readonly type: "string" | "boolean";
  readonly short?: string;
  readonly isRepeatable?: true;
  /** The commands that take it, if not all do. */
  readonly of?: readonly CommandName[];
}

const OPTIONS = {
  schema: { type: "string", short: "s", of: ["validate"] },
  data: { type: "string", short: "d", isRepeatable: true, of: ["validate"] },
  ref: { type: "string", short: "r", isRepeatable: true },
  dialect: { type: "string" },
  lenient: { type: "boolean" },
  "data-references": { type: "boolean" },
  "loose-nullable": { type: "boolean" },
  direction: { type: "string", of: ["validate", "compile", "types", "diff", "sample"] },
  catalog: { type: "string", isRepeatable: true, of: ["scan"] },
  "no-catalog": { type: "boolean", of: ["scan"] },
  list: { type: "boolean", of: ["scan"] },
  cache: { type: "boolean" },
  offline: { type: "boolean" },
  header: { type: "string", short: "H", isRepeatable: true },
  "no-formats": { type: "boolean", of: ["scan", "validate", "check", "compile", "diff", "sample"] },
  "linear-regex": { type: "boolean", of: ["scan", "validate", "check", "compile", "diff", "sample"] },
  input: { type: "string" },
  "max-size": { type: "string" },
  output: { type: "string", of: ["scan", "validate", "check", "diff"] },
  language: { type: "string", of: ["scan", "validate", "check", "diff"] },
  quiet: { type: "boolean" },
  strict: { type: "boolean", of: ["check", "diff"] },
  "out-file": { type: "string", short: "o", of: ["bundle", "compile", "types", "sample"] },
  "with-errors": { type: "boolean", of: ["compile"] },
  "with-output": { type: "boolean", of: ["compile"] },
  mode: { type: "string", of: ["diff"] },
  exact: { type: "boolean", of: ["diff"] },
  "max-steps": { type: "string", of: ["diff", "sample"] },
  count: { type: "string", of: ["sample"] },
  seed: { type: "string", of: ["sample"] },
  fill: { type: "boolean", of: ["sample"] },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const satisfies Record<string, Option>;

type OptionName = keyof typeof OPTIONS;

/** What the user asked for. `--help` tells what each means. */
export interface Arguments {
  readonly command: CommandName;
  /** The files to scan or validate, or the schemas for any other command. There is at least one. */
  readonly operands: readonly [string, ...string[]];
  readonly schema: string | undefined;
  readonly refs: readonly string[];
  readonly dialect: string | undefined;
  readonly isLenient: boolean;
  readonly hasDataReferences: boolean;
  readonly isLooseNullable: boolean;
  readonly direction: Direction | undefined;
  readonly catalogs: readonly string[];
  readonly onlyLists: boolean;
  readonly usesCache: boolean;
  readonly isOffline: boolean;
  readonly headers: readonly string[];
  readonly assertsFormats: boolean;
  readonly usesLinearRegex: boolean;
  readonly syntax: Syntax | undefined;
  readonly maxSize: number | undefined;
  readonly output: ReportStyle | StandardOutput;
  readonly language: LanguageName;
  readonly isQuiet: boolean;
  readonly isStrict: boolean;
  readonly outFile: string | undefined;
  readonly withErrors: boolean;
  readonly withOutput: boolean;
  readonly mode: Mode;
  readonly declaredOnly: boolean;
  readonly maxSteps: number | undefined;
  readonly count: number | undefined;
  readonly seed: number;
  readonly fills: boolean;
}

function oneOf<T extends string>(
  what: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((known) => known === value?.toLowerCase());
  if (value === undefined || choice !== undefined) return choice;
  throw new UsageError(`Unknown ${what} "${value}". Use one of ${choices.join(", ")}.`);
}

function dialectUri(name: string | undefined): string | undefined {
  if (name === undefined || URL.canParse(name)) return name;
  return DIALECTS.get(oneOf("dialect", name, [...DIALECTS.keys()])!);
}

function megabytes(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  // A string holds about 536 million characters.
  if (Number(text) > 0 && Number(text) <= 500) return Number(text);
  throw new UsageError(`--max-size takes a number of megabytes up to 500, not "${text}".`);
}

const isOptionName = (name: string): name is OptionName => Object.hasOwn(OPTIONS, name);

export function parseArguments(args: readonly string[]): Arguments | "help" | "version" {
  const { tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const options = tokens.filter((token) => token.kind === "option");
  const first = tokens.find((token) => token.kind === "positional");
  const all = (name: OptionName): string[] =>
    options.filter((option) => option.name === name).map(({ value }) => value ?? "");
  const has = (name: OptionName): boolean => all(name).length > 0;
  const one = (name: OptionName): string | undefined => all(name)[0];

  function integer(name: OptionName, least: number, most: number): number | undefined {
    const text = one(name);
    if (text === undefined) return undefined;
    const number = /\d/.test(text) ? Number(text) : NaN;
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw new UsageError(`--${name} takes a whole number from ${least} to ${most}, not "${text}".`);
  }

  if (has("help") || first?.value === "help") return "help";
  if (has("version")) return "version";
  const command = oneOf("command", first?.value, COMMAND_NAMES);
  if (command === undefined) throw new UsageError(`Name a command: ${COMMAND_NAMES.join(", ")}.`);

  for (const { name, rawName, value, inlineValue } of options) {
    if (!isOptionName(name)) throw new UsageError(`Unknown option ${rawName}.`);
    const { type, of, isRepeatable }: Option = OPTIONS[name];
    if (of && !of.includes(command))
      throw new UsageError(`${command} does not take ${rawName}. It is for ${of.join(", ")}.`);
    if (type === "boolean" && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (type === "string" && (!value || (!inlineValue && /^-./.test(value))))
      throw new UsageError(`${rawName} needs a value.`);
    if (type === "string" && !isRepeatable && all(name).length > 1)
      throw new UsageError(`${rawName} can be given only once.`);
  }

  const [operand = command === "scan" ? "." : undefined, ...others] = tokens.flatMap((token) =>
    (token.kind === "positional" && token !== first) || (token.kind === "option" && token.name === "data")
      ? token.value!
      : [],
  );
  if (command === "diff" && others.length !== 1)
    throw new UsageError("diff takes two schemas, or two OpenAPI documents: the old one, then the new one.");
  if (operand === undefined)
    throw new UsageError(
      `Name ${command === "validate" ? "a file" : "a schema"} to ${command === "types" ? "write types for" : command}, or "-" for standard input.`,
    );
  if (others.length > 0 && ["bundle", "compile", "types", "sample"].includes(command))
    throw new UsageError(`${command} takes one schema. Give those that it refers to with -r.`);
  // Each side of a diff reads the schemas of -r for itself.
  const readers =
    command === "diff" ? [[operand], others, all("ref")] : [[operand, ...others], all("schema")];
  if ([...readers, all("ref")].filter((names) => names.includes("-")).length > 1)
    throw new UsageError('Standard input ("-") can be read only once.');

  if (command === "scan" && [operand, ...others].includes("-"))
    throw new UsageError('scan does not read standard input. Use "jsonverdict validate -".');
  if (has("catalog") && has("no-catalog")) throw new UsageError("Give --catalog or --no-catalog, not both.");

  const outputs = has("list")
    ? (["text", "json"] as const)
    : command === "check" || command === "diff"
      ? REPORT_STYLES
      : [...REPORT_STYLES, ...STANDARD_OUTPUTS];
  return {
    command,
    operands: [operand, ...others],
    schema: one("schema"),
    refs: all("ref"),
    dialect: dialectUri(one("dialect")),
    isLenient: has("lenient"),
    hasDataReferences: has("data-references"),
    isLooseNullable: has("loose-nullable"),
    direction: oneOf("direction", one("direction"), DIRECTIONS),
    catalogs:
      has("catalog") || has("no-catalog") || command !== "scan"
        ? [...new Set(all("catalog"))]
        : [SCHEMASTORE_CATALOG],
    onlyLists: has("list"),
    usesCache: command === "scan" || has("cache"),
    isOffline: has("offline"),
    headers: all("header"),
    assertsFormats: !has("no-formats"),
    usesLinearRegex: has("linear-regex"),
    syntax: oneOf("input syntax", one("input"), SYNTAX_NAMES.toSorted()),
    maxSize: megabytes(one("max-size")),
    output: oneOf(has("list") ? "output for --list" : "output", one("output"), outputs) ?? "text",
    language: oneOf("language", one("language"), LANGUAGES) ?? "en",
    isQuiet: has("quiet"),
    isStrict: has("strict"),
    outFile: one("out-file"),
    withErrors: has("with-errors"),
    withOutput: has("with-output"),
    mode: oneOf("mode", one("mode"), MODES) ?? "backward",
    declaredOnly: !has("exact"),
    maxSteps: integer("max-steps", 1, 1e12),
    count: integer("count", 1, 100_000),
    seed: integer("seed", 0, 1e15) ?? 0,
    fills: has("fill"),
  };
}
