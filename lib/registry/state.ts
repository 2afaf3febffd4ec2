import { locate } from "#platform";
import { withinStack } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import { DEFAULT_SETTINGS, type Settings } from "../base/settings.ts";
import type { Source } from "../base/source.ts";
import { noExtensions, type Extensions } from "../dialects/extension/extensions.ts";
import { Environment } from "../documents/referencing/environment.ts";
import { isSchemaKeyword, Resolver, type Referrer } from "../documents/referencing/resolver.ts";
import { Store } from "../documents/referencing/store.ts";
import { hasScheme, NO_BASE, resolveUri } from "../documents/referencing/uri.ts";
import { unresolved } from "../documents/retrieval/retrieval.ts";
import type { Customizing, OptionalStages } from "./stages.ts";
import type { Validator } from "./validator.ts";

/** Work that follows references. It may give `undefined` if the resolver lacks a document, and is then run again. */
export type Task<T> = (resolver: Resolver) => T | undefined;

/** All that one registry holds. Entry points that share a registry share one of these. */
export class RegistryState {
  readonly store: Store = new Store();
  readonly extensions: Extensions;
  /** Those that were compiled by URI. They go when a document comes or goes. */
  readonly validators = new Map<string, Validator>();
  settings: Settings = DEFAULT_SETTINGS;
  /** They are here once any option has been set. */
  stages: OptionalStages | undefined;
  /** It is here once any option has been set, or any extension added. */
  customizing: Customizing | undefined;
  #environment: Environment | undefined;

  constructor(extensions: Extensions = noExtensions()) {
    this.extensions = extensions;
  }

  get environment(): Environment {
    if (!this.#environment?.isCurrent()) {
      const { settings, extensions, stages } = this;
      this.validators.clear();
      this.#environment = new Environment(
        this.store,
        settings,
        extensions,
        (given) => stages?.read(given, settings, extensions) ?? given,
      );
    }
    return this.#environment;
  }

  meaningChanged(): void {
    this.#environment = undefined;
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
    const { result, missing } = this.attempt(entryDialect, task, new Set());
    for (const [uri, from] of missing)
      throw unresolved(uri, from, "Register it, or let validate retrieve it.");
    // A task that lacks nothing has a result.
    return result!;
  }

  /** Does the task, or finds out what it lacks. */
  attempt<T>(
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

export const defaultState: RegistryState = /* @__PURE__ */ new RegistryState();

/** A registry as one entry point sees it. */
export interface View<Dialect extends string = string> {
  readonly state: RegistryState;
  readonly entryDialect: Dialect;
}
