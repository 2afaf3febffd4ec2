import { mistakesWorthFinding } from "../../base/limits.ts";

/** How the errors of an invalid result will be listed. Changes that cannot show in the list are made in vain. */
export type Listing =
  /** Every one, so the whole value is changed. */
  | { readonly kind: "all" }
  /** The first alone, in the order of the schema. */
  | { readonly kind: "first" }
  /** In the order of the value. With `mayBeShorter`, a list may end early to save work. */
  | { readonly kind: "some"; readonly maxErrors: number; readonly mayBeShorter: boolean };

/** Each takes a microsecond or two, and a choice several times that. */
const VISITS_AFTER_A_MISTAKE = 10_000;
const VISITS_PER_CHOICE = 4;

/** Counts the mistakes of one value, and says when to leave the rest of it as it is. */
export class Mistakes {
  /** How many places are known to stay wrong. Those in a branch that was not taken do not count. */
  found = 0;
  /** Whether a choice that is still to come may put right what is wrong here, so that it counts as no mistake. */
  isProvisional = false;
  /** Beyond this many, objects, arrays and values under a choice are left. */
  most: number;
  /**
   * Whether a member that comes late in the value may come first in the list. Then only items and undeclared members are
   * left, and only those that follow a wrong one of their own kind.
   */
  readonly listsFirstOnly: boolean;
  #visits = 0;
  readonly #mostVisits: number;

  constructor(listing: Listing) {
    const { kind } = listing;
    this.most = kind === "some" ? mistakesWorthFinding(listing.maxErrors) : kind === "first" ? 0 : Infinity;
    this.listsFirstOnly = kind === "first";
    this.#mostVisits = kind === "some" && listing.mayBeShorter ? VISITS_AFTER_A_MISTAKE : Infinity;
  }

  raiseTo(count: number): void {
    if (!this.isProvisional && count > this.found) this.found = count;
  }

  /** Whether to leave a member or an item as it is. */
  areTooMany(followsWrongSibling: boolean): boolean {
    return this.found > this.most && (followsWrongSibling || !this.listsFirstOnly);
  }

  /** Does work in full, and counts none of the mistakes that it meets. */
  uncounted<Result>(work: () => Result): Result {
    const { found } = this;
    this.found = -Infinity;
    const result = work();
    this.found = found;
    return result;
  }

  /** Called for each value that takes more than a glance. A search for further mistakes is given only so many. */
  noteVisit(weight: number = 1): void {
    if (this.found > 0 && (this.#visits += weight) > this.#mostVisits) this.most = 0;
  }

  /** Called for each value whose branches are tried. */
  noteChoice(): void {
    this.noteVisit(VISITS_PER_CHOICE);
  }

  /** How many problems of the result lie in the part that was changed, if the rest may have false ones. */
  get trusted(): number | undefined {
    return this.#visits > this.#mostVisits ? Math.max(this.found, 1) : undefined;
  }
}
