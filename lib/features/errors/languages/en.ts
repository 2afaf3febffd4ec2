import type { DataKeyword, Difference, Facts, Language, Size } from "../wording/language.ts";
import type { Words } from "../wording/words.ts";

const mismatch = ({ expected, found }: Facts["choice"]): string =>
  found === undefined ? `Expected ${expected}.` : `Expected ${expected}, but found ${found}.`;

const didYouMean = (suggestion: string | undefined, { quote }: Words): string =>
  suggestion === undefined ? "" : ` Did you mean ${quote(suggestion)}?`;

const DIFFERENCES = {
  normalization: "Unicode normalization",
  invisible: "invisible characters",
  spaces: "spaces at the ends",
};

const likeness = (differences: readonly Difference[] | undefined, { and }: Words): string =>
  differences === undefined
    ? ""
    : ` The two differ only in ${and(differences.map((each) => DIFFERENCES[each]))}.`;

function amount({ minimum, maximum }: Size, words: Words, one: string, other: string): string {
  const last = words.plural(maximum ?? minimum ?? 0, { one: `# ${one}`, other: `# ${other}` });
  if (maximum === 0) return `no ${other}`;
  if (maximum === undefined) return `at least ${last}`;
  if (!minimum) return `at most ${last}`;
  return minimum === maximum ? `exactly ${last}` : `${words.number(minimum)} to ${last}`;
}

const OTHER_FIELD: Readonly<Record<DataKeyword, string>> = {
  const: "Must be the same as #.",
  not: "Must not be the same as #.",
  enum: "Must be one of the values in #.",
  minimum: "Must be at least the value of #.",
  maximum: "Must be at most the value of #.",
  exclusiveMinimum: "Must be greater than the value of #.",
  exclusiveMaximum: "Must be less than the value of #.",
  multipleOf: "Must be a multiple of the value of #.",
  minLength: "Must have at least as many characters as # says.",
  maxLength: "Must have at most as many characters as # says.",
  minItems: "Must have at least as many items as # says.",
  maxItems: "Must have at most as many items as # says.",
  minProperties: "Must have at least as many properties as # says.",
  maxProperties: "Must have at most as many properties as # says.",
  pattern: "Must match the pattern in #.",
  format: "Must have the format that # names.",
  required: "Must have the properties that # lists.",
  uniqueItems: "Items must be unique unless # is false.",
};

/** English, the default. */
export const en: Language = {
  locale: "en",
  phrases: {
    types: {
      null: "null",
      boolean: "a boolean",
      integer: "an integer",
      number: "a number",
      string: "a string",
      array: "an array",
      object: "an object",
    },
    typed: (type, value) => `the ${type} ${value}`,
    range(range, { number, and, bounds }) {
      const { minimum, maximum } = range;
      if (minimum !== undefined && maximum !== undefined)
        return minimum === maximum
          ? number(minimum)
          : `a number from ${number(minimum)} to ${number(maximum)}`;
      const forms = {
        minimum: "at least #",
        exclusiveMinimum: "greater than #",
        maximum: "at most #",
        exclusiveMaximum: "less than #",
      };
      return `a number that is ${and(bounds(range, forms))}`;
    },
    length: (size, words) =>
      size.minimum === 1 && size.maximum === undefined
        ? "a non-empty string"
        : `a string of ${amount(size, words, "character", "characters")}`,
    itemCount: (size, words) => amount(size, words, "item", "items"),
    propertyCount: (size, words) => amount(size, words, "property", "properties"),
    multipleOf: (divisor) => `a multiple of ${divisor}`,
    pattern: (pattern) => `a string that matches ${pattern}`,
    format: (format) => `a valid ${format}`,
    object: (members) => `an object with ${members}`,
    member: (name, expected) => `${name} set to ${expected}`,
    schema: (name) => `a value that matches the schema ${name}`,
    more: (count) => `${count} more`,
  },
  messages: {
    type: mismatch,
    enum: (facts, words) =>
      mismatch(facts) + didYouMean(facts.suggestion, words) + likeness(facts.differences, words),
    range: mismatch,
    length: mismatch,
    itemCount: mismatch,
    propertyCount: mismatch,
    multipleOf: mismatch,
    pattern: mismatch,
    format: mismatch,
    choice: mismatch,
    not: ({ expected, found }) =>
      found === undefined ? `Must not be ${expected}.` : `Must not be ${expected}, but found ${found}.`,
    nothing: () => "The schema allows no value here.",
    required: ({ property, expected, misspelling, differences }, words) =>
      `Missing the required property ${words.quote(property)}` +
      (expected === undefined ? "." : `, which must be ${expected}.`) +
      (misspelling === undefined ? "" : ` Is ${words.quote(misspelling)} a misspelling of it?`) +
      likeness(differences, words),
    requiredMany: ({ properties }, { quote, and }) =>
      `Missing the required properties ${and(properties.map(quote))}.`,
    requiredChoice: ({ choices }, { sets }) => `Missing a required property: add ${sets(choices)}.`,
    dependency: ({ property, trigger }, { quote }) =>
      `Missing the property ${quote(property)}, which is required when ${quote(trigger)} is present.`,
    unknownProperty: ({ property, suggestion, expected, differences }, words) =>
      `Unexpected property ${words.quote(property)}.` +
      (expected === undefined
        ? didYouMean(suggestion, words) + likeness(differences, words)
        : ` A name here must be ${expected}.`),
    forbiddenProperty: ({ property, trigger, annotation }, { quote }) =>
      `The property ${quote(property)} is not allowed ${trigger === undefined ? "here" : `when ${quote(trigger)} is present`}${annotation ? `, since it is ${annotation}` : ""}.`,
    conflict: ({ properties }, { quote, and }) =>
      `The properties ${and(properties.map(quote))} cannot be used together.`,
    idleNullable: ({ problem }) =>
      `${problem} The schema has "nullable": true, but that only adds null to a "type" beside it, and only in OpenAPI 3.0. The option looseNullable admits null here.`,
    propertyName: ({ property, problem }, { quote }) =>
      `Invalid property name ${quote(property)}. ${problem}`,
    unexpectedItem: ({ index, maximum }, words) =>
      `Unexpected item at index ${words.number(index)}.` +
      (maximum === undefined ? "" : ` Expected ${amount({ maximum }, words, "item", "items")}.`),
    uniqueItems: ({ indexes }, { number, and }) =>
      `Items must be unique, but those at indexes ${and(indexes.map(number))} are equal.`,
    contains: (facts, words) =>
      `Expected ${amount(facts, words, "item", "items")} to be ${facts.expected}, but found ${facts.count === 0 ? "none" : words.number(facts.count)}.`,
    union: ({ count }, { number }) => `Must match one of ${number(count)} alternatives, but matches none.`,
    ambiguous: ({ expected }) => `Must match exactly one alternative, but matches ${expected}.`,
    otherField: ({ keyword, field }, { quote }) => OTHER_FIELD[keyword].replace("#", () => quote(field)),
    keyword: ({ keyword }, { quote }) => `Does not satisfy ${quote(keyword)}.`,
    invalid: () => "Does not match the schema.",
    truncated: ({ isPredicate }) =>
      isPredicate
        ? "may have more problems than are listed."
        : "A limit was reached, so there may be more problems than are listed.",
  },
};
