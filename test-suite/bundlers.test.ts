import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { printedBy } from "./every-way.ts";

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
  // A chunk names the modules that it was made of.
  const inputs = Object.keys(metafile.inputs).flatMap((path) =>
    path.startsWith("dist/chunks/")
      ? (readFileSync(path, "utf8").match(/(?<=^\/\/ )dist\/\S+$/gm) ?? [])
      : path,
  );
  return { code: outputFiles[0].text, inputs };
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
  expect(inputs).toContain("dist/lib/compiler/compiler.js");
  const foreign =
    /^dist\/(?:draft-0|draft-2019|openapi|cli|lib\/(?:features|integrations|base\/linear-regex|dialects\/formats\/(?!names)))/;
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

test("the built package takes its drafts in their order, and shares one registry among its entry points", () => {
  const lines = printedBy(`
    import { compile, hasSchema } from "jsonverdict";
    import { registerSchema } from "jsonverdict/draft-07";
    console.log(String(hasSchema(registerSchema({}, "urn:example:a"))));
    try { compile({ $schema: "nonsense" }) } catch (error) { console.log(error.message.match(/0[467]|20\\d\\d-\\d\\d/g).join()) }`);
  expect(lines).toEqual(["true", "04,06,07,2019-09,2020-12"]);
});
