// Loading a hundred small modules takes several times as long as running them, so the package ships few large ones.

import { join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { rollup, type GetModuleInfo, type Plugin } from "rollup";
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
  // `/text` has these too, so they must be apart from the readers that need Node.
  [
    /.*jsonc-parser.*|^lib\/features\/(?:files\/(?:decimal|document|ill-formed|json|json-locate|json-numbers|json-parse|numbers|places|source)|text\/(?:exact-validator|judging|stand-ins))\.js/,
    "documents",
  ],
  [/.*(?:toml-eslint-parser|\/files\/toml\.js).*/, "toml"],
  [/^lib\/features\/bundle\/.*/, "bundle"],
  [/.*\/output\/faults\/.*/, "faults"],
  [/^lib\/registry\/(?:server\.js|meta-checks).*/, "server"],
  [/.*\/keywords\/(?:before-vocabularies|additional-items|id|recursive-ref)\.js/, "early-keywords"],
  [
    /^lib\/(?:dialects|documents\/(?!.*platform)|compiler|verdict|output|registry\/(?!client)).*|^\0.*/,
    "core",
  ],
];

const pathOf = (id: string): string => (id.startsWith("\0") ? id : relative("dist", id).replaceAll(sep, "/"));

function chunkOf(id: string): string | undefined {
  const path = pathOf(id);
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
  async transform(code, id) {
    if (id.endsWith(".json")) return `export default ${code}`;
    return id.startsWith("\0") ? null : (await transform(code, { legalComments: "none" })).code;
  },
};

const lazyModules = new Map(CARRIED.map((name) => [name, lazyModuleFor(name)]));
const lazyModule = async (name: string): Promise<string | undefined> => lazyModules.get(name);

const LIBRARY: readonly string[] = [
  manifest.exports,
  manifest.imports["#platform"],
  manifest.imports["#tuning"],
]
  .flatMap(Object.values)
  .map((targets) => targets.default);
const COMMAND = `./${manifest.bin.jsonverdict}`;

/** The command imports the library by the package's name, as users do. */
const ownName: Plugin = {
  name: "own-name",
  resolveId(name) {
    const entry = Object.entries(manifest.exports).find(([path]) => name === manifest.name + path.slice(1));
    return entry && resolve(entry[1].default);
  },
};

const isOfCommand = (id: string): boolean => pathOf(id).startsWith("cli/");

/** A module, and all that it loads before it runs. */
function loadedBy(path: string, getModuleInfo: GetModuleInfo): Set<string> {
  const ids = new Set([resolve(path)]);
  for (const id of ids) for (const imported of getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
  return ids;
}

/**
 * The start of `validate` matters most, so what it adds to the library's chunks is four files: the parser of JSON, the
 * readers that the bundler plugin shares, what every command needs, and the rest.
 */
function commandChunkOf(id: string, getModuleInfo: GetModuleInfo): string | undefined {
  const isShared = pathOf(id).startsWith("lib/features/files/");
  if (id === resolve(COMMAND) || !(isShared || isOfCommand(id))) return undefined;
  if (loadedBy(COMMAND, getModuleInfo).has(id)) return isShared ? "files" : "start";
  if (loadedBy("dist/cli/commands/validate.js", getModuleInfo).has(id))
    return isShared ? "files" : "validate";
  return undefined;
}

/**
 * Only Jest and old resolvers load the CommonJS twins, so they do without layout. Names stay, for stack traces. The ES
 * modules keep their layout, because the comments that bundlers read would go with it.
 */
const withoutLayout: Plugin = {
  name: "without-layout",
  async renderChunk(source) {
    const { code } = await transform(source, { minifyWhitespace: true, lineLimit: 120 });
    // Tools find a file's dependencies in its text, so no line may end inside a specifier.
    return code.replace(/\brequire\(\s*"[^"]*"\s*\)/g, (call) => call.replace(/\\?\n/g, ""));
  },
};

/** By path. Entry points share chunks, so each module exists once in each format. */
async function filesFor(entries: readonly string[], extension: "js" | "cjs"): Promise<[string, string][]> {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((path) => [path.slice("./dist/".length, -".js".length), path])),
    external: (id) => /^(?:node:|#)/.test(id) || EXTERNAL.some((name) => `${id}/`.startsWith(`${name}/`)),
    plugins: [ownName, carrying, extension === "cjs" && withoutLayout],
    // A feature has to load the entry points that it names, although it takes nothing from them.
    treeshake: {
      moduleSideEffects: (id) => /(?:index|lite|server)\.js$|^#tuning/.test(id) || isOfCommand(id),
    },
    onLog(level, log) {
      if (log.code !== "CIRCULAR_DEPENDENCY" && log.code !== "EMPTY_BUNDLE")
        throw new Error(`${level}: ${log.message}`);
    },
  });
  const { output } = await bundle.generate({
    format: extension === "js" ? "es" : "cjs",
    entryFileNames: `[name].${extension}`,
    chunkFileNames: ({ moduleIds }) =>
      `${moduleIds.some(isOfCommand) ? "cli" : "chunks"}/[name].${extension}`,
    manualChunks: (id, { getModuleInfo }) => chunkOf(id) ?? commandChunkOf(id, getModuleInfo),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    generatedCode: "es2015",
    exports: "named",
    esModule: true,
  });
  return output.flatMap((file): [string, string][] =>
    file.type === "chunk" ? [[join("dist", file.fileName), file.code]] : [],
  );
}

/** The package's JavaScript by path, made of the compiler's modules in `dist`. The command is only an ES module. */
export async function bundles(): Promise<[string, string][]> {
  return (await Promise.all([filesFor([...LIBRARY, COMMAND], "js"), filesFor(LIBRARY, "cjs")])).flat();
}
