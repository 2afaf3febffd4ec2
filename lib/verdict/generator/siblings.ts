// Most `$data` compares a member with another of the same object. Where that comparison plainly holds, generated code
// need not note the member's place, nor prove that the other is enumerable, which together take most of the time.

import { ARRAY, STRING } from "../../base/values/instance-type.ts";
import type { DataRule } from "../../dialects/data-references/reference.ts";
import { planOf, stepPlan, type Plan, type Step } from "../optimizer/plan.ts";
import { maySpeculate } from "../optimizer/speculation.ts";
import { and, FALSE, js, type Code } from "./code.ts";
import { CHILD, type Generator } from "./generator.ts";

const OPERATORS = { "<": js`<`, "<=": js`<=`, ">": js`>`, ">=": js`>=` };

/** A condition on the member `x` and the operand `y` that is enough for the keyword to pass. */
function sufficient(rule: DataRule, { appliesTo }: Step): Code | undefined {
  if (rule.kind === "const") return js`x===y`;
  if (rule.kind === "enum") return js`Array.isArray(y)&&y.length<=16&&y.indexOf(x)>=0`;
  if (rule.kind !== "bound" && rule.kind !== "size") return undefined;
  const compared = (measure: Code): Code => js`Number.isFinite(y)&&${measure}${OPERATORS[rule.comparison]}y`;
  if (rule.kind === "bound") return js`typeof x==="number"&&${compared(js`x`)}`;
  if (appliesTo === ARRAY) return js`Array.isArray(x)&&${compared(js`x.length`)}`;
  // A character takes one or two code units.
  const length = rule.comparison === "<=" ? js`x.length` : js`x.length/2`;
  return appliesTo === STRING ? js`typeof x==="string"&&${compared(length)}` : undefined;
}

function siblingTest(step: Step, generator: Generator): Code | undefined {
  const reference = step.kind === "custom" && step.call.keyword.reference;
  if (!reference || reference.isOpaque) return undefined;
  const { up, segments, givesKey } = reference.pointer;
  const condition = sufficient(reference.rule, step);
  if (!condition || Math.abs(up) !== 1 || segments.length !== 1 || givesKey) return undefined;
  const body = js`for(const k in v)if(k===${segments[0]}){const y=v[k];return ${condition}}return false`;
  const test = js`${generator.defineLater(reference, () => body, js`v,x`)}(v,x)`;
  // A pointer from the root leads to a sibling only in the root.
  return up < 0 ? and([js`d===0`, test]) : test;
}

const needsNoPlace = (step: Step): boolean => step.kind === "format" || maySpeculate(stepPlan(step));

/** An expression that is true only if the named member `x` of `v` passes. Otherwise the plan has to be run in full. */
export function siblingShortcut(plan: Plan, generator: Generator): Code {
  if (!plan.isContextual) return FALSE;
  const tests = plan.steps.filter((step) => !needsNoPlace(step)).map((step) => siblingTest(step, generator));
  if (tests.length === 0 || !tests.every((test) => test !== undefined)) return FALSE;
  return and([...tests, generator.test(planOf(plan.types, plan.steps.filter(needsNoPlace)), CHILD)]);
}
