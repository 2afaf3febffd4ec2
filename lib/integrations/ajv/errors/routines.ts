// Schemas as routines whose faults come in Ajv's order, and stop where Ajv stops.

import { percentEncode } from "../../../base/fragment.ts";
import { ANY, ARRAY, OBJECT } from "../../../base/values/instance-type.ts";
import { childOf } from "../../../base/values/json.ts";
import { certainSubschemas, findCycle } from "../../../compiler/in-place.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import { entersDirectly } from "../../../output/faults/direct-entry.ts";
import {
  aliasIn,
  BLANK_EDGE,
  lowerKeyword,
  rejection,
  stepOf,
  type Conventions,
  type EdgeRequest,
  type SiteRequest,
} from "../../../output/faults/lowering.ts";
import { Routine } from "../../../output/faults/routine.ts";
import type { Edge, FaultStep, Runner } from "../../../output/faults/steps.ts";
import type { Planner } from "../../../verdict/optimizer/planner.ts";
import { definitionOf, reachesAsync, reachesCallback, reachesModifying } from "../callback.ts";
import { comparisonOf } from "../data/comparison.ts";
import { discriminatorOf, isDiscriminator } from "../discriminator.ts";
import { macroWordings } from "../macro.ts";
import { statedIn, statedTypeOf } from "../option-keywords.ts";
import { hasMessages, messagesOf, reachesMessages, reachesOuterMessages } from "../plugins/error-message.ts";
import { selectionOf } from "../plugins/select.ts";
import { referentOf } from "../references.ts";
import { ajvRunner, callRunner, comparisonRunner, refuseCycle, selectRunner, tagRunner } from "./calls.ts";
import { inTurn, locate, located, losesPlace } from "./locating.ts";
import type { KeywordOrder, Turn } from "./order.ts";
import { startRunner, replacingRunner } from "./replacing.ts";
import { CALLED, type AjvSite } from "./search.ts";
import { branchWording, falseWording, keywordWording, nameWording, refusalWording } from "./wording.ts";

type Way = Pick<Edge, "routine" | "path" | "restartsPath">;

/** The routines of one instance's schemas. */
export class AjvRoutines {
  readonly order: KeywordOrder;
  readonly allErrors: boolean;
  readonly #outsideBranches = new WeakMap<SchemaNode, Routine>();
  readonly #inBranches = new WeakMap<SchemaNode, Routine>();

  /** Those that end at their first failure, as the subschemas of `if` and `not` do whatever `allErrors` says. */
  readonly halting: AjvRoutines;

  constructor(order: KeywordOrder, allErrors: boolean) {
    this.order = order;
    this.allErrors = allErrors;
    this.halting = allErrors ? new AjvRoutines(order, false) : this;
  }

  root(schema: SchemaNode): Edge {
    return { ...BLANK_EDGE, ...this.wayTo(schema, CALLED, false) };
  }

  /** The routine of a subschema at a path, or if the subschema is only a reference, the way that the reference takes. */
  wayTo(schema: SchemaNode, path: string, isBranch: boolean): Way {
    const alias = reachesModifying(schema) || hasMessages(schema) ? undefined : aliasIn(schema);
    return alias
      ? this.wayOf(alias, schema, isBranch)
      : { routine: this.of(schema, isBranch), path, restartsPath: false };
  }

  /** Each reference starts the path again: as it was written, or as `CALLED` where Ajv makes a function of its target. */
  wayOf(reference: NodeOf<"reference">, holder: SchemaNode, isBranch: boolean): Way {
    const { schema, isInlined } = referentOf(reference);
    // Its value is a string, or it would not have compiled.
    const path = isInlined ? (childOf(holder.json, reference.keyword) as string) : CALLED;
    return { routine: this.of(schema, isInlined && isBranch), path, restartsPath: true };
  }

