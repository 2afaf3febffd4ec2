import { excerpt, type Json } from "../../../base/values/json.ts";
import { grammarOf } from "./grammar.ts";
import type { Range } from "./language.ts";

/** What a message is written with: the grammar of its language, and limits on length. */
export interface Words {
  /** A name or a constant as JSON, cut short if it is long. */
  readonly quote: (value: unknown) => string;
  readonly number: (number: number | bigint) => string;
  /** The form that suits the count, with the count in place of `#`. */
  readonly plural: (count: number, forms: PluralForms) => string;
  /** "a, b and c", cut short if it is long. */
  readonly and: (items: readonly string[]) => string;
  /** "a, b or c", cut short if it is long. */
  readonly or: (items: readonly string[]) => string;
  /** A choice between sets of names: `"a" or ("b" and "c")`. */
  readonly sets: (sets: readonly (readonly string[])[]) => string;
  /** The form for each end that the range has, with the limit in place of `#`. */
  readonly bounds: (range: Range, forms: Readonly<Record<keyof Range, string>>) => string[];
}

type PluralForms = { readonly [Rule in Intl.LDMLPluralRule]?: string } & { readonly other: string };

export const MOST_LISTED = 12;
export const LONGEST_QUOTE = 60;
const ENDS = ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"] as const;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, "")}…` : text;

/** As JSON escapes it. */
export const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Control characters could forge a line in a log, or drive a terminal. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escaped);

const quoteJson = (value: unknown): string =>
  // Objects and arrays only come from schemas, which are JSON.
  printable(
    typeof value === "string" ? JSON.stringify(shorten(value, LONGEST_QUOTE)) : excerpt(value as Json),
  );

export type Spell = (value: unknown) => string | undefined;

/** `more` words the end of a list that was cut short. A value for which `spell` has a text is written as that. */
export function wordsFor(locale: string, more: (count: string) => string, spell?: Spell): Words {
  const grammar = grammarOf(locale);
  const spelled = (value: unknown): string | undefined => {
    const text = spell?.(value);
    return text && shorten(text, LONGEST_QUOTE);
  };
  const quote = (value: unknown): string => spelled(value) ?? quoteJson(value);
  const number = (value: number | bigint): string =>
    spelled(value) ??
    (typeof value === "bigint" || String(value).includes("e") ? String(value) : grammar.number(value));
  const list =
    (join: Words["and"]): Words["and"] =>
    (items) => {
      if (items.length < 2) return items[0] ?? "";
      return join(
        items.length > MOST_LISTED + 1
          ? [...items.slice(0, MOST_LISTED), more(number(items.length - MOST_LISTED))]
          : items,
      );
    };
  const [and, or] = [list(grammar.and), list(grammar.or)];
  return {
    quote,
    number,
    plural: (count, forms) => (forms[grammar.pluralRule(count)] ?? forms.other).replace("#", number(count)),
    and,
    or,
    sets: (sets) =>
      or(sets.map((names) => (names.length > 1 ? `(${and(names.map(quote))})` : quote(names[0])))),
    bounds: (range, forms) =>
      ENDS.flatMap((end) => (range[end] === undefined ? [] : forms[end].replace("#", number(range[end])))),
  };
}
