import { isNullable } from "../../../compiler/loose-nullable.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { conjunctsOrBranchesOf, isUnion } from "../schemas/structure.ts";
import type { Budget } from "./budget.ts";
import { childFindings } from "./children.ts";
import { settleCondition } from "./conditions.ts";
import { Conjunction } from "./conjunction.ts";
import { faultFindings } from "./faults.ts";
import { Identities, type Finding } from "./finding.ts";
import { withMisspellings } from "./misspellings.ts";
import { ofRightType } from "./narrowing.ts";
import type { Place } from "./place.ts";
import { withTopicsOnce } from "./settlement.ts";
import type { Surveyor } from "./surveyor.ts";
import { settleUnion } from "./unions.ts";
import { rejection, wrongValue, type Agreements } from "./wrong-value.ts";

/** Examining a place takes about as long as the reporter takes for this many results. */
const UNITS_PER_PLACE = 6;

const keyOf = (schemas: readonly SchemaNode[]): string => schemas.map(({ id }) => id).join();

/** Finds the mistakes in one instance, place by place. */
export class Diagnosis {
  readonly budget: Budget;
  readonly identities: Identities;
  /** The first that was examined at each place. */
  readonly conjunctions: Map<Place, Conjunction> = new Map();
  readonly #surveyor: Surveyor;
  readonly #agreements: Agreements = new Map();
  /** Overlapping branches lead to the same place with the same schemas, exponentially often. */
  readonly #known = new Map<Place, Map<string, readonly Finding[]>>();

  constructor(surveyor: Surveyor) {
    this.#surveyor = surveyor;
    this.budget = surveyor.budget;
    this.identities = new Identities(surveyor.isForFields);
  }

  /**
   * The mistakes at and below a place where the `failing` and the `passing` schemas all apply. A list that is
   * longer than the budget's breadth has been cut short.
   */
  mistakesAt(
    place: Place,
    failing: readonly SchemaNode[],
    passing: readonly SchemaNode[] = [],
  ): readonly Finding[] {
    const schemas = [...failing, ...passing];
    return this.#remembered(place, `all ${keyOf(schemas)}`, () =>
      withMisspellings(this.examine(place, schemas), place, schemas, this),
    );
  }

  /** The same, with the names of the value's own members taken as they are written. */
  examine(place: Place, schemas: readonly SchemaNode[]): readonly Finding[] {
    return this.#remembered(place, keyOf(schemas), () => {
      this.budget.spend(UNITS_PER_PLACE);
      this.#surveyor.limitChildren(place, schemas);
      const conjunction = new Conjunction(place, this.#surveyor);
      if (!this.conjunctions.has(place)) this.conjunctions.set(place, conjunction);
      for (const schema of schemas) conjunction.add(schema);
      const whole = this.#wholeValue(conjunction);
      const findings = whole ? this.budget.count(whole) : this.#parts(conjunction);
      return place.value === null && this.#hasIdleNullable(place, schemas)
        ? findings.map((finding) => ({ ...finding, isBesideNullable: true }))
        : findings;
    });
  }

  /** Whether one of the schemas, or of their parts and branches, has `nullable: true` and still refuses `null`. */
  #hasIdleNullable(place: Place, schemas: readonly SchemaNode[]): boolean {
    const applying = schemas.flatMap((schema) => reachedFrom(schema, conjunctsOrBranchesOf));
    this.budget.spend(applying.length >> 2);
    return applying.some((schema) => isNullable(schema) && !this.#surveyor.passesAt(place, schema));
  }

  #remembered(place: Place, key: string, find: () => readonly Finding[]): readonly Finding[] {
    let known = this.#known.get(place);
    if (!known) this.#known.set(place, (known = new Map()));
    let findings = known.get(key);
    if (findings || this.budget.mustStop()) return findings ?? [];
    // A cycle that consumes no input comes back to this, and finds nothing.
    known.set(key, []);
    known.set(key, (findings = find()));
    return findings;
  }

  /** The findings for a value that has to be replaced altogether. */
  #wholeValue(conjunction: Conjunction): readonly Finding[] | undefined {
    const finding = rejection(conjunction) ?? wrongValue(conjunction, this.#agreements);
    if (!finding) return undefined;
    const { place, faults } = conjunction;
    const { node } = faults.find(({ result }) => result.keyword === finding.keyword)?.result ?? {};
    const meant = node && isUnion(node) ? ofRightType(node.schemas, place.value) : [];
    const inBranch = meant.length === 1 ? this.budget.tentatively(() => this.examine(place, meant)) : [];
    // The one branch of the right type speaks for itself, unless the others add choices that are worth knowing.
    const saysAsMuch = (each: Finding): boolean =>
      each.authored !== undefined || this.identities.of(each) === this.identities.of(finding);
    return inBranch.some(saysAsMuch) ? inBranch : [finding];
  }

  #parts(conjunction: Conjunction): readonly Finding[] {
    const ofChoices: (readonly Finding[])[] = [];
    const undecided: (readonly SchemaNode[])[] = [];
    const { size } = conjunction.schemas;
    for (const [node, clause] of conjunction.choices()) {
      const { branches, findings } =
        node.kind === "conditional"
          ? settleCondition(node, clause, conjunction)
          : this.budget.tentatively(() => settleUnion(node, clause, conjunction, this));
      if (findings) {
        ofChoices.push(findings);
        undecided.push(branches);
      } else if (branches[0])
        conjunction.add(branches[0], { voice: conjunction.voiceFor(clause), trigger: clause.trigger });
    }
    const whole = conjunction.schemas.size > size && this.#wholeValue(conjunction);
    if (whole) return this.budget.count(whole);

    const all = [
      ...this.budget.count([...faultFindings(conjunction), ...ofChoices.flat()]),
      ...childFindings(conjunction, undecided.flat(), this),
    ];
    const findings = this.identities.distinct(withTopicsOnce(all, this.identities));
    this.budget.spend(findings.length >> 4);
    return findings.slice(0, this.budget.breadth + 1);
  }
}
