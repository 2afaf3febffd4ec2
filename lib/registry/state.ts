import { locate } from "#platform";
import { withinStack } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import { DEFAULT_SETTINGS, withOptions, type Options, type Settings } from "../base/settings.ts";
import type { Source } from "../base/source.ts";
import { catalogRevision } from "../dialects/catalog.ts";
import { noExtensions, type Extensions } from "../dialects/extension/extensions.ts";
import { Environment } from "../documents/referencing/environment.ts";
import { isSchemaKeyword, Resolver, type Referrer } from "../documents/referencing/resolver.ts";
import { Store } from "../documents/referencing/store.ts";
import { hasScheme, NO_BASE, resolveUri } from "../documents/referencing/uri.ts";
import { Retrieval, unresolved } from "../documents/retrieval/retrieval.ts";
import type { Validator } from "./validator.ts";

/** Work that follows references. It may give `undefined` if the resolver lacks a document, and is then run again. */
export type Task<T> = (resolver: Resolver) => T | undefined;

/** All that one registry holds. Entry points that share a registry share one of these. */
export class RegistryState {
  readonly store: Store;
  readonly extensions: Extensions;
  /** Those that were compiled by URI. They go when a document comes or goes. */
  readonly validators = new Map<string, Validator>();
  #settings: Settings;
  #environment: Environment | undefined;
  #catalogRevision = 0;

  constructor(
    settings: Settings = DEFAULT_SETTINGS,
    extensions: Extensions = noExtensions(),
    store: Store = new Store(),
  ) {
    this.#settings = settings;
    this.extensions = extensions;
    this.store = store;
  }

  get settings(): Settings {
    return this.#settings;
  }

  get environment(): Environment {
    if (this.#environment === undefined || this.#catalogRevision !== catalogRevision()) {
      this.#catalogRevision = catalogRevision();
      this.validators.clear();
      this.#environment = new Environment(this.store, this.#settings, this.extensions);
    }
    return this.#environment;
  }

  configure(options: Options): void {
    const before = this.#settings;
    const after = (this.#settings = withOptions(before, options));
    this.meaningChanged();
    // What was retrieved under other rules may not be allowed under these.
    if (
      after.retrieve !== before.retrieve ||
      after.allow !== before.allow ||
      after.headers !== before.headers
    )
      this.forgetRetrieved();
  }

  documentsChanged(): void {
    this.validators.clear();
  }

  meaningChanged(): void {
    this.#environment = undefined;
  }

  forgetRetrieved(): void {
    this.store.retrieved = new Map();
    this.documentsChanged();
  }

  /** The URI that a caller means. Without a scheme it is a registered schema's relative identifier, or else a path. */
  uriOf(name: string): string {
    const [relative] = splitFragment(name);
    const uri = resolveUri(NO_BASE, relative);
    const located = hasScheme(relative) || this.store.find(uri) ? undefined : locate(relative);
    return (located === undefined ? uri : resolveUri(NO_BASE, located)) + name.slice(relative.length);
  }

  /** Does the task with the documents at hand. */
  run<T>(entryDialect: string, task: Task<T>): T {
    const { result, missing } = this.#attempt(entryDialect, task, new Set());
    for (const [uri, from] of missing)
      throw unresolved(uri, from, "Register it, or let validate retrieve it.");
    // A task that lacks nothing has a result.
    return result!;
  }

  /** Does the task, retrieving what it lacks. */
  async runRetrieving<T>(entryDialect: string, task: Task<T>): Promise<T> {
    const unregistered = new Set<Source>();
    const retrieval = new Retrieval();
    for (;;) {
      const { result, missing } = this.#attempt(entryDialect, task, unregistered);
      if (missing.size === 0) return result!;
      await retrieval.retrieveAll(missing, this.environment);
    }
  }

  #attempt<T>(
    entryDialect: string,
    task: Task<T>,
    unregistered: Set<Source>,
  ): { result: T | undefined; missing: Resolver["missing"] } {
    for (;;) {
      const resolver = new Resolver(this.environment, entryDialect, unregistered);
      const result = withinStack(() => task(resolver));
      const { missing } = resolver;
      // A document that was reached later may hold what was missing earlier.
      const isAtHand = ([uri, from]: [string, Referrer]): boolean =>
        !isSchemaKeyword(from) && resolver.findResource(uri, from) !== undefined;
      if (![...missing].some(isAtHand)) return { result, missing };
    }
  }
}
