import { ENGINES } from "../official.ts";
import type { Abilities, Findings } from "./probe.ts";

/** Every way in which a runtime did less than it should. `total` is the count of tests that it was given. */
export function shortfalls(findings: Findings, expected: Abilities, total: number): string[] {
  const ofScores = ENGINES.flatMap((engine) => {
    const score = findings.scores[engine];
    const missed = score.total === total ? [] : [`ran ${score.total} of ${total} tests`];
    return [...missed, ...score.failures].map((failure) => `${engine}: ${failure}`);
  });
  const ofAbilities = (["hotEngine", "readsFiles"] as const)
    .filter((name) => findings[name] !== expected[name])
    .map((name) => `${name} is ${findings[name]}, but should be ${expected[name]}`);
  return [...ofScores, ...ofAbilities];
}
