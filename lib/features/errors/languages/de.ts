import type { DataKeyword, Difference, Facts, Language, Size } from "../wording/language.ts";
import type { Words } from "../wording/words.ts";

// Phrases are in the nominative, so each sentence is built to take that case.

const mismatch = ({ expected, found }: Facts["choice"]): string =>
  found === undefined ? `Erwartet: ${expected}.` : `Erwartet: ${expected}. Gefunden: ${found}.`;

const didYouMean = (suggestion: string | undefined, { quote }: Words): string =>
  suggestion === undefined ? "" : ` Meinten Sie ${quote(suggestion)}?`;

const DIFFERENCES = {
  normalization: "die Unicode-Normalisierung",
  invisible: "unsichtbare Zeichen",
  spaces: "Leerzeichen am Anfang oder Ende",
};

const likeness = (differences: readonly Difference[] | undefined, { and }: Words): string =>
  differences === undefined
    ? ""
    : ` Beide unterscheiden sich nur durch ${and(differences.map((each) => DIFFERENCES[each]))}.`;

function amount({ minimum, maximum }: Size, words: Words, one: string, other: string): string {
  const last = words.plural(maximum ?? minimum ?? 0, { one: `# ${one}`, other: `# ${other}` });

  if (maximum === undefined) return `mindestens ${last}`;
  if (!minimum) return `höchstens ${last}`;
  return minimum === maximum ? `genau ${last}` : `${words.number(minimum)} bis ${last}`;
}

const OTHER_FIELD: Readonly<Record<DataKeyword, string>> = {
  const: "Muss mit # übereinstimmen.",
  not: "Darf nicht mit # übereinstimmen.",
  enum: "Muss einer der Werte in # sein.",
  minimum: "Muss mindestens so groß sein wie der Wert von #.",
  maximum: "Darf höchstens so groß sein wie der Wert von #.",
  exclusiveMinimum: "Muss größer sein als der Wert von #.",
  exclusiveMaximum: "Muss kleiner sein als der Wert von #.",
  multipleOf: "Muss ein Vielfaches des Werts von # sein.",
  minLength: "Muss mindestens so viele Zeichen haben, wie # angibt.",
  maxLength: "Darf höchstens so viele Zeichen haben, wie # angibt.",
  minItems: "Muss mindestens so viele Elemente haben, wie # angibt.",
  maxItems: "Darf höchstens so viele Elemente haben, wie # angibt.",
  minProperties: "Muss mindestens so viele Eigenschaften haben, wie # angibt.",
  maxProperties: "Darf höchstens so viele Eigenschaften haben, wie # angibt.",
  pattern: "Muss zum Muster in # passen.",
  format: "Muss das Format haben, das # nennt.",
  required: "Muss die Eigenschaften haben, die # aufzählt.",
  uniqueItems: "Die Elemente müssen eindeutig sein, außer wenn # false ist.",
};

