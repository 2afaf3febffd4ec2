import { checkArgument, checkOptions, ofType, oneOf } from "../../base/arguments.ts";
import type { Problem } from "../../output/problem.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { EXPLAIN_OPTIONS, type ExplainOptions } from "../errors/explain.ts";
import { readingOf, untilError, type Document, type Reading } from "../files/document.ts";
import { parseJsonLines } from "../files/json-lines.ts";
import { parseJson, parsePlainJson } from "../files/json.ts";
import { parseJson5 } from "../files/json5.ts";
import { rounded } from "../files/numbers.ts";
import { ReadError, Source } from "../files/source.ts";
import { parseToml } from "../files/toml.ts";
import { parseYaml } from "../files/yaml.ts";
import { isValid } from "./judging.ts";
import { explainDocument, placeProblems } from "./problems.ts";

export type TextSyntax = "json" | "jsonc" | "json5" | "jsonl" | "yaml" | "yaml-1.1" | "toml";

export interface TextOptions extends ExplainOptions {
  /** `"json"` by default. */
  readonly syntax?: TextSyntax | undefined;
}

/** For text that cannot be read, `keyword` is "syntax". */
export interface TextProblem extends Problem {
  /** Both count from 1, and a column is a code point. */
  readonly line: number;
  readonly column: number;
}

/** `value` is `undefined` if the text cannot be read. */
export type TextResult<T = unknown> =
  | { readonly valid: true; readonly value: T; readonly problems: TextProblem[] }
  | { readonly valid: false; readonly value: unknown; readonly problems: TextProblem[] };

const PARSERS: Readonly<Record<TextSyntax, (text: string) => Iterable<Reading>>> = {
  json: (text) => [parseJson(text, "json")],
  jsonc: (text) => [parseJson(text, "jsonc")],
  json5: (text) => [readingOf(() => parseJson5(new Source(text)))],
  jsonl: parseJsonLines,
  yaml: (text) => untilError(parseYaml("1.2", new Source(text), Infinity)),
  "yaml-1.1": (text) => untilError(parseYaml("1.1", new Source(text), Infinity)),
  toml: (text) => [readingOf(() => parseToml(new Source(text)))],
};

const OPTIONS = { ...EXPLAIN_OPTIONS, syntax: /* @__PURE__ */ oneOf(/* @__PURE__ */ Object.keys(PARSERS)) };

function read(given: string, syntax: TextSyntax): Reading[] {
  const unmarked = given.startsWith("\ufeff") ? given.slice(1) : given;
  const text = unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
  return syntax === "toml" || /\S/.test(text)
    ? [...PARSERS[syntax](text)]
    : [new ReadError("The text is empty: it holds no document.")];
}

function syntaxProblem({ message, place }: ReadError): TextProblem {
  const { line = 1, column = 1 } = place ?? {};
  const advice = message.replace(/--input (\w+)/, 'the syntax "$1"');
  return {
    instanceLocation: "",
    path: [],
    schemaLocations: [],
    keyword: "syntax",
    params: {},
    message: advice,
    line,
    column,
  };
}

function problemsIn(validator: Validator, document: Document, options: ExplainOptions): TextProblem[] {
  if (isValid(validator, document)) return [];
  const isLast = ({ keyword }: Problem): number => Number(keyword === "truncated");
  return placeProblems(explainDocument(validator, document, options), document)
    .map(({ problem, place: { line, column }, message }) => ({ ...problem, message, line, column }))
    .sort((a, b) => isLast(a) - isLast(b) || a.line - b.line || a.column - b.column);
}

/** The other parsers make objects that inherit nothing, and an alias in YAML shares one. */
const valueOf = (document: Document): unknown =>
  document.isPlain ? document.value : rounded(document.value);

/**
 * Parses text and validates what it holds, with numbers judged as they are written. Each record of JSON Lines, and each
 * document of a YAML stream that has several, is validated by itself, and `value` is the list of them.
 */
export function validateText<T>(
  validator: Validator<T>,
  text: string,
  options: TextOptions & { syntax: "jsonl" },
): TextResult<T[]>;
export function validateText<T>(validator: Validator<T>, text: string, options?: TextOptions): TextResult<T>;
export function validateText(validator: Validator, text: string, options?: TextOptions): TextResult {
  if (typeof text !== "string") checkArgument("The text", text, ofType("string"));
  if (options !== undefined) checkOptions(options, OPTIONS);
  const plain = (options?.syntax ?? "json") === "json" ? parsePlainJson(text) : undefined;
  if (plain && isValid(validator, plain)) return { valid: true, value: plain.value, problems: [] };

  // This throws for what is no validator, also if the text cannot be read.
  workingsOf(validator);
  const { syntax = "json", ...forExplain } = options ?? {};
  const problems: TextProblem[] = [];
  const values: unknown[] = [];
  // Places are counted in text whose lines end in "\n".
  for (const reading of plain && !text.includes("\r") ? [plain] : read(text, syntax)) {
    const isRead = !(reading instanceof ReadError);
    for (const problem of isRead ? problemsIn(validator, reading, forExplain) : [syntaxProblem(reading)])
      problems.push(problem);
    values.push(isRead ? valueOf(reading) : undefined);
  }
  const value = (syntax === "jsonl" && /\S/.test(text)) || values.length > 1 ? values : values[0];
  return { valid: problems.length === 0, value, problems };
}
