import type { RspackCompiler, UnpluginOptions as Hooks, WebpackCompiler } from "unplugin";
import { loadSchema } from "./loader.ts";
import type { PluginSettings } from "./options.ts";
import { loadRequired, requireKindIn } from "./require.ts";

const REQUIRED = "?jsonverdict-require=";
const KIND_OF_CONTEXT = /\|chunkName: \?jsonverdict-require=([\w-]+)/;
const JAVASCRIPT = "javascript/auto";

/** The loaders that give a file's text or URL, as asset modules do. */
const ASSET_LOADER = /\b(?:raw|file|url)-loader\b/;
/** The loaders that parse data. The plugin does their job, and they could not parse the module that it makes. */
const DATA_LOADER = /\b(?:json5?|ya?ml|toml)-loader\b/;

/** The rule that unplugin has put before all others, just before it calls the hook for the bundler. */
interface LoadRule {
  readonly use: [{ loader: string; options: Record<string, unknown> }];
}

/**
 * A rule cannot see what the other rules make of a file. So unplugin's is taken out, and its loader is added to a module
 * once webpack has decided what the import asks for.
 */
function setUpWebpack(compiler: WebpackCompiler, { isSchema }: PluginSettings): void {
  const [use] = (compiler.options.module.rules.shift() as LoadRule).use;
  // Without an `ident`, webpack would serialize the options, which hold the compiler.
  const loader = { ...use, ident: "jsonverdict" };
  compiler.hooks.compilation.tap("jsonverdict", ({ moduleGraph }, factories) => {
    const { normalModuleFactory: factory, contextModuleFactory } = factories;
    // A computed name goes through a context module, which files share unless its options differ. A synchronous one
    // makes no chunk, so the chunk's name is free to carry the kind, and to keep apart the files that need another.
    contextModuleFactory.hooks.afterResolve.tap("jsonverdict", (context) => {
      const [call] = context.dependencies;
      if (context.mode !== "sync" || !call) return context;
      const kind = requireKindIn(moduleGraph.getParentModule(call)?.nameForCondition());
      return kind === "plain" ? context : { ...context, chunkName: REQUIRED + kind };
    });
    factory.hooks.afterResolve.tap("jsonverdict", (data) => {
      const { request, dependencyType, dependencies, contextInfo, createData } = data;
      const { resource: path = "", type = "", loaders = [] } = createData;
      // Asset modules serve `new URL()` and `with { type: "text" }` too. A "!" names loaders in the import itself.
      if (type.startsWith("asset") || request.includes("!") || !isSchema(path)) return;
      if (loaders.some((other) => ASSET_LOADER.test(other.loader))) return;
      const isRequired = ["commonjs", "amd"].includes(dependencyType) && contextInfo.issuer !== path;
      const parent = dependencies[0] && moduleGraph.getParentModule(dependencies[0]);
      const kind = !isRequired
        ? "module"
        : (KIND_OF_CONTEXT.exec(parent?.identifier() ?? "")?.[1] ??
          requireKindIn(contextInfo.issuer, request));
      const query = kind === "module" ? "" : REQUIRED + kind;
      Object.assign(createData, {
        // The request is a module's identity, in the cache too.
        request: `${loader.loader}!${createData.request}${query}`,
        resource: path + query,
        loaders: [...loaders.filter((other) => !DATA_LOADER.test(other.loader)), loader],
        type: JAVASCRIPT,
        parser: factory.getParser(JAVASCRIPT),
        parserOptions: undefined,
        generator: factory.getGenerator(JAVASCRIPT),
        generatorOptions: undefined,
      });
    });
  });
}

/** Rspack's hooks show less of a module than webpack's, so there unplugin's rule stays, and is narrowed. */
function setUpRspack(compiler: RspackCompiler): void {
  Object.assign(compiler.options.module.rules[0], { dependency: { not: ["url"] }, resourceQuery: /^$/ });
}

export const webpackHooks = (settings: PluginSettings): Omit<Hooks, "name"> => ({
  enforce: "pre",
  loadInclude: settings.isSchema,
  async load(id) {
    const [path, kind] = id.split(REQUIRED);
    if (path && kind) return loadRequired(path, kind, "commonjs", this);
    return settings.isSchema(id) ? loadSchema(id, settings, this) : undefined;
  },
  webpack: (compiler) => setUpWebpack(compiler, settings),
  rspack: setUpRspack,
});
