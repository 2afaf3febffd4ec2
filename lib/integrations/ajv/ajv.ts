import "../../../draft-04/index.ts";
import "../../../draft-06/index.ts";
import "../../../draft-07/index.ts";
import "../../../draft-2019-09/index.ts";
import "../../../draft-2020-12/index.ts";
import "../../base/linear-regex/index.ts";
import { splitFragment } from "../../base/fragment.ts";
import { childOf, isObject } from "../../base/values/json.ts";
import { isComposite, setMember } from "../../base/values/members.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { Blueprints } from "./changes/blueprint.ts";
import { Changer, changesData } from "./changes/index.ts";
import { MissingRefError, unknownSchema, unsupported, ValidationError } from "./exceptions.ts";
import { checkFormat } from "./formats.ts";
import { KeywordTable } from "./keyword-table.ts";
import { Loader } from "./loader.ts";
import { MetaChecks } from "./meta-checks.ts";
import { uriOf } from "./names.ts";
import { loggerOf, registryOptions, withDefaults } from "./options.ts";
import { originalOf } from "./originals.ts";
import { placeOf } from "./place.ts";
import { readAsAjv } from "./reading.ts";
import type { SchemaOf, Undescribed } from "./schema-type.ts";
import { Schemas, type Entry } from "./schemas.ts";
import { StrictMode } from "./strict.ts";
import type { TypeBoxStatic, TypeBoxSchema } from "./typebox.ts";
import type {
  AnySchema,
  AnySchemaObject,
  AnyValidateFunction,
  AsyncSchema,
  AsyncValidateFunction,
  ErrorObject,
  ErrorsTextOptions,
  Format,
  KeywordDefinition,
  Logger,
  Options,
  Schema,
  ValidateFunction,
  Vocabulary,
} from "./types.ts";
import type { Host } from "./user-keyword.ts";
import { validateFunction } from "./validate-function.ts";

/** The key of a schema that is the option `meta`, if it has no `$id`. */
const UNNAMED_META = "~meta";

/** Ajv's class. Each entry point gives it a draft for the schemas that name none. */
export class AjvCore {
  static readonly ValidationError: typeof ValidationError = ValidationError;
  static readonly MissingRefError: typeof MissingRefError = MissingRefError;

  readonly opts: Options;
  /** Those of the last call of `validate` or `validateSchema`. */
  errors?: ErrorObject[] | null;
  logger: Logger;
  readonly formats: Record<string, Format | undefined> = {};
  readonly #home: Dialect;
  readonly #schemas: Schemas;
  readonly #keywords: KeywordTable;
  readonly #strictMode: StrictMode;
  readonly #blueprints: Blueprints;
  readonly #loader: Loader;
  /** Unlike Ajv's, this cache does not keep a schema alive. */
  #byObject = new WeakMap<object, Entry>();
  readonly #byReference = new Map<string, AnyValidateFunction>();
  /** To add any other format changes nothing that has been compiled. */
  readonly #formatsSought = new Set<unknown>();
  readonly #metaChecks: MetaChecks;
  /** With `meta: false`, a schema that has no `$schema` goes unchecked until its draft's meta-schema is added. */
  #lacksMetaSchema: boolean;

