// `properties`, `required` and `additionalProperties` are steps of their own, because their faults come in turn. Most
// find nothing, so generated code passes over the members once for all three, and each then acts on what was seen.

import { FALSE, join, js, TRUE, unless, type Code } from "../../verdict/generator/code.ts";
import { CHILD, childAt } from "../../verdict/generator/generator.ts";
import { LOAD_MEMBER, MOST_BRANCHES, switchOnName } from "../../verdict/generator/objects.ts";
import { MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import type { Edge, FaultStep, FaultStepOf } from "./steps.ts";
import type { RoutineWriter } from "./writer.ts";

/** The pass counts the required members in `found`, and tells in `hasOthers` whether any member is not declared. */
export interface MemberScan {
  /** The steps that it serves, in order. The pass is made at the first. */
  readonly steps: readonly FaultStep[];
  readonly properties: FaultStepOf<"properties">;
  readonly required: ReadonlySet<string>;
  /**
   * How the members of `properties` are entered.
   * - "atOnce": during the pass, since their faults come first and in the order of the instance.
   * - "apart": in a pass of their own, which is quicker than keeping a list of them.
   * - "flagged": by a bit each in `due0`, `due1` and so on, in the order of the schema.
   */
  readonly entry: "atOnce" | "apart" | "flagged";
}

/** As many as a small integer has in every JavaScript engine. */
const BITS = 30;

export function memberScanOf(all: readonly FaultStep[]): MemberScan | undefined {
  const properties = all.find((step) => step.kind === "properties");
  if (!properties) return undefined;
  const required = all.find((step) => step.kind === "required");
  const additional = all.find((step) => step.kind === "additionalProperties");
  // Schemas with nothing but a few properties come in numbers, and must not each cross a wide object.
  if (properties.edges.size <= MOST_NAMES_LOOKED_UP && !required && !additional) return undefined;
  if (properties.edges.size + (required?.names.length ?? 0) > MOST_BRANCHES) return undefined;
  const steps = all.filter((step) => step === properties || step === required || step === additional);
  // The reporter looks a few names up, so their faults come in the schema's order whatever the convention.
  const goesBySchema = properties.inSchemaOrder || properties.edges.size <= MOST_NAMES_LOOKED_UP;
  const entry = goesBySchema ? "flagged" : steps[0] === properties ? "atOnce" : "apart";
  return { steps, properties, required: new Set(required?.names), entry };
}

/** The edges of `properties` in groups, each with the variable that has their bits. */
function flagGroups({ properties: { edges } }: MemberScan): [variable: Code, edges: [string, Edge][]][] {
  const all = [...edges];
  return Array.from({ length: Math.ceil(all.length / BITS) }, (_, group) => [
    js`due${group}`,
    all.slice(group * BITS, (group + 1) * BITS),
  ]);
}

export const scanVariables = (scan: MemberScan): Code[] => [
  js`found=0,hasOthers=false`,
  ...(scan.entry === "flagged" ? flagGroups(scan).map(([variable]) => js`${variable}=0`) : []),
];

/** The pass itself, if this is the step that makes it. */
export function scanAt(step: FaultStep, writer: RoutineWriter): Code {
  const { scan } = writer;
  if (scan?.steps[0] !== step) return js``;
  const { properties, required, entry } = scan;
  const count = (name: string): Code => (required.has(name) ? js`found++;` : js``);
  const declared = Array.from(properties.edges, ([name, edge], rank) => {
    const passes = entry === "apart" ? TRUE : edge.asksFirst ? writer.passes(edge, CHILD) : FALSE;
    if (passes === TRUE && !required.has(name)) return [name, js``] as const;
    const work =
      entry === "atOnce"
        ? writer.enter(properties, edge, CHILD)
        : js`due${Math.floor(rank / BITS)}|=${1 << (rank % BITS)};`;
    return [name, js`${LOAD_MEMBER}${count(name)}${unless(passes, work)}`] as const;
  });
  const undeclared = [...required]
    .filter((name) => !properties.edges.has(name))
    .map((name) => [name, js`${LOAD_MEMBER}found++;hasOthers=true;`] as const);
  const cases = [...declared, ...undeclared];
  if (scan.steps.some(({ kind }) => kind === "additionalProperties"))
    return js`for(const k in v){${switchOnName(cases)}hasOthers=true}`;
  return js`for(const k in v){${switchOnName(cases.filter(([, work]) => work.text !== ""))}}`;
}

/** Enters the members that the pass has flagged. */
export function enterFlagged(writer: RoutineWriter): Code {
  const scan = writer.scan!;
  const { properties } = scan;
  const enter = ([name, edge]: [string, Edge], bit: number, variable: Code): Code =>
    js`if(${variable}&${1 << bit}){const x=v[${name}];${writer.enter(properties, edge, childAt(name))}}`;
  return join(
    flagGroups(scan).map(
      ([variable, edges]) =>
        js`if(${variable}){${join(edges.map((each, bit) => enter(each, bit, variable)))}}`,
    ),
  );
}
