import type { TypeName } from "../schema-types/keywords.ts";
import type { IsUnion, Keyword, ListsKeys, OneLiteral, OneTuple } from "./certainty.ts";
import type { Child, Member, Opaque, Scoped } from "./scope.ts";

/** The sorts of value. JavaScript has some, such as `undefined`, that JSON lacks and no `type` admits. */
export type Kind = Exclude<TypeName, "integer"> | "foreign";

/**
 * What one schema demands by its own keywords, with the differences between dialects settled.
 * Each subschema in it is a `Scoped`.
 */
export interface Clause {
  /** The kinds that `type` rules out. */
  readonly excluded: unknown;
  /** The values that `const` and `enum` leave. */
  readonly values: unknown;
  readonly required: unknown;
  readonly properties: unknown;
  readonly otherProperties: unknown;
  readonly tuple: unknown;
  readonly otherItems: unknown;
  readonly minItems: unknown;
  readonly maxItems: unknown;
}

/** Reads a schema object. A keyword whose type leaves its value in doubt demands nothing. */
export interface ClauseOf<At extends Scoped, Schema = At["schema"]> {
  readonly excluded: Exclude<
    Kind,
    Kinds<Keyword<Schema, "type">> | Nullable<Keyword<Schema, At["dialect"]["nullable"]>>
  >;
  readonly values: Constant<Keyword<Schema, At["dialect"]["constant"]>> & Enumerated<Keyword<Schema, "enum">>;
  readonly required: Names<OneTuple<Keyword<Schema, "required">, []>>;
  readonly properties: HasNames<Keyword<Schema, "properties">> extends true
    ? Properties<At, Keyword<Schema, "properties">>
    : {};
  readonly otherProperties: HasNames<Keyword<Schema, "properties">> extends true
    ? Child<At, Keyword<Schema, "additionalProperties"> | Patterned<Keyword<Schema, "patternProperties">>>
    : Opaque;
  readonly tuple: Children<At, OneTuple<Keyword<Schema, At["dialect"]["tuple"]>, []>>;
  readonly otherItems: Child<At, OtherItems<Schema, At["dialect"]["tuple"]>>;
  readonly minItems: OneLiteral<Keyword<Schema, "minItems">>;
  readonly maxItems: OneLiteral<Keyword<Schema, "maxItems">>;
}

/** Each schema of a list that stands directly inside `Parent`. */
export type Children<Parent extends Scoped, List> = { [Index in keyof List]: Child<Parent, List[Index]> };

type Kinds<Type> = Type extends readonly (infer Name)[] ? KindNamed<Name> : KindNamed<Type>;
type KindNamed<Name> = Name extends "integer" ? "number" : Name extends TypeName ? Name : Kind;
type Nullable<Flag> = true extends Flag ? "null" : never;

/** A `$data` reference stands for a value that only the instance knows. */
type Constant<Value> = undefined extends Value
  ? unknown
  : Value extends { readonly $data: string }
    ? unknown
    : Instance<Value>;
type Enumerated<List> = List extends readonly (infer Value)[] ? Instance<Value> : unknown;

/** The type of an instance equal to `Value`. `{}` says nothing, since it is also the type of `1`. */
type Instance<Value> = unknown extends Value
  ? unknown
  : Value extends bigint
    ? number
    : Value extends object
      ? [keyof Value] extends [never]
        ? unknown
        : { -readonly [Key in keyof Value]: Instance<Value[Key]> }
      : Value;

type Names<List> = { [Index in keyof List]: OneLiteral<List[Index]> }[number & keyof List];

/** Unless the names in `properties` are known, nobody can tell where `additionalProperties` applies. */
type HasNames<Map> = IsUnion<Map> extends true ? false : unknown extends Map ? false : ListsKeys<Map>;

// Renaming keys with `as` would make the compiler list them afresh for each property: quadratic time.
type Properties<At extends Scoped, Map> = {
  [Name in `${keyof Map & (string | number)}`]: Child<At, Member<Map, Name>>;
};

/** Patterns are not matched: a name outside `properties` may fall under any of them, or under none. */
type Patterned<Map> = Map extends undefined ? never : Map extends object ? Map[keyof Map] : unknown;

type OtherItems<Schema, Name, Tuple = Keyword<Schema, Name>> = [OneTuple<Tuple, never>] extends [never]
  ? Name extends "items"
    ? Tuple
    : [Tuple] extends [undefined]
      ? Keyword<Schema, "items">
      : unknown
  : Keyword<Schema, Name extends "items" ? "additionalItems" : "items">;
