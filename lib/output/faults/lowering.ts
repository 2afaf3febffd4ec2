// What each keyword becomes as steps. An order arranges those, and says how their faults and paths are to be named.

import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { requiring } from "../../verdict/optimizer/members.ts";
import { NEVER, type Plan } from "../../verdict/optimizer/plan.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import { childLocation } from "../locations.ts";
import { traceOf } from "../reporter/evaluated.ts";
import type { Key } from "../reporter/results.ts";
import { soleKeywordOf } from "./direct-entry.ts";
import { descend, enterEach } from "./entering.ts";
import { innerFrame } from "./frame.ts";
import type { Edge, FaultSite, FaultStep, FaultStepBody, FaultStepOf, Runner, Tally } from "./steps.ts";

/** What a keyword knows about one of its edges. */
export type EdgeRequest = Partial<Pick<Edge, "segment" | "trigger">>;

/** What edges are made from, so that all have one shape. */
export const BLANK_EDGE = {
  from: undefined,
  to: undefined,
  routine: undefined,
  via: undefined,
  path: "",
  restartsPath: false,
  segment: undefined,
  asksFirst: false,
  summary: undefined,
  trigger: undefined,
} as const;

const IN_PLACE: EdgeRequest = { segment: "" };
const atKey = (key: Key): EdgeRequest => ({ segment: childLocation("", key) });

/** A keyword may have several sites, which differ in one of these. */
export interface SiteRequest {
  /** A sibling that the node speaks for: `minContains` or `maxContains`. */
  readonly keyword?: string;
  /** The index of an entry of `dependencies`. */
  readonly entry?: number;
}

/** All in which the orders differ, for the keywords of one schema. */
export interface Conventions extends Pick<FaultStepOf<"unevaluated">, "trialEdge" | "counting"> {
  readonly schema: SchemaNode;
  readonly planner: Planner;
  /** Whether the first failure ends the routine. */
  readonly halts: boolean;
  /** Whether a keyword that lists names or patterns goes by its list, and not by the members of the instance. */
  readonly inSchemaOrder: boolean;
  edge(node: KeywordNode, subschema: SchemaNode, request?: EdgeRequest): Edge;
  site(node: KeywordNode | undefined, request?: SiteRequest): FaultSite;
  /** The faults of a wrong count, and which failures are listed with them. */
  tallyFaults(
    node: NodeOf<"anyOf" | "oneOf" | "contains">,
  ): Pick<Tally, "ranges" | "passesListedBefore" | "listsAfter">;
}

export const stepOf = (body: FaultStepBody, appliesTo: TypeSet, halts: boolean, when?: Plan): FaultStep => ({
  ...body,
  appliesTo,
  when,
  halts,
  firstOnly: halts,
});

/** The step that fails every value. */
export const rejection = (site: FaultSite): FaultStep =>
  stepOf({ kind: "assert", plan: NEVER, site }, ANY, true);

