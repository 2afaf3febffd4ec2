import { once } from "node:events";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { ON_TERMINAL, project } from "./fixtures/command.ts";

const schema = {
  type: "object",
  required: ["name"],
  properties: {
    $schema: true,
    name: { type: "string" },
    port: { type: "integer" },
    owner: { required: ["email"] },
    tags: { items: { type: "string" } },
  },
  additionalProperties: false,
};
const files = { "s.json": schema, "good.json": { name: "a" }, "bad.json": '{\n  "name": 12\n}\n' };

describe.concurrent("the report", () => {
  test("shows the place, the message and the underlined value, then a summary", async () => {
    expect(await project(files).run("validate -s s.json -d good.json bad.json")).toEqual({
      status: 1,
      stderr: "",
      stdout: expect.stringMatching(
        /^bad\.json:2:11: .*string.*\n {3}2 \| {3}"name": 12\n {5}\| {11}\^\^\n2 files: 1 valid, 1 invalid\n$/,
      ),
    });
  });

  test("points at values, at unexpected keys and at the keys of blocks, in every syntax", async () => {
    const { places, summary } = await project({
      "s.json": schema,
      "a.jsonc": '// note\n{ "name": "😀", "tags": ["a", 2,],\n  "extra": 1 }',
      "a.jsonl": '{"name":"a"}\n\n{"name":1}\n',
      "a.toml": 'name = "a"\nport = "b"\n\n[owner]\nid = 1\n',
      "a.yaml": "name: a\n---\n<<: &base\n  port: x\nname: b\nowner:\n  id: 1\n",
    }).report("validate -s s.json a.*");
    expect(places).toEqual([
      "a.jsonc:2:30",
      "a.jsonc:3:3",
      "a.jsonl:3:9",
      "a.toml:2:8",
      "a.toml:4:2",
      "a.yaml:4:9",
      "a.yaml:6:1",
    ]);
    expect(summary).toEqual({ files: 4, valid: 2, invalid: 4, unchecked: 0, warnings: 0 });
  });

  test("keeps the marks under the value after tabs and wide characters, and in a very long line", async () => {
    const { stdout } = await project({
      "s.json": { additionalProperties: { type: "string" } },
      "a.json": '{\t"名前": 12}',
      "b.json": `{"a":"${"x".repeat(5000)}","b":345,"c":"${"x".repeat(5000)}"}`,
    }).run("validate -s s.json a.json b.json");
    const [, , wide, , long, marks] = stdout.split("\n");
    expect(wide).toBe(`     | ${" ".repeat(13)}^^`);
    expect(long.length).toBeLessThan(120);
    expect(long.slice(marks.indexOf("^"), marks.length)).toBe("345");
  });

  test("has colour on a terminal, unless NO_COLOR is set", async () => {
    const { run } = project(files);
    expect((await run("validate -s s.json bad.json", { node: ON_TERMINAL })).stdout).toContain(
      "\u001b[31m^^",
    );
    const { stdout } = await run("validate -s s.json bad.json", {
      node: ON_TERMINAL,
      env: { NO_COLOR: "1" },
    });
    expect(stdout).not.toContain("\u001b");
  });

  test("is in the language that is asked for", async () => {
    const { messages } = await project(files).report("validate -s s.json bad.json --language ja");
    expect(messages["bad.json:2:11"]).toMatch(/\p{Script=Hiragana}/u);
  });

  test("is workflow commands with --output github", async () => {
    const { run } = project({
      "s.json": schema,
      "a,b%.json": files["bad.json"],
      "c.yaml": "port: 1\ntags: []\n",
    });
    expect(
      (await run("validate -s s.json --output github a,b%.json ./c.yaml gone.json")).stdout.split("\n"),
    ).toEqual([
      expect.stringMatching(/^::error file=a%2Cb%25\.json,line=2,col=11,endColumn=13::.*string/),
      expect.stringMatching(/^::error file=c\.yaml,line=1,endLine=2::.*"name"/),
      expect.stringMatching(/^::error file=gone\.json::.*no such file/),
      "3 files: 2 invalid, 1 not checked",
      "",
    ]);
  });

  test("gives GitHub paths from GITHUB_WORKSPACE", async () => {
    const { run, folder } = project({ "s.json": schema, "x/y/a.json": "1", "x/b.json": "1" });
    const { stdout } = await run(
      `validate -s ../../s.json --output github ./a.json ../b.json ${folder}/s.json`,
      {
        cwd: "x/y",
        env: { GITHUB_WORKSPACE: folder },
      },
    );
    expect(new Set(stdout.match(/(?<=file=)[^,]*/g))).toEqual(new Set(["x/y/a.json", "x/b.json", "s.json"]));
  });

  test("holds only what fails with --quiet", async () => {
    const { run } = project({ ...files, "any.json": {} });
    expect(await run("validate -s any.json good.json --quiet")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect((await run("validate -s s.json good.json bad.json --quiet")).stdout).toMatch(
      /^bad\.json:2:11.*\n.*\n.*\^\n$/,
    );
    expect((await run("validate -s s.json good.json bad.json --quiet --output flag")).stdout).toBe(
      '{"file":"bad.json","line":1,"valid":false}\n',
    );
  });

  test("says how two texts that look alike differ", async () => {
    const { problems } = await project({
      "s.json": {
        required: ["é"],
        properties: { a: { const: "a b" }, b: { enum: ["ab", "c"] }, c: { const: "d" }, d: { maxLength: 1 } },
      },
      "a.json": { "e\u0301": 1, a: "a\u00a0b", b: "a\u200bb", c: "e", d: "u\u0308" },
    }).report("validate -s s.json a.json");
    expect(problems.map(({ message }) => /normalization|invisible/.exec(message)?.[0])).toEqual([
      "normalization",
      "invisible",
      "invisible",
      undefined,
      "normalization",
    ]);
  });

  test.each(["flag", "basic", "detailed", "verbose"])(
    "is a line for each document with --output %s",
    async (name) => {
      const { createRegistry } = await import("jsonverdict");
      const own = { ...schema, $id: "https://example.com/s" };
      const validator = createRegistry().compile(own);
      const { run } = project({ "s.json": own, "a.jsonl": '{"name":"a"}\n{"name":1}' });
      const { status, stdout } = await run(`validate -s s.json a.jsonl --output ${name}`);
      expect(status).toBe(1);
      expect(
        stdout
          .trim()
          .split("\n")
          .map((line) => JSON.parse(line)),
      ).toEqual([
        { file: "a.jsonl", line: 1, ...validator({ name: "a" }, name.toUpperCase()) },
        { file: "a.jsonl", line: 2, ...validator({ name: 1 }, name.toUpperCase()) },
      ]);
    },
  );

  test.each(["text", "github", "json", "basic"])(
    "as %s lets nothing in a file act as a command",
    async (output) => {
      const key = "\u001b[2J\u009b\u202e\r\n::warning::a ##[error]b";
      const name = process.platform === "win32" ? "a.json" : " ::warning::\n::notice::.json";
      const { run } = project({
        "s.json": schema,
        [name]: { [key]: 1 },
        "b.yaml": "::warning:: ##[error]\u001b: [",
      });
      const { stdout, stderr } = await run(["validate", "-s", "s.json", name, "b.yaml", "--output", output]);
      expect(stdout + stderr).toContain("warning");
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e|##\[|^\s*::(?!error file=)/mu);
      if (output === "json") expect(JSON.parse(stdout).problems.map(({ path }) => path?.[0])).toContain(key);
    },
  );
});

describe.concurrent("files", () => {
  test("read the same as Windows saves them, and with extensions in any case", async () => {
    const windows = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const { places } = await project({
      "S.YML": windows("properties:\n  name: {type: string}\n"),
      "A.JSON": '\ufeff{\r\n"name": 1}',
      "B.JsonL": windows('{}\n{"name":1}\n'),
      "C.TOML": windows("\nname  = 1\n"),
      "D.Yaml": windows("\nname:   1\n").swap16(),
    }).report("validate -s S.YML A.JSON B.JsonL C.TOML D.Yaml");
    expect(places).toEqual(["A.JSON:2:9", "B.JsonL:2:9", "C.TOML:2:9", "D.Yaml:2:9"]);
  });

  test("keep dates as written, large integers exact, and __proto__ as a key", async () => {
    const properties = '"big": {"const": 9007199254740993}, "day": {"const": "2024-01-02T03:04:05.60+01:00"}';
    const { summary, places } = await project({
      "s.json": `{"required": ["big", "day", "__proto__"], "properties": {${properties}}}`,
      "a.json": '{"big": 9007199254740993, "day": "2024-01-02T03:04:05.60+01:00", "__proto__": {}}',
      "a.jsonl": '{"big": 9007199254740992, "day": "2024-01-02T03:04:05.60+01:00", "__proto__": {}}',
      "a.toml": "big = 9_007_199_254_740_993\nday = 2024-01-02T03:04:05.60+01:00\n[__proto__]",
      "a.yaml": "big: 9007199254740993\nday: 2024-01-02T03:04:05.60+01:00\n__proto__: {}",
    }).report("validate -s s.json a.*");
    expect({ valid: summary.valid, places }).toEqual({ valid: 3, places: ["a.jsonl:1:9"] });
  });

  test("that cannot be read get the cause and the place, and the others are still checked", async () => {
    const bomb = Array.from({ length: 9 }, (_, n) => `- &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n");
    const { status, messages, summary } = await project({
      ...files,
      "x/bomb.yaml": `- &a0 x\n${bomb}`,
      "x/broken.toml": "a = \n",
      "x/empty.json": " \n",
      "x/latin.yaml": Buffer.from("name: caf\xe9", "latin1"),
      "x/records.jsonl": '{"name":"a"}\n{"name":\n{"name":"b","name":"c"}\n{"name":"d"}',
    }).report("validate -s s.json x/* gone.json *.none x good.json");
    expect(messages).toEqual({
      "x/bomb.yaml:8:8": expect.stringContaining("more than 1000000 values"),
      "x/broken.toml:1:4": expect.stringContaining("Not valid TOML"),
      "x/empty.json": expect.stringContaining("empty"),
      "x/latin.yaml:1:10": expect.stringContaining("0xE9 is not valid UTF-8"),
      "x/records.jsonl:2:9": expect.stringContaining("expected a value"),
      "x/records.jsonl:3:13": expect.stringContaining('"name" appears twice'),
      "gone.json": expect.stringContaining("no such file"),
      "*.none": expect.stringContaining("No file matches"),
      x: expect.stringContaining("folder"),
    });
    expect({ status, valid: summary.valid }).toEqual({ status: 2, valid: 3 });
  });

  test("beyond --max-size are refused", async () => {
    const { messages } = await project({
      "s.json": "true",
      "a.json": `"${"x".repeat(1000)}"`,
      "a.yaml": `[${"1,".repeat(400)}]`,
    }).report("validate -s s.json --max-size 0.001 a.json a.yaml");
    expect(messages).toEqual({
      "a.json": expect.stringContaining("limit of 0.001 MB"),
      "a.yaml": expect.stringContaining("more than 500 tokens"),
    });
  });

  test("are found by globs once each, in hidden folders but not in node_modules", async () => {
    const { places } = await project({
      "s.json": "false",
      "[id].json": "1",
      "x/.github/a.yml": "1",
      "x/b.yaml": "1",
      "x/node_modules/c.yml": "1",
    }).report("validate -s s.json x/**/*.{yml,yaml} ./x/b.yaml [id].json");
    expect(places).toEqual(["x/.github/a.yml:1:1", "x/b.yaml:1:1", "[id].json:1:1"]);
  });

  test("are found in folders with brackets in their names, and left out by !patterns", async () => {
    const names = ["(shop)/[id]/a", "x/(auth)/b", "x/(auth)/b.test", "x/(auth)/old/c", "y/d", "y/e"];
    const { report } = project({
      "s.json": "false",
      ...Object.fromEntries(names.map((name) => [`${name}.json`, "1"])),
    });
    const { places } = await report(
      "validate -s s.json !*.test.json (shop)/[id]/*.json **/(auth)/** y/d.json y/e.json !old !./y/d.*",
    );
    expect(places).toEqual(["(shop)/[id]/a.json:1:1", "x/(auth)/b.json:1:1", "y/e.json:1:1"]);
    expect((await report("validate -s s.json y/d.json !y")).status).toBe(2);
  });

  test("come from standard input, in the syntax of --input", async () => {
    const { places } = await project(files).report("validate -s s.json --input yaml -", { input: "name: 1" });
    expect(places).toEqual(["<stdin>:1:7"]);
  });
});

describe.concurrent("JSON Lines", () => {
  test("is validated in a heap far smaller than the file", async () => {
    const { run } = project({ ...files, "a.jsonl": `{"name":"${"x".repeat(990)}"}\n`.repeat(80_000) });
    expect(await run("validate -s s.json a.jsonl", { node: ["--max-old-space-size=32"] })).toEqual({
      status: 0,
      stdout: "80000 documents in 1 file: 80000 valid\n",
      stderr: "",
    });
  });

  test("shows progress on a terminal while it lasts, and erases it", async () => {
    const { child, ended } = project(files).start("validate -s s.json --input jsonl -", {
      node: ON_TERMINAL,
    });
    const feeding = setInterval(() => child.stdin.write('{"name":"a"}\n'), 10);
    await once(child.stderr, "data");
    clearInterval(feeding);
    child.stdin.end();
    const { status, stderr } = await ended;
    expect(status).toBe(0);
    expect(stderr).toMatch(/<stdin>: [\d.]+ MB read/);
    expect(stderr.endsWith("\r\u001b[K")).toBe(true);
  });

  test.each([
    ["text", "1\n", 1],
    ["flag", '{"name":"a"}\n', 2],
  ])(
    "as %s ends quietly when the pipe closes, and does not claim success",
    async (output, record, status) => {
      const { start } = project({ ...files, "a.jsonl": record.repeat(200_000) });
      const { child, ended } = start(`validate -s s.json a.jsonl --output ${output}`);
      await once(child.stdout, "data");
      child.stdout.destroy();
      expect(await ended).toMatchObject({ status, stderr: "" });
    },
  );
});

describe.concurrent("the command line", () => {
  test("--help has examples, and --version is the package's", async () => {
    const { run } = project();
    expect(await run("validate --help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples"),
    });
    expect(await run("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  });

  test.each([
    ["", "Name a command"],
    ["valdate a.json", 'Unknown command "valdate"'],
    ["validate -s s.json", "Name a file"],
    ["validate --shema s.json a.json", "Unknown option --shema"],
    ["validate a.json -s --offline", "-s needs a value"],
    ["validate -s a -s b c", "only once"],
    ["validate -s - -", "Standard input"],
    ["validate a.json --output xml", "text, json, github"],
    ["scan --no-catalog --catalog c.json", "not both"],
    ["bundle a.json --strict", "does not take --strict"],
  ])('"%s" is a mistake that is named', async (args, words) => {
    const { status, stdout, stderr } = await project().run(args);
    expect({ status, stdout, lines: stderr.trim().split("\n") }).toEqual({
      status: 2,
      stdout: "",
      lines: [expect.stringContaining(words), expect.stringContaining("--help")],
    });
  });
});