  protected constructor(draft: string, options: Options) {
    const opts = (this.opts = withDefaults(options));
    const home = (this.#home = builtInDialect(draft)!);
    this.logger = loggerOf(opts);
    const host: Host = {
      self: this,
      findFormat: (name, context) => {
        if (!opts.validateFormats || schemas.isMeta(placeOf(context).node)) return undefined;
        this.#formatsSought.add(name);
        return Object.hasOwn(this.formats, String(name)) ? this.formats[String(name)] : undefined;
      },
      takesNonFinite: options.strictNumbers === false,
      errorsOf: (value, metaSchema) => this.#metaChecks.errorsOf(value, metaSchema),
      complain: (lead, errors) => this.#complain(lead, errors),
    };
    const meta = opts.defaultMeta ?? opts.meta;
    const defaultDialect: unknown = isComposite(meta) ? (meta.$id ?? meta.id ?? UNNAMED_META) : meta;
    this.#lacksMetaSchema = meta === false;
    const schemas: Schemas = new Schemas(
      typeof defaultDialect === "string" ? defaultDialect : draft,
      registryOptions(opts),
      (given) => {
        const dialect = readAsAjv(given, home, host, schemas.ref);
        this.#keywords.applyTo(dialect.keywords);
        return dialect;
      },
    );
    this.#schemas = schemas;
    this.#keywords = new KeywordTable(host, readAsAjv(home, home, host, schemas.ref).keywords);
    this.#strictMode = new StrictMode(this, this.#keywords.order, schemas.isMeta);
    this.#blueprints = new Blueprints(opts, schemas.isMeta);
    this.#metaChecks = new MetaChecks(schemas, !!opts.$data, (validator) => this.#plainFunction(validator));
    this.#loader = new Loader(this, schemas);

    for (const [name, format] of Object.entries(opts.formats ?? {})) if (format) this.addFormat(name, format);
    if (Array.isArray(opts.keywords)) this.addVocabulary(opts.keywords);
    else
      for (const [name, definition] of Object.entries(opts.keywords ?? {})) this.addKeyword(name, definition);
    if (isComposite(meta))
      this.addMetaSchema(meta, defaultDialect === UNNAMED_META ? UNNAMED_META : undefined);
    if (Array.isArray(opts.schemas)) this.addSchema(opts.schemas);
    else
      for (const [key, schema] of Object.entries(opts.schemas ?? {}))
        if (schema !== undefined) this.addSchema(schema, key);
  }

  // A call that states one type, such as `compile<User>(schema)`, passes over the overloads that also require `_`.

  /** A TypeBox schema gives its type, unless the result is assigned to a function of another. */
  compile<S extends TypeBoxSchema, _, T = TypeBoxStatic<S>>(schema: S): ValidateFunction<T>;
  /** The same schema object gives the same function each time. */
  compile<T = unknown>(schema: Schema | SchemaOf<T>): ValidateFunction<T>;
  compile<T = unknown>(schema: AsyncSchema): AsyncValidateFunction<T>;
  compile<T = unknown>(schema: AnySchema): AnyValidateFunction<T>;
  compile(schema: AnySchema): AnyValidateFunction {
    const known = this.#known(schema);
    if (known) return this.#functionOf(known);
    const entry = this.#admitForUse(schema);
    try {
      return this.#functionOf(entry);
    } catch (error) {
      // Its `$id` is left free for the mended schema.
      this.#forget(entry);
      throw error;
    }
  }

  compileAsync<S extends TypeBoxSchema, _, T = TypeBoxStatic<S>>(schema: S): Promise<ValidateFunction<T>>;
  /** Gets what the schema refers to through `loadSchema`. */
  compileAsync<T = unknown>(schema: Schema | SchemaOf<T>): Promise<ValidateFunction<T>>;
  compileAsync<T = unknown>(schema: AsyncSchema): Promise<AsyncValidateFunction<T>>;
  compileAsync<T = unknown>(schema: AnySchema): Promise<AnyValidateFunction<T>>;
  compileAsync(schema: AnySchema): Promise<AnyValidateFunction> {
    if (typeof this.opts.loadSchema !== "function")
      throw new Error("options.loadSchema should be a function");
    return this.#loader.loadMetaSchema(schema).then(async () => {
      const known = this.#known(schema);
      const entry = known ?? this.#admitForUse(schema);
      try {
        return await this.#loader.retry(() => this.#functionOf(entry));
      } catch (error) {
        if (!known) this.#forget(entry);
        throw error;
      }
    });
  }

  validate<S extends TypeBoxSchema, _>(schema: S, data: unknown): data is TypeBoxStatic<S>;
  /** With no type to narrow to, `data is unknown` would make invalid data `never`. */
  validate<S extends Schema | string, _>(schema: S & Undescribed<S>, data: unknown): boolean;
  /** Takes a schema, or the key or `$id` of one, and leaves the errors in `errors`. */
  validate<T = unknown>(schema: Schema | SchemaOf<T> | string, data: unknown): data is T;
  validate<T = unknown>(schema: AsyncSchema, data: unknown): Promise<T>;
  validate<T = unknown>(schema: AnySchema | string, data: unknown): boolean | Promise<T>;
  validate(schema: AnySchema | string, data: unknown): boolean | Promise<unknown> {
    const validate = typeof schema === "string" ? this.#named(schema) : this.compile(schema);
    const verdict = validate(data);
    if (typeof verdict === "boolean") this.errors = validate.errors;
    return verdict;
  }

  /** Checks a schema against its meta-schema and makes it known. It is compiled at its first use. */
  addSchema(schema: AnySchema | AnySchema[], key?: string): this {
    if (Array.isArray(schema)) for (const each of schema) this.addSchema(each);
    else this.#add(schema, key, false);
    return this;
  }

  addMetaSchema(schema: AnySchemaObject | AnySchemaObject[], key?: string): this {
    for (const each of [schema].flat()) this.#add(each, each === schema ? key : undefined, true);
    return this;
  }

  /** By key, by `$id`, or by either with a fragment. */
  getSchema<T = unknown>(reference: string): AnyValidateFunction<T> | undefined {
    let validate = this.#byReference.get(reference);
    if (validate === undefined) {
      const entry = this.#schemas.named(reference);
      const part = entry ? undefined : this.#schemas.compileAt(reference);
      validate = entry ? this.#functionOf(entry) : part && this.#checkedFunction(part);
      // What a bare fragment leads to changes with each schema that is compiled.
      if (validate && (entry || splitFragment(reference)[0] !== ""))
        this.#byReference.set(reference, validate);
    }
    // What it narrows to is the caller's to state.
    return validate as AnyValidateFunction<T> | undefined;
  }

  /** With no argument it removes all but the meta-schemas. Functions that have been compiled go on working. */
  removeSchema(which?: AnySchema | string | RegExp): this {
    const schemas = this.#schemas;
    if (which === undefined || which instanceof RegExp) {
      for (const entry of schemas.entries)
        if (!entry.isMeta && (!which || entry.names.some((name) => name.search(which) >= 0)))
          this.#forget(entry);
      if (!which) [this.#byObject, schemas.latestUnnamed] = [new WeakMap(), undefined];
    } else if (typeof which === "string") {
      this.#forget(schemas.named(which));
    } else if (isComposite(which)) {
      const id: unknown = which.$id ?? which.id;
      this.#forget(this.#byObject.get(which));
      if (typeof id === "string") this.#forget(schemas.named(id));
    } else if (typeof which !== "boolean") {
      throw new Error("ajv.removeSchema: invalid parameter");
    }
    return this;
  }

  /** Leaves the errors in `errors`. With `complains`, it throws or logs as the option `validateSchema` says. */
  validateSchema(schema: AnySchema, complains: boolean = false): boolean {
    const declared = childOf(schema, "$schema");
    if (declared !== undefined && typeof declared !== "string") throw new Error("$schema must be a string");
    if (declared === undefined && this.#lacksMetaSchema) {
      this.logger.warn("meta-schema not available");
      this.errors = null;
      return true;
    }
    const errors = (this.errors = this.#metaChecks.errorsOf(schema, this.#schemas.dialectOf(schema)));
    if (complains) this.#complain("schema is invalid", errors);
    return !errors;
  }

  addFormat(name: string, format: Format): this {
    checkFormat(name, format);
    if (this.formats[name] !== format && this.#formatsSought.has(name)) this.#meaningChanged();
    setMember(this.formats, name, format);
    return this;
  }

  addKeyword(definition: string | KeywordDefinition, rest?: Omit<KeywordDefinition, "keyword">): this {
    if (typeof definition !== "string" && !isObject(definition))
      throw new Error("invalid addKeywords parameters");
    this.#keywords.add(typeof definition === "string" ? { ...rest, keyword: definition } : definition);
    return this.#meaningChanged();
  }

  addVocabulary(definitions: Vocabulary): this {
    for (const definition of definitions) this.addKeyword(definition);
    return this;
  }

  getKeyword(name: string): KeywordDefinition | false {
    return this.#keywords.get(name);
  }

  removeKeyword(name: string): this {
    this.#keywords.remove(name);
    return this.#meaningChanged();
  }

  errorsText(
    errors: readonly Partial<ErrorObject>[] | null | undefined = this.errors,
    { separator = ", ", dataVar = "data" }: ErrorsTextOptions = {},
  ): string {
    if (!errors?.length) return "No errors";
    return errors.map(({ instancePath, message }) => `${dataVar}${instancePath} ${message}`).join(separator);
  }

  /** Vue wraps an object in a proxy, and lodash clones it, unless it has a tag. Neither would have the private fields. */
  get [Symbol.toStringTag](): string {
    return "Ajv";
  }

  /** Ajv's `standaloneCode` asks for this. */
  protected get scope(): never {
    throw unsupported("standalone code", 'Use toModule from "jsonverdict/standalone".');
  }

  #meaningChanged(): this {
    this.#schemas.meaningChanged();
    return this;
  }

  #add(schema: AnySchema, key: string | undefined, isMeta: boolean): void {
    const entry = this.#schemas.entryFor(schema);
    entry.isMeta = isMeta;
    this.#admit(entry, key || entry.id || "");
    if (builtInDialect(splitFragment(entry.id ?? "")[0]) === this.#home) this.#lacksMetaSchema = false;
  }

  #named(reference: string): AnyValidateFunction {
    const validate = this.getSchema(reference);
    if (!validate) throw unknownSchema(reference);
    return validate;
  }

  #known(schema: AnySchema): Entry | undefined {
    return typeof schema === "object" ? this.#byObject.get(schema) : undefined;
  }

  #admitForUse(schema: AnySchema): Entry {
    const entry = this.#schemas.entryFor(schema);
    const { id } = entry;
    this.#admit(entry, this.opts.addUsedSchema && id && !id.startsWith("#") ? id : undefined);
    if (id === undefined) this.#schemas.latestUnnamed = entry;
    return entry;
  }

  /** It is registered first, since a meta-schema may be its own. */
  #admit(entry: Entry, key: string | undefined): void {
    const schemas = this.#schemas;
    const { schema, copy, id } = entry;
    schemas.readIdentifiers(entry, key, this.#home);
    const dialect = schemas.dialectOf(copy);
    const name = id ?? key;
    const isSelfDescribing = !!name && uriOf(name) === uriOf(dialect) && !childOf(copy, "$vocabulary");
    const isUnchecked = !this.opts.validateSchema && !schemas.named(dialect);
    if (!builtInDialect(dialect) && (isSelfDescribing || isUnchecked)) schemas.assume(dialect, this.#home);
    if (key !== undefined) schemas.register(entry, key);
    try {
      if (this.opts.validateSchema) this.validateSchema(copy as AnySchema, true);
    } catch (error) {
      this.#forget(entry);
      throw error;
    }
    if (typeof schema === "object") this.#byObject.set(schema, entry);
  }

  #forget(entry: Entry | undefined): void {
    if (!entry) return;
    if (typeof entry.schema === "object") this.#byObject.delete(entry.schema);
    const wasNamed = entry.names.length > 0;
    this.#schemas.unregister(entry);
    if (!wasNamed) return;
    this.#byReference.clear();
    this.#metaChecks.forget();
  }

  #functionOf(entry: Entry): AnyValidateFunction {
    return (entry.validate ??= Object.assign(this.#checkedFunction(this.#schemas.compile(entry)), {
      schema: entry.schema,
    }));
  }

  #checkedFunction(validator: Validator): AnyValidateFunction {
    const { root } = workingsOf(validator).engine;
    this.#strictMode.check(root);
    const changes = changesData(this.opts) && !this.#schemas.isMeta(root);
    return this.#plainFunction(
      validator,
      changes ? new Changer(validator, this.#blueprints, this.opts) : undefined,
    );
  }

  #plainFunction(validator: Validator, changer?: Changer): AnyValidateFunction {
    // What has been compiled is a schema.
    const schema = originalOf(workingsOf(validator).engine.root.json) as AnySchema;
    return validateFunction({ validator, schema, changer, routines: this.#keywords.routines, self: this });
  }

  #complain(lead: string, errors: readonly ErrorObject[] | null): void {
    if (!errors) return;
    const complaint = `${lead}: ${this.errorsText(errors)}`;
    if (this.opts.validateSchema !== "log") throw new Error(complaint);
    this.logger.error(complaint);
  }
}
