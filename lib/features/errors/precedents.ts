// A server explains the same few mistakes again and again, to anyone who asks. Where no choice lies on the way to a
// mistake, its finding follows from its BASIC error, so one diagnosis serves for every later error like it.

import { outputOf } from "../../output/produce.ts";
import { BASIC, type OutputUnit } from "../../base/output.ts";
import { addTo } from "../../base/values/grouping.ts";
import { typeOf } from "../../base/values/instance-type.ts";
import { hasMember, isComposite, memberNames, type Members } from "../../base/values/members.ts";
import type { KeywordKind, KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Problem } from "../../output/problem.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Workings } from "../../registry/validator.ts";
import type { Conjunction } from "./diagnosis/conjunction.ts";
import type { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { Finding } from "./diagnosis/finding.ts";
import { outwardsFrom, Place, segmentsOf } from "./diagnosis/place.ts";

/** A validator that explains only a few instances would not earn back the cost of learning. */
const DIAGNOSES_UNTIL_LEARNING = 3;
/** Recursive schemas have keyword locations without end. */
const MOST_KEPT = 1000;
const LONGEST_POINTER = 200;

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

/** What is known of one keyword location. Its errors lie where the first did, but for the keys that it leaves open. */
interface Known extends Pick<Place, "pointer" | "path"> {
  readonly keywordLocation: string;
  /** By `variantOf`. */
  readonly variants: Map<string | number, Precedent>;
}

/** The finding is the same object each time, and has no place. */
export interface Recurrence extends Pick<Problem, "instanceLocation" | "path"> {
  readonly finding: Finding;
}

const NOWHERE = /* @__PURE__ */ new Place(undefined);

/** The findings of one validator, by the absolute keyword location of their error. */
export class Precedents {
  readonly #workings: Workings;
  readonly #known = new Map<string | undefined, Known[]>();
  #diagnoses = 0;
  #kept = 0;

  constructor(workings: Workings) {
    this.#workings = workings;
  }

  /** The one mistake of an invalid instance, if it has a precedent. */
  recall(instance: unknown): Recurrence | undefined {
    const error = this.#kept > 0 ? this.#soleError(instance) : undefined;
    const candidates = error && this.#known.get(error.absoluteKeywordLocation);
    if (!candidates) return undefined;
    const { instanceLocation, keywordLocation } = error;
    // A keyword location is pieced together for each error, and takes longer to compare than to make.
    const same = candidates.find(({ pointer }) => pointer === instanceLocation);
    const known = same ?? candidates.find((each) => each.keywordLocation === keywordLocation);
    if (!known) return undefined;
    const path = same ? known.path : pathLike(known.path, instanceLocation);
    let value = instance;
    for (const key of path) {
      if (Array.isArray(value) !== (typeof key === "number")) return undefined;
      // An error lies at a value that exists.
      value = (value as Members)[key];
    }
    const precedent = known.variants.get(variantOf(value, error));
    return precedent && holdsFor(value, precedent)
      ? { finding: precedent.finding, instanceLocation, path }
      : undefined;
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
    const error =
      route.every((each, index) => each && isSettled(each, index > 0)) && this.#soleError(instance);
    if (!error || error.instanceLocation !== place.pointer) return;

    const { keywordLocation, absoluteKeywordLocation } = error;
    let known = this.#known
      .get(absoluteKeywordLocation)
      ?.find((each) => each.keywordLocation === keywordLocation);
    if (!known)
      addTo(
        this.#known,
        absoluteKeywordLocation,
        (known = { keywordLocation, pointer: place.pointer, path: place.path, variants: new Map() }),
      );
    const variant = variantOf(place.value, error);
    if (known.variants.has(variant)) return;
    this.#kept++;
    known.variants.set(variant, {
      finding: { ...finding, locations: [...finding.locations], place: NOWHERE },
      declarations: route[0]!.declarations,
    });
  }

  #soleError(instance: unknown): OutputUnit | undefined {
    // The instance is known to be invalid, and the validator's own call would find that out again.
    const { errors, truncated } = outputOf(this.#workings, instance, false, BASIC, this.#workings.limits);
    return errors?.length === 1 && !truncated ? errors[0] : undefined;
  }
}

const pathLike = (model: readonly Key[], pointer: string): Key[] =>
  segmentsOf(pointer).map((segment, index) => (typeof model[index] === "number" ? Number(segment) : segment));

/** All that a finding takes from the value: its type, how many items it has, or which property it lacks. */
const variantOf = (value: unknown, { error = "" }: OutputUnit): string | number =>
  Array.isArray(value) ? -1 - value.length : isComposite(value) ? error : typeOf(value);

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
  place.pointer.length <= LONGEST_POINTER;

/** Whether the keyword location of an error tells all the schemas that apply here, or with `isOnTheWay`, one level down. */
function isSettled({ constraints, place }: Conjunction, isOnTheWay: boolean): boolean {
  const nodes = constraints
    .map(({ node }) => node)
    .filter(({ appliesTo }) => appliesTo & typeOf(place.value));
  if (nodes.some(({ kind }) => CHOICES.has(kind))) return false;
  // The location of `items` and its like leaves the key open, so nothing else may tell keys apart.
  const open = nodes.flatMap(schemasForAnyKey).filter(({ keywords }) => keywords.length > 0);
  const isKeyed = ({ kind, keyword }: KeywordNode): boolean =>
    kind === "properties" || kind === "tuple" || keyword === "errorMessage";
  return !isOnTheWay || open.length === 0 || (open.length === 1 && !nodes.some(isKeyed));
}

function schemasForAnyKey(node: KeywordNode): readonly SchemaNode[] {
  if (node.kind === "patternProperties") return node.entries.map(([, schema]) => schema);
  return node.kind === "items" || node.kind === "additionalProperties" ? [node.schema] : [];
}
