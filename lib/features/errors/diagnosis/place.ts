import { ancestryOf, type Ancestry } from "../../../base/values/ancestry.ts";
import { hasMember, memberNames, type Members } from "../../../base/values/members.ts";
import { childLocation } from "../../../output/locations.ts";
import type { Key } from "../../../output/reporter/results.ts";

export const unescape = (segment: string): string =>
  segment.includes("~") ? segment.replaceAll("~1", "/").replaceAll("~0", "~") : segment;

/** The segments of a JSON Pointer. For the few that it has, this is quicker than `split`. */
export function segmentsOf(pointer: string): string[] {
  const segments: string[] = [];
  for (let slash = pointer.indexOf("/"); slash >= 0;) {
    const start = slash + 1;
    slash = pointer.indexOf("/", start);
    segments.push(unescape(pointer.slice(start, slash < 0 ? pointer.length : slash)));
  }
  return segments;
}

/** A location in the instance. There is one object for each, apart from the trials that `respelt` makes. */
export class Place {
  readonly value: unknown;
  readonly parent: Place | undefined;
  readonly key: Key | undefined;
  /** The value is the name of the member at this location, as `propertyNames` sees it. */
  readonly isName: boolean;
  readonly depth: number;
  /** Set for a trial: the place whose value this one has with a name respelt. */
  #original: Place | undefined;
  #children: Map<Key, Place> | undefined;
  #name: Place | undefined;
  #pointer: string | undefined;
  #ancestry: Ancestry | undefined;
  #memberNames: readonly string[] | undefined;

  constructor(value: unknown, parent?: Place, key?: Key, isName: boolean = false) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.isName = isName;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The value must have this member or item. */
  child(key: Key): Place {
    if (this.#original && hasMember(this.#original.value as Members, String(key)))
      return this.#original.child(key);
    let child = this.#children?.get(key);
    if (!child)
      (this.#children ??= new Map()).set(key, (child = new Place((this.value as Members)[key], this, key)));
    return child;
  }

  get name(): Place {
    return (this.#name ??= new Place(this.key, this.parent, this.key, true));
  }

  get ancestry(): Ancestry | undefined {
    const { parent, key, depth } = this;
    return parent && (this.#ancestry ??= ancestryOf(parent.ancestry, parent.value, key!, depth));
  }

  get pointer(): string {
    return (this.#pointer ??= this.parent ? childLocation(this.parent.pointer, this.key) : "");
  }

  /** The value must be an object. Listing the names of a wide one takes as long as parsing it, so it is done once. */
  get memberNames(): readonly string[] {
    return (this.#memberNames ??= memberNames(this.value as Members));
  }

  get path(): Key[] {
    const path = this.parent?.path ?? [];
    if (this.key !== undefined) path.push(this.key);
    return path;
  }

  /** This object as it would be with one name changed. The other members keep their places, and what is known of them. */
  respelt(written: string, meant: string): Place {
    const object = this.value as Members;
    const members = this.memberNames.map((name) => [name === written ? meant : name, object[name]]);
    const trial = new Place(Object.fromEntries(members), this.parent, this.key);
    trial.#original = this;
    return trial;
  }
}

/** The place, and each that holds it. */
export function* outwardsFrom(place: Place): Generator<Place> {
  for (let at: Place | undefined = place; at; at = at.parent) yield at;
}
