import { instanceTooDeep, invalidSchema, limitReached, type InvalidSchemaError } from "../base/exceptions.ts";
import { DEFAULT_CONTEXTUAL_WORK } from "../base/limits.ts";
import { withoutMadeUpBase } from "../base/no-base.ts";
import { ancestryOf, isSameAncestry, type Ancestry, type Surroundings } from "../base/values/ancestry.ts";
import type { SchemaNode } from "../dialects/ast.ts";

/** Whether a value passes. `depth` is how far inside the instance it lies. */
export type Check = (value: unknown, depth: number) => boolean;

/** Most validations enter few guarded plans, and engines let this many pass without calling `watch`. */
export const UNWATCHED_ENTRIES = 32;
/** A result is remembered if finding it took this many entries. */
const WORTH_REMEMBERING = 32;
/** For judging an object again because it has turned up in another place. */
export const WORK_PER_REPEAT = 8;

export const endlessCycle = (locations: readonly string[]): InvalidSchemaError => {
  const shown = [...locations.slice(0, 10), ...(locations.length > 10 ? ["…"] : []), locations[0]!]
    .map(withoutMadeUpBase)
    .join(" → ");
  const message = `a cycle of references consumes no input, so validation would never end: ${shown}`;
  return invalidSchema([{ location: locations[0]!, message }]);
};

/** What one validation knows of one guard. */
interface Post {
  /** On what value, and at what depth, it is being evaluated. */
  value: unknown;
  depth: number;
  /** By value. The result of a contextual schema holds only for the place where it was found. */
  results: Map<unknown, readonly [result: boolean, place: Ancestry | undefined]> | undefined;
}

/** The state of a validation that has been interrupted by another. */
type Interrupted<Key> = readonly [entries: number, posts: Map<Key, Post> | undefined, ancestry: Ancestry | undefined, work: number] | undefined;

/**
 * Bounds the work of one validation. Work can only outgrow schema × instance by passing through guarded plans
 * again and again, so this is where depth is limited, cycles are noticed and dear results are remembered.
 * A `Key` stands for a guarded schema. It also keeps the place in the instance, but only on the way to a contextual schema.
 */
export class Guards<Key = SchemaNode> implements Surroundings {
  entries = 0;
  /**
   * Set by whoever asks about a value and then about its parts, as all who look for errors do. One entry can cost a pass
   * over a wide object, and without this each level above that object would repeat the pass.
   */
  remembersFailures = false;
  /** The last wide object that was asked about: see `wide-objects.ts`. */
  wide: readonly [object] | undefined;
  /** That of the value under way, or of one inside it that has been left. Whoever asks about a value out of turn sets it. */
  ancestry: Ancestry | undefined;
  prepared: object | undefined;
  readonly maxDepth: number;
  readonly #maxWork: number;
  #work = 0;
  readonly #cycleAt: (key: Key) => readonly string[];
  #posts: Map<Key, Post> | undefined;

  constructor(maxDepth: number, cycleAt: (key: Key) => readonly string[], maxWork: number = DEFAULT_CONTEXTUAL_WORK) {
    this.maxDepth = maxDepth;
    this.#maxWork = maxWork;
    this.#cycleAt = cycleAt;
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

  /** Engines count the entry, and call this if it is past `UNWATCHED_ENTRIES` or too deep. */
  watch(key: Key, check: Check, value: unknown, depth: number, isContextual?: boolean): boolean {
    if (depth > this.maxDepth) throw instanceTooDeep(this.maxDepth);
    const posts = (this.#posts ??= new Map());
    let post: Post | undefined = posts.get(key);
    if (post === undefined) posts.set(key, (post = { value: undefined, depth: -1, results: undefined }));
    const remembered = post.results?.get(value);
    const place = isContextual ? this.ancestryAt(depth) : undefined;
    if (remembered) {
      if (isSameAncestry(remembered[1], place)) return remembered[0];
      if (typeof value === "object") this.spend(WORK_PER_REPEAT);
    }

    const { value: outerValue, depth: outerDepth } = post;
    if (outerDepth === depth && Object.is(outerValue, value)) throw endlessCycle(this.#cycleAt(key));
    post.value = value;
    post.depth = depth;
    const before = this.entries;
    const result = check(value, depth);
    post.value = outerValue;
    post.depth = outerDepth;

    if (
      this.entries - before >= WORTH_REMEMBERING ||
      (!result && this.remembersFailures && typeof value === "object")
    )
      (post.results ??= new Map()).set(value, [result, place]);
    return result;
  }

  /** Validators share their guards, and a user's keyword, format or hook may call one while another is under way. */
  begin(): Interrupted<Key> {
    if (this.entries === 0 && !this.ancestry) return undefined;
    const outer = [this.entries, this.#posts, this.ancestry, this.#work] as const;
    this.end();
    return outer;
  }

  /** Called when a validation ends, however it does, with what `begin` gave. Nothing of the instance is kept. */
  end(outer?: Interrupted<Key>): void {
    this.entries = outer === undefined ? 0 : outer[0];
    this.#posts = outer?.[1];
    this.ancestry = outer?.[2];
    this.#work = outer === undefined ? 0 : outer[3];
    this.remembersFailures = false;
    this.wide = this.prepared = undefined;
  }
}
