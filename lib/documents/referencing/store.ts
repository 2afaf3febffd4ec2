import type { Source } from "../../base/source.ts";
import { builtInSource, standInFor } from "../../dialects/catalog.ts";
import type { StoreIndex } from "./store-index.ts";

export interface Registered extends Source {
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
  /** Documents are added and removed through this. */
  index: StoreIndex | undefined;

  /** A built-in or registered document, by its URI or else by the identifier at its root. */
  find(uri: string): Source | undefined {
    return (
      builtInSource(uri) ??
      this.registered.get(uri) ??
      standInFor(uri) ??
      this.registered.get(this.index?.keyOf(uri) ?? uri)
    );
  }
}
