import { limitReached } from "../base/exceptions.ts";
import type { Limits } from "../base/limits.ts";
import { ancestryOf, isSameAncestry, type Ancestry, type Surroundings } from "../base/values/ancestry.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import { Guards, type Interrupted } from "./guards.ts";

const DEFAULT_CONTEXTUAL_WORK = 5_000_000;

/** For judging an object again because it has turned up in another place. */
const WORK_PER_REPEAT = 8;

/**
 * The guards of a registry that may have contextual keywords. They also keep the place in the instance, though only on
 * the way to such a keyword.
 */
export class ContextualGuards<Key = SchemaNode> extends Guards<Key> implements Surroundings {
  ancestry: Ancestry | undefined;
  prepared: object | undefined;
  isTentative = false;
  readonly #maxWork: number;
  #work = 0;
  /** For each value, where it was last judged. */
  #lastSeen: Map<unknown, { readonly ancestry: Ancestry | undefined }> | undefined;

  constructor(limits: Pick<Limits, "depth" | "contextualWork">, cycleAt: (key: Key) => readonly string[]) {
    super(limits, cycleAt);
    this.#maxWork = limits.contextualWork ?? DEFAULT_CONTEXTUAL_WORK;
  }

  override get surroundings(): Surroundings {
    return this;
  }

  ancestryAt(depth: number): Ancestry | undefined {
    let { ancestry } = this;
    while (ancestry && ancestry.depth > depth) ancestry = ancestry.outer;
    return ancestry;
  }

  descend(parent: unknown, key: string | number, depth: number): Ancestry {
    return (this.ancestry = ancestryOf(this.ancestryAt(depth - 1), parent, key, depth));
  }

  spend(work: number): number {
    if ((this.#work += work) > this.#maxWork)
      throw limitReached("contextualWork", this.#maxWork, "Rules across fields need too much work");
    return this.#work;
  }

  identify(value: unknown, depth: number): object {
    const ancestry = this.ancestryAt(depth);
    let seen = (this.#lastSeen ??= new Map()).get(value);
    if (seen && isSameAncestry(seen.ancestry, ancestry)) return seen;
    // A scalar has no parts, so it cannot multiply the places.
    if (seen && typeof value === "object" && value !== null) this.spend(WORK_PER_REPEAT);
    this.#lastSeen.set(value, (seen = { ancestry }));
    return seen;
  }

  override begin(): Interrupted<Key> {
    const { ancestry } = this;
    if (!ancestry && this.entries === 0 && !this.isTentative) return undefined;
    const [work, isTentative] = [this.#work, this.isTentative];
    // Having a place counts as being under way.
    this.entries ||= 1;
    return { ...super.begin()!, ancestry, work, isTentative };
  }

  override end(outer?: Interrupted<Key>): void {
    super.end(outer);
    this.ancestry = outer?.ancestry;
    this.#work = outer?.work ?? 0;
    this.isTentative = outer?.isTentative ?? false;
    this.prepared = this.#lastSeen = undefined;
  }
}
