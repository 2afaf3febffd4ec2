// The steps of Ajv's order that are functions. Each is run by an `AjvSearch`, and by no other.

import { memberOf, type Members } from "../../../base/values/members.ts";
import { schemaLocation } from "../../../compiler/location.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { after, dueFrame, enter } from "../../../output/faults/entering.ts";
import { innerFrame, type Frame } from "../../../output/faults/frame.ts";
import type { Edge, Eventual, Runner } from "../../../output/faults/steps.ts";
import { endlessCycle } from "../../../verdict/guards.ts";
import type { Callback, CallResult } from "../callback.ts";
import type { Comparison } from "../data/comparison.ts";
import { operandAt } from "../data/operand.ts";
import { caseNameOf, unfitWording, type Selection } from "../plugins/select.ts";
import type { DataValidationCxt } from "../types.ts";
import { propertyNameAt, type AjvSearch, type AjvSite } from "./search.ts";

export const ajvRunner = (run: (at: Frame, search: AjvSearch) => Eventual<boolean>): Runner => run as Runner;

/** Whether the frame is that of a member or an item. A name under `propertyNames` is said to lie where its object does. */
const isChild = ({ key, edge }: Frame): boolean => key !== undefined && edge.via !== "propertyNames";

function childFrameAround(from: Frame): Frame | undefined {
  let at = from.parent;
  while (at && !isChild(at)) at = at.parent;
  return at;
}

/** Where the frame's value lies. */
export function contextOf(at: Frame, search: AjvSearch): DataValidationCxt {
  const { context } = search;
  const child = isChild(at) ? at : childFrameAround(at);
  // At the root there is no parent, and Ajv's types do not say so either.
  return {
    instancePath: search.instancePathOf(at),
    parentData: (child ? child.parent!.value : context?.parentData) as Members,
    parentDataProperty: (child ? child.key : context?.parentDataProperty)!,
    rootData: context?.rootData ?? at.root,
  };
}

/** Gives the new value to every schema that is being applied to the old one. */
export function replaceValue(from: Frame, value: unknown): void {
  for (let at: Frame | undefined = from; at; at = at.key === undefined ? at.parent : undefined)
    at.value = value;
}

/** A keyword's function. */
export function callRunner(callback: Callback, site: AjvSite): Runner {
  const { call, isAsync, isModifying, reference } = callback;
  function conclude(result: CallResult, at: Frame, search: AjvSearch): boolean {
    if (isModifying) {
      const { parentData, parentDataProperty: key } = contextOf(at, search);
      if (parentData && key !== undefined && propertyNameAt(at) === undefined)
        replaceValue(at, parentData[key]);
      // Verdicts that the engine remembers may be out of date.
      search.scope.engine.guards.end();
    }
    if (result === false) search.fail(site, at);
    else if (result !== true) search.adopt(site, at, result);
    return result === true;
  }

  function runNow(at: Frame, search: AjvSearch, operand?: unknown): boolean {
    // A function that is not declared to be asynchronous throws if it gives a promise.
    const result = call(at.value, contextOf(at, search), search.self, operand) as CallResult;
    return (result === true && !isModifying) || conclude(result, at, search);
  }

  async function runLater(at: Frame, search: AjvSearch, operand?: unknown): Promise<boolean> {
    // Other validations use the guards in the meantime, and must find nothing of this one there.
    search.scope.engine.guards.end();
    return conclude(await call(at.value, contextOf(at, search), search.self, operand), at, search);
  }

  const run = isAsync ? runLater : runNow;
  if (!reference) return ajvRunner(run);
  return ajvRunner((at, search) => {
    const operand = operandAt(reference.pointer, at, search.context);
    if (operand === undefined) return true;
    const fault = reference.faultOf(operand);
    return fault ? (search.tell(site, at, fault), false) : run(at, search, operand);
  });
}

/** A keyword whose value is read from the data. Only `mostErrors` are told. */
export const comparisonRunner = (comparison: Comparison, site: AjvSite, mostErrors: number): Runner =>
  ajvRunner((at, search) => {
    const operand = operandAt(comparison.operand, at, search.context);
    if (operand === undefined) return true;
    const second = comparison.second && operandAt(comparison.second, at, search.context);
    // The step applies only to values of the keyword's type, and a comparison is contextual.
    const [value, surroundings] = [at.value as never, search.scope.guards.surroundings!];
    if (comparison.test(value, operand, surroundings, second)) return true;
    const wordings = [comparison.word(operand, value, surroundings)].flat();
    for (const wording of wordings.slice(0, mostErrors)) search.tell(site, at, wording);
    return false;
  });

/** The `discriminator` keyword, which applies to objects. */
export const tagRunner = (tag: string, branches: ReadonlyMap<unknown, Edge>, site: AjvSite): Runner =>
  ajvRunner((at, search) => {
    const edge = branches.get(memberOf(at.value as Members, tag));
    if (!edge) return (search.fail(site, at), false);
    if (!edge.asksFirst) return enter(innerFrame(at, edge, undefined, at.value), search);
    return (
      search.scope.engine.passes(edge.routine.schema, at.value, at.depth) ||
      enter(innerFrame(at, edge, undefined, search.branchValue(edge, at)), search)
    );
  });

/** The `select` keyword. With `returnsAlone`, its error takes the place of those of a function that the case has called. */
export function selectRunner(
  { operand, cases, fallback }: Selection,
  edgeTo: (schema: SchemaNode) => Edge,
  site: AjvSite,
  returnsAlone: boolean,
): Runner {
  const edges = new Map(Array.from(cases, ([name, schema]) => [name, edgeTo(schema)]));
  const otherwise = fallback && edgeTo(fallback);
  return ajvRunner((at, search) => {
    const found = operandAt(operand, at, search.context);
    if (found === undefined) return true;
    const name = caseNameOf(found);
    if (name === undefined) return (search.tell(site, at, unfitWording()), false);
    const edge = edges.get(name) ?? otherwise;
    const frame = edge && dueFrame(at, edge, undefined, at.value, search);
    if (!frame) return true;
    const before = search.errors.length;
    return after(enter(frame, search), (held) => {
      const last = search.errors.at(-1);
      if (!held && returnsAlone && last?.keyword === "select")
        search.errors = [...search.errors.slice(0, before), last];
      return held;
    });
  });
}

/** Throws if the frame closes a cycle that consumes no input. */
export const refuseCycle: Runner = (from) => {
  const { schema } = from.edge.routine;
  const cycle = [schema];
  for (let at = from.parent; at?.depth === from.depth; at = at.parent) {
    if (at.edge.routine.schema === schema) throw endlessCycle(cycle.toReversed().map(schemaLocation));
    cycle.push(at.edge.routine.schema);
  }
  return true;
};
