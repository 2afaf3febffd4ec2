// A pass over an object's members is the quickest way to find a few among a few. But each schema of a long `allOf` would
// make a pass of its own. So a pass that has crossed a wide object says so, and later ones look their names up instead.

import { memberNames, type Members } from "../base/values/members.ts";
import type { Guards } from "./guards.ts";

/** The last wide object that one validation has crossed. */
export interface WideObject {
  readonly object: Members;
  /** Where each name stands among the object's members, once that has been asked. */
  positions?: Map<string, number>;
}

export const NARROWEST_WIDE = 100;

export function noteWide(guards: Guards, object: Members): void {
  if (guards.wide?.object !== object) guards.wide = { object };
}

/** Whether it is quicker to look so many names up than to pass over the object. */
export const looksUp = ({ wide }: Guards, object: Members, count: number): boolean =>
  wide?.object === object && count < NARROWEST_WIDE;

/** The names that both the object and `named` have, in the object's order. A name's value may be `undefined`. */
export function namesAmong(object: Members, named: ReadonlyMap<string, unknown>, guards: Guards): string[] {
  if (looksUp(guards, object, named.size)) {
    const positions = (guards.wide!.positions ??= new Map(
      memberNames(object).map((name, index) => [name, index]),
    ));
    return [...named.keys()]
      .filter((name) => positions.has(name))
      .sort((a, b) => positions.get(a)! - positions.get(b)!);
  }
  const names: string[] = [];
  let width = 0;
  for (const name in object) {
    width++;
    if (named.has(name)) names.push(name);
  }
  if (width >= NARROWEST_WIDE) noteWide(guards, object);
  return names;
}
