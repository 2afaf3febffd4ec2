// Prints passed/total for each draft and engine. A test passes if `is` and all four output formats are right.

import { ALL_DRAFTS, ENGINES, IMPOSSIBLE_TEST, inEngine, score } from "./official.ts";
import { requireOutsideSet } from "./outside-data.ts";

const suite = requireOutsideSet("json-schema-test-suite");
const forbidsEval = process.execArgv.includes("--disallow-code-generation-from-strings");
const rows: Record<string, Record<string, string>> = {};
const failures: string[] = [];

for (const engine of forbidsEval ? (["interpreter"] as const) : ENGINES) {
  for (const draft of ALL_DRAFTS) {
    const row: Record<string, string> = (rows[`${draft} ${engine}`] = {});
    for (const section of ["required", "optional", "format"] as const) {
      const result = await score(suite, draft, section, inEngine(engine));
      row[section] = `${result.total - result.failures.length}/${result.total}`;
      failures.push(...result.failures);
    }
  }
}

console.table(rows);
for (const failure of new Set(failures))
  console.log(`${failure === IMPOSSIBLE_TEST ? "Cannot pass" : "FAILED"}: ${failure}`);
process.exitCode = failures.every((failure) => failure === IMPOSSIBLE_TEST) ? 0 : 1;
