// Vitest turns each use of an import into a call of a getter, and fetches each module from its main process. That slows
// the library's hot loops and its loading. So Node itself loads a copy of the source, module for module, without types.

import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { transform } from "esbuild";
import { globSync } from "tinyglobby";
import type { Plugin } from "vitest/config";
import manifest from "../package.json" with { type: "json" };

const FOLDER_PREFIX = "jsonverdict-modules-";

/** The copy of each source file, by that file's absolute path. It is made anew for each run, so it is never stale. */
async function writeCopies(): Promise<Map<string, string>> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), FOLDER_PREFIX)));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", imports: manifest.imports }));

  const sources = globSync(["index.ts", "{lib,draft-*,openapi-*}/**/*.ts"], {
    ignore: ["**/*.test.ts", "**/fixtures"],
  });
  const copies = sources.map(async (source): Promise<[string, string]> => {
    const text = readFileSync(source, "utf8").replace(/(\b(?:from |import[ (])"\.[^"]*\.)ts"/g, '$1js"');
    const { code } = await transform(text, {
      loader: "ts",
      sourcefile: resolve(source),
      sourcemap: "inline",
      sourcesContent: false,
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    });
    const copy = join(folder, "dist", source.replace(/ts$/, "js"));
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, code);
    return [resolve(source), copy];
  });
  return new Map(await Promise.all(copies));
}

let copies: Promise<Map<string, string>> | undefined;

/** Sends imports of the library's source to the copy. Its modules cannot be mocked. */
export function nativeModules(): Plugin {
  let isWatching = false;
  return {
    name: "native-modules",
    enforce: "pre",
    config: () => ({ test: { server: { deps: { external: [new RegExp(FOLDER_PREFIX)] } } } }),
    // A watcher has to see the source itself.
    configureVitest: ({ vitest }) => void (isWatching = vitest.config.watch),
    async resolveId(specifier, importer) {
      if (isWatching || importer === undefined || !specifier.endsWith(".ts")) return undefined;
      return (await (copies ??= writeCopies())).get(resolve(dirname(importer), specifier));
    },
  };
}
