import type { SchemaNode } from "../../../dialects/ast.ts";
import { isUnion } from "../schemas/structure.ts";
import type { Budget } from "./budget.ts";
import { childFindings } from "./children.ts";
import { Conjunction } from "./conjunction.ts";
import { faultFindings } from "./faults.ts";
import { Identities, type Finding } from "./finding.ts";
import { ofRightType } from "./narrowing.ts";
import type { Place } from "./place.ts";
import { joinMisspellings } from "./strays.ts";
import type { Surveyor } from "./surveyor.ts";
import { settleUnion } from "./unions.ts";
import { rejection, wrongValue, type Agreements } from "./wrong-value.ts";

/** Examining a place takes about as long as the reporter takes for this many results. */
const UNITS_PER_PLACE = 6;

/** Finds the mistakes in one instance, place by place. */
export class Diagnosis {
  readonly budget: Budget;
  readonly identities: Identities = new Identities();
  readonly #surveyor: Surveyor;
  readonly #agreements: Agreements = new Map();
  /** Overlapping branches lead to the same place with the same schemas, exponentially often. */
  readonly #known = new Map<Place, Map<string, readonly Finding[]>>();

  constructor(surveyor: Surveyor) {
    this.#surveyor = surveyor;
    this.budget = surveyor.budget;
  }

  /**
   * The mistakes at and below a place where the `failing` and the `passing` schemas all apply. A list that is
   * longer than the budget's breadth has been cut short.
   */
  examine(
    place: Place,
    failing: readonly SchemaNode[],
    passing: readonly SchemaNode[] = [],
  ): readonly Finding[] {
    const schemas = [...failing, ...passing];
    const key = schemas.map(({ id }) => id).join();
    let known = this.#known.get(place);
    if (!known) this.#known.set(place, (known = new Map()));
    let findings = known.get(key);
    if (findings || this.budget.mustStop()) return findings ?? [];

    // A cycle that consumes no input comes back to this, and finds nothing.
    known.set(key, []);
    this.budget.spend(UNITS_PER_PLACE);
    const conjunction = new Conjunction(place, this.#surveyor);
    for (const schema of schemas) conjunction.add(schema);
    findings = this.#wholeValue(conjunction) ?? this.#parts(conjunction);
    known.set(key, findings);
    return findings;
  }

  /** The findings for a value that has to be replaced altogether. */
  #wholeValue(conjunction: Conjunction): readonly Finding[] | undefined {
    const finding = rejection(conjunction) ?? wrongValue(conjunction, this.#agreements);
    if (!finding) return undefined;
    const { place, faults } = conjunction;
    const { node } = faults.find(({ result }) => result.keyword === finding.keyword)?.result ?? {};
    const meant = node && isUnion(node) ? ofRightType(node.schemas, place.value) : [];
    const inBranch = meant.length === 1 ? this.examine(place, meant) : [];
    // The one branch of the right type speaks for itself, unless the others add choices that are worth knowing.
    const saysAsMuch = (each: Finding): boolean =>
      each.authored !== undefined || this.identities.of(each) === this.identities.of(finding);
    return inBranch.some(saysAsMuch) ? inBranch : [finding];
  }

  #parts(conjunction: Conjunction): readonly Finding[] {
    const ofUnions: (readonly Finding[])[] = [];
    const undecided: (readonly SchemaNode[])[] = [];
    const { length } = conjunction.clauses;
    // The clauses of a branch that is chosen join the list, and are reached by this same loop.
    for (const clause of conjunction.clauses) {
      const { node, fault } = clause.result;
      if (!isUnion(node) || fault?.length !== 0) continue;
      const { branches, findings } = settleUnion(node, clause, conjunction, this);
      if (findings) {
        ofUnions.push(findings);
        undecided.push(branches);
      } else conjunction.add(branches[0]!, { voice: conjunction.voiceFor(clause), trigger: clause.trigger });
    }
    const whole = conjunction.clauses.length > length && this.#wholeValue(conjunction);
    if (whole) return whole;

    const findings = this.identities.distinct([
      ...faultFindings(conjunction),
      ...ofUnions.flat(),
      ...childFindings(conjunction, undecided.flat(), this),
    ]);
    this.budget.spend(findings.length >> 4);
    return findings.length > this.budget.breadth
      ? findings.slice(0, this.budget.breadth + 1)
      : joinMisspellings(findings, conjunction);
  }
}
