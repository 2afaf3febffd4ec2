// The property test vouches for an optimisation only if its schemas bring that about.

import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { expect, test, vi } from "vitest";
import { anySchema } from "../../../test-suite/arbitraries.ts";
import { mergeSwitches, planConditional } from "./conditional.ts";
import { planUnevaluated } from "./coverage.ts";
import { mergeMembers, namesPlan, readsDirectly } from "./members.ts";
import { literalPrefix } from "./patterns.ts";
import { maySpeculate } from "./speculation.ts";
import { planUnion } from "./union.ts";

vi.mock("./conditional.ts", { spy: true });
vi.mock("./coverage.ts", { spy: true });
vi.mock("./members.ts", { spy: true });
vi.mock("./patterns.ts", { spy: true });
vi.mock("./speculation.ts", { spy: true });
vi.mock("./union.ts", { spy: true });

const kindOf = (plan) => plan.steps[0]?.kind;
const casesOf = (plan) =>
  kindOf(plan) === "union" ? plan.steps[0].dispatch().cases.map(([, each]) => each) : [];

test("the property test's schemas exercise each optimisation", () => {
  const { compile } = createRegistry({ engine: "generated" });
  for (const schema of fc.sample(anySchema, { numRuns: 1000, seed: 1 })) compile(schema);
  const count = (analysis, applied) =>
    analysis.mock.results.filter(({ value }, call) => applied(value, ...analysis.mock.calls[call])).length;

  const counts = {
    "merged members": count(mergeMembers, () => true),
    "direct reads": count(readsDirectly, (direct) => direct),
    "one pass": count(readsDirectly, (direct) => !direct),
    "speculation into a value": count(maySpeculate, (may, plan) => may && kindOf(plan) === "members"),
    "listed names": count(namesPlan, (plan) => kindOf(plan) === "members"),
    "literal prefix": count(literalPrefix, (prefix) => prefix),
    "idle pattern": count(literalPrefix, (prefix) => prefix === ""),
    "union of constants": count(
      planUnion,
      (plan, branches) => kindOf(plan) === "enum" && !branches.includes(plan),
    ),
    "dispatch on type": count(planUnion, (plan) => casesOf(plan).length > 1),
    "dispatch on a tag": count(planUnion, (plan) => casesOf(plan).some((each) => kindOf(each) === "byTag")),
    "conditional as a switch": count(planConditional, (plan) => kindOf(plan) === "byTag"),
    "chained switches": count(planConditional, (plan) => plan.steps[0]?.cases?.size > 1),
    "merged switches": count(mergeSwitches, (merged, switches) => merged.length < switches.length),
    "static unevaluatedProperties": count(planUnevaluated, (plan) => kindOf(plan) === "members"),
    "static unevaluatedItems": count(planUnevaluated, (plan) => kindOf(plan) === "elements"),
    "conditional regions": count(planUnevaluated, (plan) => kindOf(plan) === "unevaluated"),
  };
  expect(Object.entries(counts).filter(([, times]) => times < 5)).toEqual([]);
});
