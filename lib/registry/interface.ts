import type { Output, OutputFormat, ValidationOptions } from "../base/output.ts";
import type { Options } from "../base/settings.ts";
import type {
  ContextualDefinition,
  DialectDefinition,
  KeywordDefinition,
  MediaTypePlugin,
} from "../dialects/extension/keyword-definition.ts";
import type { Infer } from "../typing/inference/infer.ts";
import type { SchemaCursor } from "./cursor.ts";
import type { Validator } from "./validator.ts";

/** A schema of any dialect. Each dialect's entry point has a stricter type. */
export type Schema = boolean | object;

/** A schema, a cursor on one, or its URI or path, which may have a fragment. */
export type SchemaReference = string | URL | SchemaCursor | Schema;

/**
 * What a validator accepts: the type that its caller states, or else what a literal schema implies. Where a type is
 * stated, `Given` has its default. Asking about that first gives an answer even if the type is a type parameter.
 */
type Accepted<Stated, Given, Dialect extends string> = SchemaReference extends Given
  ? Stated
  : unknown extends Stated
    ? Given extends string | URL | SchemaCursor
      ? unknown
      : [Dialect] extends [never]
        ? unknown
        : Infer<Given, Dialect>
    : Stated;

export interface UnresolvedReference {
  /** The URI that it leads to. */
  readonly uri: string;
  /** The URI of the keyword that holds it. */
  readonly location: string;
}

/** Schemas, options and extensions that belong together. Its functions can be taken off it and called alone. */
export interface Registry<DefaultDialect extends string = string> {
  /**
   * Makes a copy of a schema known by its identifier and by `retrievalUri`. Returns `retrievalUri` if given, else
   * the identifier. Throws if different content is registered under that URI.
   */
  readonly registerSchema: (schema: Schema, retrievalUri?: string | URL, defaultDialect?: string) => string;
  /** Forgets a schema that was registered or retrieved. */
  readonly unregisterSchema: (uri: string | URL) => void;
  /** Whether a registered or built-in schema has the URI. */
  readonly hasSchema: (uri: string | URL) => boolean;
  /** What `registerSchema` returned, for each schema that is still registered. */
  readonly getAllRegisteredSchemaUris: () => string[];
  /** The references in registered schemas that lead nowhere so far. */
  readonly getUnresolvedReferences: () => UnresolvedReference[];
  /** A cursor on a schema, which is retrieved if need be. */
  readonly getSchema: (uri: string | URL) => Promise<SchemaCursor>;

  readonly validate: {
    /** Compiles a schema, retrieving what it needs. */
    <T = unknown, const S extends SchemaReference = SchemaReference>(
      schema: S,
    ): Promise<Validator<Accepted<NoInfer<T>, S, DefaultDialect>>>;
    /** Compiles a schema, retrieving what it needs, and validates one instance. */
    (schema: SchemaReference, instance: unknown, format?: OutputFormat | ValidationOptions): Promise<Output>;
  };
  /** Compiles a schema at once. It retrieves nothing. */
  readonly compile: <T = unknown, const S extends SchemaReference = SchemaReference>(
    schema: S,
  ) => Validator<Accepted<NoInfer<T>, S, DefaultDialect>>;
  /** Makes a validator from the text that `validator.serialize()` gave. It retrieves nothing. */
  readonly restoreValidator: <T = unknown>(text: string) => Validator<T>;

  /** Changes the options that it names, for validators compiled from now on. */
  readonly configure: (options: Options) => void;
  readonly setMetaSchemaOutputFormat: (format: OutputFormat) => void;
  readonly getMetaSchemaOutputFormat: () => OutputFormat;
  readonly setShouldValidateSchema: (isEnabled: boolean) => void;
  readonly getShouldValidateSchema: () => boolean;
  readonly setShouldValidateFormat: (isEnabled: boolean | undefined) => void;
  readonly getShouldValidateFormat: () => boolean;

  /** Adds a format for strings to every dialect, or replaces a standard one. */
  readonly addFormat: (name: string, format: RegExp | ((text: string) => boolean)) => void;
  /** Adds a keyword to every dialect, or replaces a standard one. */
  readonly addKeyword: {
    <Instance = unknown, Value = unknown>(
      name: string,
      definition: ContextualDefinition<Instance, Value>,
    ): void;
    <Instance = unknown, Value = unknown>(name: string, definition: KeywordDefinition<Instance, Value>): void;
  };
  /** Adds keywords for the dialects that list the vocabulary, in `$vocabulary` or in `addDialect`. */
  readonly addVocabulary: (uri: string, keywords: Readonly<Record<string, KeywordDefinition>>) => void;
  /** Adds a dialect. Its meta-schema is the schema registered under the same URI, if there is one. */
  readonly addDialect: (uri: string, definition: DialectDefinition) => void;
  /** Lets retrieval read another media type. A `*` in `mediaType` stands for any text. */
  readonly addMediaType: (mediaType: string, plugin: MediaTypePlugin) => void;
}
