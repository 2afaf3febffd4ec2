// The dynamic scope is settled while compiling: a schema is compiled once for each way in which the dynamic
// anchors are bound on the way to it. So `$dynamicRef` becomes a plain reference, and no engine keeps a scope.

import { limitReached } from "../base/exceptions.ts";
import type { Json } from "../base/values/json.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import type { Document, Position, Resource } from "../documents/referencing/document.ts";

export interface Scope {
  /** For each anchor name, the outermost schema that has it. */
  readonly bindings: ReadonlyMap<string, Position>;
  /** The schemas compiled in this scope. */
  readonly nodes: Map<Document, Map<Json, SchemaNode>>;
  /** The scopes that entering resources from here has led to. */
  readonly inner: Map<Resource, Scope>;
}

/** Whether the dynamic scope decides where a reference with this static target leads (core, section 8.2.3.2). */
export const hasDynamicAnchor = (target: Position, name: string): boolean =>
  target.resource.dynamicAnchors.get(name)?.value === target.value;

export class DynamicScopes {
  readonly outermost: Scope = { bindings: new Map(), nodes: new Map(), inner: new Map() };
  readonly tracked: ReadonlySet<string>;
  readonly #limit: number;
  readonly #scopes = new Map<string, Scope>();
  readonly declarers = new Map<string, Map<Position, number>>();
  readonly used = new Set<string>();
  /** Names that an earlier compile had to track. */
  readonly contested = new Set<string>();

  /** Only the `tracked` names are bound. Binding the rest would multiply scopes that differ in nothing that matters. */
  constructor(tracked: ReadonlySet<string>, limit: number) {
    this.tracked = tracked;
    this.#limit = limit;
  }

  enter(scope: Scope, resource: Resource): Scope {
    if (resource.dynamicAnchors.size === 0) return scope;
    if (!scope.inner.has(resource)) scope.inner.set(resource, this.#bind(scope, resource));
    return scope.inner.get(resource)!;
  }

  #bind(scope: Scope, resource: Resource): Scope {
    let bindings: Map<string, Position> | undefined;
    for (const [name, position] of resource.dynamicAnchors) {
      this.declare(name, position);
      if (this.tracked.has(name) && !scope.bindings.has(name))
        (bindings ??= new Map(scope.bindings)).set(name, position);
    }
    return bindings ? this.#scopeFor(bindings) : scope;
  }

  /** Where a dynamic reference leads, unless that is its static target. */
  resolve(scope: Scope, name: string): Position | undefined {
    this.used.add(name);
    return scope.bindings.get(name);
  }

  /** Names that should have been tracked: a reference uses them, and more than one schema has them. */
  overlooked(): string[] {
    return [...this.used].filter(
      (name) => !this.tracked.has(name) && (this.contested.has(name) || this.declarers.get(name)!.size > 1),
    );
  }

  declare(name: string, position: Position): void {
    const declarers = this.declarers.get(name) ?? new Map<Position, number>();
    if (!declarers.has(position)) this.declarers.set(name, declarers.set(position, declarers.size));
  }

  #scopeFor(bindings: ReadonlyMap<string, Position>): Scope {
    const key = Array.from(this.tracked, (name) => this.declarers.get(name)?.get(bindings.get(name)!)).join();
    let scope = this.#scopes.get(key);
    if (scope === undefined) {
      if (this.#scopes.size >= this.#limit) {
        throw limitReached(
          "dynamicScopes",
          this.#limit,
          "The schema binds its dynamic anchors in too many ways",
        );
      }
      this.#scopes.set(key, (scope = { bindings, nodes: new Map(), inner: new Map() }));
    }
    return scope;
  }
}
