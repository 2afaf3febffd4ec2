// The packages that the library carries inside its own files. Node takes longer to find and load a package than we
// take to compile a schema, some have no form that Jest or Rollup can read, and most programs never call them.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { expressionFor } from "./expression.ts";

/** These are evaluated at the first call of one of the functions or classes that the library uses. */
const LAZY: Readonly<Record<string, readonly string[]>> = {
  "uri-js": ["resolve"],
  "content-type": ["parse"],
  "idn-hostname": ["isIdnHostname", "uts46map"],
  "@eslint-community/regexpp": ["RegExpParser"],
  "@hyperjump/pact": ["map"],
};

export const CARRIED: readonly string[] = [...Object.keys(LAZY), "@hyperjump/json-pointer"];

/** Engines read a JSON string faster than an object literal, and skip it far faster. */
const jsonAsText: Plugin = {
  name: "json-as-text",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.json$/ }, ({ path }) => ({
      contents: `module.exports = JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(readFileSync(path, "utf8"))))});`,
    })),
};

/** `resolve` calls no scheme's handler, and so needs no Punycode. Of the grammar it needs a few finished patterns. */
const onlyResolving: Plugin = {
  name: "only-resolving",
  setup(bundler) {
    bundler.onResolve({ filter: /^uri-js$/ }, () =>
      bundler.resolve("uri-js/dist/esnext/uri.js", { kind: "import-statement", resolveDir: "." }),
    );
    bundler.onResolve({ filter: /^punycode$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export default undefined;" }));
    bundler.onLoad({ filter: /uri-js.*regexps-.ri\.js$/ }, async ({ path }) => {
      const source = await expressionFor(`export { default } from ${JSON.stringify(path)};`);
      const patterns = await import(`data:text/javascript,${encodeURIComponent(`export default ${source}`)}`);
      // Only hosts are matched as IRIs, and two patterns serve other functions.
      const isUsed = ([name]: [string, unknown]): boolean =>
        name.startsWith("IPV") || (!path.endsWith("iri.js") && name !== "ESCAPE" && name !== "OTHER_CHARS");
      const members = Object.entries(patterns.default)
        .filter(isUsed)
        .map(([name, pattern]) => `${name}: ${String(pattern)}`);
      return { contents: `export default { ${members.join()} };` };
    });
  },
};

/** The source of the module that stands for a package, if that is evaluated lazily. */
export async function lazyModuleFor(name: string): Promise<string | undefined> {
  const names = LAZY[name]?.join();
  if (names === undefined) return undefined;
  const exports = await expressionFor(`import { ${names} } from "${name}"; export default { ${names} };`, [
    jsonAsText,
    onlyResolving,
  ]);
  const functions = LAZY[name]!.map(
    (each) =>
      `export function ${each}(...args) { return new.target ? new (load().${each})(...args) : load().${each}(...args); }`,
  );
  return [`let loaded; const load = () => (loaded ??= ${exports});`, ...functions].join("\n");
}
