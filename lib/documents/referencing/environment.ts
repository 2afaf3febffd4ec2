import type { Settings } from "../../base/settings.ts";
import type { Source } from "../../base/source.ts";
import { builtInDialect, catalogRevision } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import type { Extensions } from "../../dialects/extension/extensions.ts";
import type { Document } from "./document.ts";
import type { Store } from "./store.ts";

/**
 * Everything that decides what a schema means, and the work that stays good while that stays the same.
 * A registry makes a new one when its options, its extensions, the imports or a meta-schema change.
 */
export class Environment {
  readonly store: Store;
  readonly settings: Settings;
  readonly extensions: Extensions;
  /** By how they were read. */
  readonly documents = new WeakMap<Source, Map<string, Document>>();
  /** For each custom dialect that one of those names, the documents that could then have defined it. */
  readonly #watched = new Map<string, readonly unknown[]>();
  readonly #reread: (dialect: Dialect) => Dialect;
  readonly #catalogRevision = catalogRevision();
  #storeRevision = -1;
  readonly #dialects = new Map<string, Dialect>();

  constructor(
    store: Store,
    settings: Settings,
    extensions: Extensions,
    reread: (dialect: Dialect) => Dialect = (dialect) => dialect,
  ) {
    this.#reread = reread;
    this.store = store;
    this.settings = settings;
    this.extensions = extensions;
    store.index?.forgetReadings();
  }

  /** Whether every document would still be read as it was. */
  isCurrent(): boolean {
    if (this.#catalogRevision !== catalogRevision()) return false;
    if (this.#storeRevision === this.store.revision) return true;
    this.#storeRevision = this.store.revision;
    return [...this.#watched].every(([uri, before]) =>
      this.#definersOf(uri).every((source, index) => source === before[index]),
    );
  }

  watch(dialectUri: string): void {
    if (!this.#watched.has(dialectUri)) this.#watched.set(dialectUri, this.#definersOf(dialectUri));
  }

  #definersOf(uri: string): unknown[] {
    const { store } = this;
    const registered = store.find(uri);
    return registered ? [registered] : [registered, store.retrieved.get(uri), store.index?.bundlerOf(uri)];
  }

  /** A dialect as the registry reads it: with its own keywords, and as its options say. */
  adapt(given: Dialect): Dialect {
    const dialect = this.#reread(given);
    const { keywords } = this.extensions;
    return keywords.size > 0
      ? { ...dialect, keywords: new Map([...dialect.keywords, ...keywords]) }
      : dialect;
  }

  builtInDialect(uri: string): Dialect | undefined {
    let dialect = this.#dialects.get(uri);
    if (dialect === undefined && (dialect = builtInDialect(uri)))
      this.#dialects.set(uri, (dialect = this.adapt(dialect)));
    return dialect;
  }
}