/** German. Machine-translated: no speaker has checked it. */
export const de: Language = {
  locale: "de",
  isMachineTranslated: true,
  phrases: {
    types: {
      null: "null",
      boolean: "ein Wahrheitswert",
      integer: "eine ganze Zahl",
      number: "eine Zahl",
      string: "eine Zeichenkette",
      array: "ein Array",
      object: "ein Objekt",
    },
    typed: (type, value) => `die ${type === "string" ? "Zeichenkette" : "Zahl"} ${value}`,
    range: (range, words) =>
      `eine Zahl, die ${words.and(words.bounds(range, { minimum: "mindestens #", exclusiveMinimum: "größer als #", maximum: "höchstens #", exclusiveMaximum: "kleiner als #" }))} ist`,
    length: (size, words) => `eine Zeichenkette mit ${amount(size, words, "Zeichen", "Zeichen")}`,
    itemCount: (size, words) => amount(size, words, "Element", "Elemente"),
    propertyCount: (size, words) => amount(size, words, "Eigenschaft", "Eigenschaften"),
    multipleOf: (divisor) => `ein Vielfaches von ${divisor}`,
    pattern: (pattern) => `eine Zeichenkette nach dem Muster ${pattern}`,
    format: (format) => `ein Wert im Format ${format}`,
    object: (members) => `ein Objekt mit ${members}`,
    member: (name, expected) => `${name} (${expected})`,
    schema: (name) => `ein Wert nach dem Schema ${name}`,
    more: (count) => `${count} weitere`,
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
      `Nicht erlaubt: ${expected}.${found === undefined ? "" : ` Gefunden: ${found}.`}`,
    nothing: () => "Das Schema erlaubt hier keinen Wert.",
    required: ({ property, expected, misspelling, differences }, words) =>
      `Die erforderliche Eigenschaft ${words.quote(property)} fehlt.` +
      (expected === undefined ? "" : ` Erwartet: ${expected}.`) +
      (misspelling === undefined ? "" : ` Ist ${words.quote(misspelling)} ein Tippfehler?`) +
      likeness(differences, words),
    requiredMany: ({ properties }, { quote, and }) =>
      `Die erforderlichen Eigenschaften ${and(properties.map(quote))} fehlen.`,
    requiredChoice: ({ choices }, { sets }) =>
      `Eine erforderliche Eigenschaft fehlt: Ergänzen Sie ${sets(choices)}.`,
    dependency: ({ property, trigger }, { quote }) =>
      `Die Eigenschaft ${quote(property)} fehlt. Sie ist erforderlich, wenn ${quote(trigger)} vorhanden ist.`,
    unknownProperty: ({ property, suggestion, expected, differences }, words) =>
      `Unerwartete Eigenschaft ${words.quote(property)}.` +
      (expected === undefined
        ? didYouMean(suggestion, words) + likeness(differences, words)
        : ` Als Name erlaubt: ${expected}.`),
    forbiddenProperty: ({ property, trigger, annotation }, { quote }) =>
      `Die Eigenschaft ${quote(property)} ist ${trigger === undefined ? "hier" : `zusammen mit ${quote(trigger)}`} nicht erlaubt${annotation ? `, da sie ${annotation} ist` : ""}.`,
    conflict: ({ properties }, { quote, and }) =>
      `Die Eigenschaften ${and(properties.map(quote))} dürfen nicht zusammen verwendet werden.`,
    idleNullable: ({ problem }) =>
      `${problem} Das Schema hat "nullable": true, aber das ergänzt null nur zu einem "type" daneben, und nur in OpenAPI 3.0. Die Option looseNullable lässt null hier zu.`,
    propertyName: ({ property, problem }, { quote }) =>
      `Ungültiger Eigenschaftsname ${quote(property)}. ${problem}`,
    unexpectedItem: ({ index, maximum }, words) =>
      `Unerwartetes Element an Index ${words.number(index)}.` +
      (maximum === undefined ? "" : ` Erwartet: ${amount({ maximum }, words, "Element", "Elemente")}.`),
    uniqueItems: ({ indexes }, { number, and }) =>
      `Die Elemente müssen eindeutig sein, aber die an den Indizes ${and(indexes.map(number))} sind gleich.`,
    contains: (facts, words) =>
      `Erwartet: ${amount(facts, words, "Element", "Elemente")} dieser Art: ${facts.expected}. Gefunden: ${words.number(facts.count)}.`,
    union: ({ count }, { number }) =>
      `Muss einer von ${number(count)} Alternativen entsprechen, entspricht aber keiner.`,
    ambiguous: ({ expected }) =>
      `Muss genau einer Alternative entsprechen, entspricht aber mehreren: ${expected}.`,
    otherField: ({ keyword, field }, { quote }) => OTHER_FIELD[keyword].replace("#", () => quote(field)),
    keyword: ({ keyword }, { quote }) => `Erfüllt ${quote(keyword)} nicht.`,
    invalid: () => "Entspricht nicht dem Schema.",
    truncated: ({ isPredicate }) =>
      isPredicate
        ? "kann weitere Probleme enthalten."
        : "Ein Limit wurde erreicht. Es kann weitere Probleme geben.",
  },
};
