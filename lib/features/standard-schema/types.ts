// What the options of `standardSchema` do to the type of a validator.

/** `false` only if the option is sure to be off. */
type MayBeOn<Options, Name extends string> = Name extends keyof Options
  ? [Options[Name]] extends [false | undefined]
    ? false
    : true
  : false;

type If<Options, Name extends string, Then> = MayBeOn<Options, Name> extends true ? Then : never;

/** What `coerce` converts from. */
type Spelling<Options> = Options extends { readonly coerce: "strings" }
  ? string
  : If<Options, "coerce", string | number | boolean | null>;

/** Form libraries find nested fields and lists only in a type that is nothing else, so objects and arrays stay that. */
type Blank<T, Options> = [Exclude<T, null | undefined>] extends [object]
  ? never
  : If<Options, "blankAsMissing", "">;

type Members<T, Options> = {
  [Name in keyof T]: Loose<T[Name], Options> | Blank<T[Name], Options>;
};

type Loose<T, Options> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? { [Index in keyof T]: Loose<T[Index], Options> }
    : T extends object
      ? MayBeOn<Options, "defaults"> extends true
        ? Partial<Members<T, Options>>
        : Members<T, Options>
      : T extends undefined
        ? T
        : T extends string
          ? T | Exclude<Spelling<Options>, string>
          : T | Spelling<Options>;

/**
 * What may be given for a `T`. The type of a validator does not tell which members have a default, so with `defaults`
 * each is optional.
 */
export type InputOf<T, Options> =
  true extends MayBeOn<Options, "coerce" | "defaults" | "blankAsMissing"> ? Loose<T, Options> : T;

/** An `after` hook can return anything. */
export type OutputOf<T, Options> = MayBeOn<Options, "after"> extends true ? unknown : T;
