// The errors of one search by their place in the data, for `errorMessage`. To scan the list for each value, and to
// compare paths as text, would let many errors under a long name make the work quadratic.

import { pointerSegments } from "@hyperjump/json-pointer";
import type { Frame } from "../../../output/faults/frame.ts";
import type { ErrorObject } from "../types.ts";

/** One that `errorMessage` has replaced is marked as the plugin marks it. */
export type ReplaceableError = ErrorObject & { emUsed?: boolean };

export const isReplaceable = ({ emUsed, keyword }: ReplaceableError): boolean =>
  !emUsed && keyword !== "errorMessage";

/** A place in a list of errors. A trial has a list of its own. */
export interface ListPosition {
  readonly list: readonly ReplaceableError[];
  readonly index: number;
}

export class ErrorPlace {
  readonly parent: ErrorPlace | undefined;
  readonly children = new Map<string, ErrorPlace>();
  positions: ListPosition[] = [];

  constructor(parent?: ErrorPlace) {
    this.parent = parent;
  }

  child(name: string): ErrorPlace {
    if (!this.children.has(name)) this.children.set(name, new ErrorPlace(this));
    return this.children.get(name)!;
  }

  /** The errors at or under this place that can still be replaced, of those in a list from an index on. */
  errorsFrom({ list, index }: ListPosition): ReplaceableError[] {
    const found: number[] = [];
    const places: ErrorPlace[] = [this];
    for (const place of places) {
      for (const each of place.positions)
        if (each.list === list && each.index >= index) found.push(each.index);
      for (const child of place.children.values()) places.push(child);
    }
    return found
      .sort((a, b) => a - b)
      .map((at) => list[at]!)
      .filter(isReplaceable);
  }
}

export class ErrorTree {
  readonly #root = new ErrorPlace();
  readonly #ofFrames = new WeakMap<Frame, ErrorPlace>();
  readonly #ofErrors = new WeakMap<ErrorObject, ErrorPlace>();

  placeOf(at: Frame): ErrorPlace {
    const { parent, key, edge } = at;
    if (!parent) return this.#root;
    // An error about a name lies at its object.
    if (key === undefined || edge.via === "propertyNames") return this.placeOf(parent);
    if (!this.#ofFrames.has(at)) this.#ofFrames.set(at, this.placeOf(parent).child(String(key)));
    return this.#ofFrames.get(at)!;
  }

  /** `undefined` if a keyword has given it a path that does not lie in the data. */
  placeOfError(error: ErrorObject): ErrorPlace | undefined {
    return this.#ofErrors.get(error);
  }

  locate(error: ErrorObject, at: Frame): void {
    this.#ofErrors.set(error, this.placeOf(at));
  }

  /** For an error to which a keyword has given a path of its own. `rootPath` is that of the data itself. */
  locateByPath(error: ErrorObject, rootPath: string): void {
    const path = error.instancePath.startsWith(rootPath)
      ? error.instancePath.slice(rootPath.length)
      : undefined;
    if (path === undefined || !/^(?:$|\/)/.test(path) || /~(?![01])/.test(path)) return;
    let place = this.#root;
    for (const name of pointerSegments(path)) place = place.child(name);
    this.#ofErrors.set(error, place);
  }

  /** Notes the last error of the list. */
  add(list: readonly ReplaceableError[]): void {
    const index = list.length - 1;
    if (isReplaceable(list[index]!)) this.#ofErrors.get(list[index]!)?.positions.push({ list, index });
  }
}
