// A type is only an upper bound on the schema that exists at run time. These tell what it settles.

/** The value of a keyword. It includes `undefined` if the keyword may be absent. */
export type Keyword<Schema, Name> = Name extends keyof Schema ? Plain<Schema[Name]> : undefined;

/** Whether `T` has more than one member. */
export type IsUnion<T, Whole = T> = true extends (
  T extends unknown ? ([Whole] extends [T] ? false : true) : never
)
  ? true
  : false;

/** Whether `T` lists its keys, as opposed to having an index signature. */
export type ListsKeys<T> = true extends IsPattern<keyof T> ? false : true;

/** `T` if it is exactly one string or number, and otherwise `never`. */
export type OneLiteral<T> = [T] extends [string | number]
  ? true extends IsUnion<T> | IsPattern<T>
    ? never
    : T
  : never;

/** `T` if it is one tuple of a fixed length, and otherwise `Fallback`. */
export type OneTuple<T, Fallback> = [T] extends [readonly unknown[]]
  ? true extends IsUnion<T> | IsUnion<T["length"]> | IsPattern<T["length"]>
    ? Fallback
    : T
  : Fallback;

/** A key such as `string` or `x-${string}` makes an index signature, which an empty object satisfies. */
type IsPattern<Key> = Key extends PropertyKey ? ({} extends Record<Key, true> ? true : false) : never;

/** Turns two deceptive types into `unknown`: the unchecked one passes any test, and `object` looks empty. */
type Plain<T> = unknown extends T
  ? unknown
  : [object, keyof T] extends [T, never]
    ? string extends T
      ? T
      : unknown
    : T;
