// Whether a node that leads to a dynamic reference, and that an earlier compile made, is right in a later scope.

import type { Document, Position } from "../documents/referencing/document.ts";
import type { DynamicScopes, Scope } from "./dynamic-scope.ts";

/**
 * What a scope must bind for a node from an earlier compile to be right in it: for each name, just that schema or
 * just none. Where the compile knew one schema only with the name, that one and none come to the same.
 */
export type Needs = readonly (readonly [name: string, binding: Position | undefined, isOnlyOne: boolean])[];

/** Whether an earlier node may be used here. If a name was overlooked, the answer is only good until the restart. */
export function meets(scopes: DynamicScopes, scope: Scope, needs: Needs): boolean {
  return needs.every(([name, binding, isOnlyOne]) => {
    const bound = scopes.resolve(scope, name);
    if (scopes.tracked.has(name)) return bound === binding || (isOnlyOne && !bound);
    if (isOnlyOne) scopes.declare(name, binding!);
    else scopes.contested.add(name);
    return true;
  });
}

/**
 * The needs of a document's nodes in a scope. There are none to state if another document has bound a name: those
 * nodes belong to that document, and are shared as a part of the nodes there that lead to them.
 */
export function needsOf(scopes: DynamicScopes, scope: Scope, document: Document): Needs | undefined {
  const needs = Array.from(scopes.used, (name): Needs[number] =>
    scopes.tracked.has(name)
      ? [name, scope.bindings.get(name), false]
      : [name, [...scopes.declarers.get(name)!.keys()][0], true],
  );
  return needs.every(([, binding, isOnlyOne]) => {
    const binder = binding?.resource.document ?? document;
    return isOnlyOne ? !binder.source.isByValue : binder === document;
  })
    ? needs
    : undefined;
}
