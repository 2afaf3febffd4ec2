// Steps as closures. A step is called only with a value of a type that it applies to, which the casts here rely on.

import { hasMember, memberNames, memberOf, type Members } from "../../base/values/members.ts";
import { matchesAny } from "../../base/values/pattern.ts";
import { passes, type Interpreter } from "../../verdict/interpreter/interpreter.ts";
import { namesAmong } from "../../verdict/wide-objects.ts";
import { MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import { after, dueFrame, enter, enterEach, tryOut } from "./entering.ts";
import type { Frame } from "./frame.ts";
import type { FaultSearch } from "./search.ts";
import type { Edge, Eventual, FaultStepKind, FaultStepOf, Runner, Tally } from "./steps.ts";
import { concludeTally } from "./tally.ts";
import { unevaluatedClosure } from "./unevaluated.ts";

/** A member that an earlier keyword has removed is not there. */
function dueMember(at: Frame, edge: Edge, name: string, search: FaultSearch): Frame | undefined {
  const member = (at.value as Members)[name];
  return member === undefined ? undefined : dueFrame(at, edge, name, member, search);
}

const CLOSURES: {
  readonly [Kind in FaultStepKind]: (step: FaultStepOf<Kind>, interpreter: Interpreter) => Runner;
} = {
  assert({ plan, site }, interpreter) {
    const rule = interpreter.rule(plan);
    return (at, search) => passes(rule, at.value, at.depth) || (search.fail(site, at), false);
  },

  required:
    ({ names, site }) =>
    (at, search) =>
      names.every((name) => hasMember(at.value as Members, name)) || (search.fail(site, at), false),

  apply:
    ({ edge }) =>
    (at, search) => {
      const frame = dueFrame(at, edge, undefined, at.value, search);
      return !frame || enter(frame, search);
    },

  branch({ condition, whenTrue, whenFalse }, interpreter) {
    const [yes, no] = [whenTrue, whenFalse].map((step) => step && closureFor(step, interpreter));
    return (at, search) =>
      after(
        tryOut(at, condition, undefined, at.value, search),
        (outcome) => (outcome === true ? yes : no)?.(at, search) ?? true,
      );
  },

  tally:
    ({ tally }) =>
    (at, search) =>
      countPasses(tally, at, search, 0, [], undefined),

  properties({ edges, inSchemaOrder, firstOnly }) {
    const declared = [...edges.keys()];
    const ranks = new Map(inSchemaOrder ? declared.map((name, rank) => [name, rank]) : []);
    const byRank = (a: string, b: string): number => ranks.get(a)! - ranks.get(b)!;
    return (at, search) => {
      const object = at.value as Members;
      // A keyword that modifies the instance may add a member whose turn is still to come.
      if (declared.length <= MOST_NAMES_LOOKED_UP || at.edge.routine.hasEffects) {
        return enterEach(declared.length, firstOnly, search, (index) => {
          const name = declared[index]!;
          const member = memberOf(object, name);
          return member === undefined ? undefined : dueFrame(at, edges.get(name)!, name, member, search);
        });
      }
      const names = namesAmong(object, edges, search.scope.guards);
      if (inSchemaOrder) names.sort(byRank);
      return enterEach(names.length, firstOnly, search, (index) =>
        dueMember(at, edges.get(names[index]!)!, names[index]!, search),
      );
    };
  },

  patternProperties:
    ({ entries, firstOnly }) =>
    (at, search) => {
      const names = memberNames(at.value as Members);
      return enterEach(names.length * entries.length, firstOnly, search, (index) => {
        const name = names[Math.floor(index / entries.length)]!;
        const [{ matcher }, edge] = entries[index % entries.length]!;
        return matcher.test(name) ? dueMember(at, edge, name, search) : undefined;
      });
    },

  additionalProperties:
    ({ declared, patterns, edge, firstOnly }) =>
    (at, search) => {
      const names: string[] = [];
      for (const name in at.value as Members) if (!declared.has(name)) names.push(name);
      return enterEach(names.length, firstOnly, search, (index) =>
        matchesAny(patterns, names[index]!) ? undefined : dueMember(at, edge, names[index]!, search),
      );
    },

  propertyNames:
    ({ edge, firstOnly }) =>
    (at, search) => {
      const names = memberNames(at.value as Members);
      return enterEach(names.length, firstOnly, search, (index) =>
        dueFrame(at, edge, names[index], names[index], search),
      );
    },

  tuple:
    ({ edges, firstOnly }) =>
    (at, search) => {
      const items = at.value as readonly unknown[];
      return enterEach(Math.min(items.length, edges.length), firstOnly, search, (index) =>
        dueFrame(at, edges[index]!, index, items[index], search),
      );
    },

  items:
    ({ from, edge, firstOnly }) =>
    (at, search) => {
      const items = at.value as readonly unknown[];
      return enterEach(items.length - from, firstOnly, search, (index) =>
        dueFrame(at, edge, from + index, items[from + index], search),
      );
    },

  unevaluated: unevaluatedClosure,
  call: ({ run }) => run,
  checkpoint: () => () => true,
};

/** It does the step's own work. Whoever calls it sees to `appliesTo`, `when` and `halts`. */
export const closureFor = <Kind extends FaultStepKind>(
  step: FaultStepOf<Kind> & { readonly kind: Kind },
  interpreter: Interpreter,
): Runner => CLOSURES[step.kind](step, interpreter);

/** Goes on from `start`, with what has been found before it. */
function countPasses(
  tally: Tally,
  at: Frame,
  search: FaultSearch,
  start: number,
  passed: number[],
  setAside: Map<number, readonly unknown[]> | undefined,
): Eventual<boolean> {
  const { edges, isOfItems, stopsAtFirst } = tally;
  const items = at.value as readonly unknown[];
  function note(index: number, outcome: boolean | readonly unknown[]): void {
    if (outcome === true) passed.push(index);
    else if (outcome !== false) (setAside ??= new Map()).set(index, outcome);
  }
  for (let index = start; index < (isOfItems ? items : edges).length; index++) {
    if (stopsAtFirst && passed.length > 0) break;
    const outcome = isOfItems
      ? tryOut(at, edges[0]!, index, items[index], search)
      : tryOut(at, edges[index]!, undefined, at.value, search);
    if (outcome instanceof Promise) {
      return outcome.then((settled) => {
        note(index, settled);
        return countPasses(tally, at, search, index + 1, passed, setAside);
      });
    }
    note(index, outcome);
  }
  return concludeTally(tally, at, search, passed, setAside);
}
