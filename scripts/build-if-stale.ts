// Builds, unless all that the last build read and wrote is still the same, byte for byte.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { globSync } from "tinyglobby";

const STAMP = ".build-stamp";

const GENERATED = "{lib,draft-*,openapi-*}/**/*.generated.ts";
const WRITTEN = ["dist/**", GENERATED, "THIRD-PARTY-NOTICES.md"];
const READ = [
  "index.ts",
  "{lib,cli,draft-*,openapi-*,scripts}/**",
  "{package,package-lock,tsconfig*}.json",
  // npm's record of what is installed.
  "node_modules/.package-lock.json",
];

function digestOf(patterns: readonly string[], ignore: readonly string[] = []): string {
  const hash = createHash("sha256");
  for (const path of globSync(patterns, { ignore }).sort()) {
    const content = readFileSync(path);
    hash.update(`${path}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

// Taken first, so that an edit during the build makes it stale.
const read = digestOf(READ, [GENERATED, "**/*.test.ts"]);
const stamp = (): string => `${process.version} ${read} ${digestOf(WRITTEN)}\n`;

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp()) {
  await import("./build.ts");
  writeFileSync(STAMP, stamp());
}
