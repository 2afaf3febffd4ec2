// Registering, and finding a registered document by a name other than its URI. A store gets its index with its first
// document, so that a bundler can leave this out of a program that registers none.

import type { Source } from "../../base/source.ts";
import { identifierOf } from "./document.ts";
import type { Environment } from "./environment.ts";
import { metaSchemaCandidates } from "./meta-schemas.ts";
import { NameIndex } from "./name-index.ts";
import { Reader } from "./reader.ts";
import type { Registered, Store } from "./store.ts";

export class StoreIndex {
  readonly #store: Store;
  /** The URIs of the registered documents, by identifier. */
  readonly #claims: NameIndex<string>;
  /** The registered documents, by other names that they hold. Those depend on how they are read. */
  readonly #indexes = new Map<string, NameIndex<Source>>();

  constructor(store: Store) {
    this.#store = store;
    this.#claims = new NameIndex<string>((uri) => [store.registered.get(uri)!.identifier ?? uri], []);
  }

  /** The URI under which a document is registered, given that or its identifier. */
  keyOf(uri: string): string {
    return this.#store.registered.has(uri) ? uri : (this.#claims.first(uri) ?? uri);
  }

  /** The first registered document that has the resource. */
  holderOf(
    uri: string,
    environment: Environment,
    entryDialect: string,
    lent: string | undefined,
  ): Source | undefined {
    return this.#first(uri, `resources ${lent}`, (source) =>
      new Reader(environment, entryDialect, new Set()).open(source, lent, true).resources.keys(),
    );
  }

  /** The first registered document that has the meta-schema bundled. */
  bundlerOf(uri: string): Source | undefined {
    return this.#first(uri, "meta-schemas", ({ value }) =>
      metaSchemaCandidates(value).flatMap((schema) => identifierOf(schema) ?? []),
    );
  }

  forgetReadings(): void {
    this.#indexes.clear();
  }

  /** The URI must be free. */
  add(uri: string, source: Registered): void {
    this.#store.registered.set(uri, source);
    this.#claims.add(uri);
    for (const index of this.#indexes.values()) index.add(source);
    this.#store.revision++;
  }

  remove(uri: string): void {
    const { registered, retrieved } = this.#store;
    const key = this.keyOf(uri);
    const source = registered.get(key);
    registered.delete(key);
    retrieved.delete(uri);
    this.#claims.delete(key);
    if (source) for (const index of this.#indexes.values()) index.delete(source);
    this.#store.revision++;
  }

  /** `reading` stands for the function that lists a document's names. That is kept, so it must hold nothing of one compile. */
  #first(uri: string, reading: string, namesOf: (source: Source) => Iterable<string>): Source | undefined {
    if (!this.#indexes.has(reading))
      this.#indexes.set(reading, new NameIndex(namesOf, this.#store.registered.values()));
    return this.#indexes.get(reading)!.first(uri);
  }
}

export const indexOf = (store: Store): StoreIndex => (store.index ??= new StoreIndex(store));
