import { OBJECT } from "../../base/values/instance-type.ts";
import type { Members } from "../../base/values/members.ts";
import type { Trace } from "../../dialects/extension/run-keyword.ts";
import { reachesBeyondNames, regionsByName } from "../optimizer/coverage.ts";
import type { Region } from "../optimizer/plan.ts";
import { tracer } from "./in-place.ts";
import { childPasses, passes, type Interpreter, type TestBuilders } from "./interpreter.ts";

/** One object or array, and what has been found out about it so far. */
interface Inquiry {
  readonly instance: unknown;
  readonly depth: number;
  /** By the index of the region. */
  readonly inForce: (boolean | undefined)[];
  traces?: Map<unknown, Trace>;
}

type Claim = (key: string | number, child: unknown, inquiry: Inquiry) => boolean;

export const unevaluatedTests: TestBuilders<"unevaluated"> = {
  unevaluated({ appliesTo, plan, regions }, interpreter) {
    const rule = interpreter.rule(plan);
    const listing = regionsByName(regions);
    const claims = regions.filter(reachesBeyondNames).map((region) => claimOf(region, interpreter));
    function isAccountedFor(key: string | number, child: unknown, inquiry: Inquiry): boolean {
      if (
        typeof key === "string" &&
        listing.get(key)?.some((region) => isInForce(region, inquiry, interpreter))
      )
        return true;
      for (const claim of claims) if (claim(key, child, inquiry)) return true;
      return childPasses(rule, inquiry.instance, key, child, inquiry.depth);
    }
    if (appliesTo === OBJECT) {
      return (instance: Members, depth) => {
        const inquiry = { instance, depth, inForce: [true] };
        for (const name in instance) {
          if (instance[name] !== undefined && !isAccountedFor(name, instance[name], inquiry)) return false;
        }
        return true;
      };
    }
    return (instance: unknown[], depth) => {
      const inquiry = { instance, depth, inForce: [true] };
      for (let index = 0; index < instance.length; index++)
        if (!isAccountedFor(index, instance[index], inquiry)) return false;
      return true;
    };
  },
};

/** Whether the region evaluates a member or an item, other than by listing its name. */
function claimOf(region: Region, interpreter: Interpreter): Claim {
  const { isEverything, patterns, prefixLength } = region;
  const contains = region.contains.map((plan) => interpreter.rule(plan));
  const tracers = region.customs.map((call) => tracer(call, interpreter));
  return (key, child, inquiry) => {
    const isListed =
      isEverything ||
      (typeof key === "number" ? key < prefixLength : patterns.some(({ matcher }) => matcher.test(key)));
    if (!isListed && contains.length + tracers.length === 0) return false;
    if (!isInForce(region, inquiry, interpreter)) return false;
    return (
      isListed ||
      contains.some((rule) => childPasses(rule, inquiry.instance, key, child, inquiry.depth)) ||
      tracers.some((run) => {
        const traces = (inquiry.traces ??= new Map());
        if (!traces.has(run)) traces.set(run, run(inquiry.instance, inquiry.depth));
        return traces.get(run)!.evaluated.has(key);
      })
    );
  };
}

function isInForce({ index, entrances }: Region, inquiry: Inquiry, interpreter: Interpreter): boolean {
  const { instance, depth, inForce } = inquiry;
  if (inForce[index] === undefined) {
    // A cycle of regions does not put itself in force.
    inForce[index] = false;
    inForce[index] = entrances.some(
      ({ from, when }) =>
        isInForce(from, inquiry, interpreter) && passes(interpreter.rule(when), instance, depth),
    );
  }
  return inForce[index];
}
