import type { RspackCompiler, UnpluginOptions as Hooks, WebpackCompiler } from "unplugin";
import { requiredModule } from "./exports.ts";
import { loadSchema } from "./loader.ts";
import type { PluginSettings } from "./options.ts";

const REQUIRED = "?jsonverdict-require";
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
  compiler.hooks.normalModuleFactory.tap("jsonverdict", (factory) =>
    factory.hooks.afterResolve.tap("jsonverdict", ({ request, dependencyType, contextInfo, createData }) => {
      const { resource: path = "", type = "", loaders = [] } = createData;
      // Asset modules serve `new URL()` and `with { type: "text" }` too. A "!" names loaders in the import itself.
      if (type.startsWith("asset") || request.includes("!") || !isSchema(path)) return;
      if (loaders.some((other) => ASSET_LOADER.test(other.loader))) return;
      const isRequired = ["commonjs", "amd"].includes(dependencyType) && contextInfo.issuer !== path;
      const query = isRequired ? REQUIRED : "";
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
    }),
  );
}

/** Rspack's hooks show less of a module than webpack's, so there unplugin's rule stays, and is narrowed. */
function setUpRspack(compiler: RspackCompiler): void {
  Object.assign(compiler.options.module.rules[0], { dependency: { not: ["url"] }, resourceQuery: /^$/ });
}

export const webpackHooks = (settings: PluginSettings): Omit<Hooks, "name"> => ({
  enforce: "pre",
  loadInclude: settings.isSchema,
  async load(id) {
    if (id.endsWith(REQUIRED)) return requiredModule(id.slice(0, -REQUIRED.length), "commonjs");
    return settings.isSchema(id) ? loadSchema(id, settings, this) : undefined;
  },
  webpack: (compiler) => setUpWebpack(compiler, settings),
  rspack: setUpRspack,
});
