import { scalarKey } from "../../base/values/equality.ts";
import { OBJECT } from "../../base/values/instance-type.ts";
import { hasMember, isEnumerable, peek, type Members } from "../../base/values/members.ts";
import { readsDirectly } from "../optimizer/members.ts";
import type { OtherMembers, StepOf } from "../optimizer/plan.ts";
import { NARROWEST_WIDE } from "../wide-objects.ts";
import {
  childPasses,
  passes,
  passesAs,
  type Interpreter,
  type Rule,
  type Test,
  type TestBuilders,
} from "./interpreter.ts";

export const objectTests: TestBuilders<"members" | "propertyNames" | "dependent" | "byTag"> = {
  members: (step, interpreter) =>
    readsDirectly(step) ? readEach(step, interpreter) : passOver(step, interpreter),

  propertyNames({ plan }, interpreter) {
    const rule = interpreter.rule(plan);
    return (object: Members, depth) => {
      for (const name in object)
        if (object[name] !== undefined && !childPasses(rule, object, name, name, depth)) return false;
      return true;
    };
  },

  dependent({ name, plan }, interpreter) {
    const rule = interpreter.rule(plan);
    return (object: Members, depth) => !hasMember(object, name) || passesAs(rule, object, depth, OBJECT);
  },

  byTag(step, interpreter) {
    const { name, mayPeek } = step;
    const cases = new Map(Array.from(step.cases, ([value, plan]) => [value, interpreter.rule(plan)]));
    const otherwise = interpreter.rule(step.otherwise);
    const absent = interpreter.rule(step.absent);
    if (cases.size === 0 && mayPeek)
      return (object: Members, depth) =>
        passesAs(peek(object, name) === undefined ? absent : otherwise, object, depth, OBJECT);
    return (object: Members, depth) => {
      const tag = peek(object, name);
      const rule = tag === undefined ? absent : (cases.get(scalarKey(tag)) ?? otherwise);
      return passesAs(
        rule === absent || mayPeek || isEnumerable(object, name) ? rule : absent,
        object,
        depth,
        OBJECT,
      );
    };
  },
};

const entriesOf = ({ named, required }: StepOf<"members">, interpreter: Interpreter) =>
  Array.from(named, ([name, plan]) => ({
    name,
    rule: interpreter.rule(plan),
    isRequired: required.has(name),
  }));

/** What is thrown by a property that is no member, or from inside its value, decides nothing. */
function failsAsMember(object: Members, name: string, rule: Rule, depth: number): boolean {
  try {
    const member = object[name];
    return member !== undefined && !passes(rule, member, depth) && isEnumerable(object, name);
  } catch (error) {
    if (isEnumerable(object, name)) throw error;
    return false;
  }
}

/** A step that is read directly asks nothing of a required member but that it is there. */
function readEach(step: StepOf<"members">, interpreter: Interpreter): Test {
  const entries = entriesOf(step, interpreter);
  return (object: Members, depth) => {
    for (const { name, rule, isRequired } of entries) {
      if (isRequired ? !hasMember(object, name) : failsAsMember(object, name, rule, depth + 1)) return false;
    }
    return true;
  };
}

function passOver(step: StepOf<"members">, interpreter: Interpreter): Test {
  const entries = new Map(entriesOf(step, interpreter).map((entry) => [entry.name, entry]));
  const others = step.others.map((other) => otherMemberTest(other, interpreter));
  const requiredCount = step.required.size;
  const { guards } = interpreter;
  // Apart from the test below, where a closure over its parameters would cost each call an allocation.
  const lookUpEach = (object: Members, depth: number): boolean =>
    [...entries.values()].every(({ name, rule, isRequired }) =>
      hasMember(object, name) ? childPasses(rule, object, name, object[name], depth) : !isRequired,
    );
  return (object: Members, depth) => {
    if (guards.wide?.[0] === object && others.length === 0 && entries.size < NARROWEST_WIDE)
      return lookUpEach(object, depth);
    let found = 0;
    for (const name in object) {
      const member = object[name];
      if (member === undefined) continue;
      const entry = entries.get(name);
      if (entry !== undefined) {
        if (!childPasses(entry.rule, object, name, member, depth)) return false;
        if (entry.isRequired) found++;
      } else {
        for (let index = 0; index < others.length; index++)
          if (!others[index]!(object, name, member, depth)) return false;
      }
    }
    return found === requiredCount;
  };
}

function otherMemberTest(
  other: OtherMembers,
  interpreter: Interpreter,
): (object: Members, name: string, member: unknown, depth: number) => boolean {
  const patterns = other.patterns.map(([{ matcher }, plan]) => ({ matcher, rule: interpreter.rule(plan) }));
  const otherwise = interpreter.rule(other.otherwise);
  return (object, name, member, depth) => {
    let isMatched = false;
    for (const { matcher, rule } of patterns) {
      if (!matcher.test(name)) continue;
      if (!childPasses(rule, object, name, member, depth)) return false;
      isMatched = true;
    }
    return isMatched || childPasses(otherwise, object, name, member, depth);
  };
}
