import { en } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
import { es } from "jsonverdict/errors/es";
import { ja } from "jsonverdict/errors/ja";
import { expect, test } from "vitest";
import { problemsOf } from "../fixtures/explained.ts";

const messagesOf = (...all) => problemsOf(...all).map(({ message }) => message);

test.each([
  [de, "Erwartet: eine Zahl, die mindestens 1,5 ist. Gefunden: 1."],
  [es, "Se esperaba un número mayor o igual que 1,5, pero se encontró 1."],
  [ja, "1.5以上の数値が必要です。実際は1です。"],
])("numbers are written as in $locale", (language, message) => {
  expect(messagesOf({ minimum: 1.5 }, 1, { language })).toEqual([message]);
});

test("lists and plurals follow the language", () => {
  expect(messagesOf({ enum: [1, 2, 3] }, 0, { language: de })).toEqual([
    "Erwartet: 1, 2 oder 3. Gefunden: 0.",
  ]);
  expect([1, 2].flatMap((minItems) => messagesOf({ minItems }, [], { language: de }))).toEqual([
    "Erwartet: mindestens 1 Element. Gefunden: 0.",
    "Erwartet: mindestens 2 Elemente. Gefunden: 0.",
  ]);
});

const MISTAKES = [
  [{ type: "null" }, "a"],
  [{ enum: ["green", "red"] }, "gren"],
  [{ exclusiveMinimum: 1, maximum: 2 }, 1],
  [{ maxLength: 1 }, "ab"],
  [{ minItems: 1, maxItems: 2 }, []],
  [{ minProperties: 1 }, {}],
  [{ multipleOf: 2 }, 1],
  [{ pattern: "a" }, "b"],
  [{ format: "date" }, "b"],
  [{ anyOf: [{ pattern: "a" }, { pattern: "b" }] }, "c"],
  [{ not: { uniqueItems: true } }, 1],
  [{ enum: [] }, 1],
  [{ required: ["name"] }, { nmae: 1 }],
  [{ required: ["a", "b", "c", "d"] }, {}],
  [{ anyOf: [{ required: ["a"] }, { required: ["b"] }] }, {}],
  [{ dependentRequired: { a: ["b"] } }, { a: 1 }],
  [{ properties: { a: true }, additionalProperties: false }, { b: 1 }],
  [{ properties: { a: false } }, { a: 1 }],
  [{ not: { required: ["a", "b"] } }, { a: 1, b: 1 }],
  [{ propertyNames: { const: "a" } }, { b: 1 }],
  [{ items: false }, [1]],
  [{ uniqueItems: true }, [1, 1]],
  [{ contains: { properties: { a: { const: 1 } } } }, []],
  [{ anyOf: [{ uniqueItems: true }, { maxItems: 1 }] }, [1, 1]],
  [{ oneOf: [true, true] }, 1],
  [{ const: "a" }, "a "],
  [{ required: ["é"] }, { "e\u0301": 1 }],
  [{ properties: { a: true }, additionalProperties: false }, { "a\u200b": 1 }],
];

test.each([de, es, ja])(
  "$locale is marked as machine-translated, and has its own words for each mistake",
  (language) => {
    expect(language.isMachineTranslated).toBe(true);
    for (const [schema, instance] of MISTAKES) {
      for (const includeValues of [true, false]) {
        const [message] = messagesOf(schema, instance, { language, includeValues });
        expect(message).not.toMatch(/undefined|\[object|\b(Expected|Must|Missing|[Tt]he|with|only)\b/);
      }
    }
  },
);

test("one message can be replaced, by a function or by text", () => {
  const messages = {
    required: ({ property }, { quote }) => `${quote(property)}, bitte`,
    propertyCount: "Mehr",
  };
  expect(
    messagesOf(
      { required: ["a"], minProperties: 2, properties: { b: false } },
      { b: 1 },
      { language: de, messages },
    ),
  ).toEqual(["Mehr", '"a", bitte', 'Die Eigenschaft "b" ist hier nicht erlaubt.']);
});

test("a language of one's own gets its plural rules", () => {
  const itemCount = ({ minimum }, { plural }) =>
    plural(minimum, { one: "# element", few: "# elementy", other: "# elementów" });
  const language = {
    locale: "pl",
    phrases: { ...en.phrases, itemCount },
    messages: { ...en.messages, itemCount: ({ expected }) => expected },
  };
  expect([1, 3, 5].flatMap((minItems) => messagesOf({ minItems }, [], { language }))).toEqual([
    "1 element",
    "3 elementy",
    "5 elementów",
  ]);
});

test.each([
  [de, "Beide unterscheiden sich nur durch Leerzeichen am Anfang oder Ende."],
  [es, "Los dos textos solo difieren en espacios en los extremos."],
  [ja, "両者の違いは前後の空白だけです。"],
])("$locale says how texts that look alike differ", (language, sentence) => {
  const closed = { properties: { a: true }, additionalProperties: false };
  for (const [schema, instance] of [
    [{ const: "a" }, "a "],
    [{ required: ["a"] }, { "a ": 1 }],
    [closed, { "a ": 1 }],
  ])
    expect(messagesOf(schema, instance, { language })[0]).toContain(sentence);
});
