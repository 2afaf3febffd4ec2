import { splitFragment } from "../../base/fragment.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import { declaredDialect } from "../../documents/referencing/document.ts";
import type { AjvCore } from "./ajv.ts";
import { MissingRefError } from "./exceptions.ts";
import { uriOf } from "./names.ts";
import type { Schemas } from "./schemas.ts";
import type { AnySchema, AnySchemaObject, AnyValidateFunction } from "./types.ts";

type Load = (uri: string) => Promise<AnySchemaObject>;

/** `compileAsync`, which compiles again after each document that it has had to load. */
export class Loader {
  readonly #ajv: AjvCore;
  readonly #schemas: Schemas;
  /** Calls that need the same document share one load. */
  readonly #underWay = new Map<string, Promise<AnySchemaObject>>();
  #calls = 0;

  constructor(ajv: AjvCore, schemas: Schemas) {
    this.#ajv = ajv;
    this.#schemas = schemas;
  }

  get isBusy(): boolean {
    return this.#calls > 0;
  }

  async compile(schema: AnySchema, load: Load): Promise<AnyValidateFunction> {
    this.#calls++;
    try {
      await this.#loadMetaSchema(schema, load, []);
      for (const loaded = new Set<string>(); ;) {
        try {
          return this.#ajv.compile(schema);
        } catch (error) {
          if (!(error instanceof MissingRefError)) throw error;
          const { missingSchema: uri, missingRef } = error;
          if (!uri || loaded.has(uri) || this.#schemas.named(uri))
            throw new Error(`AnySchema ${uri} is loaded but ${missingRef} cannot be resolved`, {
              cause: error,
            });
          loaded.add(uri);
          await this.#add(uri, load, []);
        }
      }
    } finally {
      this.#calls--;
    }
  }

  /** `waiting` has the meta-schemas that are to be described by this one. */
  async #loadMetaSchema(schema: AnySchema, load: Load, waiting: readonly string[]): Promise<void> {
    const [uri] = splitFragment(declaredDialect(schema) ?? "");
    if (uri && !builtInDialect(uri) && !this.#schemas.named(uri) && !waiting.includes(uriOf(uri)))
      await this.#add(uri, load, [...waiting, uriOf(uri)]);
  }

  async #add(uri: string, load: Load, waiting: readonly string[]): Promise<void> {
    if (!this.#underWay.has(uri)) this.#underWay.set(uri, Promise.resolve(load.call(this.#ajv, uri)));
    const schema = await this.#underWay.get(uri)!.finally(() => this.#underWay.delete(uri));
    await this.#loadMetaSchema(schema, load, waiting);
    if (this.#schemas.named(uri)) return;
    if (waiting.length > 0) this.#ajv.addMetaSchema(schema, uri);
    else this.#ajv.addSchema(schema, uri);
  }
}
