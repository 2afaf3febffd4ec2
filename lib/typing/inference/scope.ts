import type { Keyword, ListsKeys, OneLiteral } from "./certainty.ts";
import type { Dialect, DialectOf } from "./dialect.ts";

/** A schema, with the resource that `#` means inside it and the dialect it is written in. */
export interface Scoped<Schema = unknown, Resource = unknown, In extends Dialect = Dialect> {
  readonly schema: Schema;
  readonly resource: Resource;
  readonly dialect: In;
}

/** Stands in for a schema that cannot be read. It accepts everything, so it is never wrong. */
export type Opaque = Scoped<true>;

/** The root of a document. */
export type Root<Schema, DefaultUri> = Schema extends unknown
  ? RootIn<Schema, DeclaredDialect<Keyword<Schema, "$schema">, DialectOf<DefaultUri>>>
  : never;

/** A value directly inside `Parent`. One that changes the dialect is not read. */
export type Child<Parent extends Scoped, Schema> = Schema extends unknown
  ? DeclaredDialect<Text<Keyword<Schema, "$schema">>, Parent["dialect"]> extends Parent["dialect"]
    ? Scoped<Schema, ResourceOf<Schema, Parent>, Parent["dialect"]>
    : Opaque
  : never;

/** Where a `$ref` leads, if it is a JSON Pointer into the same resource with nothing to percent-decode. */
export type Target<From extends Scoped, Reference> = Reference extends `${string}%${string}`
  ? Opaque
  : Reference extends `#${infer Pointer}`
    ? Follow<Scoped<From["resource"], From["resource"], From["dialect"]>, Pointer>
    : Opaque;

/** Whether a `$ref` may switch off the other keywords of a schema. */
export type IsBareReference<Schema, In extends Dialect> = In["siblingsOfRef"] extends "apply"
  ? false
  : [Text<Keyword<Schema, "$ref">>] extends [undefined]
    ? false
    : true;

/** The value under a name. TypeScript types the key of `{ 200: … }` as a number. */
export type Member<Container, Name> = Name extends keyof Container
  ? Container[Name]
  : Name extends `${infer Index extends number}`
    ? Keyword<Container, Index>
    : undefined;

type RootIn<Schema, In> = In extends Dialect ? Scoped<Schema, Schema, In> : Opaque;

type DeclaredDialect<Uri, Inherited> = Uri extends undefined ? Inherited : DialectOf<Uri>;

/** A pointer also passes through maps such as `properties`, where `$id` is a name and holds a schema. */
type Text<Value> = Value extends object | boolean ? undefined : Value;

type ResourceOf<Schema, Parent extends Scoped> =
  Text<Keyword<Schema, Parent["dialect"]["identifier"]>> extends infer Id
    ? [Id] extends [undefined | "" | `#${string}`]
      ? Parent["resource"]
      : StartsResource<Schema, Id, Parent["dialect"]> extends true
        ? Schema
        : unknown
    : never;

/** A widened identifier, or one with a fragment, may be only an anchor. One beside a bare `$ref` is void. */
type StartsResource<Schema, Id, In extends Dialect> = [OneLiteral<Id>] extends [never]
  ? false
  : Id extends `${string}#${infer _First}${string}`
    ? false
    : IsBareReference<Schema, In> extends true
      ? false
      : true;

type Follow<From extends Scoped, Pointer> = Pointer extends ""
  ? From
  : Pointer extends `/${infer Token}/${infer Rest}`
    ? Follow<Step<From, Token>, `/${Rest}`>
    : Pointer extends `/${infer Token}`
      ? Step<From, Token>
      : Opaque;

type Step<From extends Scoped, Token> = From extends unknown
  ? ListsKeys<From["schema"]> extends true
    ? Child<From, Member<From["schema"], Unescape<Token>>>
    : Token extends `${number}`
      ? Child<From, Member<From["schema"], Token>>
      : Opaque
  : never;

type Unescape<Token> = Token extends `${infer Before}~${infer Code}${infer After}`
  ? `${Before}${Code extends "0" ? "~" : "/"}${Unescape<After>}`
  : Token & string;
