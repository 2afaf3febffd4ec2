import { splitFragment } from "../../base/fragment.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import { declaredDialect } from "../../documents/referencing/document.ts";
import type { AjvCore } from "./ajv.ts";
import { MissingRefError } from "./exceptions.ts";
import { uriOf } from "./names.ts";
import type { Schemas } from "./schemas.ts";
import type { AnySchema, AnySchemaObject, AnyValidateFunction } from "./types.ts";

/** Adds the documents that `compileAsync` needs, through the option `loadSchema`. */
export class Loader {
  readonly #ajv: AjvCore;
  readonly #schemas: Schemas;
  /** Calls that need the same document share one load. */
  readonly #underWay = new Map<string, Promise<AnySchemaObject>>();

  constructor(ajv: AjvCore, schemas: Schemas) {
    this.#ajv = ajv;
    this.#schemas = schemas;
  }

  /** Compiles again after each document that it has had to load. */
  async retry(compile: () => AnyValidateFunction): Promise<AnyValidateFunction> {
    for (const loaded = new Set<string>(); ;) {
      try {
        return compile();
      } catch (error) {
        if (!(error instanceof MissingRefError)) throw error;
        const { missingSchema: uri, missingRef } = error;
        if (!uri || loaded.has(uri) || this.#schemas.named(uri))
          throw new Error(`AnySchema ${uri} is loaded but ${missingRef} cannot be resolved`, {
            cause: error,
          });
        loaded.add(uri);
        await this.#add(uri, []);
      }
    }
  }

  /** `waiting` has the meta-schemas that are to be described by this one. */
  async loadMetaSchema(schema: AnySchema, waiting: readonly string[] = []): Promise<void> {
    const [uri] = splitFragment(declaredDialect(schema) ?? "");
    if (uri && !builtInDialect(uri) && !this.#schemas.named(uri) && !waiting.includes(uriOf(uri)))
      await this.#add(uri, [...waiting, uriOf(uri)]);
  }

  async #add(uri: string, waiting: readonly string[]): Promise<void> {
    const ajv = this.#ajv;
    if (!this.#underWay.has(uri))
      this.#underWay.set(uri, Promise.resolve(ajv.opts.loadSchema!.call(ajv, uri)));
    const schema = await this.#underWay.get(uri)!.finally(() => this.#underWay.delete(uri));
    await this.loadMetaSchema(schema, waiting);
    if (this.#schemas.named(uri)) return;
    if (waiting.length > 0) ajv.addMetaSchema(schema, uri);
    else ajv.addSchema(schema, uri);
  }
}
