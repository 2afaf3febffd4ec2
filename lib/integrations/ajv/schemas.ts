import { RetrievalError, withinStack } from "../../base/exceptions.ts";
import { splitFragment } from "../../base/fragment.ts";
import { NO_BASE } from "../../base/no-base.ts";
import type { Options as RegistryOptions } from "../../base/settings.ts";
import type { Source } from "../../base/source.ts";
import { equal } from "../../base/values/equality.ts";
import { childOf, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { builtInDialect, builtInSource } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { readString } from "../../dialects/keywords/read.ts";
import { ref } from "../../dialects/keywords/ref.ts";
import { copyDocument } from "../../documents/intake/copy.ts";
import { indexOf } from "../../documents/referencing/store-index.ts";
import { declaredDialect, rootOf, type Position } from "../../documents/referencing/document.ts";
import { isSchemaKeyword } from "../../documents/referencing/resolver.ts";
import { buildValidator } from "../../registry/build.ts";
import { configure } from "../../registry/configuration.ts";
import { RegistryState, type Task } from "../../registry/state.ts";
import { createValidator, workingsOf, type Validator } from "../../registry/validator.ts";
import { MissingRefError, unknownSchema } from "./exceptions.ts";
import { ambiguous, claimsIn } from "./identifiers.ts";
import { absolute, baseIdOf, isMadeUp, mayLeaveBase, uriOf } from "./names.ts";
import { noteOriginals } from "./originals.ts";
import { placeOf } from "./place.ts";
import { pastAliases } from "./references.ts";
import type { AnySchema, AnyValidateFunction } from "./types.ts";

/** A schema that an instance has been given. */
export interface Entry {
  readonly schema: AnySchema;
  readonly copy: Json;
  /** Its `$id`. */
  readonly id: string | undefined;
  /** Its key and its `$id`, while it is registered. */
  names: readonly string[];
  /** Its subschemas that have an `$id`, by URI, once it has been admitted. */
  claims: ReadonlyMap<string, JsonObject>;
  isMeta: boolean;
  validate: AnyValidateFunction | undefined;
}

/** The root of a schema that is not registered. */
function byValue({ copy }: Entry): Task<Position> {
  const source: Source = { uri: NO_BASE, value: copy, isByValue: true };
  return (resolver) => {
    resolver.unregistered.add(source);
    return rootOf(resolver.open(source).root);
  };
}

/** The schemas of one instance, in a registry of its own, by the names that Ajv gives them. */
export class Schemas {
  /** For what has no `$schema`. */
  readonly #defaultDialect: string;
  readonly #state = new RegistryState();
  readonly #byUri = new Map<string, Entry>();
  /** The registered schemas that have a subschema with each `$id`. */
  readonly #holders = new Map<string, Set<Entry>>();
  /** As in Ajv, a name that is only a fragment is sought in the last schema that was used with no name. */
  latestUnnamed: Entry | undefined;
  /** The error for each document that a reference of the compile under way has not found. */
  #dangling = new Map<string, MissingRefError>();
  /** Most instances never have one, and need not look for it at each reference. */
  #hasMadeUpNames = false;

  constructor(defaultDialect: string, options: RegistryOptions, read: (dialect: Dialect) => Dialect) {
    const state = this.#state;
    this.#defaultDialect = defaultDialect;
    configure(state, { ...options, defaultDialect, lenient: true, validateSchemas: false, retrieve: false });
    state.stages = { ...state.stages!, read };
  }

  /** `$ref`, which also finds the schemas whose names are no URIs. */
  readonly ref: Keyword = {
    ...ref,
    compile: (value, context) => {
      const reference = readString(value, context);
      const baseId = baseIdOf(placeOf(context).node.base);
      try {
        const schema = context.reference(this.#respelled(reference, baseId) ?? reference);
        // This stands in for a document that is missing.
        if (schema.base === "")
          this.#dangling.set(
            splitFragment(absolute(reference, baseId))[0],
            new MissingRefError(baseId, reference),
          );
        return { kind: "reference", schema };
      } catch (error) {
        throw error instanceof RetrievalError ? new MissingRefError(baseId, reference) : error;
      }
    },
  };

  #respelled(reference: string, baseId: string): string | undefined {
    if (/^https?:\/\/json-schema\.org\/schema#?$/.test(reference)) return this.#defaultDialect;
    const uri = this.#hasMadeUpNames && !/^#?$/.test(reference) ? uriOf(reference, baseId) : "";
    if (isMadeUp(uri) && this.#byUri.has(uri)) return uri;
    return mayLeaveBase(reference) ? absolute(reference, baseId) : undefined;
  }

  get entries(): Set<Entry> {
    return new Set(this.#byUri.values());
  }

  named(name: string): Entry | undefined {
    return this.#byUri.get(uriOf(name));
  }

  readonly isMeta = ({ base }: SchemaNode): boolean =>
    !!(builtInSource(base) ?? this.#byUri.get(base)?.isMeta);

  meaningChanged(): void {
    this.#state.meaningChanged();
  }

  /** The `$schema` that is in force, without its fragment. */
  dialectOf(schema: Json): string {
    return splitFragment(declaredDialect(schema) ?? this.#defaultDialect)[0];
  }

  /** Makes a `$schema` that defines no dialect stand for the draft of the instance's class. */
  assume(dialect: string, home: Dialect): void {
    if (this.#state.extensions.dialects.has(absolute(dialect))) return;
    this.#state.extensions.dialects.set(absolute(dialect), { extends: home.uri, vocabularies: [] });
    this.meaningChanged();
  }

  entryFor(schema: AnySchema): Entry {
    if (typeof schema !== "boolean" && !isComposite(schema))
      throw new Error("schema must be object or boolean");
    const copy = withinStack(() => copyDocument(schema, this.#state.settings.limits));
    noteOriginals(copy, schema);
    // To Ajv an OpenAPI description is a schema like any other. With `$schema` it is one to a registry too.
    if (isObject(copy) && "openapi" in copy)
      Object.assign(copy, { $schema: declaredDialect(copy) ?? this.#defaultDialect });
    const id =
      childOf(copy, builtInDialect(this.dialectOf(copy))?.identifier ?? "$id") ?? childOf(copy, "$id");
    return {
      schema,
      copy,
      id: typeof id === "string" ? id : undefined,
      names: [],
      claims: new Map(),
      isMeta: false,
      validate: undefined,
    };
  }

  /** Throws if the schema gives one `$id` to two subschemas that differ, or gives one that a different schema has. */
  readIdentifiers(entry: Entry, key: string | undefined, home: Dialect): void {
    const dialect = builtInDialect(this.dialectOf(entry.copy)) ?? home;
    entry.claims = claimsIn(entry.copy, key ?? "", dialect);
    for (const [uri, schema] of entry.claims) {
      const other = this.#byUri.get(uri);
      if (other && uriOf(other.id ?? uri) === uri && !equal(other.copy, schema)) throw ambiguous(uri);
    }
  }

  /** Under the key, and under its `$id`. The published meta-schemas are there already, and stay as they are. */
  register(entry: Entry, key: string): void {
    const { id, copy } = entry;
    const names = [key, id ?? key].filter((name) => !builtInSource(uriOf(name)));
    for (const name of names) {
      const other = this.named(name);
      const isHeld = [...(this.#holders.get(uriOf(name)) ?? [])].some(
        ({ claims }) => name === (id ?? key) && !equal(claims.get(uriOf(name)), copy),
      );
      if (isHeld || (other && (name === key || other.schema !== entry.schema)))
        throw new Error(`schema with key or id "${name.replace(/#$/, "")}" already exists`);
    }
    // A relative `$id` is not resolved against the key.
    const source: Source = { uri: id && !id.startsWith("#") ? NO_BASE : uriOf(key), value: copy };
    for (const name of names) {
      const uri = uriOf(name);
      if (this.#byUri.has(uri)) continue;
      this.#byUri.set(uri, entry);
      indexOf(this.#state.store).add(uri, source);
      entry.names = [...entry.names, name];
      this.#hasMadeUpNames ||= isMadeUp(uri);
    }
    for (const uri of entry.names.length > 0 ? entry.claims.keys() : [])
      this.#holders.set(uri, (this.#holders.get(uri) ?? new Set<Entry>()).add(entry));
  }

  unregister(entry: Entry): void {
    for (const name of entry.names) {
      this.#byUri.delete(uriOf(name));
      indexOf(this.#state.store).remove(uriOf(name));
    }
    for (const uri of entry.claims.keys()) {
      const holders = this.#holders.get(uri);
      if (holders?.delete(entry) && holders.size === 0) this.#holders.delete(uri);
    }
    entry.names = [];
    if (entry === this.latestUnnamed) this.latestUnnamed = undefined;
  }

  compile(entry: Entry): Validator {
    const [name] = entry.names;
    return this.#build(
      name === undefined ? byValue(entry) : (resolver) => resolver.resolve(uriOf(name), undefined),
    );
  }

  /** A meta-schema, or a part of a schema. A part that only refers to another gives way to that. */
  compileAt(reference: string): Validator | undefined {
    const [document] = splitFragment(reference);
    const uri = this.#respelled(reference, "") ?? uriOf(document) + reference.slice(document.length);
    const places: Task<Position>[] = [(resolver) => resolver.resolve(uri, undefined)];
    const unnamed = document === "" && this.latestUnnamed && byValue(this.latestUnnamed);
    if (unnamed) places.push((resolver) => resolver.resolve(reference, unnamed(resolver)));
    const locate = places.find((each) => this.#finds(each));
    if (!locate) return undefined;
    const validator = this.#build(locate);
    const { engine, settings } = workingsOf(validator);
    const root = pastAliases(engine.root);
    return root === engine.root
      ? validator
      : createValidator({ root, borrowed: [] }, engine.interpreter, settings, String);
  }

  #finds(locate: Task<Position>): boolean {
    try {
      return !!this.#state.attempt(this.#defaultDialect, locate, new Set()).result;
    } catch (error) {
      if (error instanceof RetrievalError) return false;
      throw error;
    }
  }

  #build(locate: Task<Position>): Validator {
    const state = this.#state;
    // A keyword may compile another schema while it is compiled itself.
    const outer = this.#dangling;
    const dangling = (this.#dangling = new Map());
    try {
      const task: Task<Validator> = (resolver) => buildValidator(locate(resolver), resolver, state);
      const { result, missing } = state.attempt(this.#defaultDialect, task, new Set());
      for (const [uri, from] of missing) {
        if (isSchemaKeyword(from)) throw unknownSchema(baseIdOf(uri));
        throw dangling.get(uri) ?? new MissingRefError(baseIdOf(from?.resource.uri ?? ""), baseIdOf(uri));
      }
      // A task that lacks nothing has a result.
      return result!;
    } finally {
      this.#dangling = outer;
    }
  }
}
