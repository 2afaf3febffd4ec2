/** How a language writes numbers and lists, and which plural form it gives a count. */
export interface Grammar {
  /** A bound is shown exactly, and a year or a port with no separator. The number must print with no exponent. */
  readonly number: (value: number) => string;
  readonly pluralRule: (count: number) => Intl.LDMLPluralRule;
  /** These two take at least two items. */
  readonly and: (items: readonly string[]) => string;
  readonly or: (items: readonly string[]) => string;
}

/** Each format is made at its first use. */
function intlGrammar(locale: string): Grammar {
  // This throws on a malformed locale.
  Intl.getCanonicalLocales(locale);
  let numbers: Intl.NumberFormat | undefined;
  let plurals: Intl.PluralRules | undefined;
  const list = (type: Intl.ListFormatType): Grammar["and"] => {
    let format: Intl.ListFormat | undefined;
    return (items) => (format ??= new Intl.ListFormat(locale, { type })).format(items);
  };
  return {
    number(value) {
      numbers ??= new Intl.NumberFormat(locale, { maximumSignificantDigits: 21, useGrouping: false });
      return numbers.format(value);
    },
    pluralRule: (count) => (plurals ??= new Intl.PluralRules(locale)).select(count),
    and: list("conjunction"),
    or: list("disjunction"),
  };
}

/**
 * The first format of `Intl` in a process takes longer to make than a megabyte takes to refuse. English is the default
 * and its rules are short, so it asks `Intl` only about odd values.
 */
function englishGrammar(intl: Grammar): Grammar {
  const list =
    (word: string): Grammar["and"] =>
    (items) =>
      `${items.slice(0, -1).join(", ")}${items.length > 2 ? "," : ""} ${word} ${items.at(-1)}`;
  return {
    number: (value) => (Number.isFinite(value) && !Object.is(value, -0) ? String(value) : intl.number(value)),
    pluralRule(count) {
      if (!Number.isInteger(count)) return intl.pluralRule(count);
      return Math.abs(count) === 1 ? "one" : "other";
    },
    and: list("and"),
    or: list("or"),
  };
}

export function grammarOf(locale: string): Grammar {
  const intl = intlGrammar(locale);
  return locale === "en" ? englishGrammar(intl) : intl;
}
