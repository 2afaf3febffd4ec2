// Names such as `filter[price][min]` and `items[0]`. The specification has one level of them, in the style
// `deepObject`, and real APIs have any number.

import { ARRAY, OBJECT } from "../../../base/values/instance-type.ts";
import { setMember } from "../../../base/values/members.ts";
import { malformed, tooDeep } from "../findings.ts";
import type { Layout } from "../schemas/layout.ts";
import type { Pairs } from "./pairs.ts";

export const isBracketed = (key: string, name: string): boolean =>
  key[name.length] === "[" && key.startsWith(name);

/** Empty if the key has no bracket. */
export const nameBeforeBrackets = (key: string): string => key.slice(0, Math.max(0, key.indexOf("[")));

/** Makes one value of those that are given for one place. */
export type ReadLeaf<Value> = (values: readonly Value[], layout: Layout) => unknown;

class Nest<Value> {
  readonly values: Value[] = [];
  readonly members = new Map<string, Nest<Value>>();
  /** What `[]` has added. */
  readonly appended: Nest<Value>[] = [];

  add(keys: readonly string[], value: Value, depth: number = 0): void {
    const key = keys[depth];
    if (key === undefined) return void this.values.push(value);
    // In `a[][x]=1&a[][y]=2` both belong to one item.
    const next = keys[depth + 1];
    let inner =
      key !== ""
        ? this.members.get(key)
        : next
          ? this.appended.find(({ members }) => !members.has(next))
          : undefined;
    if (inner === undefined) {
      inner = new Nest();
      if (key === "") this.appended.push(inner);
      else this.members.set(key, inner);
    }
    inner.add(keys, value, depth + 1);
  }

  read(layout: Layout, readLeaf: ReadLeaf<Value>): unknown {
    const { values, members, appended } = this;
    if (members.size + appended.length === 0) return readLeaf(values, layout);
    const keys = [...members.keys()];
    const areIndexes = keys.every((key) => /^(?:0|[1-9]\d{0,8})$/.test(key));
    if (values.length > 0 || (appended.length > 0 && !areIndexes))
      throw malformed("It is given in two forms that do not go together.");
    const isDense = (): boolean => !layout.expects(OBJECT) && keys.every((key) => Number(key) < keys.length);
    if (areIndexes && (appended.length > 0 || layout.expects(ARRAY) || isDense())) {
      // Gaps are closed, so an index cannot make a list long.
      const indexed = keys.sort((a, b) => Number(a) - Number(b)).map((key) => members.get(key)!);
      const item = layout.item();
      return [...indexed, ...appended].map((inner) => inner.read(item, readLeaf));
    }
    const object: Record<string, unknown> = {};
    for (const [key, inner] of members) setMember(object, key, inner.read(layout.member(key), readLeaf));
    return object;
  }
}

/** The value of `name` and of all `name[…]`, or `undefined` if there is none. */
export function readBrackets<Value>(
  pairs: Pairs<Value>,
  name: string,
  layout: Layout,
  maxNesting: number,
  readLeaf: ReadLeaf<Value>,
): unknown {
  let root: Nest<Value> | undefined;
  for (const [key, values] of pairs) {
    if (key !== name && !isBracketed(key, name)) continue;
    const keys = key === name ? [] : key.slice(name.length + 1, -1).split("][");
    if (keys.length > maxNesting) throw tooDeep(maxNesting);
    if (key !== name && (!key.endsWith("]") || keys.some((inner) => /[[\]]/.test(inner))))
      throw malformed("Its brackets do not match.");
    for (const value of values) (root ??= new Nest()).add(keys, value);
  }
  return root?.read(layout, readLeaf);
}
