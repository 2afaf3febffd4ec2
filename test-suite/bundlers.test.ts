import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function bundled(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: resolve(".") },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
    tsconfigRaw: {},
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

test("imports that only make dialects and formats known survive a bundler", () => {
  const { code } = bundled(`
    import { createRegistry } from "jsonverdict/draft-2020-12";
    import "jsonverdict/draft-07";
    import "jsonverdict/openapi-3-0";
    import "jsonverdict/formats";
    const { compile } = createRegistry({ assertFormats: true });
    console.log(
      ["2031-02-28", "2031-02-29"].map(compile({ $schema: "http://json-schema.org/draft-07/schema#", format: "date" }).is).join(),
      [1, 2 ** 31].map(compile({ $schema: "https://spec.openapis.org/oas/3.0/dialect", format: "int32" }).is).join(),
      compile({ format: "idn-hostname" }).is("-"),
    );`);
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: code,
    encoding: "utf8",
  });
  expect(stderr + stdout.replace(/\p{Cc}\[\d+m/gu, "")).toBe("true,false true,false false\n");
});

test("a dialect's entry point brings no other dialect and no feature", () => {
  const { inputs } = bundled('export * from "jsonverdict/draft-2020-12";');
  expect(inputs).toContain("dist/draft-2020-12/index.js");
  const foreign =
    /^dist\/(?:draft-0|draft-2019|openapi|cli|lib\/(?:errors|annotations|bundle|standalone|linear-regex|transform|fastify|lambda|formats\/(?!names)))/;
  expect(inputs.filter((path) => foreign.test(path))).toEqual([]);
  const packages = inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  expect(new Set(packages)).toEqual(
    new Set(["@hyperjump/json-pointer", "@hyperjump/pact", "content-type", "uri-js"]),
  );
});

test("the lite formats bring no IDNA tables", () => {
  const hasTables = (entry) =>
    bundled(`import "${entry}";`).inputs.some((path) => path.includes("idn-hostname"));
  expect(["jsonverdict/formats-lite", "jsonverdict/formats"].map(hasTables)).toEqual([false, true]);
});
