// The library calls only `resolve` of uri-js, without options. No bundler can tell how much of the package that leaves
// idle, so it is told here. `uri.property.test.ts` holds the result to the package itself.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { expressionFor } from "./expression.ts";

/** Expressions whose value is known, and statements whose effect is never read. */
const KNOWN: readonly (readonly [code: RegExp, value: string])[] = [
  [/options\.iri !== false/g, "true"],
  [/options\.reference !== "suffix"/g, "true"],
  [/options\.(?:iri|reference|unicodeSupport|domainHost|absolutePath|tolerant)\b/g, "undefined"],
  [/assign\(\{ scheme: 'null' \}, options\)/g, "undefined"],
  [/const schemeHandler = .*/g, ""],
  [/schemeHandler(?:\.\w+)?/g, "undefined"],
  [/const NO_MATCH_IS_UNDEFINED = .*/g, ""],
  [/NO_MATCH_IS_UNDEFINED/g, "true"],
  [/!skipNormalization/g, "false"],
  [/, (?:options(?: = \{\})?|schemelessOptions)(?:, skipNormalization|, true)?(?=\))/g, ""],
  [/options = options \|\| \{\};/g, ""],
  [/components\.error = .*/g, ""],
  [/if \(components\.scheme === undefined &&[^]*?components\.reference = "uri";\s*\}/g, ""],
  [/if \(protocol\.IPV6ADDRESS\.test\(components\.host\)\)/g, "if (false)"],
];

function withKnownValues(source: string): string {
  return KNOWN.reduce((text, [code, value]) => {
    if (text.search(code) < 0) throw new Error(`uri-js no longer has ${code}.`);
    return text.replace(code, value);
  }, source);
}

/** Drops the escapes and groups that change nothing. */
function shortened(pattern: string): string {
  const plain = pattern.replace(/\\([%:@_~!&',;=])/g, "$1").replaceAll("0-9", "\\d");
  const shorter = plain.replace(/\(\?:([^()|]*)\)(?![?*+{])/g, "$1");
  return shorter === pattern ? pattern : shortened(shorter);
}

/** `resolve` calls no scheme's handler, and so needs no Punycode. Of the grammar it needs a few finished patterns. */
export const onlyResolving: Plugin = {
  name: "only-resolving",
  setup(bundler) {
    bundler.onResolve({ filter: /^uri-js$/ }, () =>
      bundler.resolve("uri-js/dist/esnext/uri.js", { kind: "import-statement", resolveDir: "." }),
    );
    bundler.onLoad({ filter: /uri-js.*esnext.uri\.js$/ }, ({ path }) => ({
      contents: withKnownValues(readFileSync(path, "utf8")),
    }));
    bundler.onResolve({ filter: /^punycode$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export default undefined;" }));
    bundler.onLoad({ filter: /uri-js.*regexps-.ri\.js$/ }, async ({ path }) => {
      const source = await expressionFor(`export { default } from ${JSON.stringify(path)};`);
      const patterns = await import(`data:text/javascript,${encodeURIComponent(`export default ${source}`)}`);
      // Only hosts are matched as IRIs, and only as IRIs. Two patterns serve other functions.
      const isUsed = ([name]: [string, unknown]): boolean =>
        path.endsWith("iri.js") ? name.startsWith("IPV") : !/^(?:IPV|ESCAPE|OTHER_CHARS)/.test(name);
      const members = Object.entries(patterns.default)
        .filter(isUsed)
        .map(([name, pattern]) => `${name}: ${shortened(String(pattern))}`);
      return { contents: `export default { ${members.join()} };` };
    });
  },
};
