import type { Json, JsonObject } from "../../bench/datasets/dataset.ts";
import { seededRandom, type Random } from "../../bench/datasets/random.ts";
import type { SchemaPair } from "../schema-pairs.ts";
import type { StoreEntry } from "../schemastore.ts";
import {
  BY_NAME,
  isJsonObject,
  mapSchemas,
  mapValues,
  readDocuments,
  referredLists,
  storeVersion,
  type Documents,
} from "./documents.ts";

const UNORDERED_LISTS: ReadonlySet<string> = new Set(["required", "enum", "type", "allOf", "anyOf", "oneOf"]);

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const left = [...items];
  return items.map(() => left.splice(random.below(left.length), 1)[0]!);
}

/** The same schemas, with other descriptions and titles, and another order wherever order means nothing. */
export function reworded(documents: Documents, random: Random): Documents {
  const isReferred = referredLists(documents);
  const reordered = (object: JsonObject): JsonObject =>
    Object.fromEntries(shuffled(Object.entries(object), random));
  const text = (): string => `Text ${random.below(1e6)}`;

  return mapSchemas(documents, (schema, path) => {
    const changed = mapValues(schema, (value, keyword): Json => {
      if (typeof value === "string") return keyword === "description" || keyword === "title" ? text() : value;
      if (isJsonObject(value)) return BY_NAME.has(keyword) ? reordered(value) : value;
      const isFree = Array.isArray(value) && UNORDERED_LISTS.has(keyword) && !isReferred([...path, keyword]);
      return isFree ? shuffled(value, random) : value;
    });
    // Some authors group definitions in plain objects. What names a type is surely a schema.
    return reordered(typeof schema.type === "string" ? { description: text(), ...changed } : changed);
  });
}

/** A SchemaStore schema, and a copy of it and of all that it refers to, which means the same. */
export function copyPair(folder: string, entry: StoreEntry, seed: number = 1): SchemaPair {
  const documents = readDocuments(folder, entry);
  return {
    name: entry.uri,
    before: storeVersion(entry.uri, documents),
    after: storeVersion(entry.uri, reworded(documents, seededRandom(seed))),
  };
}
