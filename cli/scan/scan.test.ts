import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { parseArguments } from "../arguments.ts";
import { scan } from "../commands/scan.ts";
import { ON_TERMINAL, project, serve } from "../fixtures/command.ts";
import { Schemas } from "../schemas/schemas.ts";
import { Catalog } from "./catalog.ts";

const CONFIG = "jsonverdict.config.json";
const needs = (name) => ({ required: [name] });
const catalogOf = (entries) => ({
  schemas: Object.entries(entries).map(([url, fileMatch]) => ({ name: url, url, fileMatch })),
});

/** Each listed file's schema. */
async function listed({ run }, args = "--no-catalog", options = {}) {
  const { stdout } = await run(`scan --list --output json ${args}`, options);
  return Object.fromEntries(JSON.parse(stdout).files.map(({ file, schema }) => [file, schema]));
}

describe.concurrent("a file's schema", () => {
  const files = {
    [CONFIG]: { schemas: [{ files: ["app/mapped.*"], schema: "s/mapped.json" }], ignore: ["s"] },
    "s/catalog.json": catalogOf({ "listed.json": ["app/*", "two.json"], "named.json": ["two.json"] }),
    ...Object.fromEntries(["mapped", "named", "listed"].map((name) => [`s/${name}.json`, needs(name)])),
    "app/listed.toml": "",
    "app/mapped.json": { $schema: "../s/named.json" },
    "app/named.yaml": "# $schema: ../s/named.json\na: 1",
    "app/none.yaml": "# $schema: none\n{{ a }}: [",
    "other.json": {},
    "README.md": "",
    "two.json": {},
  };

  test("is the mapping's, else its own, else the catalog's, and the summary counts the rest", async () => {
    const { status, problems, summary } = await project(files).report("scan --catalog s/catalog.json");
    expect(problems.map(({ file, kind, message }) => [file, kind, message])).toEqual([
      ["app/listed.toml", "invalid", expect.stringContaining('"listed"')],
      ["app/mapped.json", "invalid", expect.stringContaining('"mapped"')],
      ["app/named.yaml", "invalid", expect.stringContaining('"named"')],
      ["two.json", "note", expect.stringMatching(/several.*listed\.json.*named\.json/)],
    ]);
    expect({ status, ...summary }).toMatchObject({ status: 1, files: 6, invalid: 3, noSchema: 3 });
  });

  test("is shown by --list, with the reason", async () => {
    const { status, stdout } = await project(files).run(
      "scan --catalog s/catalog.json --list app other.json",
    );
    expect({ status, lines: stdout.trimEnd().split("\n") }).toEqual({
      status: 0,
      lines: [
        "app/listed.toml: s/listed.json (the catalog has it for app/*)",
        `app/mapped.json: s/mapped.json (mapped in ${CONFIG})`,
        "app/named.yaml: s/named.json (the file names it)",
        "app/none.yaml: no schema (the file says that it has none)",
        "other.json: no schema (none is known for this file)",
      ],
    });
  });

  test("is found in any encoding and anywhere in the file, and a broken file that has one is reported", async () => {
    const { places, summary } = await project({
      "s.json": needs("a"),
      "a.json": Buffer.from('\ufeff{"$schema":"s.json"}', "utf16le"),
      "b.json": `{"b":"${"x".repeat(65_524)}","$schema":"s.json"}`,
      "c.json5": "{$schema: 's.json'}",
      "d.toml": "#:schema s.json",
      "e.json": '{"$schema":"s.json",',
      "f.yaml": "$schema: s.json\na: [",
      "g.yaml": 'data: |\n  {"$schema": "s.json"}\n{{ end }}',
      "h.json": "{ broken",
    }).report("scan --no-catalog");
    expect(places.map((place) => place[0]).join("")).toBe("abcdef");
    expect(summary).toMatchObject({ invalid: 4, unchecked: 2, noSchema: 3 });
  });

  test("from the catalog is read leniently and as draft-07, and any other only with --lenient", async () => {
    const schema = { $ref: "#/definitions/any", definitions: { any: {} }, type: "string", nullable: true };
    const { report } = project({
      "c.json": catalogOf({ "listed.json": ["?.yaml"] }),
      "listed.json": { ...schema, items: [{}] },
      "own.json": { $schema: "http://json-schema.org/draft-07/schema#", ...schema },
      "a.yaml": "1",
      "b.yaml": "null",
      "own.yaml": "# $schema: own.json\n1",
    });
    const invalid = async (args) =>
      (await report(args)).problems.filter(({ kind }) => kind !== "warning").map(({ file }) => file);
    expect(await invalid("scan --catalog c.json")).toEqual(["a.yaml"]);
    expect(await invalid("validate --lenient own.yaml")).toEqual(["own.yaml"]);
  });

  test("applies to a name without a syntax if the content has one, and --input picks a variant", async () => {
    const { problems, summary } = await project({
      "c.json": catalogOf({ "s.json": ["*rc", "*.patch", "a.*"] }),
      "s.json": { properties: { on: { type: "boolean" } } },
      ".jsonrc": '// note\n{"on": 1}',
      ".yamlrc": "on: 1",
      "a.toml": "on = true",
      "a.yaml": "on: yes",
      "fix.patch": "diff --git a/b b/b\n--- a/b\n+++ b/b",
    }).report("scan --catalog c.json --input yaml-1.1");
    expect(problems.map(({ file, kind }) => `${file} ${kind}`)).toEqual([
      ".jsonrc invalid",
      ".yamlrc invalid",
      "fix.patch note",
    ]);
    expect(summary.valid).toBe(2);
  });
});

