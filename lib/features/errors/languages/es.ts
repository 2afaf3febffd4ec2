import type { DataKeyword, Difference, Facts, Language, Size } from "../wording/language.ts";
import type { Words } from "../wording/words.ts";

const mismatch = ({ expected, found }: Facts["choice"]): string =>
  found === undefined ? `Se esperaba ${expected}.` : `Se esperaba ${expected}, pero se encontró ${found}.`;

const didYouMean = (suggestion: string | undefined, { quote }: Words): string =>
  suggestion === undefined ? "" : ` ¿Quiso decir ${quote(suggestion)}?`;

const DIFFERENCES = {
  normalization: "la normalización Unicode",
  invisible: "caracteres invisibles",
  spaces: "espacios en los extremos",
};

const likeness = (differences: readonly Difference[] | undefined, { and }: Words): string =>
  differences === undefined
    ? ""
    : ` Los dos textos solo difieren en ${and(differences.map((each) => DIFFERENCES[each]))}.`;

/** Always a singular noun phrase, so that the verb before it need not agree with the count. */
function amount({ minimum, maximum }: Size, words: Words, one: string, other: string): string {
  const last = words.plural(maximum ?? minimum ?? 0, { one: `# ${one}`, other: `# ${other}` });
  if (maximum === undefined) return `un mínimo de ${last}`;
  if (!minimum) return `un máximo de ${last}`;
  return `un total de ${minimum === maximum ? last : `${words.number(minimum)} a ${last}`}`;
}

const OTHER_FIELD: Readonly<Record<DataKeyword, string>> = {
  const: "Debe coincidir con #.",
  not: "No debe coincidir con #.",
  enum: "Debe ser uno de los valores de #.",
  minimum: "Debe ser como mínimo el valor de #.",
  maximum: "Debe ser como máximo el valor de #.",
  exclusiveMinimum: "Debe ser mayor que el valor de #.",
  exclusiveMaximum: "Debe ser menor que el valor de #.",
  multipleOf: "Debe ser múltiplo del valor de #.",
  minLength: "Debe tener como mínimo tantos caracteres como indica #.",
  maxLength: "Debe tener como máximo tantos caracteres como indica #.",
  minItems: "Debe tener como mínimo tantos elementos como indica #.",
  maxItems: "Debe tener como máximo tantos elementos como indica #.",
  minProperties: "Debe tener como mínimo tantas propiedades como indica #.",
  maxProperties: "Debe tener como máximo tantas propiedades como indica #.",
  pattern: "Debe coincidir con el patrón de #.",
  format: "Debe tener el formato que indica #.",
  required: "Debe tener las propiedades que enumera #.",
  uniqueItems: "Los elementos deben ser únicos, salvo que # sea false.",
};

/** Spanish. Machine-translated: no speaker has checked it. */
export const es: Language = {
  locale: "es",
  isMachineTranslated: true,
  phrases: {
    types: {
      null: "null",
      boolean: "un booleano",
      integer: "un número entero",
      number: "un número",
      string: "una cadena",
      array: "una lista",
      object: "un objeto",
    },
    typed: (type, value) => `${type === "string" ? "la cadena" : "el número"} ${value}`,
    range: (range, words) =>
      `un número ${words.and(words.bounds(range, { minimum: "mayor o igual que #", exclusiveMinimum: "mayor que #", maximum: "menor o igual que #", exclusiveMaximum: "menor que #" }))}`,
    length: (size, words) => `una cadena con ${amount(size, words, "carácter", "caracteres")}`,
    itemCount: (size, words) => amount(size, words, "elemento", "elementos"),
    propertyCount: (size, words) => amount(size, words, "propiedad", "propiedades"),
    multipleOf: (divisor) => `un múltiplo de ${divisor}`,
    pattern: (pattern) => `una cadena que coincida con ${pattern}`,
    format: (format) => `un valor con el formato ${format}`,
    object: (members) => `un objeto con ${members}`,
    member: (name, expected) => `${name} (${expected})`,
    schema: (name) => `un valor que cumpla el esquema ${name}`,
    more: (count) => `${count} más`,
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
      `No debe ser ${expected}${found === undefined ? "" : `, pero se encontró ${found}`}.`,
    nothing: () => "El esquema no permite ningún valor aquí.",
    required: ({ property, expected, misspelling, differences }, words) =>
      `Falta la propiedad obligatoria ${words.quote(property)}` +
      (expected === undefined ? "." : `, que debe ser ${expected}.`) +
      (misspelling === undefined ? "" : ` ¿Es ${words.quote(misspelling)} una errata?`) +
      likeness(differences, words),
    requiredMany: ({ properties }, { quote, and }) =>
      `Faltan las propiedades obligatorias ${and(properties.map(quote))}.`,
    requiredChoice: ({ choices }, { sets }) => `Falta una propiedad obligatoria: añada ${sets(choices)}.`,
    dependency: ({ property, trigger }, { quote }) =>
      `Falta la propiedad ${quote(property)}, que es obligatoria cuando ${quote(trigger)} está presente.`,
    unknownProperty: ({ property, suggestion, expected, differences }, words) =>
      `Propiedad inesperada ${words.quote(property)}.` +
      (expected === undefined
        ? didYouMean(suggestion, words) + likeness(differences, words)
        : ` Aquí el nombre debe ser ${expected}.`),
    forbiddenProperty: ({ property, trigger, annotation }, { quote }) =>
      `La propiedad ${quote(property)} no está permitida ${trigger === undefined ? "aquí" : `cuando ${quote(trigger)} está presente`}${annotation ? `, porque es ${annotation}` : ""}.`,
    conflict: ({ properties }, { quote, and }) =>
      `Las propiedades ${and(properties.map(quote))} no pueden usarse juntas.`,
    idleNullable: ({ problem }) =>
      `${problem} El esquema tiene "nullable": true, pero eso solo añade null a un "type" contiguo, y solo en OpenAPI 3.0. La opción looseNullable admite null aquí.`,
    propertyName: ({ property, problem }, { quote }) =>
      `El nombre de propiedad ${quote(property)} no es válido. ${problem}`,
    unexpectedItem: ({ index, maximum }, words) =>
      `Elemento inesperado en el índice ${words.number(index)}.` +
      (maximum === undefined ? "" : ` Se esperaba ${amount({ maximum }, words, "elemento", "elementos")}.`),
    uniqueItems: ({ indexes }, { number, and }) =>
      `Los elementos deben ser únicos, pero los de los índices ${and(indexes.map(number))} son iguales.`,
    contains: (facts, words) =>
      `Se esperaba ${amount(facts, words, "elemento", "elementos")} de esta clase: ${facts.expected}. Hay ${words.number(facts.count)}.`,
    union: ({ count }, { number }) =>
      `Debe cumplir una de ${number(count)} alternativas, pero no cumple ninguna.`,
    ambiguous: ({ expected }) => `Debe cumplir exactamente una alternativa, pero cumple ${expected}.`,
    otherField: ({ keyword, field }, { quote }) => OTHER_FIELD[keyword].replace("#", () => quote(field)),
    keyword: ({ keyword }, { quote }) => `No cumple ${quote(keyword)}.`,
    invalid: () => "No cumple el esquema.",
    truncated: ({ isPredicate }) =>
      isPredicate
        ? "puede tener más problemas que los indicados."
        : "Se alcanzó un límite, por lo que puede haber más problemas.",
  },
};
