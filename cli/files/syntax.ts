import { readingOf, type Reading } from "./document.ts";
import { parseJson } from "./json.ts";
import type { Source } from "./source.ts";

/** The first whose names match a file reads it. */
export const SYNTAX_NAMES = ["jsonc", "jsonl", "json", "yaml", "toml"] as const;

export type Syntax = (typeof SYNTAX_NAMES)[number];

interface Reader {
  /** Matches the paths of files in this syntax. */
  readonly names: RegExp;
  /** The most megabytes in a file, or in a line of JSON Lines, unless the user says otherwise. */
  readonly maxSize: number;
  /** Loads what parses a whole file. JSON Lines is never read whole. */
  readonly load?: () => Promise<(source: Source, maxLength: number) => Iterable<Reading>>;
}

/** Tools that keep JSON with comments in files that end in `.json`. */
const WITH_COMMENTS = String.raw`(?:^|/)(?:[jt]sconfig(?:\.[^/]*)?|\.?devcontainer|\.eslintrc|\.vscode/[^/]*)\.json`;

/** The parsers of YAML and TOML need far more memory than JSON's. */
export const SYNTAXES: Readonly<Record<Syntax, Reader>> = {
  jsonc: {
    names: new RegExp(String.raw`(?:\.jsonc|${WITH_COMMENTS})$`, "i"),
    maxSize: 50,
    load:
      async () =>
      ({ text }) => [parseJson(text, "jsonc")],
  },
  json: {
    names: /json$/i,
    maxSize: 50,
    load:
      async () =>
      ({ text }) => [parseJson(text, "json")],
  },
  jsonl: { names: /\.(?:jsonl|ndjson)$/i, maxSize: 10 },
  yaml: { names: /\.ya?ml$/i, maxSize: 10, load: async () => (await import("./yaml.ts")).parseYaml },
  toml: {
    names: /\.toml$/i,
    maxSize: 2,
    async load() {
      const { parseToml } = await import("./toml.ts");
      return (source) => [readingOf(() => parseToml(source))];
    },
  },
};

export const syntaxOf = (path: string): Syntax | undefined =>
  SYNTAX_NAMES.find((syntax) => SYNTAXES[syntax].names.test(path.replaceAll("\\", "/")));
