import { keywordLocation } from "../../../compiler/location.ts";
import { exemptionsOf } from "../../../compiler/size-limits.ts";
import type { KeywordKind, SchemaNode } from "../../../dialects/ast.ts";
import type { Problem } from "../../../output/problem.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import type { Validator } from "../../../registry/validator.ts";
import type { Engine } from "../../../verdict/engine.ts";
import type { Budget } from "../diagnosis/budget.ts";
import { Diagnosis } from "../diagnosis/diagnosis.ts";
import { Objection } from "../diagnosis/faults.ts";
import type { Finding } from "../diagnosis/finding.ts";
import { outwardsFrom, Place } from "../diagnosis/place.ts";
import { Surveyor } from "../diagnosis/surveyor.ts";
import { Explainer, type ExplainOptions } from "../explain.ts";
import { isUnion } from "../schemas/structure.ts";
import { readClaims, type Claim, type ForeignOutput } from "./claims.ts";

/**
 * The problems that another validator's BASIC, DETAILED or VERBOSE output reports. `validator` is ours for the
 * same schema. The output decides what is wrong; the schema and the instance supply the facts that it lacks.
 */
export function explainOutput(
  output: ForeignOutput,
  validator: Validator,
  instance: unknown,
  options?: ExplainOptions,
): Problem[] {
  if (typeof output?.valid !== "boolean")
    throw new TypeError('Expected the output of a validator: an object with a boolean "valid".');
  const explainer = new Explainer(validator, options ?? {});
  if (output.valid) return [];
  return explainer.problemsFrom((engine, budget) => {
    const root = new Place(instance);
    const claims = new Claims(readClaims(output, engine, root));
    const findings = new Diagnosis(new TrustingSurveyor(engine, budget, instance, claims)).mistakesAt(root, [
      engine.root,
    ]);
    const supported = findings.filter((finding) => claims.support(finding));
    budget.hasSkipped ||= findings.length > budget.breadth;
    const all = [...supported, ...claims.unplaced(findings)];
    // Output with no usable unit, such as FLAG, still says that something is wrong.
    return all.length > 0 ? all : findings.length > 0 ? findings : claims.verbatim();
  });
}

/** The keywords that can fail with no subschema to blame. Annotations too: others may assert them. */
const LEAVES: ReadonlySet<KeywordKind | undefined> = /* @__PURE__ */ new Set<KeywordKind>([
  "type",
  "enum",
  "bound",
  "multipleOf",
  "size",
  "pattern",
  "format",
  "unique",
  "required",
  "annotation",
]);

/** These are said in place of all else that is wrong with a value. */
const ABOUT_WHOLE_VALUE: ReadonlySet<Finding["kind"]> = /* @__PURE__ */ new Set<Finding["kind"]>([
  "type",
  "enum",
  "union",
  "nothing",
  "unknownProperty",
  "forbiddenProperty",
  "unexpectedItem",
]);

const isLeaf = ({ target }: Claim): boolean => !!target && LEAVES.has(target.node?.kind);

/** Whether the claim may only sum up the failures of subschemas. */
const isSummary = (claim: Claim): boolean =>
  !!claim.target &&
  !isLeaf(claim) &&
  !claim.target.schema.rejectsAll &&
  !["not", "contains"].includes(claim.target.node?.kind ?? "");

class Claims {
  readonly #all: readonly Claim[];
  readonly #byPlace = new Map<Place, Map<string, Claim>>();
  /** The places that have a claim other than a summary, at them or below. */
  readonly #faulted = new Set<Place>();
  /** Places where the claims do not pick out what is wrong: a union fails,  or there is a summary and no detail. */
  readonly #open = new Set<Place>();

