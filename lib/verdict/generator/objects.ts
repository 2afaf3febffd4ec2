import { addTo } from "../../base/values/grouping.ts";
import { OBJECT, STRING } from "../../base/values/instance-type.ts";
import { readsDirectly } from "../optimizer/members.ts";
import { ALWAYS, type OtherMembers, type Plan, type StepOf } from "../optimizer/plan.ts";
import { and, demand, FALSE, join, js, or, TRUE, type Code, type Scalar } from "./code.ts";
import { CHILD, childAt, self, type Emitters, type Generator } from "./generator.ts";
import type { siblingShortcut } from "./siblings.ts";

/** A function with more branches would be too large for JavaScript engines to optimise. A table takes over. */
export const MOST_BRANCHES = 400;
/** With more names than this, a member's name is only compared with those of its length. */
const MOST_NAMES_IN_A_ROW = 6;

let shortcutFor: typeof siblingShortcut | undefined;

/** It comes with the `$data` option, so that other programs do not carry it. */
export function installShortcut(installed: typeof siblingShortcut): void {
  shortcutFor = installed;
}

/** In a loop over names `k`: puts the value in `x`, or goes on to the next name if it is no member. */
export const LOAD_MEMBER = js`const x=v[k];if(x===undefined)continue;`;

/** Runs the statements for each member, with its name in `k` and its value in `x`. */
export const forEachMember = (statements: Code): Code => js`for(const k in v){${LOAD_MEMBER}${statements}}`;

/** `peek`, written out so that each place has an inline cache of its own. */
const peekInto = (name: string, generator: Generator): Code =>
  js`try{x=v[${name}]}catch{x=${generator.helper("memberOf")}(v,${name})}`;

const isEnumerable = (name: string, generator: Generator): Code =>
  js`${generator.helper("isEnumerable")}(v,${name})`;

/** A `Map` from each key to the function for its plan. */
export function functionTable(plans: Iterable<readonly [unknown, Plan]>, generator: Generator): Code {
  // The keys are names and scalar tags.
  const entries = Array.from(plans, ([key, plan]) => js`[${key as Scalar},${generator.functionFor(plan)}]`);
  return generator.constant(js`new Map([${join(entries, js`,`)}])`);
}

export const objectEmitters: Emitters<"members" | "propertyNames" | "dependent" | "byTag"> = {
  members: {
    body: (step, generator) => (readsDirectly(step) ? readEach(step, generator) : passOver(step, generator)),
  },

  propertyNames: {
    body: ({ plan }, generator) =>
      js`${forEachMember(demand(generator.test(plan, { ...CHILD, value: js`k`, types: STRING })))}return true`,
  },

  dependent: {
    body: ({ name, plan }, generator) =>
      js`let x;${peekInto(name, generator)}return x===undefined||!${isEnumerable(name, generator)}||${generator.test(plan, self(OBJECT))}`,
  },

  byTag: { body: switchOnTag },
};

function switchOnTag(
  { name, cases, otherwise, absent, mayPeek }: StepOf<"byTag">,
  generator: Generator,
): Code {
  const ifAbsent = generator.test(absent, self(OBJECT));
  const ifMember = (plan: Plan | undefined, test: Code): Code =>
    mayPeek || plan === absent
      ? js`return ${test};`
      : js`return ${isEnumerable(name, generator)}?${test}:${ifAbsent};`;
  const outcome = (plan: Plan): Code => ifMember(plan, generator.test(plan, self(OBJECT)));
  const hasNumbers = [...cases.keys()].some((tag) => typeof tag === "number");
  const tag = hasNumbers ? js`${generator.helper("scalarKey")}(x)` : js`x`;
  const start = js`let x;${peekInto(name, generator)}if(x===undefined)return ${ifAbsent};`;
  if (cases.size > MOST_BRANCHES || cases.has(NaN)) {
    return js`${start}const f=${functionTable(cases, generator)}.get(${tag});if(f)${ifMember(undefined, js`f(v,d)`)}${outcome(otherwise)}`;
  }
  const labels = new Map<Plan, Code[]>();
  cases.forEach((plan, value) =>
    labels.set(plan, [...(labels.get(plan) ?? []), js`case ${value as Scalar}:`]),
  );
  const clauses = Array.from(labels, ([plan, each]) => js`${join(each)}${outcome(plan)}`);
  return js`${start}switch(${tag}){${join(clauses)}}${outcome(otherwise)}`;
}

