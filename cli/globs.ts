import { existsSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import { isUrl } from "../lib/features/files/address.ts";
import { STANDARD_INPUT } from "../lib/features/files/read.ts";
import { ReadError } from "../lib/features/files/source.ts";

/** A file, or a pattern that stands for none. */
export interface Match {
  readonly name: string;
  readonly error?: ReadError;
}

/** A glob enters these only if it names them. */
export const SKIPPED_FOLDERS: readonly string[] = ["node_modules", ".git"];

const WILDCARD = /[*?[{(]/;

/** The leading folders of a pattern that are only names. One such as `[id]` is itself if it exists. */
function baseOf(pattern: string): string {
  let base = "";
  for (const folder of pattern.split("/").slice(0, -1)) {
    if (WILDCARD.test(folder) && !existsSync(base + folder)) break;
    base += `${folder}/`;
  }
  return base;
}

async function matchesOf(name: string): Promise<Match[]> {
  // A file such as `[id].json` is itself before it is a pattern.
  if (!WILDCARD.test(name) || isUrl(name) || existsSync(name)) return [{ name }];
  const { fdir } = await import("fdir");
  const { searchFor, withLiteralParentheses, withSlashes } =
    await import("../lib/features/files/patterns.ts");
  const pattern = withSlashes(name);
  const skipped = SKIPPED_FOLDERS.filter((folder) => !pattern.split("/").includes(folder));
  const base = baseOf(pattern);
  const root = resolve(base);
  const glob = posix.normalize(pattern.slice(base.length)).replace(/\/$/, "");
  const { matches, mayMatchIn } = searchFor(withLiteralParentheses(glob));
  const files = await new fdir()
    .withRelativePaths()
    .withPathSeparator("/")
    .withSymlinks({ resolvePaths: false })
    .exclude((folder, path) => skipped.includes(folder) || !mayMatchIn(withSlashes(relative(root, path))))
    .filter((path) => !skipped.includes(posix.basename(path)) && matches(path))
    .crawl(root)
    .withPromise();
  if (files.length === 0) return [{ name, error: new ReadError("No file matches this pattern.") }];
  return files.sort().map((file) => ({ name: base + file }));
}

export const isExclusion = (name: string): boolean => /^!./s.test(name) && !existsSync(name);

/** Whether one of the "!patterns" among some operands excludes a path. */
export async function excluderOf(names: readonly string[]): Promise<(path: string) => boolean> {
  const patterns = names.filter(isExclusion).map((name) => name.slice(1));
  return patterns.length > 0
    ? (await import("../lib/features/files/patterns.ts")).matcherOfArguments(patterns)
    : () => false;
}

/**
 * The files that some paths and globs name and no "!pattern" excludes, in order, each of them once. URLs and "-" stay
 * as they are. If nothing is left, that is an error too.
 */
export async function expandGlobs(names: readonly string[]): Promise<Match[]> {
  const isExcluded = await excluderOf(names);
  const unique = new Map<string, Match>();
  for (const name of names.filter((operand) => !isExclusion(operand))) {
    for (const match of await matchesOf(name)) {
      const key = match.name === STANDARD_INPUT ? match.name : resolve(match.name);
      if (!unique.has(key) && (match.error || !isExcluded(match.name))) unique.set(key, match);
    }
  }
  const exclusion = unique.size === 0 ? names.find(isExclusion) : undefined;
  return exclusion === undefined
    ? [...unique.values()]
    : [{ name: exclusion, error: new ReadError("No file is left after what is excluded.") }];
}
