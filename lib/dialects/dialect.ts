import type { Json, JsonObject } from "../base/values/json.ts";
import type { Keyword } from "./keyword.ts";

export type Keywords = Readonly<Record<string, Keyword>>;

export interface Vocabulary {
  readonly keywords: Keywords;
  /** Its keywords where `$vocabulary` marks it as required. A vocabulary that has these outranks the others. */
  readonly whenRequired?: Keywords;
  /** A core vocabulary is in force in every dialect built on its draft, whether listed or not. */
  readonly isCore?: boolean;
}

export interface Dialect {
  /** What `$schema` calls it, without a fragment. */
  readonly uri: string;
  readonly metaSchemaUri: string;
  readonly keywords: ReadonlyMap<string, Keyword>;
  /** Those of later drafts that it gains when it is read leniently. */
  readonly laterKeywords?: Keywords;
  /** The vocabularies that come with the dialect's draft, by URI. */
  readonly vocabularies: Readonly<Record<string, Vocabulary>>;
  /** The keyword that gives a resource its URI. */
  readonly identifier: string | undefined;
  /** Whether `$ref` makes its siblings void, the identifier among them. */
  readonly refHidesSiblings: boolean;
  /** Whether a document without `$schema` may be any collection, as the files of an OpenAPI description are. */
  readonly allowsParts?: boolean;
  /** How instances spell a name that a schema gives, if not as it is written. */
  readonly respell?: ((name: string) => string) | undefined;
  /** The formats that the dialect defines: each name, and the implementation that has its meaning. */
  readonly formats: ReadonlyMap<string, string>;
}

/** A kind of document that is not a schema, but holds some. */
export interface Container {
  recognises(document: JsonObject): boolean;
  /** The `$schema` of the documents that it refers to, if they have none. */
  readonly lentDialect: string;
  /** The `$schema` of its own schemas that have none. */
  dialectOf(document: JsonObject): string;
  /** The URI that the document gives itself. */
  identifierOf(document: JsonObject): string | undefined;
  schemasIn(document: JsonObject): Iterable<readonly [pointer: string, schema: Json]>;
}

/** All that importing a dialect's entry point makes known. */
export interface DialectPackage {
  readonly dialect: Dialect;
  /** Meta-schemas and other published schemas, by URI. */
  readonly documents: Readonly<Record<string, Json>>;
  /** Maps another spelling of one of those URIs to the one listed. */
  readonly respell?: (uri: string) => string;
  readonly container?: Container;
}

export const keywordMap = (...tables: readonly Keywords[]): Map<string, Keyword> =>
  new Map(tables.flatMap((table) => Object.entries(table)));

/** Lists formats by implementation: `hostname@draft-06` defines the name `hostname`. */
export const formatMap = (...ids: readonly string[]): Map<string, string> =>
  new Map(ids.map((id) => [id.replace(/@.*/, ""), id]));
