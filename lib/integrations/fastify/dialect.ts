// Draft-07 as Fastify's own validator reads it, which is what its users' schemas are written for.

import { DRAFT_07, draft07 } from "../../../draft-07/dialect.ts";
import { splitFragment } from "../../base/fragment.ts";
import { isObject } from "../../base/values/json.ts";
import type { ChildKind, InPlaceKind, KeywordBody, LeafKind } from "../../dialects/ast.ts";
import { builtInDialect, installDialect } from "../../dialects/catalog.ts";
import { formatMap, keywordMap, type Keywords } from "../../dialects/dialect.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { contentAnnotation } from "../../dialects/keywords/content.ts";
import { assertedFormat, format } from "../../dialects/keywords/format.ts";
import { lenient } from "../../dialects/lenient.ts";
import { declaredDialect } from "../../documents/referencing/document.ts";
import { BORROWED_FORMATS } from "./formats.ts";
import { refOrShared } from "./fragment-ids.ts";

const base = lenient(draft07.dialect);

const keywords: Keywords = {
  ...Object.fromEntries(base.keywords),
  $ref: refOrShared,
  // A mistyped format stops the server from starting, where the standard would let everything pass.
  format: {
    compile: (value, context) =>
      (context.settings.assertFormats ? assertedFormat : format).compile?.(value, context),
  },
  contentEncoding: contentAnnotation,
  contentMediaType: contentAnnotation,
};

const lower = (name: string): string => name.toLowerCase();

function withLowerCaseNames(body: KeywordBody | undefined): KeywordBody | undefined {
  switch (body?.kind) {
    case "properties":
      return {
        ...body,
        schemas: new Map(Array.from(body.schemas, ([name, schema]) => [lower(name), schema])),
      };
    case "additionalProperties":
      return { ...body, declared: new Set(Array.from(body.declared, lower)) };
    case "required":
      return { ...body, names: [...new Set(body.names.map(lower))] };
    case "dependencies":
      return {
        ...body,
        entries: body.entries.map((entry) => ({
          ...entry,
          name: lower(entry.name),
          required: entry.required.map(lower),
        })),
      };
    default:
      body?.kind satisfies LeafKind | ChildKind | InPlaceKind | "custom" | undefined;
      return body;
  }
}

/** Node gives header names in lower case. Fastify respells a route's own schema to match, but not the shared ones. */
const forHeaders = (keyword: Keyword): Keyword => ({
  ...keyword,
  compile: (value, context) => withLowerCaseNames(keyword.compile?.(value, context)),
});

/** The URI of the dialect for headers or for the other parts of a request. It is installed at its first use. */
export function dialectFor(isForHeaders: boolean): string {
  const uri = isForHeaders ? "urn:jsonverdict:fastify-headers" : "urn:jsonverdict:fastify";
  if (builtInDialect(uri)) return uri;
  const table = isForHeaders
    ? new Map(Object.entries(keywords).map(([name, keyword]) => [name, forHeaders(keyword)]))
    : keywordMap(keywords);
  installDialect({
    documents: { [uri]: { $schema: DRAFT_07, $ref: DRAFT_07 } },
    dialect: {
      ...base,
      uri,
      keywords: table,
      respell: isForHeaders ? lower : undefined,
      formats: new Map([...base.formats, ...formatMap(...BORROWED_FORMATS)]),
    },
  });
  return uri;
}

/** Schema builders write `$schema: draft-07` into schemas that rely on Fastify's reading of it. */
export function inDialect<Schema>(schema: Schema, dialect: string): Schema {
  const declared = isObject(schema) ? declaredDialect(schema) : undefined;
  const isDraft07 = declared !== undefined && builtInDialect(splitFragment(declared)[0])?.uri === DRAFT_07;
  return isDraft07 ? { ...schema, $schema: dialect } : schema;
}
