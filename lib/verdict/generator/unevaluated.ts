import { OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import { reachesBeyondNames, regionsByName } from "../optimizer/coverage.ts";
import type { Region } from "../optimizer/plan.ts";
import { forEachItem } from "./arrays.ts";
import { and, demand, FALSE, join, js, or, TRUE, type Code } from "./code.ts";
import { CHILD, self, type Emitters, type Generator } from "./generator.ts";
import { trace } from "./in-place.ts";
import { forEachMember } from "./objects.ts";

const MOST_NAMES_COMPARED = 24;
const MOST_REGIONS_IN_A_ROW = 50;

// Whether a region is in force is found out when first needed, and kept: in a variable `r1`, `r2`, … if the
// schema itself leads to it, and otherwise in the array `s`. `t` keeps the traces of custom keywords.
export const unevaluatedEmitters: Emitters<"unevaluated"> = {
  unevaluated: {
    body({ appliesTo, plan, regions }, generator) {
      let traceCount = 0;
      const variables = [js`s`, js`t`];
      const usesTable = regions.length > MOST_REGIONS_IN_A_ROW;
      const claims = (usesTable ? regions.filter(reachesBeyondNames) : regions).map((region) => {
        const isNear = region.index > 0 && region.entrances.every(({ from }) => from.index === 0);
        if (isNear) variables.push(js`r${region.index}`);
        const inForce = isNear
          ? js`(r${region.index}??=${enters(region, appliesTo, generator)})`
          : isInForce(region, appliesTo, generator);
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
      if (usesTable) claims.unshift(lookUpName(regions, generator));
      const check = demand(or([...claims, generator.test(plan, CHILD)]));
      return js`let ${join(variables, js`,`)};${appliesTo === OBJECT ? forEachMember(check) : forEachItem(0, check)}return true`;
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

const enters = ({ entrances }: Region, type: TypeSet, generator: Generator): Code =>
  or(
    entrances.map(({ from, when }) =>
      and([isInForce(from, type, generator), generator.test(when, self(type))]),
    ),
  );

const isInForce = (region: Region, type: TypeSet, generator: Generator): Code =>
  region.index === 0 ? TRUE : js`${functionFor(region, type, generator)}(v,d,s??=[])`;

function functionFor(region: Region, type: TypeSet, generator: Generator): Code {
  const { index } = region;
  // A cycle of regions does not put itself in force.
  const body = (): Code =>
    index === 0
      ? js`return true`
      : js`if(s[${index}]===undefined){s[${index}]=false;s[${index}]=${enters(region, type, generator)}}return s[${index}]`;
  return generator.defineLater(region, body, js`v,d,s`);
}

function lookUpName(regions: readonly Region[], generator: Generator): Code {
  const entries = Array.from(
    regionsByName(regions),
    ([name, listing]) =>
      js`[${name},[${join(
        listing.map((region) => functionFor(region, OBJECT, generator)),
        js`,`,
      )}]]`,
  );
  return js`${generator.constant(js`new Map([${join(entries, js`,`)}])`)}.get(k)?.some(f=>f(v,d,s??=[]))`;
}
