import { invalidSchema, type InvalidSchemaError, type SchemaError } from "../../../base/exceptions.ts";
import type { Direction } from "../../../base/settings.ts";
import type { Source } from "../../../base/source.ts";
import { childOf, isObject, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { containerFor } from "../../../dialects/catalog.ts";
import { locationOf, rootOf, type Position } from "../../../documents/referencing/document.ts";
import { stepInto } from "../../../documents/referencing/resolver.ts";
import { indexOf } from "../../../documents/referencing/store-index.ts";
import { unresolved } from "../../../documents/retrieval/retrieval.ts";
import { buildValidator } from "../../../registry/build.ts";
import type { Registry } from "../../../registry/interface.ts";
import { createRegistryIn, viewOf } from "../../../registry/registry.ts";
import { defaultState, type RegistryState, type Task } from "../../../registry/state.ts";
import type { Validator } from "../../../registry/validator.ts";
import { OPENAPI_3_1 } from "../../../../openapi-3-1/dialect.ts";
import type { ApiSettings } from "../options.ts";

/** Each document has its own dialect or is lent one, so this decides nothing. */
export const ENTRY_DIALECT: string = OPENAPI_3_1;

export const faultAt = (position: Position, message: string): InvalidSchemaError =>
  invalidSchema([{ location: locationOf(position), message }]);

export function registryFor(
  { registry: options, formats }: ApiSettings,
  direction: Direction,
): Registry<never> {
  const registry = createRegistryIn({ state: defaultState, entryDialect: ENTRY_DIALECT })({
    ...options,
    direction,
  });
  for (const [name, format] of Object.entries(formats)) registry.addFormat(name, format);
  return registry;
}

/** Throws unless it is a document of a version that can be read. */
export function requireOpenApi(document: Json, location: string): void {
  if (isObject(document) && containerFor(document) && document.$schema === undefined) return;
  const message =
    childOf(document, "swagger") !== undefined
      ? "Swagger 2.0 is not supported. Convert it to OpenAPI 3 first, as swagger2openapi does."
      : isObject(document) && containerFor(document)
        ? '"$schema" makes this OpenAPI document a schema. Remove it.'
        : 'an OpenAPI document is an object whose "openapi" is a string that names version 3.0, 3.1 or 3.2, such as "3.1.0".';
  throw invalidSchema([{ location, message }]);
}

/** An OpenAPI document, with the others that have been retrieved for it. Its objects are read as they are asked for. */
export class Description {
  readonly settings: ApiSettings;
  readonly root: Position;
  /** Why documents could not be retrieved, by their URIs. */
  readonly failures = new Map<string, SchemaError>();
  /** The documents whose identifiers count. */
  readonly sources: Set<Source>;
  readonly #states: Partial<Record<Direction, RegistryState>>;

  /** `state` is that of the registry for requests. */
  constructor(source: Source, state: RegistryState, settings: ApiSettings) {
    this.settings = settings;
    this.sources = new Set([source]);
    this.#states = { request: state };
    if (source.origin === undefined && !state.store.registered.has(source.uri))
      indexOf(state.store).add(source.uri, source);
    this.root = this.#run("request", (resolver) => rootOf(resolver.open(source).root));
  }

  /** An object, and each that its `$ref` leads to. */
  chainFrom(start: Position): Position[] {
    const chain = [start];
    for (const position of chain) {
      const at = stepInto(position, "$ref");
      const reference = at?.value;
      if (typeof reference !== "string") break;
      const target = this.#run("request", (resolver) => resolver.resolve(reference, at));
      if (chain.some(({ value }) => value === target.value))
        throw faultAt(at!, "this reference leads back to itself.");
      chain.push(target);
    }
    return chain;
  }

  /** The object, list or map in a field, or what the reference in that field stands for. */
  field(holder: Position | undefined, name: string): Position | undefined {
    const written = holder && stepInto(holder, name);
    if (written === undefined || written.value === null) return undefined;
    const position = this.chainFrom(written).at(-1)!;
    if (!isComposite(position.value)) throw faultAt(position, "it must be an object or a list.");
    return position;
  }

  /** The same for each member of a map or a list. */
  fields(holder: Position | undefined): [string, Position][] {
    return namesIn(holder).map((name) => [
      name,
      this.field(holder, name) ?? { ...stepInto(holder!, name)!, value: {} },
    ]);
  }

  compile(schema: Position, direction: Direction): Validator {
    return this.#run(direction, (resolver) => buildValidator(schema, resolver, this.#stateFor(direction)));
  }

  /** A registry has one direction, so there are two, with the same documents. */
  #stateFor(direction: Direction): RegistryState {
    let state = this.#states[direction];
    if (state === undefined) {
      const { registered, retrieved, retrievedFor } = this.#states.request!.store;
      state = this.#states[direction] = viewOf(registryFor(this.settings, direction)).state;
      Object.assign(state.store, { retrieved, retrievedFor });
      for (const [uri, source] of registered) indexOf(state.store).add(uri, source);
    }
    return state;
  }

  #run<T>(direction: Direction, task: Task<T>): T {
    const { result, missing } = this.#stateFor(direction).attempt(ENTRY_DIALECT, task, new Set(this.sources));
    for (const [uri, from] of missing)
      throw (
        this.failures.get(uri) ?? unresolved(uri, from, "Bundle the document, or let loadApi retrieve it.")
      );
    // A task that lacks nothing has a result.
    return result!;
  }
}

export const namesIn = (holder: Position | undefined): string[] =>
  isComposite(holder?.value) ? Object.keys(holder.value) : [];

/** The names of a map that may have extensions, without those. */
export const ownNamesIn = (holder: Position | undefined): string[] =>
  namesIn(holder).filter((name) => !name.startsWith("x-"));
