// A server explains the same few mistakes again and again, to anyone who asks. Where no choice lies on the way to a
// mistake, its finding follows from its fault, so one diagnosis serves for every later fault like it.

import { addTo } from "../../base/values/grouping.ts";
import { typeOf } from "../../base/values/instance-type.ts";
import { hasMember, isComposite, memberNames, missingFrom } from "../../base/values/members.ts";
import type { KeywordKind, KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import { FaultFinder } from "../../output/faults/finder.ts";
import { keysOf, pointerOf, type Frame } from "../../output/faults/frame.ts";
import { FaultSearch } from "../../output/faults/search.ts";
import type { Edge, FaultSite } from "../../output/faults/steps.ts";
import type { Problem } from "../../output/problem.ts";
import type { Workings } from "../../registry/validator.ts";
import type { Conjunction } from "./diagnosis/conjunction.ts";
import type { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { Finding } from "./diagnosis/finding.ts";
import { outwardsFrom, Place } from "./diagnosis/place.ts";
import { isUnion } from "./schemas/structure.ts";

/** A validator that explains only a few instances would not earn back the cost of learning. */
const DIAGNOSES_UNTIL_LEARNING = 3;
/** Recursive schemas have paths without end. */
const MOST_KEPT = 1000;
const DEEPEST = 50;

const REPEATABLE: ReadonlySet<Finding["kind"]> = /* @__PURE__ */ new Set<Finding["kind"]>([
  "type",
  "enum",
  "range",
  "length",
  "itemCount",
  "multipleOf",
  "pattern",
  "format",
  "required",
]);

/** What these apply depends on the value. */
const CHOICES: ReadonlySet<KeywordKind> = /* @__PURE__ */ new Set<KeywordKind>([
  "conditional",
  "dependencies",
  "unevaluated",
  "custom",
]);

/** It holds no value of the instance that it was learned from. */
interface Precedent {
  readonly finding: Finding;
  readonly declarations: Conjunction["declarations"];
}

/** What is known of the faults that come to one site by one path. */
interface Known {
  /** From the site outwards. */
  readonly edges: readonly Edge[];
  /** By `variantOf`. */
  readonly variants: Map<string | number, Precedent>;
}

interface Fault {
  readonly site: FaultSite;
  readonly at: Frame;
}

class FaultList extends FaultSearch<Fault> {
  fail(site: FaultSite, at: Frame): void {
    this.add({ site, at });
  }
}

/** The finding is the same object each time, and has no place. */
export interface Recurrence extends Pick<Problem, "instanceLocation" | "path"> {
  readonly finding: Finding;
}

const NOWHERE = /* @__PURE__ */ new Place(undefined);

/** The findings of one validator, by the site of their fault. */
export class Precedents {
  readonly #finder: FaultFinder;
  readonly #known = new Map<FaultSite, Known[]>();
  #diagnoses = 0;
  #kept = 0;

  constructor({ engine, settings, finder }: Workings) {
    this.#finder = finder ?? new FaultFinder(engine, settings);
  }

  /** The one mistake of an invalid instance, if it has a precedent. */
  recall(instance: unknown): Recurrence | undefined {
    const fault = this.#kept > 0 ? this.#soleFault(instance) : undefined;
    const precedent = fault && this.#knownOf(fault)?.variants.get(variantOf(fault));
    if (!precedent || !holdsFor(fault.at.value, precedent)) return undefined;
    return { finding: precedent.finding, instanceLocation: pointerOf(fault.at), path: keysOf(fault.at) };
  }

  learn(instance: unknown, [finding, ...others]: readonly Finding[], diagnosis: Diagnosis): void {
    if (
      ++this.#diagnoses < DIAGNOSES_UNTIL_LEARNING ||
      this.#kept >= MOST_KEPT ||
      diagnosis.budget.hasSkipped
    )
      return;
    if (!finding || others.length > 0 || !isRepeatable(finding)) return;
    const { place } = finding;
    const route = Array.from(outwardsFrom(place), (each) => diagnosis.conjunctions.get(each));
    const fault =
      route.every((each, index) => each && isSettled(each, index > 0)) && this.#soleFault(instance);
    if (!fault || pointerOf(fault.at) !== place.pointer) return;

    let known = this.#knownOf(fault);
    if (!known) addTo(this.#known, fault.site, (known = { edges: edgesTo(fault.at), variants: new Map() }));
    const variant = variantOf(fault);
    if (known.variants.has(variant)) return;
    this.#kept++;
    known.variants.set(variant, {
      finding: { ...finding, locations: [...finding.locations], place: NOWHERE },
      declarations: route[0]!.declarations,
    });
  }

  #knownOf({ site, at }: Fault): Known | undefined {
    return this.#known.get(site)?.find(({ edges }) => isReachedBy(at, edges));
  }

  /** The search ends at a second fault. */
  #soleFault(instance: unknown): Fault | undefined {
    const search = new FaultList(this.#finder.scope, 1);
    return this.#finder.finds(search, instance) && !search.isTruncated ? search.errors[0] : undefined;
  }
}

const edgesTo = (at: Frame): Edge[] => (at.parent ? [at.edge, ...edgesTo(at.parent)] : []);

function isReachedBy(from: Frame, edges: readonly Edge[]): boolean {
  let at = from;
  for (const edge of edges) {
    if (at.edge !== edge) return false;
    at = at.parent!;
  }
  return at.parent === undefined;
}

/** All that a finding takes from the value: its type, how many items it has, or which properties it lacks. */
function variantOf({ site: { node }, at: { value } }: Fault): string | number {
  if (Array.isArray(value)) return -1 - value.length;
  return node?.kind === "required" && isComposite(value)
    ? JSON.stringify(missingFrom(value, node.names))
    : typeOf(value);
}

/** Where a property is missing, a name that is not declared may be a misspelling of it. */
function holdsFor(value: unknown, { finding: { kind, facts }, declarations }: Precedent): boolean {
  if (kind !== "required" || !isComposite(value)) return true;
  const isDeclared = (name: string): boolean => declarations.some((schemas) => schemas.has(name));
  return !hasMember(value, facts.property) && memberNames(value).every(isDeclared);
}

const isRepeatable = ({ kind, facts, place, isOfTag }: Finding): boolean =>
  REPEATABLE.has(kind) &&
  !("suggestion" in facts || "misspelling" in facts) &&
  !isOfTag &&
  !place.isName &&
  place.depth <= DEEPEST;

/** Whether the path of a fault through the schema tells all the schemas that apply here, or with `isOnTheWay`, one level down. */
function isSettled({ constraints, faults, place }: Conjunction, isOnTheWay: boolean): boolean {
  // A union that fails is a fault beside those of its branches, so a search for a sole one would be in vain.
  if (faults.some(({ result }) => isUnion(result.node))) return false;
  const nodes = constraints
    .map(({ node }) => node)
    .filter(({ appliesTo }) => appliesTo & typeOf(place.value));
  if (nodes.some(({ kind }) => CHOICES.has(kind))) return false;
  // The path of `items` and its like leaves the key open, so nothing else may tell keys apart.
  const open = nodes.flatMap(schemasForAnyKey).filter(({ keywords }) => keywords.length > 0);
  const isKeyed = ({ kind, keyword }: KeywordNode): boolean =>
    kind === "properties" || kind === "tuple" || keyword === "errorMessage";
  return !isOnTheWay || open.length === 0 || (open.length === 1 && !nodes.some(isKeyed));
}

function schemasForAnyKey(node: KeywordNode): readonly SchemaNode[] {
  if (node.kind === "patternProperties") return node.entries.map(([, schema]) => schema);
  return node.kind === "items" || node.kind === "additionalProperties" ? [node.schema] : [];
}
