import { childOf, isObject, type Json } from "../../base/values/json.ts";
import { builtInDialects, builtInVocabulary } from "../../dialects/catalog.ts";
import { keywordMap, type Dialect, type Keywords } from "../../dialects/dialect.ts";
import { importForUri } from "../../dialects/missing-import.ts";
import { declaredDialect, isKnown, type UnknownDialect } from "./document.ts";
import type { Environment } from "./environment.ts";
import { NO_BASE, withoutMadeUpBase } from "./uri.ts";

export interface DialectLookup {
  readonly environment: Environment;
  readonly defaultDialect: string;
  readonly metaSchema: Json | undefined;
  /** `undefined` for a dialect that is being defined further up: its meta-schema describes itself. */
  findDialect(uri: string): Dialect | UnknownDialect | undefined;
}

/** The dialect that `addDialect` put at a URI, or else the one that the meta-schema there defines. */
export function customDialect(uri: string, lookup: DialectLookup): Dialect | UnknownDialect {
  const { extensions } = lookup.environment;
  const added = extensions.dialects.get(uri);
  const { metaSchema } = lookup;
  if (!added && metaSchema === undefined) {
    const advice = importForUri(uri);
    if (advice) return { uri, fault: `the dialect ${uri} has not been imported. ${advice}` };
    // Neither a short name nor a draft that this package lacks could be retrieved with any success.
    if (!uri.startsWith(NO_BASE) && !/^https?:\/\/json-schema\.org\/(?!.*hyper)/.test(uri)) return { uri };
    const known = builtInDialects()
      .map((dialect) => dialect.uri)
      .join(", ");
    return {
      uri,
      fault: `the dialect "${withoutMadeUpBase(uri)}" is unknown. Register its meta-schema, or use one of ${known}`,
    };
  }

  const declared = childOf(metaSchema, "$vocabulary");
  const listed = added
    ? added.vocabularies.map((id) => [id, true] as const)
    : isObject(declared) && Object.entries(declared);
  const draft = listed
    ? builtInDialects().find(({ vocabularies }) => listed.some(([id]) => vocabularies[id]?.isCore))
    : undefined;
  const parent =
    lookup.findDialect(added?.extends ?? declaredDialect(metaSchema ?? null) ?? lookup.defaultDialect) ??
    draft;
  if (!parent) return { uri, fault: `the meta-schema ${uri} is not based on any known dialect` };
  if (!isKnown(parent)) return parent;

  const metaSchemaUri = metaSchema === undefined ? parent.metaSchemaUri : uri;
  if (!listed || (!added && !parent.keywords.has("$vocabulary"))) return { ...parent, uri, metaSchemaUri };

  const base = added ? parent : (draft ?? parent);
  const tables: Keywords[] = added
    ? [Object.fromEntries(base.keywords)]
    : Object.values(base.vocabularies).flatMap(({ isCore, keywords }) => (isCore ? [keywords] : []));
  const overrides: Keywords[] = [];
  for (const [id, isRequired] of listed) {
    const vocabulary = extensions.vocabularies.get(id) ?? builtInVocabulary(id);
    if (vocabulary) {
      tables.push(vocabulary.keywords);
      if (vocabulary.whenRequired) overrides.push(isRequired ? vocabulary.whenRequired : vocabulary.keywords);
    } else if (isRequired) {
      const advice = importForUri(id) ?? "Use addVocabulary.";
      return { uri, fault: `the dialect ${uri} requires the unknown vocabulary ${id}. ${advice}` };
    }
  }
  return lookup.environment.adapt({
    ...base,
    uri,
    metaSchemaUri,
    keywords: keywordMap(...tables, ...overrides),
  });
}
