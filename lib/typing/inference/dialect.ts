/** The ways in which dialects differ, as far as inference can tell. */
export interface Dialect {
  readonly identifier: "id" | "$id" | undefined;
  readonly constant: "const" | undefined;
  readonly nullable: "nullable" | undefined;
  /** The keyword that lists the items of a tuple. */
  readonly tuple: "items" | "prefixItems";
  readonly siblingsOfRef: "apply" | "ignored";
}

/** The dialect that a URI names, or `undefined`: a custom meta-schema may give any keyword any meaning. */
export type DialectOf<Uri> = Uri extends `http${"" | "s"}://${infer Name}`
  ? Named<Name extends `${infer Bare}#` ? Bare : Name>
  : undefined;

type Named<Name> = Name extends keyof Dialects ? Dialects[Name] : undefined;

interface Dialects {
  "json-schema.org/draft-04/schema": Draft04;
  "json-schema.org/draft-06/schema": Draft06;
  "json-schema.org/draft-07/schema": Draft06;
  "json-schema.org/draft/2019-09/schema": Draft201909;
  "json-schema.org/draft/2020-12/schema": Draft202012;
  "spec.openapis.org/oas/3.0/dialect": OpenApi30;
  "spec.openapis.org/oas/3.2/dialect": Draft202012;
  [revision: `spec.openapis.org/oas/3.${1 | 2}/dialect/${string}`]: Draft202012;
}

interface Draft04 {
  identifier: "id";
  constant: undefined;
  nullable: undefined;
  tuple: "items";
  siblingsOfRef: "ignored";
}
type Draft06 = Amend<Draft04, { identifier: "$id"; constant: "const" }>;
type Draft201909 = Amend<Draft06, { siblingsOfRef: "apply" }>;
type Draft202012 = Amend<Draft201909, { tuple: "prefixItems" }>;
type OpenApi30 = Amend<Draft04, { identifier: undefined; nullable: "nullable" }>;

type Amend<Base, Changes> = Omit<Base, keyof Changes> & Changes;
