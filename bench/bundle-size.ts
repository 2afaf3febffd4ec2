import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { codeSpan, markdownTable } from "./report/markdown.ts";
import { formatBytes } from "./report/units.ts";

const IMPORTS = [
  '{ compile } from "jsonverdict/draft-2020-12"',
  '{ compile, registerSchema } from "jsonverdict/draft-2020-12"',
  '* from "jsonverdict/draft-2020-12"',
  '{ createRegistry } from "jsonverdict/draft-2020-12"; export * from "jsonverdict/standard-schema"',
  '* from "jsonverdict"',
  '{ Ajv } from "jsonverdict/ajv"',
  '{ Ajv2020 } from "ajv/dist/2020.js"',
];

async function rowFor(imported: string): Promise<string[]> {
  const { outputFiles } = await build({
    stdin: { contents: `export ${imported};`, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    bundle: true,
    minify: true,
    platform: "browser",
    format: "esm",
    write: false,
  });
  const code = outputFiles[0]!.contents;
  return [codeSpan(imported), formatBytes(code.length), formatBytes(gzipSync(code, { level: 9 }).length)];
}

export const bundleSection = async (): Promise<string> =>
  `### Browser bundle\n\n${markdownTable([["Import", "Minified", "Gzipped"], ...(await Promise.all(IMPORTS.map(rowFor)))])}`;
