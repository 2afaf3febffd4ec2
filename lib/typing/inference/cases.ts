// Schemas are combined before any type is built, into a union of cases, each a list of clauses that all
// hold. Intersecting finished types would be shorter, but `allOf: [{ type }, { properties }]` would lose
// its properties, and the compiler would meet a recursive type while it is still resolving it.
// Dropping a clause only widens the result, so each limit here is sound.

import type { IsUnion, Keyword, ListsKeys, OneTuple } from "./certainty.ts";
import type { Children, ClauseOf } from "./clause.ts";
import type { Child, IsBareReference, Scoped, Target } from "./scope.ts";

/** The cases in which all of a list of `Scoped` schemas hold. */
export type CasesOfAll<List, Path extends Trail = []> = Join<{
  [Index in keyof List]: Cases<List[Index], Path>;
}>;

/** The references and applicators that led to a schema, all on the same instance. */
type Trail = string[];

/** Keeps the expansion within the compiler's own limit on depth. */
type LongestTrail = 8;

type Cases<At, Path extends Trail> = Path["length"] extends LongestTrail
  ? []
  : At extends Scoped
    ? [At["schema"]] extends [false]
      ? never
      : ListsKeys<At["schema"]> extends false
        ? []
        : IsBareReference<At["schema"], At["dialect"]> extends true
          ? Referenced<At, Keyword<At["schema"], "$ref">, Path>
          : Join<Factors<At, At["schema"], Path>>
    : [];

type Factors<At extends Scoped, Schema, Path extends Trail> = [
  [ClauseOf<At>],
  Referenced<At, Keyword<Schema, "$ref">, Path>,
  Branches<At, Keyword<Schema, "oneOf">, [...Path, "oneOf"]>,
  Branches<At, Keyword<Schema, "anyOf">, [...Path, "anyOf"]>,
  CasesOfAll<Children<At, OneTuple<Keyword<Schema, "allOf">, []>>, [...Path, "allOf"]>,
];

/** A reference that is already on the trail is a cycle, and adds nothing. */
type Referenced<At extends Scoped, Reference, Path extends Trail> = Reference extends Path[number]
  ? []
  : Reference extends string
    ? Cases<Target<At, Reference>, [...Path, Reference]>
    : [];

/** A list of unknown length is skipped, which keeps the compiler out of imported JSON. */
type Branches<At extends Scoped, List, Path extends Trail> = List extends readonly [unknown, ...unknown[]]
  ? Cases<Child<At, List[number]>, Path>
  : [];

/** The product of a list of unions. It grows exponentially, so only the first two real unions count. */
type Join<List, Product = [], Unions extends unknown[] = []> = List extends readonly [
  infer Factor,
  ...infer Rest,
]
  ? IsUnion<Factor> extends false
    ? Join<Rest, Times<Product, Factor>, Unions>
    : Unions["length"] extends 2
      ? Join<Rest, Product, Unions>
      : Join<Rest, Times<Product, Factor>, [...Unions, unknown]>
  : Product;

type Times<A, B> = A extends unknown[] ? (B extends unknown[] ? [...A, ...B] : never) : never;
