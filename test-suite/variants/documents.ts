// Edits to schemas as JSON. They use nothing of the compiler, so that they share none of its mistakes.

import { join } from "node:path";
import type { Options } from "jsonverdict";
import type { Json, JsonObject } from "../../bench/datasets/dataset.ts";
import { readJson } from "../official.ts";
import type { SchemaVersion } from "../schema-pairs.ts";
import { storeRegistry, type StoreEntry } from "../schemastore.ts";

/** The documents that a SchemaStore schema reaches, by URI. */
export type Documents = Readonly<Record<string, JsonObject>>;

/** The URI of a document, and then the names and indexes that lead to a part of it. */
export type Path = readonly string[];

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const mapValues = <From, To>(
  object: Readonly<Record<string, From>>,
  change: (value: From, name: string) => To,
): Record<string, To> =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

export const readDocuments = (folder: string, entry: StoreEntry): Documents =>
  mapValues(entry.documents, (file) => readJson<JsonObject>(join(folder, file)));

/** The schema at `uri` among these documents, with SchemaStore's options. */
export const storeVersion = (uri: string, documents: Documents, options: Options = {}): SchemaVersion => ({
  schema: documents[uri]!,
  compile() {
    const registry = storeRegistry("", { uri, documents: {}, samples: [] }, options);
    for (const [address, document] of Object.entries(documents)) registry.registerSchema(document, address);
    return registry.compile(uri);
  },
});

/** The keywords whose values give schemas by name. */
export const BY_NAME: ReadonlySet<string> = new Set(
  "properties patternProperties definitions $defs dependencies dependentSchemas".split(" "),
);

/** The keywords whose values are a schema or a list of schemas. */
const APPLICATORS: ReadonlySet<string> = new Set(
  `allOf anyOf oneOf not if then else items prefixItems additionalItems unevaluatedItems contains
  additionalProperties unevaluatedProperties propertyNames`.split(/\s+/),
);

/** The fragment of each `$ref`. */
function pointersIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([name, part]) =>
    name === "$ref" && typeof part === "string"
      ? decodeURIComponent(part.split("#")[1] ?? "")
      : pointersIn(part),
  );
}

const pointerTo = ([, ...names]: Path): string =>
  names.map((name) => `/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

/** A copy in which `change` has had each schema that is an object, inner ones first. Paths are those of the original. */
export function mapSchemas(
  documents: Documents,
  change: (schema: JsonObject, path: Path) => JsonObject,
): Documents {
  const inPart = (part: Json, path: Path): Json => (isJsonObject(part) ? inSchema(part, path) : part);
  const targets = new Set(pointersIn(documents));
  /** Under an unknown keyword, only what a reference leads to is a schema. */
  function inUnknown(part: Json, path: Path): Json {
    if (!isJsonObject(part)) return part;
    if (targets.has(pointerTo(path))) return inSchema(part, path);
    return mapValues(part, (inner, name) => inUnknown(inner, [...path, name]));
  }
  function inKeyword(keyword: string, value: Json, path: Path): Json {
    if (BY_NAME.has(keyword) && isJsonObject(value))
      return mapValues(value, (part, name) => inPart(part, [...path, name]));
    if (!APPLICATORS.has(keyword)) return inUnknown(value, path);
    return Array.isArray(value)
      ? value.map((part, index) => inPart(part, [...path, String(index)]))
      : inPart(value, path);
  }
  const inSchema = (schema: JsonObject, path: Path): JsonObject =>
    change(
      mapValues(schema, (value, keyword) => inKeyword(keyword, value, [...path, keyword])),
      path,
    );
  return mapValues(documents, (document, uri) => inSchema(document, [uri]));
}

/**
 * Tells whether a `$ref` may point into the list at a path, whose items must then keep their indexes. A pointer starts
 * at any resource, so each end of the path counts.
 */
export function referredLists(documents: Documents): (path: Path) => boolean {
  const lists = pointersIn(documents).flatMap((pointer) =>
    Array.from(pointer.matchAll(/\/\d+(?=\/|$)/g), ({ index }) => pointer.slice(0, index)),
  );
  return (path) => lists.some((list) => pointerTo(path).endsWith(list));
}