/**
 * A step that is read directly asks nothing of a required member but that it is there. What is thrown by a property
 * that is no member, or from inside its value, decides nothing.
 */
function readEach({ named, required }: StepOf<"members">, generator: Generator): Code {
  const checks = Array.from(named, ([name, plan]) => {
    const isMember = isEnumerable(name, generator);
    if (required.has(name))
      return js`${peekInto(name, generator)}${demand(and([js`x!==undefined`, isMember]))}`;
    const isFine = or([js`x===undefined`, generator.test(plan, childAt(name)), js`!${isMember}`]);
    return js`try{x=v[${name}];${demand(isFine)}}catch(e){if(${isMember})throw e}`;
  });
  return js`let x;${join(checks)}return true`;
}

/** `n` counts the required members that have been seen. */
function passOver(step: StepOf<"members">, generator: Generator): Code {
  const others = join(step.others.map((other) => otherMember(other, generator)));
  const loop =
    step.named.size > MOST_BRANCHES
      ? forEachMember(js`${lookUpName(step, generator)}${others}`)
      : js`for(const k in v){${compareNames(step, generator)}${step.others.length > 0 ? js`${LOAD_MEMBER}${others}` : js``}}`;
  return step.required.size > 0
    ? js`let n=0;${loop}return n===${step.required.size}`
    : js`${loop}return true`;
}

function lookUpName({ named, required }: StepOf<"members">, generator: Generator): Code {
  const count =
    required.size > 0
      ? js`if(${generator.constant(js`new Set(${generator.linker.data([...required])})`)}.has(k))n++;`
      : js``;
  const descend = [...named.values()].some(({ isContextual }) => isContextual)
    ? generator.descend(js`k`)
    : js``;
  return js`const f=${functionTable(named, generator)}.get(k);if(f){${descend};if(!f(x,d+1))return false;${count}continue}`;
}

/** Each branch loads its own value. One load for all names is several times slower once V8 has seen an odd object. */
const compareNames = ({ named, required }: StepOf<"members">, generator: Generator): Code =>
  switchOnName(
    Array.from(named, ([name, plan]) => {
      const passes = or([shortcutFor?.(plan, generator) ?? FALSE, generator.test(plan, CHILD)]);
      const check = js`${LOAD_MEMBER}${demand(passes)}${required.has(name) ? js`n++;` : js``}`;
      return [name, plan === ALWAYS && !required.has(name) ? js`` : check];
    }),
  );

/** In a loop over names `k`: runs the statements of the case that has the name, and goes on to the next name. */
export function switchOnName(cases: readonly (readonly [name: string, statements: Code])[]): Code {
  const byLength = new Map<number, Code[]>();
  for (const [name, statements] of cases)
    addTo(byLength, name.length, js`if(k===${name}){${statements}continue}`);
  if (cases.length <= MOST_NAMES_IN_A_ROW) return join([...byLength.values()].flat());
  return js`switch(k.length){${join(Array.from(byLength, ([length, branches]) => js`case ${length}:${join(branches)}break;`))}}`;
}

/** `m` tells whether a pattern has matched the name. */
function otherMember({ patterns, otherwise }: OtherMembers, generator: Generator): Code {
  const fallback = generator.test(otherwise, CHILD);
  if (patterns.length === 0) return demand(fallback);
  const mark = fallback === TRUE ? js`` : js`m=true`;
  const branches = patterns.map(
    ([pattern, plan]) =>
      js`if(${generator.matches(pattern, js`k`)}){${demand(generator.test(plan, CHILD))}${mark}}`,
  );
  return fallback === TRUE
    ? join(branches)
    : js`{let m=false;${join(branches)}${demand(or([js`m`, fallback]))}}`;
}
