// Rollup, and the two that take its plugins: Rolldown and Vite's build.
//
// A schema's module has its file's path as its id, which the names of output files come from. But plugins for JSON and
// YAML go by the id too, and would fail on JavaScript. So `load` gives them a placeholder that they can parse, and
// `transform` puts the module in its place once they have run.

import { createHash } from "node:crypto";
import type { UnpluginOptions as Hooks } from "unplugin";
import { syntaxOf } from "../../features/files/syntax.ts";
import { js } from "../../verdict/generator/code.ts";
import { loadSchema, type LoadContext } from "./loader.ts";
import type { PluginSettings } from "./options.ts";
import { loadRequired, requireKindIn } from "./require.ts";

/**
 * The id of what a `require` gets. Rollup's CommonJS plugin takes the default export of an id that ends in `.json`.
 * Rolldown takes the export named "module.exports" of one that ends in `.js`.
 */
const REQUIRED = /^\0jsonverdict-require=([\w-]+):(.*)\.js(?:on)?$/s;

export interface ResolveOptions {
  /** How Rolldown tells a `require`. */
  readonly kind?: string;
  /** How Rollup's CommonJS plugin does. */
  readonly custom?: object | undefined;
  /** Whether Vite's dependency scan is asking. */
  readonly scan?: boolean;
}

interface Resolved {
  readonly id: string;
  readonly external?: boolean | "absolute" | "relative";
}

export interface ResolveContext {
  resolve(source: string, importer?: string, options?: object): Promise<Resolved | null>;
}

export type ResolveId = (
  this: ResolveContext,
  source: string,
  importer: string | undefined,
  options: ResolveOptions,
) => Promise<Resolved | string | null>;

export type Load = (
  this: LoadContext,
  id: string,
  options?: { readonly attributes?: Readonly<Record<string, string>>; readonly ssr?: boolean | undefined },
) => Promise<string | null>;

interface BundlingHooks {
  readonly resolveId: ResolveId;
  readonly load: Load;
  readonly transform: (text: string, id: string) => { code: string; map: { mappings: "" } } | null;
}

/** It changes with the module, because Rollup's cache skips `transform` for a text that it has seen. */
function placeholderOf(id: string, module: string): string {
  const hash = createHash("sha256").update(module).digest("hex");
  return `${syntaxOf(id) === "toml" ? "hash=" : ""}"${hash}"`;
}

/** `resolveId` and `load` have to run before those of other plugins, and `transform` after. */
export function bundlingHooks(settings: PluginSettings): BundlingHooks {
  const modules = new Map<string, string>();

  async function moduleOf(id: string, type: string, context: LoadContext): Promise<string | undefined> {
    const [, kind, path] = REQUIRED.exec(id) ?? [];
    // A `require` of the schema's own id would give its default export alone.
    if (kind === "module" && path) return js`export*from${path};export{default}from${path};`.text;
    if (kind && path) return loadRequired(path, kind, "module", context);
    return type === "json" && settings.isSchema(id) ? loadSchema(id, settings, context) : undefined;
  }

  return {
    async resolveId(source, importer, options) {
      const isRolldown = options.kind === "require-call";
      // The shape is the one that the CommonJS plugin passes.
      const custom = options.custom as { "node-resolve"?: { isRequire?: boolean } } | undefined;
      if (!isRolldown && !custom?.["node-resolve"]?.isRequire) return null;
      const resolved = await this.resolve(source, importer, { ...options, skipSelf: true });
      if (!resolved || resolved.external || !settings.isSchema(resolved.id)) return null;
      const kind = requireKindIn(importer, source);
      return `\0jsonverdict-require=${kind}:${resolved.id}.${isRolldown || kind === "module" ? "js" : "json"}`;
    },

    async load(id, options) {
      const module = await moduleOf(id, options?.attributes?.["type"] ?? "json", this);
      if (module === undefined) {
        modules.delete(id);
        return null;
      }
      modules.set(id, module);
      return placeholderOf(id, module);
    },

    transform(_, id) {
      const code = modules.get(id);
      return code === undefined ? null : { code, map: { mappings: "" }, moduleType: "js" };
    },
  };
}

export function rollupHooks(settings: PluginSettings): Hooks["rollup"] & Hooks["rolldown"] {
  const { resolveId, load, transform } = bundlingHooks(settings);
  return {
    resolveId: { order: "pre", handler: resolveId },
    load: { order: "pre", handler: load },
    transform: { order: "post", handler: transform },
  };
}
