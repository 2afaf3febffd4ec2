import type { TypeName } from "../../base/values/instance-type.ts";

/** A keyword of your own. It is written once, and works in both engines and every output format. */
export interface KeywordDefinition<Instance = unknown, Value = unknown> {
  /** The instance types that it applies to. Others pass. All, by default. */
  readonly type?: TypeName | readonly TypeName[];
  /** Where its subschemas are: "value" if its value is a schema or an array of them, "members" if an object of them. */
  readonly subschemas?: "value" | "members";
  /** Whether the context of `validate` also has `parent`, `root` and `path`. Default: `false`. */
  readonly contextual?: boolean;
  /**
   * Whether the instance passes. It may be called more than once for one instance, or not at all, so it must
   * depend on its arguments alone. Without it, the keyword is an annotation whose value is its own.
   */
  validate?(instance: Instance, value: Value, context: KeywordContext): boolean;
  /** What a failure says, as in "must be even". */
  error?(instance: Instance, value: Value): string;
}

/** What a keyword can do while it validates. */
export interface KeywordContext {
  /** The schema that holds the keyword. */
  readonly schema: Readonly<Record<string, unknown>>;
  /**
   * Applies one of the keyword's subschemas and tells whether it passed. What passes counts as evaluated.
   * `subschema` is an index or a name in the keyword's value; leave it out if the value is the schema.
   * `to` is an index or a name in the instance; leave it out to apply the subschema to the instance itself.
   */
  readonly apply: (target?: {
    readonly subschema?: string | number;
    readonly to?: string | number;
  }) => boolean;
  /** Sets the keyword's annotation, which is kept if the instance passes. */
  readonly annotate: (annotation: unknown) => void;
  /** For a `contextual` keyword: the object or array that holds the instance, or `undefined` at the root. */
  readonly parent?: Readonly<Record<string | number, unknown>> | undefined;
  /** For a `contextual` keyword: the whole instance. */
  readonly root?: unknown;
  /** For a `contextual` keyword: the names and indexes that lead from `root` to the instance. */
  readonly path?: readonly (string | number)[];
}

/** A definition whose `validate` is sure to get `parent`, `root` and `path`. */
export interface ContextualDefinition<Instance, Value> extends Omit<
  KeywordDefinition<Instance, Value>,
  "validate"
> {
  readonly contextual: true;
  validate(instance: Instance, value: Value, context: Required<KeywordContext>): boolean;
}

/** A dialect of your own, as a known dialect with more vocabularies. */
export interface DialectDefinition {
  /** The URI of the dialect whose keywords it keeps. */
  readonly extends: string;
  /** The URIs of the vocabularies that it adds. */
  readonly vocabularies: readonly string[];
}

/** Reads retrieved documents of a media type. */
export interface MediaTypePlugin {
  /** The endings, such as `.yaml`, by which files and `text/plain` responses are known to have this type. */
  readonly extensions?: readonly string[];
  /** The schema in the text, or a promise of it. */
  parse(text: string, uri: string): unknown;
}
