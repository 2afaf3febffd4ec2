// The specification's order, which is the reporter's: keywords as they are written, each fault before those below it.

import { ANY } from "../../base/values/instance-type.ts";
import { certainSubschemas, cycleLocations, findCycle } from "../../compiler/in-place.ts";
import { schemaLocation } from "../../compiler/location.ts";
import { exemptionsOf, type Exemption } from "../../compiler/size-limits.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { endlessCycle } from "../../verdict/guards.ts";
import { stepPlan, type Plan } from "../../verdict/optimizer/plan.ts";
import { negation, type Planner } from "../../verdict/optimizer/planner.ts";
import { planUnion } from "../../verdict/optimizer/union.ts";
import { absoluteLocationOf, segmentOf } from "../locations.ts";
import { entersDirectly } from "./direct-entry.ts";
import { messageFrom, messageRecipe, type MessageRecipe } from "./message-recipes.ts";
import {
  aliasIn,
  BLANK_EDGE,
  lowerKeyword,
  rejection,
  stepOf,
  type Conventions,
  type EdgeRequest,
  type SiteRequest,
} from "./lowering.ts";
import { Routine } from "./routine.ts";
import type { Edge, FaultSite, FaultStep } from "./steps.ts";
import type { UnitSite } from "./units.ts";

/** A site in this order. A standalone module makes its `message` from the recipe. */
export interface SpecificationSite extends FaultSite, UnitSite {
  readonly recipe: MessageRecipe;
}

// Only this fills the slot.
const routineOf = (schema: SchemaNode): Routine =>
  (schema.routine ??= new Routine(schema, "value", (planner) => lower(schema, planner))) as Routine;

/** A chain of aliases may be endless. */
const MOST_ALIASES_SKIPPED = 4;

function edgeTo(
  subschema: SchemaNode,
  via: Edge["via"],
  start: string,
  asksFirst: boolean,
  { segment, trigger }: EdgeRequest = {},
): Edge {
  let [schema, path] = [subschema, start];
  for (let alias, count = 0; count < MOST_ALIASES_SKIPPED && (alias = aliasIn(schema)); count++)
    [schema, path] = [alias.schema, `${path}/${alias.keyword}`];
  return { ...BLANK_EDGE, routine: routineOf(schema), via, path, segment, asksFirst, trigger };
}

export const specificationRoot = (root: SchemaNode): Edge => edgeTo(root, undefined, "", false);

function siteOf(
  schema: SchemaNode,
  node: KeywordNode | undefined,
  { keyword = node?.keyword ?? "", entry = 0 }: SiteRequest = {},
): SpecificationSite {
  const recipe = messageRecipe(node, keyword, entry);
  const segment = node ? segmentOf({ node, keyword }) : "";
  const location = node ? absoluteLocationOf(schema, { node, keyword }) : schemaLocation(schema);
  return {
    from: undefined,
    to: undefined,
    schema,
    node,
    segment,
    location,
    recipe,
    message: messageFrom(recipe),
    namesKey: !node,
  };
}

function tallyFaults(
  schema: SchemaNode,
  node: NodeOf<"anyOf" | "oneOf" | "contains">,
): ReturnType<Conventions["tallyFaults"]> {
  const range = (min: number, max: number, keyword?: string) => ({
    min,
    max,
    site: siteOf(schema, node, { keyword }),
  });
  if (node.kind !== "contains")
    return {
      ranges: [range(1, node.kind === "oneOf" ? 1 : Infinity)],
      passesListedBefore: 0,
      listsAfter: true,
    };
  const ranges = [node.min === undefined ? range(1, Infinity) : range(node.min, Infinity, "minContains")];
  if (node.max !== undefined) ranges.push(range(0, node.max, "maxContains"));
  return { ranges, passesListedBefore: 0, listsAfter: false };
}

const acyclic = new WeakSet<SchemaNode>();

function lower(schema: SchemaNode, planner: Planner): FaultStep[] {
  if (schema.rejectsAll) return [rejection(siteOf(schema, undefined))];
  if (findCycle([schema], acyclic)) {
    // Only the reporter knows where to cut a cycle that consumes no input. Throwing hands the instance to it.
    const run = (): never => {
      throw endlessCycle(cycleLocations(schema));
    };
    return [stepOf({ kind: "call", run }, ANY, true)];
  }
  const conventions: Conventions = {
    schema,
    planner,
    halts: false,
    inSchemaOrder: false,
    edge(node, subschema, request) {
      const path = node.kind === "reference" ? `/${node.keyword}` : subschema.path;
      return edgeTo(subschema, node.kind, path, !entersDirectly(schema, node, subschema), request);
    },
    site: (node, request) => siteOf(schema, node, request),
    tallyFaults: (node) => tallyFaults(schema, node),
    trialEdge: needsNoTrial,
    counting: countsEveryPass,
  };
  return schema.keywords.flatMap((node) => {
    // `$ref` and `allOf` have a step for each subschema.
    const subschemas = certainSubschemas(node);
    return lowerKeyword(node, conventions).map((step, index) => {
      const plans = exemptionsOf(schema, node, subschemas[index]).map(isDueDespite);
      if (plans.length === 0) return step;
      return { ...step, when: planner.conjoiner.allOf(step.when ? [step.when, ...plans] : plans) };
    });
  });
}

const needsNoTrial: Conventions["trialEdge"] = () => undefined;
const countsEveryPass: Conventions["counting"] = (passes) => passes;

/** The plan of the values that an exemption does not spare. */
const isDueDespite = ({ limit, ownLimit }: Exemption): Plan =>
  ownLimit ? planUnion([stepPlan(limit), negation(stepPlan(ownLimit))], false) : stepPlan(limit);
