import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** A folder that lasts as long as this process. It lies inside the package, where `jsonverdict` resolves by name. */
export function scratchFolder(): string {
  const parent = fileURLToPath(new URL("../.data", import.meta.url));
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Turns a worker into plain JavaScript and returns its path. Children then start quickly, and no loader stands
 * between Node and the libraries, which are imported as they are published.
 */
export function buildWorker(source: URL, folder: string): string {
  buildSync({
    entryPoints: { worker: fileURLToPath(source) },
    outdir: folder,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  return join(folder, "worker.js");
}
