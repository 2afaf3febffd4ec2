import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ReadError } from "./source.ts";
import { STANDARD_INPUT } from "./read.ts";

/** A file, or a pattern that stands for none. */
export interface Match {
  readonly name: string;
  readonly error?: ReadError;
}

/** A glob enters these only if it names them. */
const SKIPPED_FOLDERS = ["node_modules", ".git"];

export const isUrl = (name: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(name) && !existsSync(name);

async function matchesOf(name: string): Promise<Match[]> {
  // A file such as `[id].json` is itself before it is a pattern.
  if (!/[*?[{(]/.test(name) || isUrl(name) || existsSync(name)) return [{ name }];
  const { glob } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? name.replaceAll("\\", "/") : name;
  const skipped = SKIPPED_FOLDERS.filter((folder) => !pattern.split("/").includes(folder));
  const base = /^(?:[^*?[{(]*\/)?/.exec(pattern)![0];
  const files = await glob(pattern.slice(base.length), {
    cwd: resolve(base),
    dot: true,
    expandDirectories: false,
    ignore: skipped.map((folder) => `**/${folder}/**`),
  });
  if (files.length === 0) return [{ name, error: new ReadError("No file matches this pattern.") }];
  return files.sort().map((file) => ({ name: base + file }));
}

/** The files that some paths and globs name, in order, each of them once. URLs and "-" stay as they are. */
export async function expandGlobs(names: readonly string[]): Promise<Match[]> {
  const unique = new Map<string, Match>();
  for (const name of names) {
    for (const match of await matchesOf(name)) {
      const key = match.name === STANDARD_INPUT ? match.name : resolve(match.name);
      if (!unique.has(key)) unique.set(key, match);
    }
  }
  return [...unique.values()];
}
