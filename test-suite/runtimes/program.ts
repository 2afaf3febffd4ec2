// The entry point for runtimes that run a script.

import { readFileSync } from "node:fs";
import { abilities, scoreIn, type Findings, type Suite } from "./probe.ts";

const suite: Suite = JSON.parse(readFileSync("suite.json", "utf8"));
const findings: Findings = {
  scores: { interpreter: await scoreIn("interpreter", suite), generated: await scoreIn("generated", suite) },
  ...(await abilities()),
};
console.log(JSON.stringify(findings));
