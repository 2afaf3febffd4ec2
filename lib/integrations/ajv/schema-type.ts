// From a type to the schemas that fit it. Each choice is a member of a union and not a branch of a conditional type,
// where that is possible, so that a schema can still be checked against a type that holds a type parameter.
// The parts are aliases and are not exported, so the compiler can write them out in a program's own declarations.

import type { Untyped } from "./untyped.ts";

/**
 * A schema that fits `T`, and whose validate function narrows to `T`. An object's `properties` has every member, and its
 * `required` no optional one. A reference is taken on trust.
 */
export type JSONSchemaType<T> = Describing<T> & Fitting<T>;

/**
 * Carries `T` for inference, and is absent at run time. With `object` beside it, it refuses nothing, so one type's schema
 * can be spread into another's.
 */
type Describing<T> = { readonly "~describes"?: { type: T } | object };

/** Any schema, and the type that it describes if it is a `JSONSchemaType`. */
export type SchemaOf<T> = { $async?: false; [keyword: string]: Untyped } & Describing<T>;

/** Refuses a `JSONSchemaType`. */
export type Undescribed<Schema> = Required<Schema> extends { "~describes": unknown } ? never : unknown;

type Fitting<T> = CommonKeywords &
  (
    | ({ type: readonly ScalarName<T>[] } & NumberKeywords & StringKeywords)
    | { anyOf: readonly Fitting<T>[] }
    | { oneOf: readonly Fitting<T>[] }
    | (MaybeType<T> & { properties?: Absent; items?: Absent } & Indirect<T>)
    | (unknown extends T ? unknown : never)
    | ByType<T, ScalarName<T>>
  );

/**
 * An optional `type`. Given a real optional member, the compiler would expect it of every literal that gets its `type`
 * from a spread, and so lose the types of that literal's `properties`.
 */
type MaybeType<T> = { [keyword: `type${string}`]: TypeName<T> };

/** These settle the type with no help from `type`. */
type Indirect<T> =
  { $ref: string } | { allOf: readonly Subschema[] } | { const: Value<T> } | { enum: readonly Value<T>[] };

/** A schema may spell out the member of an enum. */
type Value<T> = T | (T extends string ? `${T}` : never);

type ScalarName<T> = T extends string
  ? "string"
  : T extends number
    ? "number" | "integer"
    : T extends boolean
      ? "boolean"
      : T extends null
        ? "null"
        : never;

type TypeName<T> = T extends Scalar
  ? ScalarName<T>
  : T extends readonly unknown[]
    ? "array"
    : T extends object
      ? "object"
      : never;

type Scalar = string | number | boolean | null;

/** For each member of a union. `Others` may stand beside its name in a list of types. */
type ByType<T, Others> = T extends Scalar
  ? ScalarSchema<ScalarName<T>>
  : T extends readonly unknown[]
    ? { type: "array" | readonly ("array" | Others)[] } & ArrayKeywords & Items<T>
    : T extends object
      ? { type: "object" | readonly ("object" | Others)[] } & ObjectKeywords<T> & Properties<T> & Requires<T>
      : never;

type ScalarSchema<Name> = { type: Name } & ([Name] extends ["string"]
  ? StringKeywords
  : "number" extends Name
    ? NumberKeywords
    : unknown);

/** With `never`, the compiler would take the keyword for a tag, and explain a mistake in it by a member that has none. */
type Absent = { "~absent": never };

type Subschema = object | boolean;
type OrData<Literal> = Literal | { $data: string };

type CommonKeywords = {
  $id?: string;
  $ref?: string;
  $defs?: Record<string, Subschema>;
  definitions?: Record<string, Subschema>;
  [keyword: string]: Untyped;
} & { [Keyword in "not" | "if" | "then" | "else"]?: Subschema };

type NumberKeywords = {
  minimum?: OrData<number>;
  maximum?: OrData<number>;
  /** In draft-04 these two are flags. */
  exclusiveMinimum?: OrData<number | boolean>;
  exclusiveMaximum?: OrData<number | boolean>;
  multipleOf?: OrData<number>;
  format?: OrData<string>;
};

type StringKeywords = {
  minLength?: OrData<number>;
  maxLength?: OrData<number>;
  pattern?: OrData<string>;
  format?: OrData<string>;
};

type ArrayKeywords = {
  minItems?: OrData<number>;
  maxItems?: OrData<number>;
  uniqueItems?: OrData<boolean>;
  contains?: Subschema;
  minContains?: number;
  maxContains?: number;
};

type Items<T extends readonly unknown[]> = T extends readonly [unknown, ...unknown[]]
  ? Tuple<T> | (number extends T["length"] ? { items: Fitting<T[number]>; minItems: number } : never)
  : { items: Fitting<T[number]> } | { maxItems: 0 } | (unknown extends T[number] ? unknown : never);

/** Its length is bounded at both ends. */
type Tuple<T extends readonly unknown[]> = { minItems: T["length"] } & (
  | ({ items: Members<T> } & ({ maxItems: T["length"] } | { additionalItems: false }))
  | ({ prefixItems: Members<T> } & (
      { maxItems: T["length"] } | { items: false } | { unevaluatedItems: false }
    ))
);

type Members<T> = { readonly [Key in keyof T]-?: Member<T[Key]> };

/** As in Ajv, a member that may be left out may be `nullable`. */
type Member<T> =
  | ((Fitting<T> | (undefined extends T ? Fitting<T | null> : never)) & MemberKeywords<T, NullFor<T>>)
  | { $ref: string; [keyword: string]: Untyped };

type NullFor<T> = undefined extends T ? null : null extends T ? null : never;

type MemberKeywords<T, Null> = {
  nullable?: false | (null extends Null ? true : never);
  const?: OrData<Value<T> | Null>;
  enum?: OrData<readonly (Value<T> | Null)[]>;
  default?: Readonly<Value<T>> | Null;
  [keyword: string]: Untyped;
};

/** With two members, a constant that has `properties` is known to have it. */
type Properties<T> = { properties?: Absent } | { properties: { [Key in keyof T]-?: Member<T[Key]> } };

type Requires<T> =
  { required: readonly RequiredName<T>[] } | ({} extends NeverUndefined<T> ? unknown : never);

type RequiredName<T> = string extends keyof T
  ? string
  : keyof { [Key in keyof T as {} extends Pick<T, Key> ? never : Key]: unknown };

type NeverUndefined<T> = { [Key in keyof T as undefined extends T[Key] ? never : Key]: unknown };

/** What an index signature holds. Without one, `T` says nothing of further members. */
type Further<T> = string extends keyof T
  ? T[string & keyof T]
  : number extends keyof T
    ? T[number & keyof T]
    : unknown;

type ObjectKeywords<T> = {
  additionalProperties?: boolean | Fitting<Further<T>>;
  unevaluatedProperties?: boolean | Fitting<Further<T>>;
  patternProperties?: Record<string, boolean | Fitting<Further<T>>>;
  propertyNames?: Subschema;
  dependentRequired?: { [Key in keyof T]?: readonly (keyof T)[] };
  minProperties?: OrData<number>;
  maxProperties?: OrData<number>;
};
