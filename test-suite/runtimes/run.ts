// Installs other runtimes from npm and runs the official required tests on the built package in each.

import { ALL_DRAFTS, ENGINES, groupsOf } from "../official.ts";
import { requireOutsideSet } from "../outside-data.ts";
import { install, writeProbe } from "./project.ts";
import { RUNTIMES } from "./runtimes.ts";
import { shortfalls } from "./shortfalls.ts";

const FAILURES_SHOWN = 20;

const suite = requireOutsideSet("json-schema-test-suite");
const total = ALL_DRAFTS.flatMap((draft) => groupsOf(suite, draft, "required")).flatMap(
  ({ tests }) => tests,
).length;

console.log("Installing the runtimes into .data/runtimes");
install(Object.assign({}, ...Object.values(RUNTIMES).map(({ packages }) => packages)));
writeProbe(suite);

const rows: Record<string, Record<string, string | boolean>> = {};
for (const [name, { version, run, expected }] of Object.entries(RUNTIMES)) {
  console.log(`Running in ${name}`);
  const row: Record<string, string | boolean> = (rows[name] = {});
  let failures: string[];
  try {
    row.version = version();
    const findings = await run();
    for (const engine of ENGINES) {
      const score = findings.scores[engine];
      row[engine] = `${score.total - score.failures.length}/${total}`;
    }
    row['a hot "auto"'] = findings.hotEngine;
    row["reads files"] = findings.readsFiles;
    failures = shortfalls(findings, expected, total);
  } catch (error) {
    failures = [String(error)];
  }
  row.result = failures.length === 0 ? "passed" : "FAILED";
  for (const failure of failures.slice(0, FAILURES_SHOWN)) console.error(`  FAILED ${failure}`);
  if (failures.length > FAILURES_SHOWN) console.error(`  and ${failures.length - FAILURES_SHOWN} more`);
  if (failures.length > 0) process.exitCode = 1;
}
console.table(rows);
