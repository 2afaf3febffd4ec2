import { readingOf, type Document, type Reading } from "./document.ts";
import { parseJson } from "./json.ts";
import type { Source } from "./source.ts";
import { COMMENTED_JSON_FILES, JSON5_FILES, JSONC_FILES, TSCONFIG_FILES } from "./tool-names.ts";

/** Those that a user can ask for. */
export const SYNTAX_NAMES = ["jsonc", "jsonl", "json5", "json", "yaml", "yaml-1.1", "toml"] as const;

/** The first whose names match a file reads it. */
const ALL_SYNTAXES = ["commented-json", "tsconfig", "prose", ...SYNTAX_NAMES] as const;

export type Syntax = (typeof ALL_SYNTAXES)[number];

interface Reader {
  /** Matches the paths of files in this syntax. */
  readonly names?: RegExp;
  /** The syntax whose files may be written in this one. */
  readonly variantOf?: Syntax;
  /** The most megabytes in a file, or in a line of JSON Lines, unless the user says otherwise. */
  readonly maxSize: number;
  /** Whether a file with nothing in it is a document. */
  readonly mayBeEmpty?: true;
  /** Loads what parses a whole file. JSON Lines is never read whole. */
  readonly load?: () => Promise<(source: Source, maxLength: number) => Iterable<Reading>>;
}

const alone =
  (parse: (source: Source) => Document) =>
  (source: Source): Reading[] => [readingOf(() => parse(source))];

const json =
  (syntax: "json" | "commented-json" | "jsonc" | "tsconfig"): Reader["load"] =>
  async () =>
  ({ text }) => [parseJson(text, syntax)];

const yaml =
  (version: "1.1" | "1.2"): Reader["load"] =>
  async () =>
    (await import("./yaml.ts")).parseYaml.bind(undefined, version);

/** The other parsers need far more memory than JSON's. */
export const SYNTAXES: Readonly<Record<Syntax, Reader>> = {
  "commented-json": {
    names: new RegExp(`${COMMENTED_JSON_FILES}$`, "i"),
    variantOf: "json",
    maxSize: 50,
    load: json("commented-json"),
  },
  tsconfig: {
    names: new RegExp(`${TSCONFIG_FILES}$`, "i"),
    variantOf: "json",
    maxSize: 50,
    mayBeEmpty: true,
    load: json("tsconfig"),
  },
  // The whole file as one string, for a description that an OpenAPI document keeps in Markdown.
  prose: {
    maxSize: 10,
    mayBeEmpty: true,
    load:
      async () =>
      ({ text }) => [parseJson(JSON.stringify(text), "json")],
  },
  jsonc: {
    names: new RegExp(String.raw`(?:\.jsonc|${JSONC_FILES})$`, "i"),
    variantOf: "json",
    maxSize: 50,
    load: json("jsonc"),
  },
  json5: {
    names: new RegExp(String.raw`(?:\.json5|\.babelrc|${JSON5_FILES})$`, "i"),
    variantOf: "json",
    maxSize: 5,
    load: async () => alone((await import("./json5.ts")).parseJson5),
  },
  json: { names: /json$/i, maxSize: 50, load: json("json") },
  jsonl: { names: /\.(?:jsonl|ndjson)$/i, maxSize: 10 },
  yaml: { names: /\.ya?ml$/i, maxSize: 10, load: yaml("1.2") },
  "yaml-1.1": { variantOf: "yaml", maxSize: 10, load: yaml("1.1") },
  toml: {
    names: /\.toml$/i,
    maxSize: 2,
    mayBeEmpty: true,
    load: async () => alone((await import("./toml.ts")).parseToml),
  },
};

export function syntaxOf(path: string): Syntax | undefined {
  const withSlashes = path.replaceAll("\\", "/");
  return ALL_SYNTAXES.find((syntax) => SYNTAXES[syntax].names?.test(withSlashes));
}
