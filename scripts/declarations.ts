// An ES module can import the types of a CommonJS one, but not the other way round. So the declarations that the entry
// points lead to are shipped once, as CommonJS, and only the entry points have a twin for `import`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import manifest from "../package.json" with { type: "json" };
import { REWRITES } from "./class-declaration.ts";

/** A relative path in an import, an export or an `import()` type, without its extension. */
const SPECIFIER = /(?<=\b(?:from |import[ (])")(\.\.?\/[^"]*)\.[jt]s(?=")/g;

/** A stem is a module's path without its extension. */
const ENTRY_STEMS = Object.values(manifest.exports).map((targets) =>
  posix.normalize(targets.default).slice(0, -".js".length),
);

const stemOf = (specifier: string, importer: string): string => posix.join(importer, "..", specifier);

/** `unplugin` is only an ES module. Under `module: node16`, CommonJS can take its types only by saying so. */
const forRequire = (text: string): string =>
  text
    .replace(SPECIFIER, "$1.cjs")
    .replace(
      /^import (?:type )?(\{.*\}) from "unplugin";/gm,
      (_, names: string) =>
        `import type ${names.replaceAll(/\btype /g, "")} from "unplugin" with { "resolution-mode": "import" };`,
    );

/** The package's declaration files by path, made of the compiler's in `dist`. */
export function declarations(): [string, string][] {
  const files: [string, string][] = [];
  const reached = new Set(ENTRY_STEMS);
  for (const stem of reached) {
    // Older ways of resolving do not know of `#`, and these imports bring no types.
    const emitted = readFileSync(`${stem}.d.ts`, "utf8").replace(/^import "#.*\n/gm, "");
    const text = REWRITES[stem]?.(emitted) ?? emitted;
    for (const [, specifier] of text.matchAll(SPECIFIER)) reached.add(stemOf(specifier!, stem));
    files.push([`${stem}.d.cts`, forRequire(text)]);
    if (!ENTRY_STEMS.includes(stem)) {
      // To an ES module, the default export of a CommonJS one is the whole module.
      assert.doesNotMatch(
        text,
        /^export (?:default|\{.*\bdefault\b)/m,
        `${stem} is no entry point, so it needs named exports.`,
      );
      continue;
    }
    const forImport = (_: string, specifier: string): string =>
      `${specifier}.${ENTRY_STEMS.includes(stemOf(specifier, stem)) ? "js" : "cjs"}`;
    files.push([`${stem}.d.ts`, text.replace(SPECIFIER, forImport)]);
  }
  return files;
}
