import type { Members } from "../../../base/values/members.ts";
import { childLocation } from "../../../output/locations.ts";
import type { Key } from "../../../output/reporter/results.ts";

/** A location in the instance. There is one object for each, so places are compared by identity. */
export class Place {
  readonly value: unknown;
  readonly parent: Place | undefined;
  readonly key: Key | undefined;
  /** The value is the name of the member at this location, as `propertyNames` sees it. */
  readonly isName: boolean;
  readonly depth: number;
  readonly pointer: string;
  #children: Map<Key, Place> | undefined;
  #name: Place | undefined;

  constructor(value: unknown, parent?: Place, key?: Key, isName: boolean = false) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.isName = isName;
    this.depth = parent ? parent.depth + 1 : 0;
    this.pointer = parent ? childLocation(parent.pointer, key) : "";
  }

  /** The value must have this member or item. */
  child(key: Key): Place {
    let child = this.#children?.get(key);
    if (!child)
      (this.#children ??= new Map()).set(key, (child = new Place((this.value as Members)[key], this, key)));
    return child;
  }

  get name(): Place {
    return (this.#name ??= new Place(this.key, this.parent, this.key, true));
  }

  get path(): Key[] {
    return Array.from(outwardsFrom(this), ({ key }) => key ?? [])
      .flat()
      .reverse();
  }
}

/** The place, and each that holds it. */
export function* outwardsFrom(place: Place): Generator<Place> {
  for (let at: Place | undefined = place; at; at = at.parent) yield at;
}
