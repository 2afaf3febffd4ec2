import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { buildSync } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { writeEmbeddedCode } from "./embedded-code.ts";
import { writeNotices, writePublishedSchemas } from "./published-schemas.ts";

writePublishedSchemas();
writeNotices();
writeEmbeddedCode();

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"],
  { stdio: "inherit" },
);
if (status !== 0) process.exit(status ?? 1);

// Most of the command's start-up would go to loading the library's many small modules, so it gets a bundled copy.
buildSync({
  entryPoints: ["cli/main.ts"],
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  external: Object.keys(manifest.dependencies),
});
