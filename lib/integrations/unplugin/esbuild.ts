import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { OnResolveArgs, PartialMessage, PluginBuild } from "esbuild";
import { loadSchema } from "./loader.ts";
import type { PluginSettings } from "./options.ts";
import { loadRequired, requireKindIn } from "./require.ts";

const REQUIRED = "?jsonverdict-require=";
/** Any other suffix leaves a file to esbuild. */
const PLAIN = "?jsonverdict-plain";

/** The `pluginData` of the resolutions that this plugin causes, and so must not redirect. */
const OWN = Symbol("jsonverdict");

/** esbuild allows the older `assert { type: "json" }` only with its own loader, and tells no plugin of it. */
function isAsserted({ path, importer }: OnResolveArgs): boolean {
  if (!path.endsWith(".json") || !existsSync(importer)) return false;
  const [, ...following] = readFileSync(importer, "utf8").split(path);
  return following.some((text) => /^["'`]\s*(?:,\s*\{\s*assert\s*:|assert)\s*\{/.test(text));
}

/** Uses esbuild's own hooks, since unplugin's tell neither the kind of an import nor its attributes. */
export function setUpEsbuild(build: PluginBuild, settings: PluginSettings): void {
  build.onResolve({ filter: /./ }, async (request) => {
    const { path, ...options } = request;
    if (options.pluginData === OWN) return undefined;
    const isRequired = options.kind === "require-call";
    if (!isRequired && !isAsserted(request)) return undefined;
    const resolved = await build.resolve(path, { ...options, pluginData: OWN });
    const isFile = resolved.namespace === "file" && !resolved.external && !resolved.suffix;
    if (!isFile || !settings.isSchema(resolved.path)) return undefined;
    if (!isRequired) return { path: resolved.path, suffix: PLAIN };
    const kind = requireKindIn(options.importer, path);
    return kind === "module" ? undefined : { path: resolved.path, suffix: REQUIRED + kind };
  });

  build.onLoad({ filter: /./, namespace: "file" }, async ({ path, suffix, with: { type = "json" } }) => {
    const module = { loader: "js", resolveDir: dirname(path) } as const;
    const warnings: PartialMessage[] = [];
    const warn = (text: string): void => void warnings.push({ text });
    if (suffix.startsWith(REQUIRED)) {
      const contents = loadRequired(path, suffix.slice(REQUIRED.length), "commonjs", { warn });
      return { ...module, contents, warnings, pluginData: OWN };
    }
    if (type !== "json" || suffix || !settings.isSchema(path)) return undefined;
    const watchFiles: string[] = [];
    const errors: PartialMessage[] = [];
    const contents = await loadSchema(path, settings, {
      addWatchFile: (file) => watchFiles.push(file),
      warn,
      error: (text) => errors.push({ text }),
    });
    return { ...module, contents, watchFiles, warnings, errors };
  });
}
