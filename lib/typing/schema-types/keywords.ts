// Keywords, grouped by the dialects that share them. `Schema` is the dialect's own type for a subschema.

/** A value of the `type` keyword. */
export type TypeName = "array" | "boolean" | "integer" | "null" | "number" | "object" | "string";

/** Subschemas by name or by pattern. */
export interface SchemaMap<Schema> {
  readonly [name: string]: Schema;
}

/** An object that may carry `x-` extensions. */
export interface Extensible {
  readonly [extension: `x-${string}`]: unknown;
}

/** What every dialect has, OpenAPI 3.0 included. */
export interface UniversalKeywords<Schema> extends Extensible {
  readonly $schema?: string;
  readonly $ref?: string;

  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly format?: string;

  readonly enum?: readonly unknown[];
  readonly multipleOf?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly required?: readonly string[];

  readonly properties?: SchemaMap<Schema>;
  readonly additionalProperties?: Schema | boolean;
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly not?: Schema;
}

/** What every draft has. The meta-schemas of 2019-09 and 2020-12 still describe `definitions`. */
export interface SinceDraft04<Schema> extends UniversalKeywords<Schema> {
  readonly type?: TypeName | readonly TypeName[];
  readonly patternProperties?: SchemaMap<Schema>;
  readonly definitions?: SchemaMap<Schema>;
}

/** What draft-06 and every later draft have. */
export interface SinceDraft06<Schema> extends SinceDraft04<Schema> {
  readonly $id?: string;
  readonly examples?: readonly unknown[];
  readonly const?: unknown;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly contains?: Schema;
  readonly propertyNames?: Schema;
}

/** What draft-07 and every later draft have. */
export interface SinceDraft07<Schema> extends SinceDraft06<Schema>, AccessKeywords {
  readonly $comment?: string;
  readonly contentEncoding?: string;
  readonly contentMediaType?: string;
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
}

/** What 2019-09 and every later draft have. */
export interface SinceDraft201909<Schema> extends SinceDraft07<Schema>, DeprecationKeyword {
  readonly $anchor?: string;
  readonly $defs?: SchemaMap<Schema>;
  readonly $vocabulary?: { readonly [uri: string]: boolean };
  readonly contentSchema?: Schema;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly dependentRequired?: { readonly [name: string]: readonly string[] };
  readonly dependentSchemas?: SchemaMap<Schema>;
  readonly unevaluatedItems?: Schema;
  readonly unevaluatedProperties?: Schema;
}

/** What 2020-12 has, and with it the OpenAPI dialects from 3.1 on. */
export interface SinceDraft202012<Schema> extends SinceDraft201909<Schema> {
  readonly $dynamicAnchor?: string;
  readonly $dynamicRef?: string;
  readonly prefixItems?: readonly Schema[];
  readonly items?: Schema;
}

/** What 2020-12 replaced: a tuple is a list under `items`. */
export interface UntilDraft201909<Schema> {
  readonly items?: Schema | readonly Schema[];
  readonly additionalItems?: Schema | boolean;
}

/** What 2019-09 or 2020-12 replaced. */
export interface UntilDraft07<Schema> extends UntilDraft201909<Schema> {
  readonly dependencies?: SchemaMap<Schema | readonly string[]>;
}

/** In draft-04 and OpenAPI 3.0 these are flags on `minimum` and `maximum`. */
export interface ExclusiveFlags {
  readonly exclusiveMinimum?: boolean;
  readonly exclusiveMaximum?: boolean;
}

/** Shared by OpenAPI 3.0 and the drafts from draft-07 on. */
export interface AccessKeywords {
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
}

/** Shared by OpenAPI 3.0 and the drafts from 2019-09 on. */
export interface DeprecationKeyword {
  readonly deprecated?: boolean;
}
