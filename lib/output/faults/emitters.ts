// The statements of each kind of step, for a value of a type that the step applies to.

import { OBJECT, STRING } from "../../base/values/instance-type.ts";
import { forEachItem } from "../../verdict/generator/arrays.ts";
import { join, js, or, unless, type Code } from "../../verdict/generator/code.ts";
import { CHILD, childAt, self } from "../../verdict/generator/generator.ts";
import { forEachMember, LOAD_MEMBER, MOST_BRANCHES, switchOnName } from "../../verdict/generator/objects.ts";
import { requiring } from "../../verdict/optimizer/members.ts";
import { maySpeculate } from "../../verdict/optimizer/speculation.ts";
import { MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import { enterFlagged, scanAt } from "./member-scan.ts";
import type { Edge, FaultStep, FaultStepKind, FaultStepOf } from "./steps.ts";
import type { RoutineWriter } from "./writer.ts";

/** Whether a closure is at hand for a step with more branches than a JavaScript engine would optimise. */
const isTooWide = (branches: number, { linker }: RoutineWriter): boolean =>
  branches > MOST_BRANCHES && !!linker.closure;

const isScanned = (step: FaultStep, { scan }: RoutineWriter): boolean => !!scan?.steps.includes(step);

/** Proving that a property is a member takes longer than most tests, so where it does no harm the test comes first. */
function lookUp(step: FaultStep, name: string, edge: Edge, writer: RoutineWriter): Code {
  const { generator } = writer;
  const member = childAt(name);
  if (!edge.asksFirst || !maySpeculate(writer.planOf(edge)))
    return js`if(${name} in v){const x=${generator.helper("memberOf")}(v,${name});if(x!==undefined){${writer.require(step, edge, member)}}}`;
  const isMember = js`${generator.helper("isEnumerable")}(v,${name})`;
  const test = js`try{x=v[${name}];fails=x!==undefined&&!${writer.passes(edge, member)}&&${isMember}}catch(e){if(${isMember})throw e}`;
  return js`{let x,fails=false;${test}if(fails){${writer.enter(step, edge, member)}}}`;
}

/** `undefined` leaves the step to its closure. */
const EMITTERS: {
  readonly [Kind in FaultStepKind]: (step: FaultStepOf<Kind>, writer: RoutineWriter) => Code | undefined;
} = {
  assert: (step, writer) => unless(writer.test(step.plan, step), writer.fail(step, step.site)),

  required(step, writer) {
    const failure = writer.fail(step, step.site);
    if (isScanned(step, writer))
      return js`${scanAt(step, writer)}if(found<${writer.scan!.required.size}){${failure}}`;
    return unless(writer.test(requiring(step.names), step), failure);
  },

  apply: (step, writer) => writer.require(step, step.edge),

  branch(step, writer) {
    if (step.condition.routine.givesVerdict) return undefined;
    const [yes, no] = [step.whenTrue, step.whenFalse].map((each) => (each ? writer.statement(each) : js``));
    return js`if(${writer.passes(step.condition, self(step.appliesTo))}){${yes}}else{${no}}`;
  },

  tally(step, writer) {
    const { edges, isOfItems, stopsAtFirst } = step.tally;
    if (isTooWide(edges.length, writer) || edges.some(({ routine }) => routine.givesVerdict))
      return undefined;
    const tests = edges.map((edge) => writer.passes(edge, isOfItems ? CHILD : self(step.appliesTo)));
    const conclude = js`${writer.linker.concludeTally()}(${writer.linker.tally(step.tally)},at,s,passed)`;
    const conclusion = unless(conclude, writer.failure(step));
    if (stopsAtFirst) return unless(or(tests), js`const passed=[];${conclusion}`);
    const count = isOfItems
      ? forEachItem(0, js`if(${tests[0]})passed.push(k)`)
      : join(tests.map((test, index) => js`if(${test})passed.push(${index});`));
    return js`const passed=[];${count}${conclusion}`;
  },

  properties(step, writer) {
    const entry = writer.scan?.entry;
    if (entry === "atOnce") return scanAt(step, writer);
    if (entry === "flagged") return js`${scanAt(step, writer)}${enterFlagged(writer)}`;
    const { edges, inSchemaOrder } = step;
    if (isTooWide(edges.size, writer)) return undefined;
    if (edges.size <= MOST_NAMES_LOOKED_UP || inSchemaOrder)
      return join(Array.from(edges, ([name, edge]) => lookUp(step, name, edge, writer)));
    const cases = Array.from(
      edges,
      ([name, edge]) => [name, js`${LOAD_MEMBER}${writer.require(step, edge, CHILD)}`] as const,
    );
    return js`for(const k in v){${switchOnName(cases)}}`;
  },

  patternProperties(step, writer) {
    if (isTooWide(step.entries.length, writer)) return undefined;
    const checks = step.entries.map(
      ([pattern, edge]) =>
        js`if(${writer.generator.matches(pattern, js`k`)}){${LOAD_MEMBER}${writer.require(step, edge, CHILD)}}`,
    );
    return js`for(const k in v){${join(checks)}}`;
  },

  additionalProperties(step, writer) {
    const { declared, patterns, edge } = step;
    if (!isScanned(step, writer) && isTooWide(declared.size + patterns.length, writer)) return undefined;
    const skipDeclared = switchOnName(Array.from(declared, (name) => [name, js``]));
    const isMatched = or(patterns.map((pattern) => writer.generator.matches(pattern, js`k`)));
    const check = unless(isMatched, js`${LOAD_MEMBER}${writer.require(step, edge, CHILD)}`);
    const pass = js`for(const k in v){${skipDeclared}${check}}`;
    return isScanned(step, writer) ? js`${scanAt(step, writer)}if(hasOthers)${pass}` : pass;
  },

  propertyNames: (step, writer) =>
    forEachMember(writer.require(step, step.edge, { ...CHILD, value: js`k`, types: STRING })),

  tuple(step, writer) {
    if (isTooWide(step.edges.length, writer)) return undefined;
    return join(
      step.edges.map(
        (edge, index) =>
          js`if(v.length>${index}){const x=v[${index}];${writer.require(step, edge, childAt(index))}}`,
      ),
    );
  },

  items: (step, writer) => forEachItem(step.from, writer.require(step, step.edge, CHILD)),

  unevaluated(step, writer) {
    const evaluatedKeys = writer.linker.evaluatedKeys?.(step);
    if (!evaluatedKeys) return undefined;
    const check = unless(js`isEvaluated(k)`, writer.require(step, step.edge, CHILD));
    return js`const isEvaluated=${evaluatedKeys}(v,d);${step.appliesTo === OBJECT ? forEachMember(check) : forEachItem(0, check)}`;
  },

  call: () => undefined,
  checkpoint: () => js`if(!ok)return false;`,
};

export const emitStep = <Kind extends FaultStepKind>(
  step: FaultStepOf<Kind> & { readonly kind: Kind },
  writer: RoutineWriter,
): Code | undefined => EMITTERS[step.kind](step, writer);
