import { append } from "@hyperjump/json-pointer";
import { ancestryOf, type Ancestry } from "../../base/values/ancestry.ts";
import { isComposite, memberOf } from "../../base/values/members.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Default, Shape } from "./shape.ts";

/** The last time that a shape was applied at a place. */
export interface Reshaping {
  readonly input: unknown;
  output: unknown;
  isUnderWay: boolean;
}

/** A location in the instance. It stays the same while the value there is replaced by one version after another. */
export class DataLocation {
  readonly parent: DataLocation | undefined;
  readonly key: Key;
  readonly depth: number;
  /** Whether more than one shape may come here. Only then are its visits and its children kept. */
  isRevisited: boolean;
  /** The default that the value here came from. */
  filledBy: Default | undefined;
  /** Whether the value here is a list made of a single value. */
  isWrapped = false;
  /** How often a shape came back to another version of the value. */
  retries = 0;
  /** For contextual keywords: the version of the value here that those further in see. */
  seen: unknown;
  #ancestry: Ancestry | undefined;
  #children: Map<Key, DataLocation> | undefined;
  #visits: Map<Shape, Reshaping> | undefined;

  constructor(parent?: DataLocation, key: Key = "", depth: number = parent ? parent.depth + 1 : 0) {
    this.parent = parent;
    this.key = key;
    this.depth = depth;
    this.isRevisited = parent?.isRevisited ?? false;
  }

  /** The start of a run, for which `seen` stands for the value throughout. */
  static start(depth: number, seen: unknown, ancestry: Ancestry | undefined): DataLocation {
    const place = new DataLocation(undefined, "", depth);
    [place.seen, place.#ancestry] = [seen, ancestry];
    return place;
  }

  /** Tells the engine which place the next verdicts are for. `value` is seen there if the instance has nothing. */
  enter({ root, guards }: Engine, value: unknown): void {
    if (!root.isContextual) return;
    const { parent, key, depth } = this;
    if (parent && !this.#ancestry) {
      this.#ancestry = ancestryOf(parent.#ancestry, parent.seen, key, depth);
      this.seen = isComposite(parent.seen) ? memberOf(parent.seen, String(key)) : undefined;
    }
    if (!isComposite(this.seen)) this.seen = value;
    guards.surroundings!.ancestry = this.#ancestry;
  }

  get pointer(): string {
    return this.parent ? append(String(this.key), this.parent.pointer) : "";
  }

  get visits(): Map<Shape, Reshaping> {
    return (this.#visits ??= new Map());
  }

  child(key: Key): DataLocation {
    if (!this.isRevisited) return new DataLocation(this, key);
    let child = (this.#children ??= new Map()).get(key);
    if (child === undefined) this.#children.set(key, (child = new DataLocation(this, key)));
    return child;
  }

  /** The same location, with no memory of what has visited it. */
  afresh(): DataLocation {
    const place = new DataLocation(this.parent, this.key, this.depth);
    [place.filledBy, place.seen, place.#ancestry] = [this.filledBy, this.seen, this.#ancestry];
    return place;
  }

  /** Whether filling the default in here would repeat one that this place came from, or lead back to its owner. */
  wouldRecur(candidate: Default): boolean {
    const { filledBy, parent } = this;
    if (filledBy && (filledBy.shape === candidate.shape || candidate.shape.schemas.has(filledBy.owner)))
      return true;
    return parent !== undefined && parent.wouldRecur(candidate);
  }
}
