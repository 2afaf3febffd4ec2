import { instanceTooDeep, invalidSchema, type InvalidSchemaError } from "../base/exceptions.ts";
import type { Limits } from "../base/limits.ts";
import { withoutMadeUpBase } from "../base/no-base.ts";
import type { Ancestry, Surroundings } from "../base/values/ancestry.ts";
import type { SchemaNode } from "../dialects/ast.ts";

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

/** What one validation knows of one guard. */
interface Post {
  /** On what value, and at what depth, it is being evaluated. */
  value: unknown;
  depth: number;
  results: Map<unknown, boolean> | undefined;
}

/** The state of a validation that has been interrupted by another. */
export type Interrupted<Key> =
  | {
      readonly entries: number;
      readonly posts?: Map<Key, Post> | undefined;
      readonly ancestry?: Ancestry | undefined;
      readonly work?: number;
      readonly isTentative?: boolean;
    }
  | undefined;

/**
 * Bounds the work of one validation. Work can only outgrow schema × instance by passing through guarded plans
 * again and again, so this is where depth is limited, cycles are noticed and dear results are remembered.
 * A `Key` stands for a guarded schema.
 */
export class Guards<Key = SchemaNode> {
  entries = 0;
  /**
   * Set by whoever asks about a value and then about its parts, as all who look for errors do. One entry can cost a pass
   * over a wide object, and without this each level above that object would repeat the pass.
   */
  remembersFailures = false;
  /** The last wide object that was asked about: see `wide-objects.ts`. */
  wide: readonly [object] | undefined;
  readonly maxDepth: number;
  readonly #cycleAt: (key: Key) => readonly string[];
  #posts: Map<Key, Post> | undefined;

  constructor(limits: Pick<Limits, "depth">, cycleAt: (key: Key) => readonly string[]) {
    this.maxDepth = limits.depth;
    this.#cycleAt = cycleAt;
  }

  /** For a contextual schema. A registry that can compile one has `ContextualGuards`. */
  get surroundings(): Surroundings | undefined {
    return undefined;
  }

  /** Engines count the entry, and call this if it is past `UNWATCHED_ENTRIES` or too deep. */
  watch(key: Key, check: Check, value: unknown, depth: number, isContextual?: boolean): boolean {
    if (depth > this.maxDepth) throw instanceTooDeep(this.maxDepth);
    const posts = (this.#posts ??= new Map());
    let post: Post | undefined = posts.get(key);
    if (post === undefined) posts.set(key, (post = { value: undefined, depth: -1, results: undefined }));
    // The result of a contextual schema holds only for the place where it was found.
    const subject = isContextual ? this.surroundings!.identify(value, depth) : value;
    const remembered = post.results?.get(subject);
    if (remembered !== undefined) return remembered;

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
      (post.results ??= new Map()).set(subject, result);
    return result;
  }

  /** Validators share their guards, and a user's keyword, format or hook may call one while another is under way. */
  begin(): Interrupted<Key> {
    if (this.entries === 0) return undefined;
    const outer = { entries: this.entries, posts: this.#posts };
    this.end();
    return outer;
  }

  /** Called when a validation ends, however it does, with what `begin` gave. Nothing of the instance is kept. */
  end(outer?: Interrupted<Key>): void {
    this.entries = outer === undefined ? 0 : outer.entries;
    this.#posts = outer?.posts;
    this.remembersFailures = false;
    this.wide = undefined;
  }
}
