import { versionOf } from "../report/environment.ts";
import { containmentTable, realPairsTable } from "./comparisons.ts";
import { samplesTable } from "./samples.ts";

/** How often `compare` and `sample` succeed, beside the tools that do their jobs, and how long they take. */
export async function solverSection(): Promise<string> {
  const peers = ["json-schema-diff", "json-schema-faker"].map((name) => `${name} ${versionOf(name)}`);
  return [
    "### Comparing and sampling",
    `The peers are ${peers.join(" and ")}.`,
    await containmentTable(),
    await realPairsTable(),
    await samplesTable(),
  ].join("\n\n");
}
