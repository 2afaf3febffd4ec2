import type { Settings } from "../../base/settings.ts";
import type { Source } from "../../base/source.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import type { Extensions } from "../../dialects/extension/extensions.ts";
import { lenient } from "../../dialects/lenient.ts";
import type { Document, Resource } from "./document.ts";
import type { Store } from "./store.ts";

/**
 * Everything that decides what a schema means, and the work that stays good while that stays the same.
 * A registry makes a new one when its options, its extensions or the imports change.
 */
export class Environment {
  readonly store: Store;
  readonly settings: Settings;
  readonly extensions: Extensions;
  /** Documents in built-in dialects, by how they were read. Others depend on what the store holds. */
  readonly documents = new WeakMap<Source, Map<string, Document>>();
  /** Resources that have passed their checks. */
  readonly admitted = new WeakSet<Resource>();
  readonly #dialects = new Map<string, Dialect>();

  constructor(store: Store, settings: Settings, extensions: Extensions) {
    this.store = store;
    this.settings = settings;
    this.extensions = extensions;
  }

  /** A dialect as the registry reads it: with its own keywords, and leniently if it is set to. */
  adapt(given: Dialect): Dialect {
    const dialect = this.settings.lenient ? lenient(given) : given;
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
