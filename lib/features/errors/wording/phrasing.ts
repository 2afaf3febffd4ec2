import type { Expectation } from "../schemas/expectation.ts";
import type { Phrases } from "./language.ts";
import { MOST_LISTED, printable, shorten, type Words } from "./words.ts";

const LONGEST_PATTERN = 120;
/** Patterns are hard to read, so a list shows only as many as fit in this many characters. */
const ROOM_FOR_PATTERNS = 160;
const TYPE_ORDER = ["string", "number", "integer", "boolean", "array", "object", "null"] as const;

/** Choices within choices make one list. */
const optionsIn = (whole: Expectation): readonly Expectation[] =>
  whole.kind === "any" || (whole.kind === "all" && whole.parts.length === 1)
    ? whole.parts.flatMap(optionsIn)
    : [whole];

const sizeOf = (part: Expectation): number =>
  part.kind === "choices" ? part.facts.types.length + part.facts.values.length : 1;

/** An expectation as one noun phrase. */
export function phrase(expectation: Expectation, phrases: Phrases, words: Words): string {
  const inner = (part: Expectation): string => phrase(part, phrases, words);

  /** What is past the end of a list is only counted, so it is not worded. */
  function listed(
    parts: readonly Expectation[],
    weigh: typeof sizeOf,
    word: (part: Expectation, room: number) => string[],
  ): string[] {
    const count = parts.reduce((sum, part) => sum + weigh(part), 0);
    const most = count > MOST_LISTED + 1 ? MOST_LISTED : count;
    const items: string[] = [];
    let characters = ROOM_FOR_PATTERNS;
    for (const part of parts) {
      if (items.length === most) break;
      if (part.kind !== "pattern" || (characters -= Math.min(part.text.length, LONGEST_PATTERN)) >= 0)
        items.push(...word(part, most - items.length));
    }
    return [
      ...new Set(items),
      ...(items.length < count ? [phrases.more(words.number(count - items.length))] : []),
    ];
  }

  function options(part: Expectation, room: number): string[] {
    if (part.kind !== "choices") return [inner(part)];
    const { facts } = part;
    const types = TYPE_ORDER.filter((type) => facts.types.includes(type))
      .slice(0, room)
      .map((type) => phrases.types[type]);
    const values = facts.values.slice(0, room - types.length).map(words.quote);
    return values.length < facts.values.length ? [...types, ...values] : [...values, ...types];
  }

  switch (expectation.kind) {
    case "choices":
    case "any":
      return words.or(listed(optionsIn(expectation), sizeOf, options));
    case "all":
      return words.and(
        listed(
          expectation.parts,
          () => 1,
          (part) => [inner(part)],
        ),
      );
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
    case "labelled": {
      const { label, detail } = expectation;
      const text =
        detail && (label === undefined && detail.kind === "choices" ? inner(detail) : `(${inner(detail)})`);
      return [label, text].filter((each) => each !== undefined).join(" ");
    }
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
