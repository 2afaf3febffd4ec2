import type { Direction } from "../../../lib/base/settings.ts";
import { equal } from "../../../lib/base/values/equality.ts";
import { shorten } from "../../../lib/features/errors/wording/words.ts";
import { toJson } from "../../json-text.ts";
import type { Comparison } from "../comparison.ts";
import type { Difference, Use, Way } from "../difference.ts";
import type { Side } from "../side.ts";
import { Fault, type Part } from "./part.ts";

/** One object in the two documents: that of the party which sends a message, and that of the party which reads it. */
export type Pair = readonly [sent: Part, read: Part];

export const swapped = ([sent, read]: Pair): Pair => [read, sent];

export const inBoth = ([sent, read]: Pair, step: (part: Part) => Part): Pair => [step(sent), step(read)];

/** What is being compared. The client goes by the document `client`, and the server by the other. */
export class Scope {
  readonly comparison: Comparison;
  readonly mode: Way;
  readonly use: Use | undefined;
  readonly #client: Side;

  constructor(comparison: Comparison, mode: Way, client: Side, use?: Use) {
    this.comparison = comparison;
    this.mode = mode;
    this.use = use;
    this.#client = client;
  }

  /** What the server sends has its `readOnly` properties, even in the request of a webhook. */
  directionOf([sent]: Pair): Direction {
    return sent.side === this.#client ? "request" : "response";
  }

  /** Compares an operation, or a part of this one. A fault in that leaves the rest to be compared. */
  within(use: Partial<Use>, work: (scope: Scope) => void): void {
    try {
      work(new Scope(this.comparison, this.mode, this.#client, { operation: "", ...this.use, ...use }));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.comparison.addFault(error.side, error.error);
    }
  }

  /** It is shown in the new document. */
  tell(kind: Difference["kind"], pair: Pair, message: string): void {
    const at = pair.filter(({ side }) => side.age === "new");
    const mode = kind === "invalid" ? this.mode : undefined;
    this.comparison.add({
      kind,
      message: kind === "unchecked" ? `Undecided: ${message}` : message,
      at,
      mode,
      use: this.use,
    });
  }

  /** Warns if the old document has a value, and the new one has another or none. */
  warnIfChanged(pair: Pair, what: string, valueOf: (part: Part) => unknown): void {
    const [old, latest] = (pair[0].side.age === "old" ? pair : swapped(pair)).map(valueOf);
    if (old !== undefined && !equal(old, latest))
      this.tell(
        "warning",
        pair,
        `The ${what} was ${shorten(toJson(old), 60)}, and has been changed or removed.`,
      );
  }

  /** Warns of what only the old document has. */
  warnIfRemoved(pair: Pair, what: string): void {
    if (pair.every(({ side, exists }) => exists === (side.age === "old")))
      this.tell("warning", pair, `The new document no longer has ${what}.`);
  }
}

export const documentOf = ({ side }: Part): string => `the ${side.age} document`;

/** A sentence about what one document does and the other does not. */
export const only = ({ side }: Part, predicate: string): string =>
  `Only the ${side.age} document ${predicate}.`;
