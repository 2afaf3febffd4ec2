// Loading a hundred small modules takes several times as long as running them, so the package ships few large ones.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { rollup, type OutputOptions, type Plugin } from "rollup";
import manifest from "../package.json" with { type: "json" };
import { CARRIED, lazyModuleFor } from "./carried.ts";

const EXTERNAL = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => !CARRIED.includes(name),
);

const CARRIED_PREFIX = "\0carried/";

/**
 * The chunk of each module, by the first pattern that its path matches. Node pays for each file that it loads, and a
 * bundler for each statement that it cannot prove idle. Other modules go by the entry points that need them.
 */
const CHUNKS: readonly (readonly [path: RegExp, chunk: string])[] = [
  [/^((?:draft|openapi)-[^/]+)\/.*/, "$1"],
  [/^lib\/dialects\/openapi\/.*/, "containers"],
  [/.*(?:\/linear-regex\/|regexpp).*/, "linear-regex"],
  [/.*(?:\/formats\/(?:idna|index)|idn-hostname).*/, "formats"],
  [/.*\/formats\/(?!names|openapi).*/, "formats-lite"],
  [/^lib\/(?:base\/|dialects\/(?:catalog|formats)).*|.*json-pointer.*/, "base"],
  [/.*\/output\/faults\/.*/, "faults"],
  [/^lib\/registry\/(?:server\.js|meta-checks).*/, "server"],
  [/.*\/keywords\/(?:before-vocabularies|additional-items|id|recursive-ref)\.js/, "early-keywords"],
  [
    /^lib\/(?:dialects|documents\/(?!.*platform)|compiler|verdict|output|registry\/(?!client)).*|^\0.*/,
    "core",
  ],
];

function chunkOf(id: string): string | undefined {
  const path = id.startsWith("\0") ? id : relative("dist", id).replaceAll(sep, "/");
  const rule = CHUNKS.find(([pattern]) => pattern.test(path));
  return rule && path.replace(...rule);
}

const carrying: Plugin = {
  name: "carry",
  resolveId: async (name) =>
    !CARRIED.includes(name)
      ? null
      : (await lazyModule(name))
        ? CARRIED_PREFIX + name
        : fileURLToPath(import.meta.resolve(name)),
  load: (id) => (id.startsWith(CARRIED_PREFIX) ? lazyModule(id.slice(CARRIED_PREFIX.length)) : null),
  // Comments are for the source and the declarations. This keeps those that bundlers read.
  transform: async (code, id) =>
    id.startsWith("\0") ? null : (await transform(code, { legalComments: "none" })).code,
};

const lazyModules = new Map(CARRIED.map((name) => [name, lazyModuleFor(name)]));
const lazyModule = async (name: string): Promise<string | undefined> => lazyModules.get(name);

/** By path. Entry points share chunks, so each module exists once in each format. */
async function libraryFiles(): Promise<[string, string][]> {
  const entries = [manifest.exports, manifest.imports["#platform"], manifest.imports["#tuning"]]
    .flatMap(Object.values)
    .map((targets) => targets.default);
  const bundle = await rollup({
    input: Object.fromEntries(
      entries.map((path: string) => [path.slice("./dist/".length, -".js".length), path]),
    ),
    external: (id) => /^(?:node:|#)/.test(id) || EXTERNAL.some((name) => `${id}/`.startsWith(`${name}/`)),
    plugins: [carrying],
    // A feature has to load the entry points that it names, although it takes nothing from them.
    treeshake: { moduleSideEffects: (id) => /(?:index|lite|server)\.js$|^#tuning/.test(id) },
    onLog(level, log) {
      if (log.code !== "CIRCULAR_DEPENDENCY" && log.code !== "EMPTY_BUNDLE")
        throw new Error(`${level}: ${log.message}`);
    },
  });
  const outputs = (["js", "cjs"] as const).map((extension) => {
    const options: OutputOptions = {
      format: extension === "js" ? "es" : "cjs",
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunks/[name].${extension}`,
      manualChunks: chunkOf,
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      generatedCode: "es2015",
      exports: "named",
      esModule: true,
    };
    return bundle.generate(options);
  });
  return (await Promise.all(outputs)).flatMap(({ output }) =>
    output.flatMap((file): [string, string][] =>
      file.type === "chunk" ? [[join("dist", file.fileName), file.code]] : [],
    ),
  );
}

/** The command starts sooner still with a copy of its own. */
async function commandFiles(): Promise<[string, string][]> {
  const { outputFiles } = await build({
    entryPoints: ["cli/main.ts"],
    outdir: "dist/cli",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: EXTERNAL,
    write: false,
    plugins: [
      {
        name: "carry",
        setup(bundler) {
          bundler.onResolve({ filter: /^[^.]/ }, async ({ path }) =>
            (await lazyModule(path)) ? { path, namespace: "carried", sideEffects: false } : undefined,
          );
          bundler.onLoad({ filter: /./, namespace: "carried" }, async ({ path }) => ({
            contents: await lazyModule(path),
          }));
        },
      },
    ],
  });
  // esbuild makes a chunk for each set of importers. Rollup knows what is loaded before an `import()`, and merges them.
  const pieces = new Map(outputFiles.map(({ path, text }) => [path, text]));
  const merged = await rollup({
    input: resolve("dist/cli/main.js"),
    external: (id) => !id.startsWith(".") && !pieces.has(id),
    treeshake: false,
    plugins: [
      {
        name: "pieces",
        resolveId: (name) => resolve("dist/cli", name),
        load: (id) => pieces.get(id),
      },
    ],
  });
  const { output } = await merged.generate({ hoistTransitiveImports: false });
  return output.flatMap((file): [string, string][] =>
    file.type === "chunk" ? [[join("dist/cli", file.fileName), file.code]] : [],
  );
}

/** Replaces the compiler's modules in `dist`, and gives each declaration file a twin for `require`. */
export async function writeBundles(): Promise<void> {
  const files = (await Promise.all([libraryFiles(), commandFiles()])).flat();
  for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
    const path = join("dist", name);
    if (path.endsWith(".js")) rmSync(path);
    if (!path.endsWith(".d.ts")) continue;
    // Older ways of resolving do not know of `#`, and these imports bring no types.
    const text = readFileSync(path, "utf8").replace(/^import "#.*\n/gm, "");
    files.push(
      [path, text],
      [path.replace(/ts$/, "cts"), text.replace(/("\.\.?\/[^"]*\.)[jt]s"/g, '$1cjs"')],
    );
  }
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
