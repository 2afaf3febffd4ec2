import { createUnplugin, type UnpluginFactory, type UnpluginInstance } from "unplugin";
import { setUpEsbuild } from "./esbuild.ts";
import { loadSchema } from "./loader.ts";
import { settingsOf, type UnpluginOptions } from "./options.ts";
import { rollupHooks } from "./rollup.ts";
import { viteHooks } from "./vite.ts";
import { webpackHooks } from "./webpack.ts";

export type { UnpluginOptions };

const name = "jsonverdict";

const factory: UnpluginFactory<UnpluginOptions | undefined, false> = (options = {}, { framework }) => {
  const settings = settingsOf(options);
  switch (framework) {
    case "rollup":
    case "rolldown":
      return { name, [framework]: rollupHooks(settings) };
    case "vite":
      return { name, vite: viteHooks(settings) };
    case "webpack":
    case "rspack":
    case "rsbuild":
      return { name, ...webpackHooks(settings) };
    case "esbuild":
      return { name, esbuild: { setup: (build) => setUpEsbuild(build, settings) } };
    default:
      return {
        name,
        enforce: "pre",
        loadInclude: settings.isSchema,
        load(id) {
          return loadSchema(id, settings, this);
        },
        bun: { loader: "js" },
      };
  }
};

/**
 * Turns the import of a schema file into a module that exports `is` and `errors`, beside the schema and its keys.
 * `.vite()`, `.webpack()`, `.rollup()`, `.esbuild()` and the rest each make the plugin for that bundler.
 */
const jsonverdict: UnpluginInstance<UnpluginOptions | undefined, false> =
  /* @__PURE__ */ createUnplugin(factory);

export default jsonverdict;
