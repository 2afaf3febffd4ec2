import { relative, sep } from "node:path";
import picomatch from "picomatch";

export const withSlashes = (path: string): string => (sep === "/" ? path : path.replaceAll(sep, "/"));

/** Parentheses are part of a name, as in `app/(shop)`, unless they hold a choice or follow an operator. */
export const withLiteralParentheses = (pattern: string): string =>
  pattern.replace(/(?<![?*+@!\\])\(([^|()]*)\)/g, String.raw`\($1\)`);

/** As in `.gitignore`: a pattern with no slash before its end matches at any depth, and a folder stands for its files. */
function globsOf(pattern: string): string[] {
  const name = pattern.replace(/\/$/, "");
  const path = name.includes("/") ? name.replace(/^\.?\//, "") : `**/${name}`;
  // Folders such as `[id]` are common enough to be tried as written.
  const globs = [withLiteralParentheses(path), path.replace(/[[\]()]/g, "\\$&")];
  return [...new Set(globs)].flatMap((glob) => [glob, `${glob}/**`]);
}

/** Without the flag, a wildcard would not match a line terminator in a name. */
const GLOB_OPTIONS = { dot: true, flags: "s" };

export function matcherOfGlob(...globs: string[]): (path: string) => boolean {
  const expressions = globs.map((glob) => picomatch.makeRe(glob, GLOB_OPTIONS));
  return (path) => expressions.some((expression) => expression.test(path));
}

/** For a search by a glob: whether a file matches, and whether anything in a folder can. */
export function searchFor(glob: string): Record<"matches" | "mayMatchIn", (path: string) => boolean> {
  // As in a shell, `[!a]` is any character but "a".
  const options = { ...GLOB_OPTIONS, posix: true };
  const { parts = [] } = picomatch.scan(glob, { parts: true });
  const segments = parts.length > 0 ? parts : [glob];
  // From a segment that can span folders on, any folder may hold a match.
  const open = segments.findIndex((segment) => /\*\*|\//.test(segment));
  const folders = segments.slice(0, open).map((segment) => picomatch(segment, options));
  const isMatch = picomatch(glob, options);
  return {
    matches: (path) => isMatch(path),
    mayMatchIn: (folder) => folder.split("/").every((name, depth) => folders[depth]?.(name) ?? open !== -1),
  };
}

/** Whether a path, from the folder that the patterns start in, matches one of them and none of those with a "!". */
export function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const [wanted, unwanted] = [false, true].map((isNegated) =>
    matcherOfGlob(
      ...patterns
        .filter((pattern) => pattern.startsWith("!") === isNegated)
        .flatMap((pattern) => globsOf(pattern.slice(Number(isNegated)).normalize())),
    ),
  );
  // Systems differ in how they store the accents in a name.
  return (path) => wanted!(path.normalize()) && !unwanted!(path.normalize());
}

/** The same for the patterns of a command line, which may be absolute or lead out of the working directory. */
export function matcherOfArguments(patterns: readonly string[]): (path: string) => boolean {
  const fromHere = (path: string): string => withSlashes(relative(".", path));
  const hasFolder = (pattern: string): boolean => /^(?!\*\*\/).*\/./s.test(pattern);
  const all = patterns.map(withSlashes);
  const isAnywhere = matcherOf(all.filter((pattern) => !hasFolder(pattern)));
  const isAt = matcherOf(all.filter(hasFolder).map((pattern) => `./${fromHere(pattern)}`));
  return (path) => isAt(fromHere(path)) || isAnywhere(fromHere(path).replace(/^(?:\.\.\/)+/, ""));
}