  /** `isBranch` tells whether a keyword around the schema, within one function of Ajv's, has more to say if it fails. */
  of(schema: SchemaNode, isBranch: boolean): Routine {
    const hasEffects = reachesModifying(schema) || reachesAsync(schema);
    // With all errors wanted, only the changes to data differ in a branch.
    const routines = isBranch && (hasEffects || !this.allErrors) ? this.#inBranches : this.#outsideBranches;
    let routine = routines.get(schema);
    if (routine === undefined) {
      const reliance = hasEffects ? "effects" : reachesCallback(schema) ? "calls" : "value";
      const lower = (planner: Planner): FaultStep[] =>
        new AjvConventions(this, schema, isBranch, planner).lower();
      routines.set(schema, (routine = new Routine(schema, reliance, lower)));
    }
    return routine;
  }
}

const acyclic = new WeakSet<SchemaNode>();

/** As in `/properties/a%20b`. Only the part after the keyword is encoded. */
const encoded = (path: string): string =>
  /^[\w/]*$/.test(path) ? path : path.replace(/(?<=.\/).*/s, percentEncode);

const siteOf = (
  schema: SchemaNode,
  node: KeywordNode | undefined,
  word: AjvSite["word"],
  role?: AjvSite["role"],
): AjvSite => {
  const keyword = node?.keyword ?? "false schema";
  return { from: undefined, to: undefined, schema, node, keyword, segment: `/${keyword}`, word, role };
};

/** Lowers one schema. */
class AjvConventions implements Conventions {
  readonly schema: SchemaNode;
  readonly planner: Planner;
  readonly halts: boolean;
  readonly inSchemaOrder = true;
  readonly #routines: AjvRoutines;
  readonly #isBranch: boolean;

  constructor(routines: AjvRoutines, schema: SchemaNode, isBranch: boolean, planner: Planner) {
    this.schema = schema;
    this.planner = planner;
    this.halts = !routines.allErrors;
    this.#routines = routines;
    this.#isBranch = isBranch;
  }

