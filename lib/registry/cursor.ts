import { map } from "@hyperjump/pact";
import { childOf, frozen } from "../base/values/json.ts";
import { isComposite } from "../base/values/members.ts";
import { addressOf, atAddress } from "../documents/referencing/address.ts";
import { locationOf, type Position } from "../documents/referencing/document.ts";
import { stepInto } from "../documents/referencing/resolver.ts";
import { cursors, locator } from "./compiling.ts";
import type { Registry } from "./interface.ts";
import { runRetrieving } from "./retrieving.ts";
import type { View } from "./state.ts";

/** A read-only view of one place in a schema document. `validate` and `compile` accept one. */
export interface SchemaCursor extends Iterable<[key: string, child: SchemaCursor]> {
  /** What is written here, frozen. */
  readonly value: unknown;
  /** The canonical URI of this place. */
  readonly uri: string;
  /** The URI of the dialect in force here. */
  readonly dialect: string;
  /** The place that some names and indexes lead to from here, if there is one. It does not follow `$ref`. */
  step(...keys: readonly (string | number)[]): SchemaCursor | undefined;
  /** The target of the `$ref` here, retrieved if need be. Where there is no `$ref`, this same place. */
  follow(): Promise<SchemaCursor>;
}

export const getSchemaIn =
  (view: View): Registry["getSchema"] =>
  async (uri) =>
    createCursor(await runRetrieving(view, locator(view.state, uri)), view);

function createCursor(position: Position, view: View): SchemaCursor {
  const { value, resource } = position;
  const cursor: SchemaCursor = Object.freeze({
    value: frozen(value),
    uri: locationOf(position).replace(/#$/, ""),
    dialect: resource.dialect.uri,
    step(...keys: readonly (string | number)[]) {
      const target = keys.reduce(
        (at: Position | undefined, key) => at && stepInto(at, String(key)),
        position,
      );
      return target && createCursor(target, view);
    },
    async follow() {
      const reference = childOf(value, "$ref");
      return typeof reference === "string"
        ? createCursor(await runRetrieving(view, (resolver) => resolver.resolve(reference, position)), view)
        : cursor;
    },
    [Symbol.iterator]: () =>
      map(
        (key: string): [string, SchemaCursor] => [key, cursor.step(key)!],
        isComposite(value) ? Object.keys(value) : [],
      ),
  });
  cursors.set(cursor, (resolver) => {
    const { source } = resource.document;
    resolver.unregistered.add(source);
    return atAddress(source, addressOf(position), resolver);
  });
  return cursor;
}
