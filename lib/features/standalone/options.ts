import { ofType, type Expectation } from "../../base/arguments.ts";

export interface ModuleOptions {
  /** Whether the module also exports `errors(instance)`, which gives the errors of the BASIC format. */
  readonly errors?: boolean | undefined;
  /** Whether the module also exports `validate(instance, format?)`, which gives every output format. */
  readonly output?: boolean | undefined;
  /**
   * Where the module imports what the validator had from `addFormat`, `addKeyword`, `addVocabulary` and `regex`:
   * a specifier of a module that exports `formats` and `keywords` by name, and `regex`, as far as they are used.
   */
  readonly extensions?: string | undefined;
}

export const EXPECTED: Readonly<Record<keyof ModuleOptions, Expectation>> = {
  errors: ofType("boolean"),
  output: ofType("boolean"),
  extensions: ofType("string"),
};
