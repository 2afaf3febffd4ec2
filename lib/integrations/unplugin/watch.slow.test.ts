import { join } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import {
  BROKEN,
  esbuildConfig,
  FILES,
  project,
  RESULT,
  run,
  STRICTER,
  STRICTER_RESULT,
  viteConfig,
  webpackConfig,
  write,
} from "./fixtures/project.ts";

describe("under watch, a change to a referenced file is followed by", () => {
  // Only the user's schema is imported, so nothing but the plugin knows of the other file.
  const main = { "main.js": FILES["main.js"].replace(/^.*nameErrors.*$/gm, "") };
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 200 });

  test.each(
    Object.entries({
      async vite(folder, onFailure) {
        const watcher = await vite.build(viteConfig(folder, {}, { watch: {} }));
        watcher.on("event", ({ code }) => code === "ERROR" && onFailure());
        return () => watcher.close();
      },
      webpack(folder, onFailure) {
        const watching = webpack(webpackConfig(folder)).watch(
          {},
          (_, stats) => stats.hasErrors() && onFailure(),
        );
        return () => new Promise((done) => watching.close(done));
      },
      async esbuild(folder, onFailure) {
        const config = esbuildConfig(folder);
        config.plugins.push({
          name: "spy",
          setup: (build) => build.onEnd(({ errors }) => errors.forEach(onFailure)),
        });
        const context = await esbuild.context(config);
        await context.watch();
        return () => context.dispose();
      },
    }),
  )("%s", async (_, watch) => {
    const folder = project(main);
    const onFailure = vi.fn();
    onTestFinished(await watch(folder, onFailure));
    await eventually(() => expect(run(folder)).toEqual(RESULT));
    write(folder, BROKEN);
    await eventually(() => expect(onFailure).toHaveBeenCalled());
    write(folder, STRICTER);
    await eventually(() => expect(run(folder)).toEqual(STRICTER_RESULT));
  });

  test.each(["an import", "its own URL"])("Vite's server, which has the schema by %s", async (way) => {
    const folder = project(main);
    const server = await vite.createServer({
      ...viteConfig(folder),
      server: { middlewareMode: true, ws: false },
    });
    onTestFinished(() => server.close());
    const importedUrl = async () =>
      /(?<=")[^"]*user\.schema[^"]*/.exec((await server.transformRequest("/main.js")).code)[0];
    const url = way === "an import" ? await importedUrl() : "/user.schema.json";
    const served = async () => (await server.transformRequest(url)).code;
    expect(await served()).toContain("at least 2 characters");
    await eventually(() => expect(server.watcher.getWatched()).toHaveProperty([join(folder, "parts")]));
    write(folder, STRICTER);
    await eventually(async () => expect(await served()).toContain("at least 4 characters"));
    write(folder, { "user.schema.json": '{ "maxItems": 7 }' });
    await eventually(async () => expect(await served()).toContain("at most 7 items"));
  });
});
