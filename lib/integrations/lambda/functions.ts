// The functions that an envelope calls. The library finds `to_upper` as the method `funcToUpper`, and passes it all
// its arguments as one array.

import { ArityError, JMESPathTypeError } from "@aws-lambda-powertools/jmespath";
import { PowertoolsFunctions } from "@aws-lambda-powertools/jmespath/functions";

/** Functions for an envelope to call, by the names that it calls them. */
export type EnvelopeFunctions = Readonly<Record<string, (...args: never[]) => unknown>>;

type Method = (args: never[]) => unknown;

/** The event is at fault, and not the expression. */
export class Misfit extends Error {}

const DECODERS = ["powertools_json", "powertools_base64", "powertools_base64_gzip"];

const methodFor = (name: string): string =>
  `func${name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase()).replace(/^./, (first) => first.toUpperCase())}`;

/** Whatever a decoder or a user's function throws is about what it was given. */
const reading =
  (name: string, method: Method): Method =>
  (args) => {
    let result: unknown;
    try {
      result = method(args);
    } catch (cause) {
      if (cause instanceof ArityError) throw cause;
      throw new Misfit(`${name}() cannot read what it was given`, { cause });
    }
    // A promise has no members, so most schemas would accept it.
    if (result instanceof Promise)
      throw new TypeError(`The envelope's function ${name}() must be synchronous.`);
    return result ?? null;
  };

function methodsWith(custom: EnvelopeFunctions): ReadonlyMap<string, Method> {
  const library = new PowertoolsFunctions();
  const builtIn = (key: string): Method => (Reflect.get(library, key) as Method).bind(library);
  const methods = new Map(Array.from(library.introspectMethods(), (key) => [key, builtIn(key)]));

  // The library's own two give `null` for `0`, `false` and `""`.
  const map = builtIn("funcMap");
  methods.set("funcMap", (args: unknown[]) => {
    const [expression, ...rest] = args as [{ visit(item: unknown): unknown }, ...unknown[]];
    const boxing = { visit: (item: unknown) => [expression.visit(item) ?? null] };
    return (map([boxing, ...rest] as never[]) as unknown[][]).flat();
  });
  methods.set(
    "funcNotNull",
    (args: unknown[]) => args.find((arg) => arg !== null && arg !== undefined) ?? null,
  );

  for (const name of DECODERS) methods.set(methodFor(name), reading(name, builtIn(methodFor(name))));
  for (const name of Object.keys(custom))
    methods.set(
      methodFor(name),
      reading(name, (args) => custom[name]!(...args)),
    );
  return methods;
}

/** The library turns what a function throws into `undefined`, which a lenient schema would accept. This keeps it. */
export class FunctionTable extends PowertoolsFunctions {
  #errors: unknown[] = [];

  constructor(custom: EnvelopeFunctions) {
    super();
    for (const [key, method] of methodsWith(custom)) {
      this.methods.add(key);
      Reflect.set(this, key, (args: never[]) => {
        try {
          return this.#errors.length > 0 ? null : method(args);
        } catch (error) {
          this.#errors.push(error);
          // The library adds the function's name to its own errors.
          throw error;
        }
      });
    }
  }

  /** The library calls this for every search, and would list the methods anew. */
  override introspectMethods(): Set<string> {
    return this.methods;
  }

  /** Gives the result of a search with this table, or throws the first error that arose in it. */
  watch(search: () => unknown): unknown {
    const errors: unknown[] = (this.#errors = []);
    let result: unknown;
    try {
      result = search();
    } catch (error) {
      errors.push(error);
    }
    if (errors.length === 0) return result;
    const [cause] = errors;
    throw cause instanceof JMESPathTypeError
      ? new Misfit("a part of it is missing or has the wrong type", { cause })
      : cause;
  }
}
