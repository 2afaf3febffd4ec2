import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

export const BUNDLE_TARGET_BYTES = 25_000;

export interface BundleSize {
  readonly entry: string;
  readonly minified: number;
  readonly gzipped: number;
}

export interface BundleSizes {
  readonly ours: BundleSize | undefined;
  readonly ajv: BundleSize | undefined;
}

/** Every export is kept, so tree shaking flatters nobody. If bundling fails, esbuild prints why. */
async function bundleSize(entry: string): Promise<BundleSize | undefined> {
  const result = await build({
    stdin: {
      contents: `export * as library from ${JSON.stringify(entry)};`,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    minify: true,
    platform: "browser",
    format: "esm",
    write: false,
  }).catch(() => undefined);
  const code = result?.outputFiles[0]?.contents;
  return code && { entry, minified: code.length, gzipped: gzipSync(code, { level: 9 }).length };
}

export const bundleSizes = async (): Promise<BundleSizes> => ({
  ours: await bundleSize("jsonverdict/draft-2020-12"),
  ajv: await bundleSize("ajv/dist/2020.js"),
});
