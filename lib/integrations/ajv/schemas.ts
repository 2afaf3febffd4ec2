import { RetrievalError, withinStack } from "../../base/exceptions.ts";
import { splitFragment } from "../../base/fragment.ts";
import { NO_BASE } from "../../base/no-base.ts";
import type { Options as RegistryOptions } from "../../base/settings.ts";
import type { Source } from "../../base/source.ts";
import { childOf, isObject, type Json } from "../../base/values/json.ts";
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
import type { Validator } from "../../registry/validator.ts";
import { MissingRefError, unknownSchema } from "./exceptions.ts";
import { absolute, baseIdOf, isMadeUp, uriOf } from "./names.ts";
import { noteOriginals } from "./originals.ts";
import type { AnySchema, AnyValidateFunction } from "./types.ts";
import { placeOf } from "./user-keyword.ts";

/** A schema that an instance has been given. */
export interface Entry {
  readonly schema: AnySchema;
  readonly copy: Json;
  /** Its `$id`. */
  readonly id: string | undefined;
  /** Its key and its `$id`, while it is registered. */
  names: readonly string[];
  isMeta: boolean;
  validate: AnyValidateFunction | undefined;
}

/** The schemas of one instance, in a registry of its own, by the names that Ajv gives them. */
export class Schemas {
  /** For what has no `$schema`. */
  readonly #defaultDialect: string;
  readonly #state = new RegistryState();
  readonly #byUri = new Map<string, Entry>();
  /** The error for each document that a reference of the compile under way has not found. */
  #dangling = new Map<string, MissingRefError>();
  /** Most instances never have one, and need not look for it at each reference. */
  #hasMadeUpNames = false;

  constructor(defaultDialect: string, options: RegistryOptions, read: (dialect: Dialect) => Dialect) {
    const state = this.#state;
    this.#defaultDialect = defaultDialect;
    configure(state, { ...options, defaultDialect, lenient: true, validateSchemas: false, retrieve: false });
    state.stages = { ...state.stages!, lenient: read };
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
    if (!this.#hasMadeUpNames || /^#?$/.test(reference)) return undefined;
    const uri = uriOf(reference, baseId);
    return isMadeUp(uri) && this.#byUri.has(uri) ? uri : undefined;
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
      isMeta: false,
      validate: undefined,
    };
  }

  /** Under the key, and under its `$id`. The published meta-schemas are there already, and stay as they are. */
  register(entry: Entry, key: string): void {
    const { id, copy } = entry;
    const names = [key, id ?? key].filter((name) => !builtInSource(uriOf(name)));
    for (const name of names) {
      const other = this.named(name);
      if (other && (name === key || other.schema !== entry.schema))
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
  }

  unregister(entry: Entry): void {
    for (const name of entry.names) {
      this.#byUri.delete(uriOf(name));
      indexOf(this.#state.store).remove(uriOf(name));
    }
    entry.names = [];
  }

  compile({ names: [name], copy }: Entry): Validator {
    if (name !== undefined) return this.#build((resolver) => resolver.resolve(uriOf(name), undefined));
    const source: Source = { uri: NO_BASE, value: copy, isByValue: true };
    return this.#build((resolver) => {
      resolver.unregistered.add(source);
      return rootOf(resolver.open(source).root);
    });
  }

  /** A meta-schema, or a part of a registered schema. */
  compileAt(reference: string): Validator | undefined {
    const [document] = splitFragment(reference);
    const uri = this.#respelled(reference, "") ?? uriOf(document) + reference.slice(document.length);
    const locate: Task<Position> = (resolver) => resolver.resolve(uri, undefined);
    try {
      if (!this.#state.attempt(this.#defaultDialect, locate, new Set()).result) return undefined;
    } catch (error) {
      if (error instanceof RetrievalError) return undefined;
      throw error;
    }
    return this.#build(locate);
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
