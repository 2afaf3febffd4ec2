import type { TypeName } from "../../../base/values/instance-type.ts";
import type { Words } from "./words.ts";

/** What a value had to be, and what it is, as phrases of the language. */
interface Mismatch {
  readonly expected: string;
  /** Names only the type of an object or an array. With `includeValues: false`, that or nothing. */
  readonly found?: string;
  /** The value itself, if it is a short scalar and values are included. */
  readonly value?: unknown;
}

/** Any value of one of the `types` would do, and so would each of the `values`. */
export interface Choices {
  readonly types: readonly TypeName[];
  readonly values: readonly unknown[];
}

export interface Range {
  readonly minimum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
}

export interface Size {
  readonly minimum?: number;
  readonly maximum?: number;
}

export type Difference = "normalization" | "invisible" | "spaces";

interface Likeness {
  /** Present if what was written looks like what was meant: all that sets the two apart. */
  readonly differences?: readonly Difference[];
}

/** The keywords whose value `$data` can supply, and "not" for a `not` of such a `const`. */
export type DataKeyword =
  | "const"
  | "not"
  | "enum"
  | "format"
  | "multipleOf"
  | "pattern"
  | "required"
  | "uniqueItems"
  | keyof Range
  | `${"min" | "max"}${"Length" | "Items" | "Properties"}`;

/** For each message, the facts that it is made of. They are also the problem's `params`. */
export interface Facts {
  type: Mismatch & Choices;
  enum: Mismatch & Choices & Likeness & { readonly suggestion?: string };
  range: Mismatch & Range;
  length: Mismatch & Size;
  itemCount: Mismatch & Size & { readonly count: number };
  propertyCount: Mismatch & Size & { readonly count: number };
  multipleOf: Mismatch & { readonly divisor: number | bigint };
  pattern: Mismatch & { readonly pattern: string };
  format: Mismatch & { readonly format: string };
  /** A union whose branches each ask one thing of the value. */
  choice: Mismatch;
  /** `expected` is what the value must not be. */
  not: Mismatch;
  /** The schema's constraints contradict each other. */
  nothing: object;
  /** `expected` lists the values of a missing tag. `misspelling` is an undeclared property with a like name. */
  required: Likeness & {
    readonly property: string;
    readonly expected?: string;
    readonly misspelling?: string;
  };
  /** More than three properties are missing from one object. */
  requiredMany: { readonly properties: readonly string[] };
  /** One of these sets of properties is needed. */
  requiredChoice: { readonly choices: readonly (readonly string[])[] };
  dependency: { readonly property: string; readonly trigger: string };
  /** `expected` lists the names that are allowed, if they are few. */
  unknownProperty: Likeness & {
    readonly property: string;
    readonly suggestion?: string;
    readonly expected?: string;
  };
  /** The schema knows the property, and rules it out, perhaps because of the property `trigger`, or by the `annotation` "readOnly" or "writeOnly". */
  forbiddenProperty: { readonly property: string; readonly trigger?: string; readonly annotation?: string };
  conflict: { readonly properties: readonly string[] };
  /** Wraps the message `problem`, which is about a name and not a value. */
  propertyName: { readonly property: string; readonly problem: string };
  /** Wraps the message for a `null` that is refused although a schema there has `nullable: true`. */
  idleNullable: { readonly problem: string };
  /** With `maximum`, the array has to end before this item. */
  unexpectedItem: { readonly index: number; readonly maximum?: number };
  uniqueItems: { readonly indexes: readonly [number, number] };
  /** `expected` is what was sought, and `count` is how many items are like that. */
  contains: Size & { readonly expected: string; readonly count: number };
  /** A union that cannot be narrowed. */
  union: { readonly count: number };
  /** `matches` are the indexes of the `oneOf` branches that passed, and `expected` describes them. */
  ambiguous: { readonly matches: readonly number[]; readonly expected: string };
  /** The value of `keyword` was read from another field, by `$data`. `field` is the end of the pointer, as in "password". */
  otherField: { readonly keyword: DataKeyword; readonly field: string };
  /** A keyword about which nothing more is known. */
  keyword: { readonly keyword: string };
  /** The instance is invalid, and a limit was reached before the reason was found. */
  invalid: object;
  /** With `isPredicate`, a server puts the message after the name of a part of the request, such as "body". */
  truncated: { readonly isPredicate?: boolean };
}

type OptionalKind = "otherField" | "idleNullable";

type AllMessages = { readonly [Kind in keyof Facts]: (facts: Facts[Kind], words: Words) => string };

/** A whole sentence for each kind of problem. A language without one of the optional ones has the English one. */
export type Messages = Omit<AllMessages, OptionalKind> & Partial<Pick<AllMessages, OptionalKind>>;

/** The noun phrases that `expected` and `found` are put together from. */
export interface Phrases {
  readonly types: Readonly<Record<TypeName, string>>;
  /** A value whose type is what is wrong with it, as in `the string "5"`. */
  readonly typed: (type: "string" | "number", value: string) => string;
  readonly range: (range: Range, words: Words) => string;
  readonly length: (size: Size, words: Words) => string;
  readonly itemCount: (size: Size, words: Words) => string;
  readonly propertyCount: (size: Size, words: Words) => string;
  readonly multipleOf: (divisor: string) => string;
  readonly pattern: (pattern: string) => string;
  readonly format: (format: string) => string;
  /** An object with the listed members. */
  readonly object: (members: string) => string;
  readonly member: (name: string, expected: string) => string;
  /** A value that matches the schema with this title or location. */
  readonly schema: (name: string) => string;
  /** The end of a list that was cut short. */
  readonly more: (count: string) => string;
}

/** A catalogue of messages. */
export interface Language {
  /** The BCP 47 tag by which `Intl` chooses plurals and writes numbers and lists. */
  readonly locale: string;
  /** No speaker of the language has checked it. */
  readonly isMachineTranslated?: boolean;
  readonly phrases: Phrases;
  readonly messages: Messages;
}
