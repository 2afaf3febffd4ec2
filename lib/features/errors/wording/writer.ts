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
import { en } from "../languages/en.ts";
import { allowedIn } from "../schemas/allowed.ts";
import type { Expectation } from "../schemas/expectation.ts";
import type { Facts, Language, Messages } from "./language.ts";
import { confusedIn, contrasting, differencesBetween } from "./likeness.ts";
import { gatherMissing } from "./missing.ts";
import { phrase } from "./phrasing.ts";
import { wordsFor, type Spell, type Words } from "./words.ts";

export interface Style {
  readonly language: Language;
  readonly messages: { readonly [Kind in keyof Messages]?: Messages[Kind] | string | undefined };
  readonly includeValues: boolean;
  /** Whether the words of a user's keyword, which may quote the value, are kept even without `includeValues`. */
  readonly keepsQuoted?: boolean;
  /** The text of a number that stands in for another. */
  readonly spell?: Spell;
  readonly groupMissing: boolean;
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

/** What is kept for a language, because `Intl` takes far longer than explaining. */
interface Glossary {
  readonly words: Words;
  readonly phrased: WeakMap<Expectation, string>;
}

const glossaries = new WeakMap<Language, Glossary>();

const newGlossary = ({ locale, phrases }: Language, spell?: Spell): Glossary => ({
  words: wordsFor(locale, phrases.more, spell),
  phrased: new WeakMap(),
});

function glossaryOf(language: Language): Glossary {
  let glossary = glossaries.get(language);
  if (!glossary) glossaries.set(language, (glossary = newGlossary(language)));
  return glossary;
}

/** Puts the findings for one instance into words. */
export class Writer {
  readonly #style: Style;
  readonly #glossary: Glossary;
  #nestedLeft = MOST_NESTED;
  #isCut = false;

  constructor(style: Style) {
    this.#style = style;
    this.#glossary = style.spell ? newGlossary(style.language, style.spell) : glossaryOf(style.language);
  }

  /** If anything was left out, at any level, the list ends with an entry that says so. */
  write(findings: readonly Finding[], hasSkipped: boolean): Problem[] {
    const problems = this.#list(findings, this.#style.maxErrors);
    if (hasSkipped || this.#isCut) {
      const message = this.#message("truncated", {}, this.#glossary.words);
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

  #list(all: readonly Finding[], most: number): Problem[] {
    const findings = this.#style.groupMissing ? gatherMissing(all) : all;
    this.#isCut ||= findings.length > most;
    return findings.slice(0, most).map((finding) => this.#problem(finding));
  }

  #problem(finding: Finding): Problem {
    const { place, kind, keyword, locations, authored, quoted } = finding;
    const pair = confusedIn(finding, this.#style.includeValues);
    const words = pair ? contrasting(...pair, this.#glossary.words) : this.#glossary.words;
    const params = this.#params(finding, words);
    const differences = pair && differencesBetween(...pair);
    if (differences?.length) params.differences = differences;
    const { includeValues, keepsQuoted } = this.#style;
    let message =
      authored ?? (includeValues || keepsQuoted ? quoted : undefined) ?? this.#message(kind, params, words);
    if (finding.isBesideNullable && authored === undefined)
      message = this.#message("idleNullable", { problem: message }, words);
    if (place.isName && authored === undefined && kind !== "forbiddenProperty")
      message = this.#message("propertyName", { property: place.key, problem: message }, words);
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
    return branches.map((findings) => this.#list(findings, share));
  }

  #params({ kind, facts, expectation, place }: Finding, words: Words): Record<string, unknown> {
    const { language, includeValues } = this.#style;
    const params: Record<string, unknown> = { ...facts };
    if (expectation) params.expected = this.#phrase(expectation, words);
    if (kind === "itemCount" || kind === "propertyCount") params.found = words.number(facts.count);
    if (place.isName) return { ...params, property: place.key };
    if (!SHOWS_VALUE.has(kind)) return params;

    const { value } = place;
    const type = typeOf(value);
    const isWrongType =
      (kind === "type" || kind === "enum") &&
      (allowedIn(facts).someTypes & (type & NUMBER ? NUMBER : type)) === 0;
    if (includeValues && !isComposite(value) && type !== NON_JSON) {
      const text = words.quote(value);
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

  #phrase(expectation: Expectation, words: Words): string {
    const phrased = words === this.#glossary.words ? this.#glossary.phrased : undefined;
    let text = phrased?.get(expectation);
    if (text === undefined) {
      text = phrase(expectation, this.#style.language.phrases, words);
      phrased?.set(expectation, text);
    }
    return text;
  }

  #message(kind: keyof Facts, params: object, words: Words): string {
    const message = this.#style.messages[kind] ?? this.#style.language.messages[kind] ?? en.messages[kind]!;
    // The table is keyed by kind, and these are the facts of that kind.
    return typeof message === "string" ? message : message(params as never, words);
  }
}
