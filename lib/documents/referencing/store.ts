import { invalidSchema } from "../../base/exceptions.ts";
import type { Source } from "../../base/source.ts";
import { equal } from "../../base/values/equality.ts";
import { builtInSource } from "../../dialects/catalog.ts";

/** The documents of one registry, by URI. */
export class Store {
  readonly registered = new Map<string, Source>();
  /** By the URI that they were asked for under. Whatever else they call themselves is not taken on trust. */
  retrieved = new Map<string, Source>();
  /** For each identifier, the URIs of the registered documents that claim it, oldest first. */
  readonly #claims = new Map<string, Set<string>>();

  /** A built-in or registered document, by its URI or else by the identifier at its root. */
  find(uri: string): Source | undefined {
    const [claimant] = this.#claims.get(uri) ?? [];
    return (
      builtInSource(uri) ?? this.registered.get(uri) ?? (claimant ? this.registered.get(claimant) : undefined)
    );
  }

  /** Tells whether anything changed. */
  add(uri: string, source: Source, identifier: string | undefined): boolean {
    const owner = builtInSource(uri) ?? this.registered.get(uri);
    // A document that says where it is from outranks one that merely claims that URI.
    const taken = source.uri === uri ? owner : this.find(uri);
    if (taken === undefined || equal(taken.value, source.value)) {
      if (owner) return false;
      this.registered.set(uri, source);
      if (identifier)
        this.#claims.set(identifier, (this.#claims.get(identifier) ?? new Set<string>()).add(uri));
      return true;
    }
    const remedy = taken.isBuiltIn
      ? "Choose another URI."
      : "Call unregisterSchema first, or choose another URI.";
    throw invalidSchema([
      { location: uri, message: `another schema is already registered there. ${remedy}` },
    ]);
  }

  remove(uri: string): void {
    const key = this.registered.has(uri) ? uri : [...(this.#claims.get(uri) ?? [uri])][0]!;
    this.registered.delete(key);
    this.retrieved.delete(uri);
    for (const [identifier, claimants] of this.#claims) {
      if (claimants.delete(key) && claimants.size === 0) this.#claims.delete(identifier);
    }
  }
}
