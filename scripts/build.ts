import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { bundles } from "./bundles.ts";
import { writeClassModules } from "./class-modules.ts";
import { declarations } from "./declarations.ts";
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

// The compiler's files make way for those that the package ships.
const files = [...(await bundles()), ...declarations()];
rmSync("dist", { recursive: true });
for (const [path, text] of files) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
writeClassModules();
