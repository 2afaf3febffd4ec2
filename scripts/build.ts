import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { writeBundles } from "./bundles.ts";
import { writeClassModules } from "./class-modules.ts";
import { writeEmbeddedCode } from "./embedded-code.ts";
import { writeNotices, writePublishedSchemas } from "./published-schemas.ts";

writePublishedSchemas();
writeNotices();
await writeEmbeddedCode();
// This imports what the steps above have written.
const { writeMetaChecks } = await import("./meta-checks.ts");
writeMetaChecks();

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"],
  { stdio: "inherit" },
);
if (status !== 0) process.exit(status ?? 1);

await writeBundles();
writeClassModules();
