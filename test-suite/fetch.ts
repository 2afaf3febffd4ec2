// Fills the git-ignored `.data` folder with the outside sets: npm run test-suite:fetch [-- SET...]

import { fetchSet, ORIGINS } from "./origins.ts";
import { fetchedFolder, OUTSIDE_SETS, type OutsideSet } from "./outside-data.ts";

const isSet = (name: string): name is OutsideSet => Object.hasOwn(OUTSIDE_SETS, name);

function fail(name: string, reason: string): void {
  console.error(`Could not fetch ${name}. ${reason}`);
  process.exitCode = 1;
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(OUTSIDE_SETS)) {
  if (!isSet(name)) {
    fail(name, `Choose from ${Object.keys(OUTSIDE_SETS).join(", ")}.`);
    continue;
  }
  try {
    fetchSet(ORIGINS[name], fetchedFolder(name));
    console.log(`Fetched ${name}.`);
  } catch (error) {
    const isFromGit = error instanceof Error && "status" in error;
    if (!isFromGit) throw error;
    fail(name, error.message);
  }
}
