import { memberNames, type Members } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { evaluatedBy } from "../reporter/evaluated.ts";
import type { Key } from "../reporter/results.ts";
import { after, dueFrame, enterEach, tryOut } from "./entering.ts";
import type { Frame } from "./frame.ts";
import type { FaultSearch } from "./search.ts";
import type { Eventual, FaultStepOf, Runner, SubschemaTest } from "./steps.ts";

/** The closure of an `unevaluated` step. */
export const unevaluatedClosure =
  ({ holder, edge, trialEdge, counting, firstOnly }: FaultStepOf<"unevaluated">): Runner =>
  (at, search) => {
    const { value, depth } = at;
    const verdicts = new SubschemaVerdicts(at, trialEdge, search);
    const judge = { guards: search.scope.guards, passes: counting(verdicts.passes) };
    // The step applies to arrays or to objects.
    const children = value as Members;
    const keys = Array.isArray(value) ? [...value.keys()] : memberNames(children);
    return after(
      verdicts.settle(() => evaluatedBy({ schema: holder, value, depth }, judge)),
      (isEvaluated) => {
        const left: Key[] = [];
        let next = 0;
        const gather = (): void => {
          for (; next < keys.length; next++) {
            const isLeft = !isEvaluated(keys[next]!);
            if (verdicts.isWaiting) return;
            if (isLeft) left.push(keys[next]!);
          }
        };
        return after(verdicts.settle(gather), () =>
          enterEach(left.length, firstOnly, search, (index) => {
            const key = left[index]!;
            const isRemoved = typeof key === "string" && children[key] === undefined;
            return isRemoved ? undefined : dueFrame(at, edge, key, children[key], search);
          }),
        );
      },
    );
  };

/** The verdicts of subschemas on one value and its items, for a caller that cannot wait for a promise. */
class SubschemaVerdicts {
  readonly #at: Frame;
  readonly #trialEdge: FaultStepOf<"unevaluated">["trialEdge"];
  readonly #search: FaultSearch;
  /** Those that took a trial, by the index of the item, or by `undefined` for the value itself. */
  #tried: Map<SchemaNode, Map<Key | undefined, boolean>> | undefined;
  #pending: Promise<void> | undefined;

  constructor(at: Frame, trialEdge: FaultStepOf<"unevaluated">["trialEdge"], search: FaultSearch) {
    this.#at = at;
    this.#trialEdge = trialEdge;
    this.#search = search;
  }

  /** While this holds, `passes` gives answers that mean nothing. */
  get isWaiting(): boolean {
    return this.#pending !== undefined;
  }

  readonly passes: SubschemaTest = (schema, value, depth, index) => {
    const edge = this.#trialEdge(schema);
    if (!edge) return this.#search.scope.engine.passes(schema, value, depth);
    const known = this.#tried?.get(schema) ?? new Map<Key | undefined, boolean>();
    (this.#tried ??= new Map()).set(schema, known);
    if (!known.has(index) && !this.#pending) {
      const outcome = tryOut(this.#at, edge, index, value, this.#search);
      const noted = after(outcome, (settled) => void known.set(index, settled === true));
      if (noted instanceof Promise) this.#pending = noted;
    }
    return known.get(index) ?? false;
  };

  /** Repeats the work until it has had a true answer to each of its questions. */
  settle<Result>(work: () => Result): Eventual<Result> {
    const result = work();
    if (!this.#pending) return result;
    return this.#pending.then(() => {
      this.#pending = undefined;
      return this.settle(work);
    });
  }
}
