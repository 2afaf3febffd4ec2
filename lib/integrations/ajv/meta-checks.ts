import { withinStack } from "../../base/exceptions.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import { builtInMetaValidator } from "../../registry/meta-validators.ts";
import { tuning } from "../../registry/tuning.ts";
import type { Validator } from "../../registry/validator.ts";
import { withStandIns } from "./data/keywords.ts";
import { unknownSchema } from "./exceptions.ts";
import type { Schemas } from "./schemas.ts";
import type { AnySchemaObject, AnyValidateFunction, ErrorObject } from "./types.ts";

/** Judges schemas by their meta-schemas, and the values of keywords by theirs. No option changes either. */
export class MetaChecks {
  readonly #schemas: Schemas;
  readonly #allowsData: boolean;
  readonly #functionFor: (validator: Validator) => AnyValidateFunction;
  readonly #functions = new Map<string | AnySchemaObject, AnyValidateFunction>();

  constructor(
    schemas: Schemas,
    allowsData: boolean,
    functionFor: (validator: Validator) => AnyValidateFunction,
  ) {
    this.#schemas = schemas;
    this.#allowsData = allowsData;
    this.#functionFor = functionFor;
  }

  /** `meta` is a `$schema` or a keyword's `metaSchema`. */
  errorsOf(given: unknown, meta: string | AnySchemaObject): ErrorObject[] | null {
    const value = this.#allowsData ? withinStack(() => withStandIns(given)) : given;
    const uri = typeof meta === "string" ? builtInDialect(meta)?.metaSchemaUri : undefined;
    if (uri && tuning.metaChecks?.get(uri)?.(value)) return null;
    if (!this.#functions.has(meta))
      this.#functions.set(
        meta,
        this.#functionFor(uri ? builtInMetaValidator(uri, "auto") : this.#compile(meta)),
      );
    const validate = this.#functions.get(meta)!;
    return validate(value) ? null : validate.errors!;
  }

  /** A meta-schema may have gone. */
  forget(): void {
    this.#functions.clear();
  }

  #compile(meta: string | AnySchemaObject): Validator {
    const schemas = this.#schemas;
    if (typeof meta !== "string") return schemas.compile(schemas.entryFor(meta));
    const validator = schemas.compileAt(meta);
    if (!validator) throw unknownSchema(meta);
    return validator;
  }
}
