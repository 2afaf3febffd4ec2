import type { FastifySchemaCompiler } from "fastify";
import { createRegistry } from "../../../index.ts";
import type { Registry, Schema } from "../../registry/interface.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { dialectFor, inDialect } from "./dialect.ts";
import { OWN_FORMATS } from "./formats.ts";
import { asWritten, uriOfShared } from "./fragment-ids.ts";
import type { AjvOption, FastifyOptions } from "./options.ts";
import { requestValidator } from "./request-validator.ts";
import type { Warnings } from "./warnings.ts";
import { asAjv, asExplained, ERROR_OPTIONS, type ErrorStyle } from "./wording.ts";

type Compiler = FastifySchemaCompiler<Schema>;

/** What Fastify calls with the schemas that `addSchema` has made visible in one encapsulation context. */
export type CompilerFactory = (
  shared: Readonly<Record<string, Schema>>,
  ajvOption: AjvOption | undefined,
) => Compiler;

/** All contexts share one registry for headers and one for the rest, and with those all that has been compiled. */
export function compilerFactory(options: FastifyOptions, warnings: Warnings): CompilerFactory {
  const registries = new Map<string, ContextRegistry>();
  let wording: ErrorStyle | undefined;
  let last: readonly Schema[] = [];
  return (shared, ajvOption) => {
    const isAjv = options.errors === "ajv";
    warnings.noteAjvOption(ajvOption, isAjv ? ERROR_OPTIONS : []);
    const words = (wording ??= isAjv ? asAjv(options, ajvOption?.customOptions ?? {}) : asExplained(options));
    // Fastify asks again for every route and keeps each answer. A context's routes come one after another.
    const given = Object.values(shared);
    if (given.length !== last.length || commonLength(given, last) < last.length) last = given;
    const schemas = last;
    return ({ schema, httpPart, method, url }) => {
      const isForHeaders = httpPart === "headers";
      const dialect = dialectFor(isForHeaders);
      if (!registries.has(dialect)) registries.set(dialect, new ContextRegistry(dialect, options));
      const validator = registries.get(dialect)!.compile(schema, schemas);
      warnings.noteSchema(workingsOf(validator).engine.root, `the ${httpPart} of ${method} ${url}`);
      return requestValidator(validator, options, words, isForHeaders);
    };
  };
}

function commonLength(some: readonly Schema[], others: readonly Schema[]): number {
  const index = some.findIndex((schema, at) => schema !== others[at]);
  return index < 0 ? some.length : index;
}

/**
 * Holds the shared schemas of one context at a time, since sibling contexts may give one `$id` to different schemas.
 * A context lists its ancestors' first, so those stay registered, and stay compiled.
 */
class ContextRegistry {
  readonly #dialect: string;
  readonly #registry: Registry;
  /** The URIs that `setup` has registered, which belong to every context. */
  readonly #own: ReadonlySet<string>;
  readonly #schemas: Schema[] = [];
  readonly #uris: string[] = [];

  constructor(dialect: string, { setup }: FastifyOptions) {
    const registry: Registry = createRegistry({ defaultDialect: dialect, assertFormats: true });
    for (const [name, test] of Object.entries(OWN_FORMATS)) registry.addFormat(name, test);
    setup?.(registry);
    this.#dialect = dialect;
    this.#registry = registry;
    this.#own = new Set(registry.getAllRegisteredSchemaUris());
  }

  compile(schema: Schema, shared: readonly Schema[]): Validator {
    const registry = this.#registry;
    const kept = commonLength(shared, this.#schemas);
    this.#schemas.length = kept;
    for (const uri of this.#uris.splice(kept))
      if (!this.#own.has(uri) && !this.#uris.includes(uri)) registry.unregisterSchema(uri);
    for (const added of shared.slice(kept)) {
      this.#uris.push(registry.registerSchema(inDialect(added, this.#dialect), uriOfShared(added)));
      this.#schemas.push(added);
    }
    try {
      return registry.compile<unknown>(inDialect(schema, this.#dialect));
    } catch (error) {
      throw asWritten(error);
    }
  }
}
