import { map } from "@hyperjump/pact";
import { childOf, frozen } from "../base/values/json.ts";
import { isComposite } from "../base/values/members.ts";
import { locationOf, type Position } from "../documents/referencing/document.ts";
import { stepInto } from "../documents/referencing/resolver.ts";
import type { Task } from "./state.ts";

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

const positions = new WeakMap<object, Position>();

export const positionOfCursor = (value: unknown): Position | undefined =>
  isComposite(value) ? positions.get(value) : undefined;

export function createCursor(
  position: Position,
  run: (task: Task<Position>) => Promise<Position>,
): SchemaCursor {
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
      return target && createCursor(target, run);
    },
    async follow() {
      const reference = childOf(value, "$ref");
      return typeof reference === "string"
        ? createCursor(await run((resolver) => resolver.resolve(reference, position)), run)
        : cursor;
    },
    [Symbol.iterator]: () =>
      map(
        (key: string): [string, SchemaCursor] => [key, cursor.step(key)!],
        isComposite(value) ? Object.keys(value) : [],
      ),
  });
  positions.set(cursor, position);
  return cursor;
}
