import type { Format } from "../compiler/ast.ts";
import type { Vocabulary } from "../dialect/dialect.ts";
import type { Keyword } from "../dialect/keyword.ts";
import { annotation } from "../keywords/annotation.ts";
import { readSchemaMap, readSchemas } from "../keywords/read.ts";
import { ANY, STRING, typesNamed } from "../values/instance-type.ts";
import { isArray } from "../values/json.ts";
import { formatTest, type FormatDefinition } from "./format-test.ts";
import type { DialectDefinition, KeywordDefinition, MediaTypePlugin } from "./keyword-definition.ts";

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

export function customKeyword(definition: KeywordDefinition): Keyword {
  const { type, subschemas } = definition;
  const appliesTo = type === undefined ? ANY : typesNamed(type);
  if (appliesTo === 0) throw new TypeError("A keyword's type must name one or more JSON types.");
  if (!definition.validate) return { ...annotation, appliesTo, subschemas };
  return {
    appliesTo,
    subschemas,
    compile: (value, context) => ({
      kind: "custom",
      definition,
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

export const customFormat = (id: string, format: FormatDefinition): Format => ({
  id,
  isCustom: true,
  types: STRING,
  test: formatTest(format),
});
