import { instanceTooDeep, invalidSchema, type InvalidSchemaError } from "../base/exceptions.ts";
import { withoutMadeUpBase } from "../base/no-base.ts";

/** Whether a value passes. `depth` is how far inside the instance it lies. */
export type Check = (value: unknown, depth: number) => boolean;

/** Most validations enter few guarded plans, and engines let this many pass without calling `watch`. */
export const UNWATCHED_ENTRIES = 32;
/** A result is remembered if finding it took this many entries. */
const WORTH_REMEMBERING = 32;

export const endlessCycle = (locations: readonly string[]): InvalidSchemaError => {
  const shown = [...locations.slice(0, 10), ...(locations.length > 10 ? ["…"] : []), locations[0]!]
    .map(withoutMadeUpBase)
    .join(" → ");
  const message = `a cycle of references consumes no input, so validation would never end: ${shown}`;
  return invalidSchema([{ location: locations[0]!, message }]);
};

/**
 * Bounds the work of one validation. Work can only outgrow schema × instance by passing through guarded plans
 * again and again, so this is where depth is limited, cycles are noticed and dear results are remembered.
 */
export class Guards {
  entries = 0;
  readonly maxDepth: number;
  readonly #cycleAt: (id: number) => readonly string[];
  #results: (Map<unknown, boolean> | undefined)[] = [];
  /** For each guard that is being evaluated: on what value, and at what depth. */
  #values: unknown[] = [];
  #depths: (number | undefined)[] = [];

  constructor(maxDepth: number, cycleAt: (id: number) => readonly string[]) {
    this.maxDepth = maxDepth;
    this.#cycleAt = cycleAt;
  }

  /** Engines count the entry, and call this if it is past `UNWATCHED_ENTRIES` or too deep. */
  watch(id: number, check: Check, value: unknown, depth: number): boolean {
    if (depth > this.maxDepth) throw instanceTooDeep(this.maxDepth);
    const remembered = this.#results[id]?.get(value);
    if (remembered !== undefined) return remembered;

    const outerValue = this.#values[id];
    const outerDepth = this.#depths[id];
    if (outerDepth === depth && Object.is(outerValue, value)) throw endlessCycle(this.#cycleAt(id));
    this.#values[id] = value;
    this.#depths[id] = depth;
    const before = this.entries;
    const result = check(value, depth);
    this.#values[id] = outerValue;
    this.#depths[id] = outerDepth;

    if (this.entries - before >= WORTH_REMEMBERING) (this.#results[id] ??= new Map()).set(value, result);
    return result;
  }

  /** Called when a validation ends, however it does. Nothing of the instance is kept. */
  reset(): void {
    if (this.entries > UNWATCHED_ENTRIES) {
      this.#results = [];
      this.#values = [];
      this.#depths = [];
    }
    this.entries = 0;
  }
}
