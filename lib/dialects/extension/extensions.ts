import {
  checkArgument,
  checkOptions,
  ofType,
  oneOf,
  STRINGS,
  type Expectation,
} from "../../base/arguments.ts";
import { ANY, STRING, typesNamed } from "../../base/values/instance-type.ts";
import { isArray } from "../../base/values/json.ts";
import type { Format } from "../ast.ts";
import { builtInDialect } from "../catalog.ts";
import type { Vocabulary } from "../dialect.ts";
import type { Keyword } from "../keyword.ts";
import { annotation } from "../keywords/annotation.ts";
import { readSchemaMap, readSchemas } from "../keywords/read.ts";
import { formatTest, type FormatDefinition } from "./format-test.ts";
import type { DialectDefinition, KeywordDefinition, MediaTypePlugin } from "./keyword-definition.ts";
import { madeOf } from "./origins.ts";
import { runKeyword } from "./run-keyword.ts";

/** What a user has added to one registry. */
export interface Extensions {
  readonly keywords: Map<string, Keyword>;
  readonly formats: Map<string, Format>;
  readonly vocabularies: Map<string, Vocabulary>;
  readonly dialects: Map<string, DialectDefinition>;
  readonly mediaTypes: Map<string, MediaTypePlugin>;
}

export const noExtensions = (): Extensions => ({
  keywords: new Map(),
  formats: new Map(),
  vocabularies: new Map(),
  dialects: new Map(),
  mediaTypes: new Map(),
});

export function customKeyword(given: KeywordDefinition): Keyword {
  checkArgument("A keyword's definition", given, ofType("object"));
  checkOptions(given, {
    type: ["one or more JSON types", (type) => typesNamed(type) !== 0],
    subschemas: oneOf(["value", "members"]),
    contextual: ofType("boolean"),
    validate: ofType("function"),
    error: ofType("function"),
  } satisfies Record<keyof KeywordDefinition, Expectation>);
  const { type, subschemas, contextual: isContextual = false } = given;
  const appliesTo = typesNamed(type) || ANY;
  const takesAnyValue = !subschemas;
  // Later edits to the definition change no validator.
  const bound = { validate: given.validate?.bind(given), error: given.error?.bind(given) };
  const definition = madeOf(bound, given, Reflect.get(given, "validate"));
  if (!definition.validate) return { ...annotation, appliesTo, subschemas, takesAnyValue };
  return {
    appliesTo,
    subschemas,
    takesAnyValue,
    compile: (value, context) => ({
      kind: "custom",
      definition: takesAnyValue && context.given ? withValue(definition, context.given.original) : definition,
      run: runKeyword,
      isContextual,
      isLive: takesAnyValue && !!context.given,
      value,
      siblings: context.schema,
      subschemas:
        subschemas === "members"
          ? readSchemaMap(value, context)
          : new Map(
              subschemas &&
                (isArray(value)
                  ? readSchemas(value, context).map((schema, index) => [String(index), schema])
                  : [["", context.subschema(value)]]),
            ),
    }),
  };
}

const withValue = (definition: KeywordDefinition, value: unknown): KeywordDefinition => ({
  validate: (instance, _, context) => definition.validate!(instance, value, context),
  error: definition.error && ((instance) => definition.error!(instance, value)),
});

export function customFormat(id: string, format: FormatDefinition): Format {
  checkArgument("A format", format, [
    "a function or a RegExp",
    (value) => typeof value === "function" || value instanceof RegExp,
  ]);
  const test = madeOf(formatTest(format), format instanceof RegExp ? String(format) : format);
  return { id, isCustom: true, types: STRING, test };
}

export function customVocabulary(definitions: Readonly<Record<string, KeywordDefinition>>): Vocabulary {
  return {
    keywords: Object.fromEntries(
      Object.entries(definitions).map(([name, definition]) => [name, customKeyword(definition)]),
    ),
  };
}

export function addedDialect(uri: string, definition: DialectDefinition): DialectDefinition {
  if (builtInDialect(uri)) throw new TypeError(`${uri} is a built-in dialect. Choose another URI.`);
  checkArgument('"extends"', definition.extends, ofType("string"));
  checkArgument('"vocabularies"', definition.vocabularies, STRINGS);
  return { extends: definition.extends, vocabularies: [...definition.vocabularies] };
}
