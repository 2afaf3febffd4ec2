import {
  NON_JSON,
  NUMBER,
  STRING,
  typeNameOf,
  typeOf,
  type TypeName,
} from "../../../base/values/instance-type.ts";
import { isComposite } from "../../../base/values/members.ts";
import type { Problem } from "../../../output/problem.ts";
import type { Finding } from "../diagnosis/finding.ts";
import { allowedIn } from "../schemas/allowed.ts";
import type { Facts, Language, Messages } from "./language.ts";
import { gatherMissing } from "./missing.ts";
import { phrase } from "./phrasing.ts";
import { wordsFor, type Words } from "./words.ts";

export interface Style {
  readonly language: Language;
  readonly messages: { readonly [Kind in keyof Messages]?: Messages[Kind] | string | undefined };
  readonly includeValues: boolean;
  readonly maxErrors: number;
}

/** How many problems the alternatives of one list may hold in all. Shared findings could unfold exponentially. */
const MOST_NESTED = 2000;
const LONGEST_VALUE = 1000;

const SHOWS_VALUE: ReadonlySet<keyof Facts> = /* @__PURE__ */ new Set<keyof Facts>([
  "type",
  "enum",
  "range",
  "length",
  "multipleOf",
  "pattern",
  "format",
  "choice",
  "not",
]);

/** Making `Intl` objects takes far longer than explaining. */
const wordsByLanguage = new WeakMap<Language, Words>();

/** Puts the findings for one instance into words. */
export class Writer {
  readonly #style: Style;
  readonly #words: Words;
  #nestedLeft = MOST_NESTED;
  #isCut = false;

  constructor(style: Style) {
    const { language } = style;
    if (!wordsByLanguage.has(language))
      wordsByLanguage.set(language, wordsFor(language.locale, language.phrases.more));
    this.#style = style;
    this.#words = wordsByLanguage.get(language)!;
  }

  /** If anything was left out, at any level, the list ends with an entry that says so. */
  write(findings: readonly Finding[], hasSkipped: boolean): Problem[] {
    const problems = this.#list(gatherMissing(findings), this.#style.maxErrors);
    if (hasSkipped || this.#isCut) {
      const message = this.#message("truncated", {});
      problems.push({
        instanceLocation: "",
        path: [],
        schemaLocations: [],
        keyword: "truncated",
        params: {},
        message,
      });
    }
    return problems;
  }

  #list(findings: readonly Finding[], most: number): Problem[] {
    this.#isCut ||= findings.length > most;
    return findings.slice(0, most).map((finding) => this.#problem(finding));
  }

  #problem(finding: Finding): Problem {
    const { place, kind, keyword, locations, authored, quoted } = finding;
    const params = this.#params(finding);
    let message = authored ?? (this.#style.includeValues ? quoted : undefined) ?? this.#message(kind, params);
    if (place.isName && authored === undefined && kind !== "forbiddenProperty")
      message = this.#message("propertyName", { property: place.key, problem: message });
    const problem = {
      instanceLocation: place.pointer,
      path: place.path,
      schemaLocations: locations,
      keyword,
      params,
      message,
    };
    const alternatives =
      authored === undefined && finding.alternatives && this.#alternatives(finding.alternatives);
    return alternatives ? { ...problem, alternatives } : problem;
  }

  #alternatives(branches: readonly (readonly Finding[])[]): Problem[][] | undefined {
    if (this.#nestedLeft < branches.length) return void (this.#isCut = true);
    // Each branch has its share, so that the first cannot crowd out the others.
    const share = Math.min(this.#style.maxErrors, Math.ceil(this.#nestedLeft / branches.length / 2));
    for (const { length } of branches) this.#nestedLeft -= Math.min(length, share);
    return branches.map((findings) => this.#list(gatherMissing(findings), share));
  }

  #params({ kind, facts, expectation, place }: Finding): Record<string, unknown> {
    const { language, includeValues } = this.#style;
    const params: Record<string, unknown> = { ...facts };
    if (expectation) params.expected = phrase(expectation, language.phrases, this.#words);
    if (kind === "itemCount" || kind === "propertyCount") params.found = this.#words.number(facts.count);
    if (place.isName) return { ...params, property: place.key };
    if (!SHOWS_VALUE.has(kind)) return params;

    const { value } = place;
    const type = typeOf(value);
    const isWrongType =
      (kind === "type" || kind === "enum") &&
      (allowedIn(facts).someTypes & (type & NUMBER ? NUMBER : type)) === 0;
    if (includeValues && !isComposite(value) && type !== NON_JSON) {
      const text = this.#words.quote(value);
      const isTyped = isWrongType && (type & (STRING | NUMBER)) !== 0;
      if (isTyped) params.found = language.phrases.typed(type === STRING ? "string" : "number", text);
      else if (kind !== "not" || text !== params.expected) params.found = text;
      if (typeof value !== "string" || value.length <= LONGEST_VALUE) params.value = value;
      return params;
    }
    // A near miss all but gives the value away.
    delete params.suggestion;
    const name = typeNameOf(value);
    // Every value of JSON has one of the names that `type` knows.
    if (isWrongType) params.found = type === NON_JSON ? name : language.phrases.types[name as TypeName];
    return params;
  }

  #message(kind: keyof Facts, params: object): string {
    const message = this.#style.messages[kind] ?? this.#style.language.messages[kind];
    // The table is keyed by kind, and these are the facts of that kind.
    return typeof message === "string" ? message : message(params as never, this.#words);
  }
}