  lower(): FaultStep[] {
    const { schema } = this;
    if (schema.rejectsAll) return [rejection(this.site(undefined))];
    const turns = this.#routines.order.turnsOf(schema);
    const steps = turns.map((turn) => this.#withChanges(turn, this.#stepsOf(turn)));
    // A step of the routine's own may ask the verdict engine too.
    const locating = losesPlace(schema) ? [this.#call(ajvRunner(locate))] : [];
    const early = turns.findIndex(({ node, group }) => node.keyword === "type" && group === "any");
    // In a branch, the keywords for any value still have their say after `type`.
    if (this.halts && this.#isBranch && early >= 0) {
      steps[early] = steps[early]!.map((step) => ({ ...step, halts: false }));
      const typed = turns.findIndex(({ group }) => group !== "any");
      if (typed > 0) steps[typed]!.unshift(stepOf({ kind: "checkpoint" }, ANY, true));
    }
    // At the root, the place has any `rootData` that the caller has given.
    if (schema.isContextual && !losesPlace(schema))
      steps.unshift([this.#call(ajvRunner((at, search) => !!at.parent || locate(at, search)))]);
    if (reachesMessages(schema)) steps.unshift([this.#call(startRunner(hasMessages(schema)))]);
    if (findCycle([schema], acyclic)) steps.unshift([this.#call(refuseCycle)]);
    return steps.flat().flatMap((step) => [...locating, step]);
  }

  #call(run: Runner, appliesTo: number = ANY): FaultStep {
    return stepOf({ kind: "call", run }, appliesTo, this.halts);
  }

  #stepsOf({ node, appliesTo }: Turn): FaultStep[] {
    const run = this.#runnerOf(node);
    if (run) return [this.#call(run, appliesTo)];
    const type = statedIn(node);
    if (type) {
      const plan = this.planner.planKeyword(node, this.schema);
      return [stepOf({ kind: "assert", plan, site: this.site(type) }, ANY, this.halts)];
    }
    const discriminator = discriminatorOf(this.schema);
    // Such a `oneOf` has nothing to add to what the discriminator says of an object, or `type` of another value.
    const stated = statedTypeOf(this.schema)?.types ?? ANY;
    const types = discriminator && node.kind === "oneOf" ? appliesTo & stated & ~OBJECT : appliesTo;
    // The first item too many speaks for the rest.
    const firstOnly = this.halts || (node.appliesTo === ARRAY && !!refusalWording(node));
    return lowerKeyword(node, this).map((step) => ({ ...step, appliesTo: types, firstOnly }));
  }

  /** For the keywords that are no standard ones, or that have their value from the data. */
  #runnerOf(node: KeywordNode): Runner | undefined {
    const callback = definitionOf(node)?.callback;
    if (callback) return callRunner(callback, this.site(node));
    const comparison = comparisonOf(node);
    if (comparison) {
      // In a branch, `enum` goes on after an operand that is no list.
      const goesOn = !this.halts || (this.#isBranch && node.keyword === "enum");
      return comparisonRunner(comparison, this.site(node), goesOn ? Infinity : 1);
    }
    const selection = selectionOf(node);
    if (selection)
      return selectRunner(
        selection,
        (each) => this.edge(node, each),
        this.site(node),
        this.halts && !this.#isBranch,
      );
    const messages = messagesOf(node);
    if (messages) return replacingRunner(messages, siteOf(this.schema, node, falseWording));
    if (!isDiscriminator(node)) return undefined;
    const { tag, branches } = discriminatorOf(this.schema)!;
    const edges = new Map(Array.from(branches, ([value, each]) => [value, this.edge(node, each)]));
    return tagRunner(tag, edges, this.site(node));
  }

  /**
   * A modifying keyword must find the data as the keywords before it have left it, and no further changed. A member of
   * `allOf` makes all its changes at once, unless it has such a keyword itself.
   */
  #withChanges({ node, appliesTo, changing }: Turn, steps: FaultStep[]): FaultStep[] {
    if (!reachesModifying(this.schema)) return steps;
    const isBranch = this.#isBranch;
    const change = (schema: SchemaNode, keywords?: readonly KeywordNode[]): FaultStep =>
      this.#call(
        ajvRunner(
          (at, search) => (search.scope.changer?.changeInTurn(at, search, schema, keywords, isBranch), true),
        ),
        appliesTo,
      );
    if (node.keyword === "allOf" && node.kind === "allOf")
      return steps.flatMap((step, index) => [change(node.schemas[index]!), step]);
    return changing ? [change(this.schema, changing), ...steps] : steps;
  }

  edge(node: KeywordNode, subschema: SchemaNode, { segment }: EdgeRequest = {}): Edge {
    const given = this.#wayFor(node, subschema);
    // A union lists the errors of its branches in the end, by when a later one may have modified the value.
    const isOvertaken =
      (node.kind === "anyOf" || node.kind === "oneOf") && node.schemas.some(reachesModifying);
    const { routine } = given;
    const way = {
      ...given,
      routine: isOvertaken ? inTurn(routine) : losesPlace(this.schema) ? located(routine) : routine,
    };
    return {
      ...BLANK_EDGE,
      ...way,
      via: node.kind,
      // An error about a name lies at its object.
      segment: node.kind === "propertyNames" ? "" : segment,
      asksFirst: !way.routine.givesVerdict && !this.#entersDirectly(node, subschema, way),
      summary: this.#summaryOf(node, subschema),
    };
  }

  /** A trial passes over what has no callback once its list is full, so a routine that leads to one has to ask. */
  #entersDirectly(node: KeywordNode, subschema: SchemaNode, { path }: Way): boolean {
    if (reachesCallback(this.schema)) return false;
    // Within one of Ajv's functions the schemas are a tree, so this cannot multiply the work.
    return (
      (path !== CALLED && reachesOuterMessages(subschema)) || entersDirectly(this.schema, node, subschema)
    );
  }

  #wayFor(node: KeywordNode, subschema: SchemaNode): Way {
    const routines = this.#routines;
    if (node.kind === "reference") return routines.wayOf(node, this.schema, this.#isBranch);
    const path = encoded(subschema.path);
    const refusal = refusalWording(node);
    if (refusal) {
      const site = siteOf(this.schema, node, refusal, "refusal");
      return { routine: new Routine(subschema, "value", () => [rejection(site)]), path, restartsPath: false };
    }
    // The name has a frame of its own, by which errors are told of it.
    if (node.kind === "propertyNames")
      return { routine: routines.of(subschema, true), path, restartsPath: false };
    const opensBranch =
      node.kind === "conditional"
        ? subschema === node.condition || macroWordings.has(node)
        : ["anyOf", "oneOf", "not", "contains"].includes(node.kind);
    const isTest = node.kind === "not" || (node.kind === "conditional" && subschema === node.condition);
    return (isTest ? routines.halting : routines).wayTo(subschema, path, opensBranch || this.#isBranch);
  }

  #summaryOf(node: KeywordNode, subschema: SchemaNode): AjvSite | undefined {
    if (node.kind === "propertyNames") return siteOf(this.schema, node, (_, name) => nameWording(name));
    const role = this.halts && !this.#isBranch ? "afterReturn" : undefined;
    const selection = selectionOf(node);
    if (selection) return siteOf(this.schema, node, selection.wording, role);
    if (node.kind !== "conditional") return undefined;
    const macro = macroWordings.get(node);
    if (macro) return siteOf(this.schema, node, macro);
    const keyword = subschema === node.whenTrue ? "then" : "else";
    return siteOf(this.schema, node, () => branchWording(keyword), role);
  }

  site(node: KeywordNode | undefined, { entry = 0 }: SiteRequest = {}): AjvSite {
    return siteOf(this.schema, node, node ? keywordWording(node, this.schema, entry) : falseWording);
  }

  /** First come the errors of the subschemas that failed, as far as Ajv would have tried them. */
  tallyFaults(node: NodeOf<"anyOf" | "oneOf" | "contains">): ReturnType<Conventions["tallyFaults"]> {
    const { min = 1, max = node.kind === "oneOf" ? 1 : Infinity } = node.kind === "contains" ? node : {};
    const isSilent = node.kind === "contains" && (max < min || (this.halts && !this.#isBranch));
    return {
      ranges: [{ min, max, site: this.site(node) }],
      passesListedBefore: isSilent ? 0 : max + 1,
      listsAfter: false,
    };
  }

  get trialEdge(): Conventions["trialEdge"] {
    return trialEdges(this.#routines, losesPlace(this.schema));
  }

  get counting(): Conventions["counting"] {
    return countingAround(this.schema);
  }
}

const trialEdges =
  (routines: AjvRoutines, needsPlace: boolean): Conventions["trialEdge"] =>
  (schema) =>
    reachesCallback(schema) || (needsPlace && schema.isContextual)
      ? { ...BLANK_EDGE, routine: located(routines.of(schema, true)) }
      : undefined;

/**
 * To Ajv, `$ref` and `allOf` evaluate members even if they fail, and of a `oneOf` only the first match does. Either
 * matters only for a value that is invalid anyway.
 */
function countingAround(holder: SchemaNode): Conventions["counting"] {
  const certain = new Set(reachedFrom(holder, certainSubschemas));
  const unions = new Map<SchemaNode, readonly SchemaNode[]>();
  for (const node of [...certain].flatMap(({ keywords }) => keywords))
    if (node.kind === "oneOf") for (const branch of node.schemas) unions.set(branch, node.schemas);
  return (passes) => (schema, value, depth, index) => {
    if (index !== undefined) return passes(schema, value, depth, index);
    const isValid = (each: SchemaNode): boolean => passes(each, value, depth);
    return (
      certain.has(schema) || (isValid(schema) && (unions.get(schema)?.find(isValid) ?? schema) === schema)
    );
  };
}