export function lowerKeyword(node: KeywordNode, conventions: Conventions): FaultStep[] {
  const { schema, planner, halts, inSchemaOrder } = conventions;
  const step = (body: FaultStepBody, when?: Plan): FaultStep => stepOf(body, node.appliesTo, halts, when);
  const edge = (subschema: SchemaNode, request?: EdgeRequest): Edge =>
    conventions.edge(node, subschema, request);
  const apply = (subschema: SchemaNode): FaultStep =>
    step({ kind: "apply", edge: edge(subschema, IN_PLACE) });
  const assertion = (): FaultStep =>
    step({ kind: "assert", plan: planner.planKeyword(node, schema), site: conventions.site(node) });

  switch (node.kind) {
    case "annotation":
      return [];
    case "type":
    case "enum":
    case "bound":
    case "multipleOf":
    case "size":
    case "pattern":
    case "format":
    case "unique":
      return [assertion()];
    case "required":
      return [step({ kind: "required", names: node.names, site: conventions.site(node) })];
    case "dependencies": {
      const steps = node.entries.map(({ name, required, schema: dependent }, entry) =>
        step(
          dependent
            ? { kind: "apply", edge: edge(dependent, { ...IN_PLACE, trigger: name }) }
            : { kind: "assert", plan: requiring(required), site: conventions.site(node, { entry }) },
          requiring([name]),
        ),
      );
      const isSchema = ({ kind }: FaultStep): number => Number(kind === "apply");
      return inSchemaOrder ? steps.sort((a, b) => isSchema(a) - isSchema(b)) : steps;
    }
    case "reference":
      return [apply(node.schema)];
    case "allOf":
      return node.schemas.map(apply);
    case "not": {
      const whenTrue = step({ kind: "assert", plan: NEVER, site: conventions.site(node) });
      return [
        step({ kind: "branch", condition: edge(node.schema, IN_PLACE), whenTrue, whenFalse: undefined }),
      ];
    }
    case "conditional": {
      const [whenTrue, whenFalse] = [node.whenTrue, node.whenFalse].map((each) => each && apply(each));
      return [step({ kind: "branch", condition: edge(node.condition, IN_PLACE), whenTrue, whenFalse })];
    }
    case "anyOf":
    case "oneOf":
    case "contains": {
      const isOfItems = node.kind === "contains";
      const edges = isOfItems ? [edge(node.schema)] : node.schemas.map((branch) => edge(branch, IN_PLACE));
      const tally = {
        edges,
        isOfItems,
        stopsAtFirst: node.kind === "anyOf",
        ...conventions.tallyFaults(node),
      };
      return [step({ kind: "tally", tally })];
    }
    case "properties": {
      const edges = new Map(Array.from(node.schemas, ([key, member]) => [key, edge(member, atKey(key))]));
      return [step({ kind: "properties", edges, inSchemaOrder })];
    }
    case "patternProperties": {
      const all = node.entries.map(([pattern, member]) => [pattern, edge(member)] as const);
      const groups = inSchemaOrder ? all.map((entry) => [entry]) : [all];
      return groups.map((entries) => step({ kind: "patternProperties", entries }));
    }
    case "additionalProperties": {
      const { declared, patterns } = node;
      return [step({ kind: "additionalProperties", declared, patterns, edge: edge(node.schema) })];
    }
    case "propertyNames":
      return [step({ kind: "propertyNames", edge: edge(node.schema) })];
    case "tuple":
      return [step({ kind: "tuple", edges: node.schemas.map((item, key) => edge(item, atKey(key))) })];
    case "items":
      return [step({ kind: "items", from: node.from, edge: edge(node.schema) })];
    case "unevaluated": {
      const { trialEdge, counting } = conventions;
      return [step({ kind: "unevaluated", holder: schema, edge: edge(node.schema), trialEdge, counting })];
    }
    case "custom": {
      if (node.subschemas.size === 0) return [assertion()];
      const edges = new Map(Array.from(node.subschemas, ([name, subschema]) => [name, edge(subschema)]));
      return [step({ kind: "call", run: applyingKeyword(node, conventions.site(node), edges, halts) })];
    }
  }
}

/** A user's keyword that has subschemas. Its own fault comes first, and then those of the subschemas that failed. */
const applyingKeyword =
  (node: NodeOf<"custom">, site: FaultSite, edges: ReadonlyMap<string, Edge>, halts: boolean): Runner =>
  (at, search) => {
    const { value, depth } = at;
    const { valid, applications } = traceOf(node, { schema: site.schema, value, depth }, search.scope.engine);
    if (valid) return true;
    search.fail(site, at);
    const failed = halts ? [] : applications.filter(({ passed }) => !passed);
    void enterEach(failed.length, false, search, (index) => {
      const { subschema, key, instance } = failed[index]!;
      const edge = edges.get(subschema)!;
      descend(at, edge, key, search);
      return innerFrame(at, edge, key, instance);
    });
    return false;
  };

/** The reference of a schema that is nothing else. An edge can lead past such a schema, and save its frame. */
export function aliasIn(schema: SchemaNode): NodeOf<"reference"> | undefined {
  const only = soleKeywordOf(schema);
  return only?.kind === "reference" ? only : undefined;
}