test("each schema is compiled once, however the files come by it", async () => {
  const { folder } = project({
    [CONFIG]: { schemas: [{ files: ["m*.json"], schema: "./s.json#" }] },
    "c.json": catalogOf({ "s.json": ["l*.json"] }),
    "s.json": { type: "object" },
    ...Object.fromEntries(["l1", "l2", "m1", "m2"].map((name) => [`${name}.json`, {}])),
    "x/n.json": { $schema: "../s.json" },
  });
  const compiling = vi.spyOn(Schemas.prototype, "registryFor");
  const printed = vi.spyOn(process.stdout, "write").mockImplementation((_, done) => (done(), true));
  await scan(parseArguments(["scan", folder, "--catalog", join(folder, "c.json")]));
  const [[summary], compiled] = [printed.mock.lastCall, compiling.mock.calls.length];
  vi.restoreAllMocks();
  expect({ summary, compiled }).toEqual({ summary: expect.stringContaining("5 valid"), compiled: 1 });
});

describe.concurrent("a scan", () => {
  test("honours each .gitignore from the repository's root down, but not for what is named", async () => {
    const names = "a.json B.json x/b.json x/keep.log.json x/y.log.json x/out/c.json x/out/d.log.json";
    const repository = project({
      ...Object.fromEntries(
        `${names} out/e.json out/f.log.json node_modules/g.json`.split(" ").map((name) => [name, {}]),
      ),
      ".git/h.json": {},
      ".gitignore": "\ufeffout/\r\n*.log.json\r\n/b.json\r\n",
      "x/.gitignore": "!keep.log.json\n!out",
    });
    symlinkSync(repository.folder, join(repository.folder, "x/loop"), "junction");
    const found = async (args, cwd) => Object.keys(await listed(repository, `--no-catalog ${args}`, { cwd }));
    expect(await found("")).toEqual(["B.json", "a.json", "x/b.json", "x/keep.log.json", "x/out/c.json"]);
    expect(await found("!b.json", "x")).toEqual(["keep.log.json", "out/c.json"]);
    expect(await found("out x/y.log.json ./out/")).toEqual(["out/e.json", "x/y.log.json"]);
  });

  test("that checks nothing, or lacks its catalog or a path, exits with 2", async () => {
    const { origin } = await serve({});
    const { report } = project({
      "a.json": {},
      "b/b.json": { $schema: "../s.json" },
      "s.json": { type: "object" },
    });
    const outcome = async (args) => {
      const { status, problems, summary } = await report(`scan ${args}`);
      return [status, summary.valid, ...problems.map(({ message }) => message)];
    };
    expect(await outcome("--no-catalog a.json")).toEqual([
      2,
      0,
      expect.stringContaining("Nothing was checked"),
    ]);
    expect(await outcome(`--catalog ${origin}/c`)).toEqual([2, 1, expect.stringMatching(/catalog.*404/)]);
    expect(await outcome("--no-catalog b gone")).toEqual([2, 1, expect.stringContaining("no such file")]);
  });

  test("shows how far it has come on a terminal", async () => {
    const { origin } = await serve({
      "/c": (response) => setTimeout(() => response.end('{"schemas":[]}'), 1100),
    });
    const { child, ended } = project({ "a.json": {} }).start(`scan --catalog ${origin}/c`, {
      node: ON_TERMINAL,
    });
    expect(await once(child.stderr, "data")).toEqual([expect.stringContaining("0 of 1 files: a.json")]);
    await ended;
  });
});

