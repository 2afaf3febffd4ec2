import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { printedBy } from "./every-way.ts";

function bundled(contents, platform = "browser") {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir: resolve(".") },
    bundle: true,
    minify: true,
    format: "esm",
    platform,
    metafile: true,
    write: false,
    tsconfigRaw: {},
  });
  expect(warnings).toEqual([]);
  return {
    code: outputFiles[0].text,
    inputs: Object.keys(metafile.inputs).filter((path) => path !== "<stdin>"),
  };
}

function printedByBundle(contents, platform = "browser") {
  const input = bundled(contents, platform).code;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input,
    encoding: "utf8",
  });
  return stderr + stdout.replace(/\p{Cc}\[\d+m/gu, "");
}

test("imports that only make dialects and formats known survive a bundler", () => {
  const printed = printedByBundle(`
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
  expect(printed).toBe("true,false true,false false\n");
});

test.each(["browser", "node"])(
  "a bundle for %s shares one registry between import and require",
  (platform) => {
    const program = `
    import { compile } from "jsonverdict/draft-07";
    require("jsonverdict/draft-07").registerSchema({ type: "null" }, "https://example.com/a.json");
    const validator = compile({ $id: "https://example.com/b/c.json", $ref: "../a.json" });
    for (let calls = 0; calls < 200; calls++) validator(1, "BASIC");
    console.log(validator.engine, validator(1, "BASIC").errors[0].error);`;
    expect(printedByBundle(program, platform)).toBe("generated must be of type null, not number\n");
  },
);

test("a dialect's entry point brings no other dialect and no feature", () => {
  expect(bundled('export * from "jsonverdict/draft-2020-12";').inputs.toSorted()).toEqual([
    "dist/chunks/base.js",
    "dist/chunks/core.js",
    "dist/chunks/draft-2020-12.js",
    "dist/draft-2020-12/index.js",
    "dist/lib/documents/retrieval/platform-web.js",
    "dist/lib/registry/client.js",
  ]);
});

test.each([
  ["retrieval", "validate", "too many redirects"],
  ["the parser of media types", "validate", "charset"],
  ["cursors", "getSchema", "follow()"],
  ["restoring", "restoreValidator", "Cannot restore"],
  ["strict", "configure", "has no effect"],
  ["the checks of extensions", "addKeyword", "A keyword's definition"],
])("compile and registerSchema do not carry %s, which %s does", (_, name, text) => {
  const carries = (names) =>
    bundled(`export { ${names} } from "jsonverdict/draft-2020-12";`).code.includes(text);
  expect(["compile, registerSchema", name].map(carries)).toEqual([false, true]);
});

test("compile alone is within 5% of the size of Ajv", () => {
  const [ours, ajv] = [
    '{ compile } from "jsonverdict/draft-2020-12"',
    '{ default } from "ajv/dist/2020.js"',
  ].map((imported) => gzipSync(bundled(`export ${imported};`).code, { level: 9 }).length);
  expect(ours).toBeLessThan(ajv * 1.05);
});

test("the lite formats bring no IDNA tables, and no validator", () => {
  const [lite, full] = ["jsonverdict/formats-lite", "jsonverdict/formats"].map((entry) =>
    bundled(`import "${entry}";`),
  );
  expect([lite, full].map(({ code }) => code.includes("viramas"))).toEqual([false, true]);
  expect(full.inputs).not.toContain("dist/chunks/core.js");
});

test("the IDNA tables are read when a name first needs them", () => {
  const lines = printedBy(`
    const parse = JSON.parse;
    // The table of mappings is the only long list of numbers.
    JSON.parse = (text) => (/^\\[[\\d,-]{20000}/.test(text) && ((JSON.parse = parse), console.log("tables")), parse(text));
    const { is } = (await import("jsonverdict")).createRegistry({ assertFormats: true }).compile({ format: "idn-hostname" });
    for (const name of ["example.com", "bücher.example", "ü-.example"]) console.log(String(is(name)));`);
  expect(lines).toEqual(["true", "tables", "true", "false"]);
});

test("the built package takes its drafts in their order, and shares one registry among its entry points", () => {
  const lines = printedBy(`
    import { compile, hasSchema } from "jsonverdict";
    import { registerSchema } from "jsonverdict/draft-07";
    console.log(String(hasSchema(registerSchema({}, "urn:example:a"))));
    try { compile({ $schema: "nonsense" }) } catch (error) { console.log(error.message.match(/0[467]|20\\d\\d-\\d\\d/g).join()) }`);
  expect(lines).toEqual(["true", "04,06,07,2019-09,2020-12"]);
});
