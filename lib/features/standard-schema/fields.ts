// A form shows a message beside the field that its path names, and has room for one.

import { groupBy } from "../../base/values/grouping.ts";
import type { Issue } from "../../output/issues.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Validator } from "../../registry/validator.ts";
import { withoutEchoes } from "../errors/diagnosis/data-references.ts";
import { Diagnosis } from "../errors/diagnosis/diagnosis.ts";
import { membersBlamed, type Finding } from "../errors/diagnosis/finding.ts";
import { Place } from "../errors/diagnosis/place.ts";
import { Surveyor } from "../errors/diagnosis/surveyor.ts";
import { Explainer, type ExplainOptions } from "../errors/explain.ts";

interface Field {
  readonly finding: Finding;
  /** Set if the finding is about an object, and the field is a member of that. */
  readonly member: Key | undefined;
}

/** Of several findings for one field, the first in an author's words is kept, or else the first. */
function fieldsOf(findings: readonly Finding[], { identities }: Diagnosis): Field[] {
  const all = findings.flatMap((finding): Field | Field[] => {
    const members = membersBlamed(finding);
    return members.length > 0
      ? members.map((member) => ({ finding, member }))
      : { finding, member: undefined };
  });
  const groups = groupBy(all, ({ finding: { place }, member }) =>
    identities.ofPlace(member === undefined ? place : place.child(member)),
  );
  return Array.from(
    groups.values(),
    (group) => group.find(({ finding }) => (finding.authored ?? finding.quoted) !== undefined) ?? group[0]!,
  );
}

const isRemovable = ({ kind, facts, locations }: Finding): boolean =>
  (kind === "forbiddenProperty" || (kind === "unknownProperty" && facts.suggestion === undefined)) &&
  locations.every((location) => /\/(?:additional|unevaluated)Properties$/.test(location));

/** Removal leaves the members of another branch in place while something is wrong. They go once that is put right. */
function withoutRemovable(findings: readonly Finding[]): readonly Finding[] {
  const others = findings.filter((finding) => !isRemovable(finding));
  return others.length > 0 ? others : findings;
}

/** Each issue repeats the names on its path, and a server sends them all back. */
const MOST_PATH_CHARACTERS = 100_000;

/** The first issue, and those after it whose paths still fit. */
function withinSize(issues: Issue[]): Issue[] {
  let size = 0;
  return issues.filter(({ path }, index) => {
    for (const key of path) size += String(key).length;
    return index === 0 || size <= MOST_PATH_CHARACTERS;
  });
}

/** Gives the messages of `explain` as issues, one for each field. */
export class FieldExplainer {
  readonly #explainer: Explainer;
  readonly #removesUnknown: boolean;

  constructor(validator: Validator, options: ExplainOptions, removesUnknown: boolean) {
    const { includeValues = false } = options;
    this.#explainer = new Explainer(
      validator,
      { ...options, includeValues, groupMissing: false },
      "thorough",
      {
        keepsQuoted: true,
      },
    );
    this.#removesUnknown = removesUnknown;
  }

  /** The instance must be invalid. */
  issuesOf(instance: unknown): Issue[] {
    let fields: readonly Field[] = [];
    const problems = this.#explainer.problemsFrom((engine, budget) => {
      const diagnosis = new Diagnosis(new Surveyor(engine, budget, instance, true));
      const findings = withoutEchoes(diagnosis.mistakesAt(new Place(instance), [engine.root]));
      fields = fieldsOf(this.#removesUnknown ? withoutRemovable(findings) : findings, diagnosis);
      return fields.map(({ finding }) => finding);
    });
    // There is a problem for each finding, in order, and then perhaps one that says that the list is cut short.
    const issues = problems.flatMap(({ keyword, message, path }, index) => {
      if (keyword === "truncated" && index === problems.length - 1 && index > 0) return [];
      const member = fields[index]?.member;
      return { message, path: member === undefined ? path : [...path, member] };
    });
    return withinSize(issues);
  }
}
