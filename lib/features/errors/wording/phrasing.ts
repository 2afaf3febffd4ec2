import type { Expectation } from "../schemas/expectation.ts";
import type { Choices, Phrases } from "./language.ts";
import { MOST_LISTED, printable, shorten, type Words } from "./words.ts";

const LONGEST_PATTERN = 120;
const TYPE_ORDER = ["string", "number", "integer", "boolean", "array", "object", "null"] as const;

/** An expectation as one noun phrase. */
export function phrase(expectation: Expectation, phrases: Phrases, words: Words): string {
  const inner = (part: Expectation): string => phrase(part, phrases, words);
  /** What is past the end of a list is only counted, so it is not worded. */
  function listed<Item>(
    items: readonly Item[],
    word: (item: Item) => string,
    room: number = MOST_LISTED,
  ): string[] {
    if (items.length <= room + 1) return items.map(word);
    return [...items.slice(0, room).map(word), phrases.more(words.number(items.length - room))];
  }

  /** A short list of choices joins the list around it. */
  function options(part: Expectation): string[] {
    if (part.kind === "all" && part.parts.length === 1) return options(part.parts[0]!);
    return part.kind === "choices" && part.facts.values.length <= MOST_LISTED
      ? choices(part.facts)
      : [inner(part)];
  }

  function choices(facts: Choices): string[] {
    const types = TYPE_ORDER.filter((type) => facts.types.includes(type)).map((type) => phrases.types[type]);
    const values = listed(facts.values, words.quote, MOST_LISTED - types.length);
    return values.length < facts.values.length ? [...types, ...values] : [...values, ...types];
  }

  switch (expectation.kind) {
    case "choices":
      return words.or(choices(expectation.facts));
    case "any":
      return words.or(
        expectation.parts.length > MOST_LISTED
          ? listed(expectation.parts, inner)
          : [...new Set(expectation.parts.flatMap(options))],
      );
    case "all":
      return words.and(listed(expectation.parts, inner));
    case "range":
      return phrases.range(expectation.facts, words);
    case "length":
    case "itemCount":
    case "propertyCount":
      return phrases[expectation.kind](expectation.facts, words);
    case "multipleOf":
      return phrases.multipleOf(words.number(expectation.divisor));
    case "pattern":
      return phrases.pattern(`/${printable(shorten(expectation.text, LONGEST_PATTERN))}/`);
    case "format":
      return phrases.format(printable(expectation.text));
    case "schema":
      return phrases.schema(`"${printable(shorten(expectation.text, LONGEST_PATTERN))}"`);
    case "labelled":
      return expectation.detail ? `${expectation.label} (${inner(expectation.detail)})` : expectation.label;
    case "object":
      return phrases.object(
        words.and(
          expectation.members.map(([name, member]) =>
            member ? phrases.member(words.quote(name), inner(member)) : words.quote(name),
          ),
        ),
      );
  }
}
