import { append } from "@hyperjump/json-pointer";
import type { Key } from "../../output/reporter/results.ts";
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
  #children: Map<Key, DataLocation> | undefined;
  #visits: Map<Shape, Reshaping> | undefined;

  constructor(parent?: DataLocation, key: Key = "", depth: number = parent ? parent.depth + 1 : 0) {
    this.parent = parent;
    this.key = key;
    this.depth = depth;
    this.isRevisited = parent?.isRevisited ?? false;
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
    place.filledBy = this.filledBy;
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
