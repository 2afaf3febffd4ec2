// The error engine lowers each schema to a routine: a list of steps in the order in which errors are wanted. A step
// asks the verdict engine whether something holds, and emits a fault or enters a subschema where it does not.

import type { TypeSet } from "../../base/values/instance-type.ts";
import type { KeywordNode, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { Plan } from "../../verdict/optimizer/plan.ts";
import type { Key } from "../reporter/results.ts";
import type { Frame, Route, RouteCache } from "./frame.ts";
import type { Routine } from "./routine.ts";
import type { FaultSearch } from "./search.ts";

/** A result that is a promise only where a user's keyword is asynchronous. */
export type Eventual<Result> = Result | Promise<Result>;

/** Emits the faults of a frame's value, and tells whether there were none. */
export type Runner = (at: Frame, search: FaultSearch) => Eventual<boolean>;

/** The part of a fault that is the same for every value. Each order adds what its wordings need. */
export interface FaultSite extends RouteCache<string> {
  readonly schema: SchemaNode;
  /** `undefined` for the schema `false`. */
  readonly node: KeywordNode | undefined;
  /** What the keyword adds to the path of its schema. */
  readonly segment: string;
}

/** What a fault says beyond its value: the indexes of the branches or items that passed, or the key that failed. */
export type FaultDetails = readonly number[] | Key | undefined;

/** The way from a keyword to one of its subschemas. */
export interface Edge extends RouteCache<Route> {
  readonly routine: Routine;
  /** `undefined` for the way into the root. */
  readonly via: KeywordNode["kind"] | undefined;
  /** What it adds to the path in the schema, or with `restartsPath`, all of that path. */
  readonly path: string;
  readonly restartsPath: boolean;
  /** What it adds to the pointer into the instance, unless that depends on the instance. */
  readonly segment: string | undefined;
  /** Whether the subschema is entered only if the verdict engine fails it. Otherwise its routine gives the verdict. */
  readonly asksFirst: boolean;
  /** A fault of the keyword, which follows those of the subschema. */
  readonly summary: FaultSite | undefined;
  /** Under `dependentSchemas`, the name whose presence applies the subschema. */
  readonly trigger: string | undefined;
}

/** Counts the branches that a value passes, or the items that pass one schema. */
export interface Tally {
  /** One for each branch, or with `isOfItems`, one for all items. */
  readonly edges: readonly Edge[];
  readonly isOfItems: boolean;
  /** Whether one pass settles it. */
  readonly stopsAtFirst: boolean;
  /** Each is a fault if the count lies outside it. */
  readonly ranges: readonly { readonly min: number; readonly max: number; readonly site: FaultSite }[];
  /** The faults of the failures that precede this many passes come before the keyword's own. */
  readonly passesListedBefore: number;
  /** Whether, if nothing passed, the faults of all the failures come after the keyword's own. */
  readonly listsAfter: boolean;
}

/** Tells whether a value passes a subschema. `index` is that of the value, if it is an item. */
export type SubschemaTest = (schema: SchemaNode, value: unknown, depth: number, index?: Key) => boolean;

export type FaultStepBody =
  | { readonly kind: "assert"; readonly plan: Plan; readonly site: FaultSite }
  | { readonly kind: "required"; readonly names: readonly string[]; readonly site: FaultSite }
  | { readonly kind: "apply"; readonly edge: Edge }
  | {
      readonly kind: "branch";
      readonly condition: Edge;
      readonly whenTrue: FaultStep | undefined;
      readonly whenFalse: FaultStep | undefined;
    }
  | { readonly kind: "tally"; readonly tally: Tally }
  | {
      readonly kind: "properties";
      readonly edges: ReadonlyMap<string, Edge>;
      readonly inSchemaOrder: boolean;
    }
  | { readonly kind: "patternProperties"; readonly entries: readonly (readonly [Pattern, Edge])[] }
  | {
      readonly kind: "additionalProperties";
      readonly declared: ReadonlySet<string>;
      readonly patterns: readonly Pattern[];
      readonly edge: Edge;
    }
  | { readonly kind: "propertyNames"; readonly edge: Edge }
  | { readonly kind: "tuple"; readonly edges: readonly Edge[] }
  | { readonly kind: "items"; readonly from: number; readonly edge: Edge }
  | {
      readonly kind: "unevaluated";
      readonly holder: SchemaNode;
      readonly edge: Edge;
      /** The edge by which to try a subschema of `holder`, at any depth, if only its routine has its verdict. */
      readonly trialEdge: (schema: SchemaNode) => Edge | undefined;
      /** From the verdicts of those subschemas, the test of which of them count as having evaluated something. */
      readonly counting: (passes: SubschemaTest) => SubschemaTest;
    }
  /** A function of our own or of a user's. It can read the value's parent, the root and the path from its frame. */
  | { readonly kind: "call"; readonly run: Runner }
  /** Ends the routine if an earlier step has failed. */
  | { readonly kind: "checkpoint" };

export type FaultStep = FaultStepBody & {
  /** It is skipped for a value of another type, and for one that fails `when`. */
  readonly appliesTo: TypeSet;
  readonly when: Plan | undefined;
  /** Whether its failure ends the routine. */
  readonly halts: boolean;
  /** Whether it ends at the first member or item that fails. */
  readonly firstOnly: boolean;
};

export type FaultStepKind = FaultStep["kind"];
export type FaultStepOf<Kind extends FaultStepKind> = Extract<FaultStep, { readonly kind: Kind }>;
