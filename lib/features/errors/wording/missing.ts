import { groupBy } from "../../../base/values/grouping.ts";
import { locationsOf, type Finding } from "../diagnosis/finding.ts";

const MOST_APART = 3;

/** The name of a missing property about which there is nothing else to say. */
const plainlyMissing = ({ kind, facts, expectation, authored }: Finding): string | undefined =>
  kind === "required" && !expectation && facts.misspelling === undefined && authored === undefined
    ? facts.property
    : undefined;

/** A long run of missing properties would bury the other problems, so it becomes one. */
export function gatherMissing(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MOST_APART) return findings;
  const runs = groupBy(
    findings.filter((finding) => plainlyMissing(finding) !== undefined),
    ({ place }) => place,
  );
  return findings.flatMap((finding): Finding | [] => {
    const run = plainlyMissing(finding) === undefined ? [] : runs.get(finding.place)!;
    if (run.length <= MOST_APART) return finding;
    if (finding !== run[0]) return [];
    const properties = run.flatMap((each) => plainlyMissing(each) ?? []);
    return { ...finding, kind: "requiredMany", facts: { properties }, locations: locationsOf(run) };
  });
}