  constructor(claims: readonly Claim[]) {
    this.#all = claims;
    for (const claim of claims) {
      const { place, location } = claim;
      this.#byPlace.set(place, (this.#byPlace.get(place) ?? new Map()).set(location, claim));
      if (!isSummary(claim)) addOutwards(this.#faulted, place);
      // What is called unevaluated may be explained by the schema that was meant to evaluate it.
      if (claim.target?.schema.rejectsAll && claim.target.schema.path.startsWith("/unevaluated"))
        this.#open.add(place);
    }
    for (const { place, target } of claims.filter(isSummary))
      if (!this.#faulted.has(place) || (target?.node && isUnion(target.node))) this.#open.add(place);
  }

  isFaulted(place: Place): boolean {
    return this.#faulted.has(place);
  }

  at(place: Place, location: string): Claim | undefined {
    return this.#byPlace.get(place)?.get(location);
  }

  support({ place, locations, kind, keyword, authored, isOfTag }: Finding): boolean {
    // Validators locate what is wrong with a property or its name at the property, or at its object.
    const { parent, key } = place;
    const nearby = parent ? [place, parent.child(key!), parent, parent.name] : [place];
    // What a wrong tag or a misspelled name sets off may be claimed anywhere in its object.
    const isCause = isOfTag || (kind === "unknownProperty" && !keyword.endsWith("Properties"));
    const standsForOthers = authored !== undefined || ABOUT_WHOLE_VALUE.has(kind);
    return (
      (standsForOthers && this.#faulted.has(place)) ||
      (isCause && this.#faulted.has(parent ?? place)) ||
      nearby.some(
        (each) => this.#byPlace.has(each) && locations.some((location) => this.at(each, location)),
      ) ||
      [...outwardsFrom(place)].some((each) => this.#open.has(each))
    );
  }

  /** The claims about keywords that our schema lacks, where nothing else is known to be wrong. */
  unplaced(findings: readonly Finding[]): Finding[] {
    const explained = new Set<Place>();
    for (const { place } of findings) addOutwards(explained, place);
    return this.#all
      .filter(({ target, place, message }) => !target && message !== undefined && !explained.has(place))
      .map(asFinding);
  }

  verbatim(): Finding[] {
    const details = this.#all.filter((claim) => !isSummary(claim));
    return (details.length > 0 ? details : this.#all.slice(-1)).map(asFinding);
  }
}

function addOutwards(places: Set<Place>, from: Place): void {
  for (let place: Place | undefined = from; place && !places.has(place); place = place.parent)
    places.add(place);
}

const asFinding = ({ place, keyword, location, message }: Claim): Finding => ({
  kind: "keyword",
  facts: { keyword },
  place,
  keyword,
  locations: [location],
  quoted: message,
});

/** Also fails the keywords that only the other validator fails: formats that ours does not assert, and the like. */
class TrustingSurveyor extends Surveyor {
  readonly #claims: Claims;
  /** What is being surveyed at each place, so that a cycle which consumes no input ends. */
  readonly #entered = new Map<Place, Set<SchemaNode>>();

  constructor(engine: Engine, budget: Budget, instance: unknown, claims: Claims) {
    super(engine, budget, instance);
    this.#claims = claims;
  }

  protected override survey(
    schema: SchemaNode,
    place: Place,
    parent: KeywordResult | undefined,
  ): SchemaResult {
    const entered = this.#entered.get(place) ?? new Set();
    this.#entered.set(place, entered.add(schema));
    const at = super.survey(schema, place, parent);
    entered.delete(schema);
    for (const node of schema.keywords) {
      const claim = LEAVES.has(node.kind) && this.#claims.at(place, keywordLocation(schema, node.keyword));
      if (!claim || at.keywords.some((result) => result.node === node)) continue;
      if (this.isExempt(at, exemptionsOf(schema, node), node)) continue;
      const result = this.open(node, at);
      result.annotation = new Objection(claim.message);
      this.fail(result);
    }
    return at;
  }

  protected override accepts(
    result: KeywordResult,
    place: Place,
    schema: SchemaNode,
    value: unknown,
    key?: Key,
  ): boolean {
    if (!super.accepts(result, place, schema, value, key)) return false;
    if (!this.#claims.isFaulted(place) || this.budget.mustStop()) return true;
    const child = key === undefined ? place : place.child(key);
    if (result.node.kind === "propertyNames") return this.resultOf(schema, child.name).valid;
    return (
      !this.#claims.isFaulted(child) ||
      !!this.#entered.get(child)?.has(schema) ||
      this.resultOf(schema, child).valid
    );
  }
}
