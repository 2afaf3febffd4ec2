/** Where a value lies in the instance: one link for each level. The root has none. */
export interface Ancestry {
  /** That of the parent. */
  readonly outer: Ancestry | undefined;
  /** The object or array that holds the value. */
  readonly parent: unknown;
  readonly key: string | number;
  /** The whole instance. */
  readonly root: unknown;
  /** That of the value. */
  readonly depth: number;
}

export const ancestryOf = (
  outer: Ancestry | undefined,
  parent: unknown,
  key: string | number,
  depth: number,
): Ancestry => ({
  outer,
  parent,
  key,
  root: outer ? outer.root : parent,
  depth,
});

export function isSameAncestry(one: Ancestry | undefined, other: Ancestry | undefined): boolean {
  while (one !== other && one && other && one.key === other.key && one.parent === other.parent)
    [one, other] = [one.outer, other.outer];
  return one === other;
}

/** What a keyword that depends on its place asks of the validation that is under way. */
export interface Surroundings {
  /** That of the value under way, or of one inside it that has been left. Whoever asks about a value out of turn sets it. */
  ancestry: Ancestry | undefined;
  /** For the value that is being judged, which has this depth. */
  ancestryAt(depth: number): Ancestry | undefined;
  /** Says which member or item is judged next. `depth` is its own. */
  descend(parent: unknown, key: string | number, depth: number): unknown;
  /** What stands for the value under way together with its place, as the key of a verdict that is remembered. */
  identify(value: unknown, depth: number): object;
  /** Counts work against `limits.contextualWork`, and gives the total so far. */
  spend(work: number): number;
  /** What such keywords have worked out about the instance. It lasts for one validation at most. */
  prepared: object | undefined;
  /** Set while other fields may not have their final form yet. A keyword that only compares with those then passes. */
  isTentative: boolean;
  readonly maxDepth: number;
}
