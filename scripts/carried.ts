// The packages that the library carries inside its own files. Node takes longer to find and load a package than we
// take to compile a schema, some have no form that Jest or Rollup can read, and most programs never call them.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { expressionFor } from "./expression.ts";
import { packingIdnaTables } from "./idna-tables.ts";

/** These are evaluated at the first call of one of the functions or classes that the library uses. */
const LAZY: Readonly<Record<string, readonly string[]>> = {
  "uri-js": ["resolve"],
  "content-type": ["parse"],
  "idn-hostname": ["isIdnHostname", "uts46map"],
  "@eslint-community/regexpp": ["RegExpParser"],
  "@hyperjump/pact": ["map"],
  "jsonc-parser": ["printParseErrorCode", "visit"],
  "toml-eslint-parser": ["parseTOML"],
};

export const CARRIED: readonly string[] = [...Object.keys(LAZY), "@hyperjump/json-pointer"];

/**
 * What is known of the source of `uri-js` when `resolve` gets no options. With these edits the minifier drops the
 * branches that are never taken. They rely on the text of one version, which is why that is pinned.
 */
const WITHOUT_OPTIONS: readonly (readonly [text: RegExp, replacement: string])[] = [
  // `resolve` asks for the handler of a scheme that has none.
  [/const schemeHandler = .*/g, ""],
  [/\bschemeHandler\b|\boptions\.\w+/g, "undefined"],
  [/const schemelessOptions = .*/g, "const schemelessOptions = undefined;"],
  // Only those options would act on what this finds.
  [/if \(protocol\.IPV6ADDRESS\.test\(components\.host\)\)/g, "if (false)"],
  // The other branch is for Internet Explorer.
  [/if \(NO_MATCH_IS_UNDEFINED\)/g, "if (true)"],
  [/const NO_MATCH_IS_UNDEFINED = .*/g, ""],
  // Its pattern for a URI matches any text.
  [/components\.error = components\.error \|\| "URI can not be parsed\.";/g, ""],
  // Only an option reads which kind of reference was parsed.
  [/if \(components\.scheme === undefined &&[^]*?components\.reference = "uri";\s*}/g, ""],
];

function withoutOptions(source: string): string {
  return WITHOUT_OPTIONS.reduce((edited, [text, replacement]) => {
    if (edited.search(text) < 0) throw new Error(`The source of uri-js has nothing that matches ${text}.`);
    return edited.replace(text, replacement);
  }, source);
}

/** The same pattern, without the needless escapes and groups that `uri-js` puts it together with. */
function compact(pattern: RegExp): string {
  let source = String(pattern)
    .replace(/\\([:%~!&',;=_@])/g, "$1")
    .replaceAll("0-9", "\\d")
    .replaceAll("[\\d]", "\\d");
  // A group needs no parentheses if it has no alternatives and is not repeated.
  for (let before; before !== source;)
    [before, source] = [
      source,
      source.replace(/\(\?:((?:[^()|]|\((?:[^()]|\([^()]*\))*\))*)\)(?![?{+*])/g, "$1"),
    ];
  return source.replace(/\[(?:\\.|[^\\\]])*\]/g, (members) => members.replace(/\\([+.$()*?])/g, "$1"));
}

/** `resolve` calls no scheme's handler, and so needs no Punycode. Of the grammar it needs a few finished patterns. */
const onlyResolving: Plugin = {
  name: "only-resolving",
  setup(bundler) {
    bundler.onResolve({ filter: /^uri-js$/ }, () =>
      bundler.resolve("uri-js/dist/esnext/uri.js", { kind: "import-statement", resolveDir: "." }),
    );
    bundler.onLoad({ filter: /uri-js.*[\\/]uri\.js$/ }, ({ path }) => ({
      contents: withoutOptions(readFileSync(path, "utf8")),
    }));
    bundler.onResolve({ filter: /^punycode$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export default undefined;" }));
    bundler.onLoad({ filter: /uri-js.*regexps-.ri\.js$/ }, async ({ path }) => {
      const source = await expressionFor(`export { default } from ${JSON.stringify(path)};`);
      const patterns = await import(`data:text/javascript,${encodeURIComponent(`export default ${source}`)}`);
      // Only hosts are matched as IRIs, and two patterns serve other functions.
      const isUsed = ([name]: [string, unknown]): boolean =>
        path.endsWith("iri.js") ? name.startsWith("IPV") : !/^(?:IPV|ESCAPE|OTHER_CHARS)/.test(name);
      const members = Object.entries<RegExp>(patterns.default)
        .filter(isUsed)
        .map(([name, pattern]) => `${name}: ${compact(pattern)}`);
      return { contents: `export default { ${members.join()} };` };
    });
  },
};

/** The source of the module that stands for a package, if that is evaluated lazily. */
export async function lazyModuleFor(name: string): Promise<string | undefined> {
  const names = LAZY[name]?.join();
  if (names === undefined) return undefined;
  const exports = await expressionFor(`import { ${names} } from "${name}"; export default { ${names} };`, [
    packingIdnaTables,
    onlyResolving,
  ]);
  const functions = LAZY[name]!.map(
    (each) =>
      `export function ${each}(...args) { return ${/^[A-Z]/.test(each) ? "new " : ""}(load().${each})(...args); }`,
  );
  return [`let loaded; const load = () => (loaded ??= ${exports});`, ...functions].join("\n");
}
