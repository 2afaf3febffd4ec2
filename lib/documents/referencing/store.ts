import type { Source } from "../../base/source.ts";
import { builtInSource, standInFor } from "../../dialects/catalog.ts";
import { NameIndex } from "./name-index.ts";

interface Registered extends Source {
  /** The URI that its root gives itself. */
  readonly identifier?: string | undefined;
}

/** The documents of one registry, by URI. */
export class Store {
  readonly registered = new Map<string, Registered>();
  /** By the URI that they were asked for under. Whatever else they call themselves is not taken on trust. */
  retrieved = new Map<string, Source>();
  /** Which of those a document may have. Retrieval says so, and until it has run there are none. */
  retrievedFor: ((uri: string, referrer: Source | undefined) => Source | undefined) | undefined;
  /** Changes whenever a document comes or goes. */
  revision = 0;
  /** The URIs of the registered documents, by identifier. */
  readonly #claims = new NameIndex<string>((uri) => [this.registered.get(uri)!.identifier ?? uri], []);
  /** The registered documents, by other names that they hold. Those depend on how they are read. */
  readonly #indexes = new Map<string, NameIndex<Source>>();

  /** A built-in or registered document, by its URI or else by the identifier at its root. */
  find(uri: string): Source | undefined {
    return (
      builtInSource(uri) ??
      this.registered.get(uri) ??
      standInFor(uri) ??
      this.registered.get(this.#keyOf(uri))
    );
  }

  /** The first registered document among whose names is `uri`. `reading` stands for the function that lists them. */
  holderOf(uri: string, reading: string, namesOf: (source: Source) => Iterable<string>): Source | undefined {
    if (!this.#indexes.has(reading))
      this.#indexes.set(reading, new NameIndex(namesOf, this.registered.values()));
    return this.#indexes.get(reading)!.first(uri);
  }

  forgetReadings(): void {
    this.#indexes.clear();
  }

  /** The URI must be free. */
  add(uri: string, source: Registered): void {
    this.registered.set(uri, source);
    this.#claims.add(uri);
    for (const index of this.#indexes.values()) index.add(source);
    this.revision++;
  }

  remove(uri: string): void {
    const key = this.#keyOf(uri);
    const source = this.registered.get(key);
    this.registered.delete(key);
    this.retrieved.delete(uri);
    this.#claims.delete(key);
    if (source) for (const index of this.#indexes.values()) index.delete(source);
    this.revision++;
  }

  #keyOf(uri: string): string {
    return this.registered.has(uri) ? uri : (this.#claims.first(uri) ?? uri);
  }
}
