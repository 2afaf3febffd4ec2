import type { VitePlugin } from "unplugin";
import { withSlashes } from "../../features/files/patterns.ts";
import { buildSchema } from "./build.ts";
import { loadSchema } from "./loader.ts";
import type { PluginSettings } from "./options.ts";
import { bundlingHooks, type Load, type ResolveId } from "./rollup.ts";

/** The server ignores the imports and watched files of a module named `.json`. So there a schema's id has this added. */
const SUFFIX = ".jsonverdict.js";

const withoutSuffix = (id: string): string => (id.endsWith(SUFFIX) ? id.slice(0, -SUFFIX.length) : id);

interface Vitest {
  readonly config: { readonly related?: string[] };
}

interface VitestHooks {
  configureVitest(context: { readonly vitest: Vitest }): void;
}

export function viteHooks(settings: PluginSettings): Partial<VitePlugin> & VitestHooks {
  const bundling = bundlingHooks(settings);
  const dependencies = new Map<string, Promise<readonly string[]>>();
  const watched = new Set<string>();
  let isServer = false;
  let vitest: Vitest | undefined;

  /**
   * `vitest related` and `--changed` follow only the imports whose ids are files, and consult their list of files after
   * they have resolved all. So an importer joins that list if its schema depends on a file there.
   */
  async function relate(schema: string, importer: string): Promise<void> {
    const related = vitest?.config.related;
    if (!related) return;
    const files =
      dependencies.get(schema) ?? buildSchema(schema, settings.registry).then((built) => built.dependencies);
    dependencies.set(schema, files);
    if ((await files).some((file) => related.includes(withSlashes(file))))
      related.push(importer.replace(/\?.*/, ""));
  }

  const resolveId: ResolveId = async function (source, importer, options) {
    if (!isServer) return bundling.resolveId.call(this, source, importer, options);
    // The scan would look for a file with the suffix.
    if (options.scan) return null;
    // Vite resolves the files that a module watches as if it imported them. With a query, each stays tied to its file
    // and leaves its plain URL to a real import.
    if (importer?.endsWith(SUFFIX) && watched.has(source)) return `${withSlashes(source)}?watched`;
    const resolved = await this.resolve(withoutSuffix(source), importer, { ...options, skipSelf: true });
    if (!resolved || resolved.external || !settings.isSchema(resolved.id)) return resolved;
    if (importer) await relate(resolved.id, importer);
    return resolved.id + SUFFIX;
  };

  const load: Load = async function (id, options) {
    if (!isServer) return bundling.load.call(this, id, options);
    const path = withoutSuffix(id);
    if (path === id || !settings.isSchema(path)) return null;
    return loadSchema(path, settings, {
      addWatchFile: (file) => {
        watched.add(file);
        this.addWatchFile(file);
      },
      warn: (message) => this.warn(message),
      error: (message) => this.error(message),
    });
  };

  return {
    // For `transform`, `order: "post"` would come after Vite's own last steps too.
    enforce: "post",
    configResolved: ({ command }) => void (isServer = command === "serve"),
    configureVitest: (context: { vitest: Vitest }) => void (vitest = context.vitest),
    resolveId: { order: "pre", handler: resolveId },
    load: { order: "pre", handler: load },
    transform: (text, id) => (isServer ? null : bundling.transform(text, id)),
  };
}
