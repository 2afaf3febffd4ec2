// The type of a TypeBox schema, read without importing TypeBox. `Infer` does not serve, because TypeBox states in marks
// of its own what is optional, read-only or asserted, and a record's keys only as a pattern.

import type { Untyped } from "./untyped.ts";

/** `@sinclair/typebox` carries the type itself. `typebox` 1 has a kind, or an asserted type. */
export type TypeBoxSchema =
  { static: unknown; params: unknown[] } | { "~kind": string } | { "~unsafe": unknown };

/** A schema whose type is `any` says nothing. */
export type TypeBoxStatic<Schema> = 0 extends 1 & Schema
  ? unknown
  : Schema extends { static: unknown; params: unknown[] }
    ? (Schema & { params: [] })["static"]
    : Read<Schema, {}>;

/** `Named` has the schemas that references lead to. `#` is the nearest object. */
type Read<Schema, Named> = Schema extends { "~unsafe": infer Asserted }
  ? Asserted
  : Schema extends { "~kind": infer Kind extends keyof Kinds<Schema, Named> }
    ? Schema extends { "~immutable": true }
      ? Readonly<Kinds<Schema, Named>[Kind]>
      : Kinds<Schema, Named>[Kind]
    : unknown;

/** An interface, whose members the compiler works out only when they are asked for. */
interface Kinds<Schema, Named> {
  Any: Untyped;
  Never: never;
  Null: null;
  Undefined: undefined;
  Boolean: boolean;
  Integer: number;
  Number: number;
  BigInt: bigint;
  String: string;
  TemplateLiteral: string;
  Literal: At<Schema, "const">;
  Enum: At<At<Schema, "enum">, number>;
  Array: Read<At<Schema, "items">, Named>[];
  Tuple: TupleOf<At<Schema, "items">, Named>;
  Object: ObjectOf<At<Schema, "properties">, Omit<Named, "#"> & { "#": Schema }>;
  Record: RecordOf<At<Schema, "patternProperties">, Named>;
  Union: Read<At<At<Schema, "anyOf">, number>, Named>;
  Intersect: AllOf<At<Schema, "allOf">, Named>;
  Cyclic: Read<At<At<Schema, "$defs">, At<Schema, "$ref">>, Named & At<Schema, "$defs">>;
  Ref: Read<At<Named, At<Schema, "$ref">>, Named>;
  This: Read<At<Named, "#">, Named>;
}

type At<Holder, Key> = Key extends keyof Holder ? Holder[Key] : unknown;

type Optional = { "~optional": true };
type ReadOnly = { "~readonly": true };

type TupleOf<Items, Named> = Items extends [infer First, ...infer Rest]
  ? Items[number] extends Optional
    ? [Read<First, Named>?, ...TupleOf<Rest, Named>]
    : [Read<First, Named>, ...TupleOf<Rest, Named>]
  : [];

type AllOf<Schemas, Named> = Schemas extends [infer First, ...infer Rest]
  ? Read<First, Named> & AllOf<Rest, Named>
  : unknown;

type Marked<Properties, Mark> = {
  [Key in keyof Properties]: Properties[Key] extends Mark ? Key : never;
}[keyof Properties];

/** The keys, each with its modifiers. */
type Keys<All extends PropertyKey, Optionals extends PropertyKey, ReadOnlys extends PropertyKey> = {
  [Key in Exclude<All, Optionals | ReadOnlys>]: unknown;
} & { [Key in Exclude<Optionals, ReadOnlys>]?: unknown } & {
  readonly [Key in Exclude<ReadOnlys, Optionals>]: unknown;
} & { readonly [Key in Optionals & ReadOnlys]?: unknown };

type ObjectOf<Properties, Named> =
  Keys<keyof Properties, Marked<Properties, Optional>, Marked<Properties, ReadOnly>> extends infer Modified
    ? { [Key in keyof Modified]: Read<At<Properties, Key>, Named> }
    : never;

/** TypeBox's patterns for integers and for numbers both begin so. */
type RecordOf<Patterns, Named> = {
  [Key in keyof Patterns extends `^-?(?:0|[1-9][0-9]*)${string}` ? number : string]: Read<
    Patterns[keyof Patterns],
    Named
  >;
};
