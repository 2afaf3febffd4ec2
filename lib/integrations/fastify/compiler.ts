import type { FastifySchemaCompiler } from "fastify";
import { createRegistry } from "../../../index.ts";
import type { Registry, Schema } from "../../registry/interface.ts";
import { dialectFor, inDialect } from "./dialect.ts";
import { OWN_FORMATS } from "./formats.ts";
import type { FastifyOptions } from "./options.ts";
import { requestValidator } from "./request-validator.ts";

type Compiler = FastifySchemaCompiler<Schema>;

/** What Fastify calls with the schemas that `addSchema` has made visible in one encapsulation context. */
export type CompilerFactory = (shared: Readonly<Record<string, Schema>>) => Compiler;

/** Sibling contexts may give one `$id` to different schemas, so each set of shared schemas has registries of its own. */
export function compilerFactory(options: FastifyOptions): CompilerFactory {
  let last: { readonly schemas: readonly Schema[]; readonly compiler: Compiler } | undefined;
  return (shared) => {
    // Fastify asks again for every route, and a context's routes come one after another.
    const schemas = Object.values(shared);
    if (last?.schemas.length !== schemas.length || last.schemas.some((schema, at) => schema !== schemas[at]))
      last = { schemas, compiler: compilerOver(schemas, options) };
    return last.compiler;
  };
}

function compilerOver(shared: readonly Schema[], options: FastifyOptions): Compiler {
  const registries = new Map<string, Registry>();
  return ({ schema, httpPart }) => {
    const isForHeaders = httpPart === "headers";
    const dialect = dialectFor(isForHeaders);
    let registry = registries.get(dialect);
    if (registry === undefined) registries.set(dialect, (registry = registryWith(shared, dialect, options)));
    return requestValidator(registry.compile<unknown>(inDialect(schema, dialect)), options, isForHeaders);
  };
}

function registryWith(shared: readonly Schema[], dialect: string, { setup }: FastifyOptions): Registry {
  const registry: Registry = createRegistry({ defaultDialect: dialect, assertFormats: true });
  for (const [name, test] of Object.entries(OWN_FORMATS)) registry.addFormat(name, test);
  setup?.(registry);
  for (const schema of shared) registry.registerSchema(inDialect(schema, dialect));
  return registry;
}
