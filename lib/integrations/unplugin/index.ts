import { existsSync, readFileSync, writeFileSync } from "node:fs";
import {
  createUnplugin,
  type UnpluginFactory,
  type UnpluginInstance,
  type UnpluginOptions as Hooks,
} from "unplugin";
import { messageOf } from "../../base/exceptions.ts";
import { systemReason } from "../../features/files/read.ts";
import { syntaxOf } from "../../features/files/syntax.ts";
import { js } from "../../verdict/generator/code.ts";
import { buildSchema } from "./build.ts";
import { settingsOf, type UnpluginOptions } from "./options.ts";

export type { UnpluginOptions };

/** Rollup and its kin hand a module to their JSON plugins by its name. So there a schema's module has this added. */
const SUFFIX = ".jsonverdict.js";
const RENAMING = new Set(["rollup", "rolldown", "vite"]);

const withoutSuffix = (id: string): string => (id.endsWith(SUFFIX) ? id.slice(0, -SUFFIX.length) : id);

interface Resolving {
  resolve(source: string, importer?: string): Promise<{ id: string; external?: unknown } | null>;
}

/** Where TypeScript looks under `allowArbitraryExtensions`: `user.d.json.ts` for `user.json`. */
const declarationPath = (path: string): string => path.replace(/\.\w+$|$/, ".d$&.ts");

/** A file that stays the same wakes no watcher. */
function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

const factory: UnpluginFactory<UnpluginOptions | undefined, false> = (options = {}, { framework }) => {
  const { isSchema, declarations, registry } = settingsOf(options);

  async function resolveId(
    this: Resolving,
    source: string,
    importer: string | undefined,
  ): Promise<string | undefined> {
    // Vite resolves the files that a module watches as if it imported them. Those must keep their names.
    if (importer?.endsWith(SUFFIX) && !source.endsWith(SUFFIX)) return undefined;
    if (syntaxOf(withoutSuffix(source)) === undefined) return undefined;
    const resolved = await this.resolve(withoutSuffix(source), importer);
    return resolved && !resolved.external && isSchema(resolved.id) ? resolved.id + SUFFIX : undefined;
  }

  const load: Hooks["load"] = async function (id) {
    const path = withoutSuffix(id);
    // With a query such as `?raw`, the import asks for something else.
    if (!isSchema(path)) return undefined;
    const built = await buildSchema(path, registry);
    for (const dependency of built.dependencies) this.addWatchFile(dependency);
    if ("failure" in built) {
      // Where this returns, the bundler still takes note of the files to watch.
      this.error(built.failure);
      return js`throw new Error(${built.failure});`.text;
    }
    try {
      if (declarations) writeIfChanged(declarationPath(path), built.declaration());
    } catch (error) {
      if (systemReason(error) === undefined) throw error;
      this.warn(`Cannot write the declarations: ${messageOf(error)}`);
    }
    return built.module;
  };

  return {
    name: "jsonverdict",
    enforce: "pre",
    loadInclude: RENAMING.has(framework) ? (id) => id.endsWith(SUFFIX) : isSchema,
    load,
    vite: { resolveId },
    rollup: { resolveId },
    rolldown: { resolveId },
    esbuild: { loader: "js" },
    bun: { loader: "js" },
  };
};

/**
 * Turns the import of a schema file into a module that exports `is`, `errors` and, as its default, the schema.
 * `.vite()`, `.webpack()`, `.rollup()`, `.esbuild()` and the rest each make the plugin for that bundler.
 */
const jsonverdict: UnpluginInstance<UnpluginOptions | undefined, false> =
  /* @__PURE__ */ createUnplugin(factory);

export default jsonverdict;