describe.concurrent("of the catalogs' entries", () => {
  test("the one that names the most folders wins, and then that of the earlier catalog", async () => {
    const repository = project({
      [CONFIG]: { ignore: ["?.json"] },
      "1.json": catalogOf({
        ship: ["ship.yml"],
        own: ["both.yml"],
        x: ["x/*.yml"],
        y: ["tie.yml", "**/x/tie.yml"],
      }),
      "2.json": catalogOf({
        workflow: ["**/.github/workflows/*.yml"],
        flow: ["workflows/*.yml"],
        other: ["both.yml", "second.yml"],
      }),
      ...Object.fromEntries(
        [".github/workflows/ship", "ship", "both", "second", "x/ship", "x/tie"].map((name) => [
          `${name}.yml`,
          "a: 1",
        ]),
      ),
    });
    expect(await listed(repository, "--catalog 1.json --catalog 2.json")).toEqual({
      ".github/workflows/ship.yml": "workflow",
      "both.yml": "own",
      "second.yml": "other",
      "ship.yml": "ship",
      "x/ship.yml": "x",
      "x/tie.yml": null,
    });
  });

  test("one that has the file's name and lost to a folder is named once, if the winner refuses the file", async () => {
    const files = {
      "c.json": catalogOf({
        "folder.json": ["tasks/*.yml"],
        "name.json": ["Task.yml", "Task.*.yml"],
        "any.json": ["*.yml"],
      }),
      "folder.json": needs("a"),
      "name.json": needs("b"),
      "tasks/Task.yml": "b: 1\n---\nb: 2",
      "tasks/Task.own.yml": "# $schema: ../folder.json\nb: 1",
      "tasks/Task.valid.yml": "a: 1",
      "tasks/other.yml": "b: 1",
    };
    const { status, problems } = await project(files).report("scan --catalog c.json");
    expect(status).toBe(1);
    expect(problems.filter(({ kind }) => kind === "note")).toMatchObject([
      { file: "tasks/Task.yml", message: expect.stringContaining(`map the file to name.json in ${CONFIG}`) },
    ]);
    const mapped = project({
      ...files,
      [CONFIG]: { schemas: [{ files: ["tasks/Task.yml"], schema: "name.json" }] },
    });
    expect((await mapped.run("scan --catalog c.json tasks/Task.yml")).status).toBe(0);
  });

  test("those that can be had are used though another catalog cannot", async () => {
    const { status, places } = await project({
      "c.json": catalogOf({ "s.json": ["a.yml"] }),
      "s.json": needs("b"),
      "a.yml": "a: 1",
    }).report("scan --catalog gone.json --catalog c.json");
    expect({ status, places }).toEqual({ status: 2, places: ["gone.json", "a.yml:1:1"] });
  });
});

describe.concurrent("an address that only an editor can open", () => {
  test("gets a note, or the catalog's schema, or the one of -r", async () => {
    const { status, problems, summary } = await project({
      "c.json": catalogOf({ "s.json": ["listed.json"] }),
      "s.json": { $id: "vscode://schemas/given", ...needs("a") },
      "given.json": { $schema: "vscode://schemas/given", a: 1 },
      "listed.json": { $schema: "vscode://schemas/tasks", a: 1 },
      "theme.json": { $schema: "vscode://schemas/color-theme" },
      "zed.yaml": "# $schema: zed://schemas/settings\na: 1",
    }).report("scan --catalog c.json -r s.json");
    expect(problems.map(({ file, kind }) => `${file} ${kind}`)).toEqual(["theme.json note", "zed.yaml note"]);
    expect({ status, valid: summary.valid }).toEqual({ status: 0, valid: 2 });
  });

  test.each(["vscode-insiders", "vscode-userdata", "cursor", "sublime", "taplo", "tombi"])(
    "may start with %s:",
    async (scheme) => {
      const { problems } = await project({ "a.json": { $schema: `${scheme}://schemas/a` } }).report(
        "scan --no-catalog --offline",
      );
      expect(problems[0]).toMatchObject({ kind: "note", message: expect.stringContaining("only an editor") });
    },
  );

  test.each([
    "htps://example.com/s.json",
    "urn:example:s",
    "s3://my-bucket/s.json",
    "gs://b/s.json",
    "classpath://s.json",
    "fiel:///s.json",
    "htp://schemas/s.json",
    "vscodee://schemas/a",
  ])("is not %s, which fails the scan", async ($schema) => {
    const { status, summary } = await project({ "a.json": { $schema } }).report(
      "scan --no-catalog --offline",
    );
    expect({ status, unchecked: summary.unchecked }).toEqual({ status: 2, unchecked: 1 });
  });
});

