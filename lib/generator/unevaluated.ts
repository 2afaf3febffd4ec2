import type { Region } from "../optimizer/plan.ts";
import { OBJECT, type TypeSet } from "../values/instance-type.ts";
import { forEachItem } from "./arrays.ts";
import { and, demand, FALSE, js, or, TRUE, type Code } from "./code.ts";
import { CHILD, self, type Emitters, type Generator } from "./generator.ts";
import { trace } from "./in-place.ts";
import { forEachMember } from "./objects.ts";

const MOST_NAMES_COMPARED = 24;

// In this code `s` holds, by index, whether each region is in force, and `t` the traces of custom keywords.
// Both are made when they are first needed.
export const unevaluatedEmitters: Emitters<"unevaluated"> = {
  unevaluated: {
    body({ appliesTo, plan, regions }, generator) {
      let traceCount = 0;
      const claims = regions.map((region) => {
        const inForce = isInForce(region, appliesTo, generator);
        const byValue = or([
          ...region.contains.map((sought) => generator.test(sought, CHILD)),
          ...region.customs.map(
            (call) => js`((t??=[])[${traceCount++}]??=${trace(call, generator)}).evaluated.has(k)`,
          ),
        ]);
        const byKey = listsKey(region, generator);
        if (byValue !== FALSE) return and([inForce, or([byKey, byValue])]);
        return byKey === FALSE ? FALSE : and([byKey, inForce]);
      });
      const check = demand(or([...claims, generator.test(plan, CHILD)]));
      return js`let s,t;${appliesTo === OBJECT ? forEachMember(check) : forEachItem(0, check)}return true`;
    },
  },
};

function listsKey({ isEverything, prefixLength, names, patterns }: Region, generator: Generator): Code {
  if (isEverything) return TRUE;
  return or([
    prefixLength > 0 ? js`(k<${prefixLength})` : FALSE,
    ...(names.size > MOST_NAMES_COMPARED
      ? [js`${generator.constant(js`new Set(${generator.linker.data([...names])})`)}.has(k)`]
      : Array.from(names, (name) => js`(k===${name})`)),
    ...patterns.map((pattern) => generator.matches(pattern, js`k`)),
  ]);
}

function isInForce(region: Region, type: TypeSet, generator: Generator): Code {
  const { index, entrances } = region;
  if (index === 0) return TRUE;
  const body = (): Code => {
    const ways = entrances.map(({ from, when }) =>
      and([isInForce(from, type, generator), generator.test(when, self(type))]),
    );
    // A cycle of regions does not put itself in force.
    return js`if(s[${index}]===undefined){s[${index}]=false;s[${index}]=${or(ways)}}return s[${index}]`;
  };
  return js`${generator.defineLater(region, body, js`v,d,s`)}(v,d,s??=[])`;
}
