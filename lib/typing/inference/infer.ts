import type { CasesOfAll } from "./cases.ts";
import type { Clause, Kind } from "./clause.ts";
import type { Root, Scoped } from "./scope.ts";

/**
 * The type of the values that a schema accepts. The schema must be a literal (`as const`, or written in
 * the call). What cannot be inferred is `unknown`: the type may admit more than the schema, never less.
 *
 * @typeParam Schema - The type of the schema.
 * @typeParam DefaultDialect - The URI of the dialect that applies if the schema has no `$schema`.
 *
 * @example
 * const tags = { type: "array", items: { enum: ["new", "sale"] } } as const;
 * type Tags = Infer<typeof tags>; // ("new" | "sale")[]
 */
export type Infer<
  Schema,
  DefaultDialect extends string = "https://json-schema.org/draft/2020-12/schema",
> = Outcomes<Schema, DefaultDialect>[[Schema] extends [object | boolean] ? "schema" : "other"];

/**
 * A lookup, which the compiler leaves alone while `Schema` is generic. Given a conditional type and
 * `const name: Validator<string> = compile(…)`, it would search the branches for something to infer `Schema`
 * from, without end. The test is not distributive, so that a constraint on `Schema` cannot settle it.
 */
interface Outcomes<Schema, DefaultDialect> {
  schema: Accepted<[Root<Schema, DefaultDialect>]>;
  other: unknown;
}

/** A number, counted by the length of a tuple. */
type Tally = unknown[];

/** The values that all of a list of `Scoped` schemas accept, directly inside `Depth` tuples. */
type Accepted<List, Depth extends Tally = []> = OfCase<CasesOfAll<List>, Depth>;

type OfCase<Case, Depth extends Tally> = Case extends Clause[]
  ? Narrowed<Case, Exclude<Kind, Case[number]["excluded"]>, CommonValues<Case>, Depth>
  : never;

type Narrowed<Case extends Clause[], Kinds, Values, Depth extends Tally> = unknown extends Values
  ? "foreign" extends Kinds
    ? unknown
    : OfKind<Case, Kinds, Depth>
  : WithKind<Values, Kinds>;

type CommonValues<Case, Values = unknown> = Case extends [infer First extends Clause, ...infer Rest]
  ? CommonValues<Rest, Values & First["values"]>
  : Values;

type WithKind<Value, Kinds> = Value extends unknown ? (KindOf<Value> extends Kinds ? Value : never) : never;

type KindOf<Value> = Value extends Scalars[keyof Scalars]
  ? { [Name in keyof Scalars]: Value extends Scalars[Name] ? Name : never }[keyof Scalars]
  : Value extends unknown[]
    ? "array"
    : "object";

interface Scalars {
  null: null;
  boolean: boolean;
  number: number;
  string: string;
}

type OfKind<Case extends Clause[], Name, Depth extends Tally> = Name extends keyof Scalars
  ? Scalars[Name]
  : Name extends "object"
    ? ObjectOf<Case>
    : ArrayOf<Case, Depth>;

/** The same field of each clause. */
type Each<Case extends Clause[], Field extends keyof Clause> = { [Index in keyof Case]: Case[Index][Field] };

/** The keys of a field, over all clauses. */
type KeysIn<One, Field extends keyof Clause> = One extends Clause ? keyof One[Field] & string : never;

/** The schemas that one property or item must satisfy: in each clause, its own or else the one for others. */
type SchemasAt<Case extends Clause[], Key, Own extends keyof Clause, Other extends keyof Clause> = {
  [Index in keyof Case]: Key extends keyof Case[Index][Own] ? Case[Index][Own][Key] : Case[Index][Other];
};

/** Whether some clause has nothing but the schema `false` in a field. */
type Forbids<One, Field extends keyof Clause> = One extends Clause
  ? One[Field] extends Scoped<false>
    ? true
    : never
  : never;

// The compiler resolves the members of a mapped type on demand, which is what allows recursion.
type ObjectOf<Case extends Clause[]> =
  Outline<Case, KeysIn<Case[number], "properties">, Case[number]["required"] & string> extends infer Keys
    ? { [Name in keyof Keys]: string extends Name ? AnyProperty<Case> : Property<Case, Name> }
    : never;

/** An object with the right keys and modifiers. A closed one without names needs a signature to be an object. */
type Outline<Case extends Clause[], Declared extends string, Required extends string> = Record<
  Required,
  unknown
> &
  Partial<Record<Exclude<Declared, Required>, unknown>> &
  ([Forbids<Case[number], "otherProperties">] extends [never]
    ? { [name: string]: unknown }
    : [Declared | Required] extends [never]
      ? { [name: string]: unknown }
      : unknown);

/** Reading an absent `constructor` or `toString` finds the prototype's. */
type Property<Case extends Clause[], Name> =
  Name extends Exclude<keyof typeof Object.prototype, Case[number]["required"]>
    ? unknown
    : Accepted<SchemasAt<Case, Name, "properties", "otherProperties">>;

/** An index signature speaks for the declared properties too. */
type AnyProperty<Case extends Clause[]> =
  Accepted<Each<Case, "otherProperties">> extends infer Other
    ? Other | Property<Case, KeysIn<Case[number], "properties">>
    : never;

// The item type of `T[]` is resolved on demand as well. Those of a tuple are not, so nesting has a limit.
type ArrayOf<Case extends Clause[], Depth extends Tally> =
  "0" extends KeysIn<Case[number], "tuple">
    ? Depth["length"] extends 3
      ? unknown[]
      : TupleOf<Case, [...Depth, unknown], Case[number]["minItems"]>
    : Accepted<Each<Case, "otherItems">>[];

/** Adds an item at a time. An item is required while some `minItems` is still `Unmet`. */
type TupleOf<
  Case extends Clause[],
  Depth extends Tally,
  Unmet,
  Items extends unknown[] = [],
  Count extends Tally = [],
> = Count["length"] extends Case[number]["maxItems"]
  ? Items
  : `${Count["length"]}` extends KeysIn<Case[number], "tuple">
    ? TupleOf<
        Case,
        Depth,
        Exclude<Unmet, Count["length"]>,
        Append<
          Items,
          Accepted<SchemasAt<Case, `${Count["length"]}`, "tuple", "otherItems">, Depth>,
          Exclude<Unmet, Count["length"]>
        >,
        [...Count, unknown]
      >
    : [Forbids<Case[number], "otherItems">] extends [never]
      ? [...Items, ...Accepted<Each<Case, "otherItems">, Depth>[]]
      : Items;

type Append<Items extends unknown[], Item, Unmet> = [Unmet] extends [never]
  ? [...Items, Item?]
  : [...Items, Item];
