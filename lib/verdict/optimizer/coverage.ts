// `unevaluated*` only matters if the rest of its schema passes. So what `allOf` and `$ref` evaluate is known
// beforehand, and what a branch evaluates is known but for one question: did it pass? No engine tracks
// annotations. It asks that question, and only about a member or item that nothing else accounts for.

import { addTo } from "../../base/values/grouping.ts";
import { ANY, OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import type { KeywordNode, LeafKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { members, requiring } from "./members.ts";
import { ALWAYS, stepPlan, type Plan, type Region } from "./plan.ts";
import { negation, type Planner } from "./planner.ts";

export function planUnevaluated(node: NodeOf<"unevaluated">, schema: SchemaNode, planner: Planner): Plan {
  const plan = planner.plan(node.schema);
  if (plan === ALWAYS) return ALWAYS;
  const regions = new Survey(node, planner).regionsOf(schema);
  const [always] = regions;
  if (always.isEverything) return ALWAYS;
  if (regions.length > 1 || always.contains.length > 0 || always.customs.length > 0) {
    return stepPlan({ kind: "unevaluated", appliesTo: node.appliesTo, plan, regions });
  }
  // With no question left it is `additionalProperties` or `items`, and can be merged with its siblings.
  return node.appliesTo === OBJECT
    ? members(new Map(Array.from(always.names, (name) => [name, ALWAYS])), new Set(), [
        { patterns: always.patterns.map((pattern) => [pattern, ALWAYS]), otherwise: plan },
      ])
    : planner.conjoiner.elements(
        Array.from({ length: always.prefixLength }, () => ALWAYS),
        plan,
      );
}

interface Branch {
  readonly region: Region;
  readonly entrances: { readonly from: Branch; readonly when: () => Plan }[];
}

/** Finds what is evaluated in place. There is a region for the schema, and one for each that applies on a condition. */
class Survey {
  readonly #asking: KeywordNode;
  readonly #type: TypeSet;
  readonly #planner: Planner;
  readonly #branches = new Map<SchemaNode, Branch>();

  constructor(asking: KeywordNode, planner: Planner) {
    this.#asking = asking;
    this.#type = asking.appliesTo;
    this.#planner = planner;
  }

  /** The schema's own region, then those that add to it and those that lead to them. */
  regionsOf(schema: SchemaNode): [Region, ...Region[]] {
    const root = this.#branchFor(schema);
    for (const [start, branch] of this.#branches) {
      const certain = new Set([start]);
      for (const { keywords } of certain) {
        if (branch.region.isEverything) break;
        this.#planner.charge(1 + keywords.length);
        for (const node of keywords) if (node.appliesTo & this.#type) this.#note(node, branch, certain);
      }
    }
    const needed = new Set(
      [...this.#branches.values()].filter((branch) => branch !== root && addsTo(root.region, branch.region)),
    );
    for (const { region, entrances } of needed) {
      for (const { from, when } of entrances) {
        region.entrances.push({ from: from.region, when: when() });
        if (from !== root) needed.add(from);
      }
    }
    return [root.region, ...Array.from(needed, ({ region }) => region)];
  }

  #branchFor(schema: SchemaNode): Branch {
    let branch = this.#branches.get(schema);
    if (branch === undefined) {
      const region: Region = {
        index: this.#branches.size,
        entrances: [],
        isEverything: false,
        prefixLength: 0,
        names: new Set(),
        patterns: [],
        contains: [],
        customs: [],
      };
      this.#branches.set(schema, (branch = { region, entrances: [] }));
    }
    return branch;
  }

  #note(node: KeywordNode, from: Branch, certain: Set<SchemaNode>): void {
    const { region } = from;
    const planner = this.#planner;
    const branch = (schema: SchemaNode | undefined, when: () => Plan): void => {
      if (schema) this.#branchFor(schema).entrances.push({ from, when });
    };
    switch (node.kind) {
      case "properties":
        planner.charge(node.schemas.size);
        for (const name of node.schemas.keys()) region.names.add(name);
        break;
      case "patternProperties":
        planner.charge(node.entries.length);
        for (const [pattern] of node.entries) region.patterns.push(pattern);
        break;
      case "tuple":
        planner.charge(node.schemas.length);
        region.prefixLength = Math.max(region.prefixLength, node.schemas.length);
        break;
      case "additionalProperties":
      case "items":
      case "unevaluated":
        region.isEverything ||= node !== this.#asking;
        break;
      case "contains":
        if (node.evaluates) region.contains.push(planner.plan(node.schema));
        break;
      case "reference":
        certain.add(node.schema);
        break;
      case "allOf":
        for (const member of node.schemas) certain.add(member);
        break;
      case "anyOf":
      case "oneOf":
        for (const option of node.schemas) branch(option, () => planner.plan(option));
        break;
      case "conditional":
        branch(node.condition, () => planner.plan(node.condition));
        branch(node.whenTrue, () => planner.plan(node.condition));
        branch(node.whenFalse, () => negation(planner.plan(node.condition)));
        break;
      case "dependencies":
        for (const { name, schema } of node.entries) branch(schema, () => requiring([name]));
        break;
      case "custom": {
        if (node.subschemas.size === 0) break;
        const call = planner.customCall(node);
        region.customs.push(call);
        node.subschemas.forEach((schema, inPlace) =>
          branch(schema, () => stepPlan({ kind: "custom", appliesTo: ANY, call, inPlace })),
        );
        break;
      }
      default:
        node satisfies NodeOf<LeafKind | "propertyNames" | "not">;
    }
  }
}

function addsTo(always: Region, region: Region): boolean {
  for (const name of region.names) if (always.names.has(name)) region.names.delete(name);
  const { isEverything, prefixLength, names, patterns, contains, customs } = region;
  return (
    isEverything ||
    prefixLength > always.prefixLength ||
    names.size + patterns.length + contains.length + customs.length > 0
  );
}

/** For each name, the regions that list it. With this, an engine need not ask thousands of regions about each member. */
export function regionsByName(regions: readonly Region[]): Map<string, Region[]> {
  const byName = new Map<string, Region[]>();
  for (const region of regions) for (const name of region.names) addTo(byName, name, region);
  return byName;
}

/** Whether a region may evaluate anything but the names that it lists. */
export const reachesBeyondNames = ({
  isEverything,
  prefixLength,
  patterns,
  contains,
  customs,
}: Region): boolean => isEverything || prefixLength + patterns.length + contains.length + customs.length > 0;