test.each(["", "// Only a comment\n"])("a tsconfig.json of %j is {}, as for tsc", async (text) => {
  const { folder, report } = project({
    "c.json": catalogOf({ "s.json": ["tsconfig.json"] }),
    "s.json": { type: "object", ...needs("a") },
    "a.ts": "",
    "tsconfig.json": text,
  });
  const shown = execFileSync(process.execPath, [
    "node_modules/typescript/bin/tsc",
    "--showConfig",
    "-p",
    folder,
  ]);
  expect(JSON.parse(shown).compilerOptions).toEqual({});
  const { status, problems } = await report("scan --catalog c.json");
  expect({ status, problems }).toMatchObject({
    status: 1,
    problems: [{ file: "tsconfig.json", line: 1, keyword: "required" }],
  });
});

test("schemas are retrieved side by side, each once, and the report keeps the order of the files", async () => {
  // No schema is sent until all have been asked for, and then the last goes first.
  const waiting = [];
  const held = (schema) => (response) => {
    if (waiting.unshift(() => response.end(JSON.stringify(schema))) === 5) for (const send of waiting) send();
  };
  const { origin, requests } = await serve({
    ...Object.fromEntries(["a", "b", "c", "d", "e"].map((name) => [`/${name}`, held({ $ref: "shared" })])),
    "/shared": needs("z"),
  });
  const { status, places } = await project({
    [CONFIG]: { schemas: [{ files: ["a.json"], schema: `${origin}/a` }], ignore: ["s"] },
    "s/catalog.json": catalogOf({ [`${origin}/b`]: ["b.json"], [`${origin}/unused`]: ["c.json"] }),
    "s/local.json": { $ref: `${origin}/e` },
    "a.json": {},
    "b.json": {},
    "c.json": { $schema: `${origin}/c` },
    "d.yaml": `# $schema: ${origin}/d\na: 1\n---\n# $schema: s/local.json\na: 1`,
  }).report("scan --catalog s/catalog.json");
  expect({ status, places }).toEqual({
    status: 1,
    places: ["a.json:1:1", "b.json:1:1", "c.json:1:1", "d.yaml:2:1", "d.yaml:5:1"],
  });
  expect(requests.map(({ path }) => String(path)).sort()).toEqual(["/a", "/b", "/c", "/d", "/e", "/shared"]);
});

describe.concurrent("the configuration", () => {
  test("of version 1 opens, from its own folder and from one inside", async () => {
    const { folder, report } = project();
    cpSync(new URL("../fixtures/config-v1", import.meta.url), folder, { recursive: true });
    expect((await report("scan --no-catalog")).places).toEqual([
      "services/web.ports.json:1:6",
      "services/web.yaml:1:7",
    ]);
    expect((await report("scan --no-catalog web.yaml old.yaml", { cwd: "services" })).places).toEqual([
      "web.yaml:1:7",
    ]);
  });

  test("that is nearest to a file counts first, and takes paths as people write them", async () => {
    const repository = project({
      [CONFIG]: {
        schemas: [{ files: ["./a.json", "x\\*.json", "app/(shop)/[id]/*", "e\u0301.json"], schema: "root" }],
        ignore: ["gen/", "!gen/keep.json"],
      },
      [`x/${CONFIG}`]: { schemas: [{ files: ["c.json"], schema: "own" }] },
      ...Object.fromEntries(
        ["a", "y/a", "x/b", "x/c", "gen/d", "gen/keep", "é", "app/(shop)/[id]/e"].map((name) => [
          `${name}.json`,
          {},
        ]),
      ),
    });
    expect(await listed(repository)).toEqual({
      "a.json": "root",
      "app/(shop)/[id]/e.json": "root",
      "gen/keep.json": null,
      "x/b.json": "root",
      "x/c.json": "x/own",
      "y/a.json": null,
      "é.json": "root",
    });
  });

  test("is checked with its schema, and nothing under a bad one is judged", async () => {
    const { status, messages, summary } = await project({
      [CONFIG]: '{\n"schemas": [{ "files": "*.json", "schema": "s" }],\n"ignroe": [] }',
      "a.json": { $schema: "a.json" },
    }).report("scan --no-catalog");
    expect({ status, messages, files: summary.files }).toEqual({
      status: 2,
      files: 0,
      messages: {
        [`${CONFIG}:2:24`]: expect.stringContaining("array"),
        [`${CONFIG}:3:1`]: expect.stringContaining('Did you mean "ignore"?'),
      },
    });
  });
});

test("a catalog's patterns may have exceptions, and one from the web leads to no file", () => {
  const { schemas } = catalogOf({ a: ["{a,b}.x.json", "*.yml", "!old/*.yml"], "file:///s.json": ["*.yml"] });
  const catalog = new Catalog([...schemas, null], "https://example.com/c");
  const counts = ["p/b.x.json", "c.yml", "p/old/c.yml"].map((path) => catalog.matchesOf(path).length);
  expect(counts).toEqual([1, 1, 0]);
});
