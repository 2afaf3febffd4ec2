import { join } from "node:path";
import JSON5 from "json5";
import { describe, expect, test } from "vitest";
import { storeEntries, storeRegistry } from "../../../test-suite/schemastore.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";
import { bytesOf, readDocuments } from "./read.ts";
import { ReadError } from "./source.ts";

async function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function readAll(name, bytes, options) {
  const readings = [];
  for await (const batch of readDocuments(name, bytes, options)) readings.push(...batch);
  return readings;
}

/** Each document's value, or its error with the place. */
async function read(name, content, { chunkSize = 65536, ...options } = {}) {
  const readings = await readAll(name, chunksOf(Buffer.from(content), chunkSize), options);
  return readings.map((reading) =>
    reading instanceof ReadError
      ? `${reading.place?.line}:${reading.place?.column} ${reading.message}`
      : reading.value,
  );
}

const fault = (start, words) => expect.stringMatching(new RegExp(`^${start} .*${words}`));

describe("encodings", () => {
  const value = { name: "é日😀".repeat(50), lines: "a\nb\n" };
  const texts = {
    "a.json": JSON.stringify(value, undefined, 2),
    "a.jsonl": `${JSON.stringify(value)}\n`,
    "a.yaml": `name: ${value.name}\nlines: |\n  a\n  b\n`,
    "a.toml": `name = "${value.name}"\nlines = """\na\nb\n"""\n`,
  };
  const encodings = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  };

  test.each(Object.keys(encodings))(
    "%s reads the same with any mark, line end and size of chunk",
    async (encoding) => {
      for (const [name, text] of Object.entries(texts))
        for (const mark of ["", "\ufeff"])
          for (const lineEnd of ["\n", "\r\n", "\r"])
            for (const chunkSize of [1, 7, 65536]) {
              const bytes = encodings[encoding](mark + text.replaceAll("\n", lineEnd));
              expect(await read(name, bytes, { chunkSize })).toEqual([value]);
            }
    },
  );

  test("UTF-16 without a mark is recognised though it starts beyond Latin letters", async () => {
    expect(await read("a.yaml", encodings["UTF-16LE"]("名前: value\n"))).toEqual([{ 名前: "value" }]);
    expect(await read("a.yaml", encodings["UTF-16BE"]("名前: value\n"))).toEqual([{ 名前: "value" }]);
  });

  test("a file that is cut inside a character is refused at that place", async () => {
    expect(await read("a.yaml", Buffer.from("a: 日").subarray(0, -1))).toEqual([fault("1:4", "0xE6")]);
    expect(await read("a.yaml", encodings["UTF-16LE"]("a: bc").subarray(0, -1))).toEqual([
      fault("1:5", "UTF-16"),
    ]);
  });

  test("a bad byte spoils only its own line of JSON Lines, wherever the chunks end", async () => {
    const bytes = Buffer.from(`${"1\n".repeat(200)}"caf\xe9"\n2`, "latin1");
    for (const chunkSize of [1, 3, 406, 65536])
      expect((await read("a.jsonl", bytes, { chunkSize })).slice(199)).toEqual([
        1,
        fault("201:5", "0xE9"),
        2,
      ]);
  });

  test("UTF-32 and gzip are named", async () => {
    expect(await read("a.json", [0xff, 0xfe, 0, 0, 0x31, 0, 0, 0])).toEqual([
      expect.stringContaining("UTF-32"),
    ]);
    expect(await read("a.json", [0x1f, 0x8b, 8, 0])).toEqual([expect.stringContaining("compressed")]);
  });
});

describe("JSON", () => {
  test.each([
    ['{"a":1,"a":2}', "1:8"],
    ['{"a":1,"\\u0061" :2}', "1:8"],
    ['{"a\\\\":1,"a\\\\":2}', "1:10"],
    ['[{"a":{"b":"c:d"},\n"a":0}]', "2:1"],
    ['{"__proto__":1,"__proto__":2}', "1:16"],
  ])("the repeated key in %j is found", async (text, place) => {
    expect(await read("a.json", text)).toEqual([fault(place, "appears twice")]);
  });

  test.each(['{"a":":","b":"\\":"}', '[": ",{"a":1},{"a":2}]', "null", '"a"', "-0", "1e300"])(
    "%s reads as JSON.parse has it",
    async (text) => expect(await read("a.json", text)).toEqual([JSON.parse(text)]),
  );

  test("integers are exact wherever they stand", async () => {
    expect(
      await read(
        "a.jsonl",
        '9007199254740993\n[-9007199254740993]\n{"a":9007199254740992}\n9007199254740991',
      ),
    ).toEqual([9007199254740993n, [-9007199254740993n], { a: 9007199254740992n }, 9007199254740991]);
  });

  test.each([
    ['{"a":1,}', "1:8", "trailing comma.*--input jsonc"],
    ["// note\n{}", "1:1", "comment.*--input jsonc"],
    ["{}\n{}", "2:1", "second value.*--input jsonl"],
    ["{'a':1}", "1:2", "double quotes"],
    ['{"a":1 "b":2}', "1:8", "comma"],
    ['{"a":[1\n\n', "1:8", "closing"],
    ['{"a":"C:\\dir"}', "1:6", "backslash"],
    ['{"a":\u00a01}', "1:6", "U\\+00A0"],
    ["[01]", "1:3", "start with 0"],
    ["[-Infinity]", "1:2", "NaN and Infinity"],
    ["```json\n{}\n```", "1:1", "Markdown fence"],
    ["[1e9999]", "1:2", "too large"],
  ])("%j is refused with its cause", async (text, place, words) => {
    expect(await read("a.json", text)).toEqual([fault(place, words)]);
  });

  const DIALECTS = ["/* a */{// c\n}", '{"b":[1,],}', "{b: 'c'}"];
  test.each([
    [0, "package.json biome.json .prettierrc.json my-renovate.json tsconfig/a.json ideas.json"],
    [1, "jest.config.json .mocharc.json tslint.json tsdoc.json firebase.json .jshintrc .eslintrc.json"],
    [2, "a.JSONC tsconfig.build.json tsconfig-base.json base.tsconfig.json jsconfig_app.json nx.json"],
    [2, "app/.vscode/settings.json .zed/tasks.json a.code-workspace typedoc.json .cspell.json .swcrc"],
    [2, "Properties/launchSettings.json wrangler.json pyrightconfig.json angular.json bun.lock"],
    [3, "renovate.json .github/renovate.json .renovaterc .renovaterc.json"],
    [3, "babel.config.json .babelrc .babelrc.json eas.json api-extractor.json"],
  ])("the first %i of comments, trailing commas and JSON5 are read in %s", async (count, names) => {
    for (const name of names.split(" ")) {
      const values = await Promise.all(DIALECTS.map(async (text) => (await read(name, text))[0]));
      expect(values, name).toEqual(
        DIALECTS.map((text, index) =>
          index < count ? JSON5.parse(text) : expect.stringContaining("Not valid"),
        ),
      );
    }
  });

  test.each(["", " \n", "// a", "\ufeff/* a */\r\n// b\r\n"])(
    "%j is {} in a tsconfig.json only",
    async (text) => {
      for (const name of ["tsconfig.json", "a/jsconfig.json", "tsconfig.base.json"])
        expect(await read(name, text)).toEqual([{}]);
      for (const name of ["a.jsonc", ".eslintrc.json"])
        expect(await read(name, text)).toEqual([expect.stringMatching(/empty|expected a value/)]);
    },
  );

  test("indented JSON is not taken for many bad records, but a broken first record hides no other", async () => {
    expect(await read("a.jsonl", JSON.stringify([{ a: 1 }, { b: 2 }], undefined, 2))).toEqual([
      fault("1:2", "closing"),
      expect.stringContaining("--input json"),
    ]);
    expect(await read("a.jsonl", "{\n{}")).toEqual([fault("1:2", "closing"), {}]);
  });

  test("JSON Lines skips blank lines, the marks of joined files, and a line that is too long", async () => {
    const text = `1\n\n \n\ufeff2\n"${"x".repeat(5000)}"\n3`;
    expect(await read("a.ndjson", text, { maxSize: 0.001, chunkSize: 300 })).toEqual([
      1,
      2,
      fault("5:1", "limit of 0.001 MB"),
      3,
    ]);
  });
});

describe("YAML", () => {
  test("a map's own keys win over merged ones, and an earlier merge over a later", async () => {
    const [{ c }] = await read(
      "a.yaml",
      'a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b], "<<": 3}',
    );
    expect(c).toEqual({ x: 0, y: 1, z: 2, "<<": 3 });
  });

  test("keys are strings as written, and scalars are those of YAML 1.2", async () => {
    expect(await read("a.yaml", "1.10: no\non: 0x10\nnull: ~\n200: !Ref name")).toEqual([
      { "1.10": "no", on: 16, null: null, 200: "name" },
    ]);
  });

  test("dates stay strings under a tag and under YAML 1.1", async () => {
    const text = "a: !!timestamp 2024-01-02\n...\n%YAML 1.1\n---\na: 2024-01-02\nb: yes\n<<: {c: 1}";
    expect(await read("a.yaml", text)).toEqual([{ a: "2024-01-02" }, { a: "2024-01-02", b: true, c: 1 }]);
  });

  test("comments alone are null", async () => {
    for (const text of ["# none\n", "---\n", "# none\n---\n# none\n---"])
      expect(await read("a.yaml", text)).toEqual([null]);
  });

  test("blank documents are skipped, and a broken one hides no other", async () => {
    expect(await read("a.yaml", "---\n# none\n---\na: 1\na: 2\n---\nnull\n---\n")).toEqual([
      fault("5:1", "appears twice"),
      null,
    ]);
  });

  test.each([
    ['1: a\n"1": b', "2:1", "appears twice"],
    ["a: *b", "1:4", "no anchor &b"],
    ["a: &a [*a]", "1:8", "its own anchor"],
    ["a: {{ b }}", "1:5", "quotes"],
    ["a:\u00a01\nb: 2", "1:1", "U\\+00A0"],
    ['a:\n  b: "c\n  d"', "2:8", "indent"],
    ["a:\n  b: 'c\n\nd''e'\n", "3:1", "indent"],
    ["<<: 1", "1:5", "merges a map"],
    ["a:\n\tb: 1", "2:1", "Tabs"],
  ])("%j is refused with its cause", async (text, place, words) => {
    expect(await read("a.yaml", text)).toEqual([fault(place, words)]);
  });

  test("a tag that is not known leaves a scalar its plain type, and a standard one sets it", async () => {
    const text =
      "- !a 80\n- !a '80'\n- !a\n- !a true\n- !a 1.5\n- !a b\n- ! 1\n- !!str 1\n- !!float 30\n- !!float '2'";
    expect(await read("a.yaml", text)).toEqual([[80, "80", null, true, 1.5, "b", "1", "1", 30, 2]]);
    expect(await read("a.yaml", "!!int 1.5")).toEqual([fault("1:7", "!!int")]);
  });

  test("--input yaml-1.1 holds for every document, and leaves keys, dates and paths as written", async () => {
    const text = "on: [yes, Off, 010, 1_000, 1:30, 2024-01-02, ., e3, !a no]\n---\n<<: {a: no}";
    expect(await read("a.yaml", text, { syntax: "yaml-1.1" })).toEqual([
      { on: [true, false, 8, 1000, 90, "2024-01-02", ".", "e3", false] },
      { a: false },
    ]);
  });

  test.each([
    ["# $schema: a\n# $schema: b\n1", ["a"]],
    ["# licence\n\n%YAML 1.2\n---\n  # yaml-language-server: $schema=a b.json # why\n1", ["a b.json"]],
    ["# $schema: a\n---\n# $schema: b\n1", ["a"]],
    ["--- # yaml-language-server: $schema: a\n1\n---\n2", ["a", "a"]],
    ["x: 1\n# $schema: a\ny: 2\n---\n3\n# $schema: b", [undefined, undefined]],
    ["x:\n# $schema: a\n---\n2\n...\n# $schema: b\n3", [undefined, "a", "b"]],
    ["x: |\n  # $schema: a\n---\n2", [undefined, undefined]],
    ["---\n# $schema: a\n---\n# $schema: b\n1", ["b"]],
    ["# see $schema: a\n1", [undefined]],
    ["# $schema: a\n[", ["a"]],
  ])("the documents of %j name the schemas %j", async (text, schemas) => {
    const readings = await readAll("a.yaml", [Buffer.from(text)]);
    expect(readings.map(({ schemaComment }) => schemaComment)).toEqual(schemas);
  });

  test("one anchor may be used thousands of times", async () => {
    const [items] = await read("a.yaml", `- &a {b: 1}\n${"- *a\n".repeat(5000)}`);
    expect(items).toEqual(Array.from({ length: 5001 }, () => ({ b: 1 })));
  });
});

describe("JSON5", () => {
  test.each([
    "// a\n{ null: +.5, true: -0x1F, \\u0061: 5., 'b\"': '\\'\\\n//', \"c\": [Infinity, NaN,], /* ] */ é$: {}, }",
    "[[], [[1]], '', \"\\\\\"]// end",
    "\u00a0'\\x41\\0'",
    "[1/**/,2]",
  ])("%j reads as the reference parser has it", async (text) => {
    expect(await read("a.json5", text)).toEqual([JSON5.parse(text)]);
  });

  test("integers are exact, __proto__ is a key, and values are found", async () => {
    const text = "{\n  __proto__: [0, -0x20000000000001],\n  b: 9007199254740993 }";
    const [document] = await readAll("a.json5", [Buffer.from(text)]);
    expect(Object.entries(document.value)).toEqual([
      ["__proto__", [0, -9007199254740993n]],
      ["b", 9007199254740993n],
    ]);
    const [{ value }] = document.locate([["__proto__", 1]]);
    expect(text.slice(value.start, value.end)).toBe("-0x20000000000001");
  });

  test.each([
    ["{a: 1,\n 'a': 2}", "2:2", "appears twice"],
    ["{\n  a: b }", "2:6", "invalid character 'b'"],
    ["{a: 'b\n'}", "1:7", "invalid character"],
    ["[1", "1:3", "end of input"],
    ["[1e9999]", "1:2", "too large"],
  ])("%j is refused with its cause", async (text, place, words) => {
    expect(await read("a.json5", text)).toEqual([fault(place, words)]);
  });
});

test("TOML's times are spelled as RFC 3339 has them, and a file with nothing in it is a table", async () => {
  const text = "a = [2025-02-03 10:30:00Z, 2025-02-03t10:30+01:00, 2025-02-03 10:30:00.5, 2025-02-03, 10:30]";
  expect(await read("a.toml", text)).toEqual([
    {
      a: [
        "2025-02-03T10:30:00Z",
        "2025-02-03t10:30:00+01:00",
        "2025-02-03T10:30:00.5",
        "2025-02-03",
        "10:30:00",
      ],
    },
  ]);
  for (const empty of ["", " \n", "\ufeff", "# none"]) expect(await read("a.toml", empty)).toEqual([{}]);
});

test("TOML's tables, dotted keys and arrays of tables nest", async () => {
  const text =
    "a.b = 1\n[[c]]\nd = {e.f = [1, 2.5]}\n[[c]]\n[c.g]\nh = 07:32:00\n[[c.i]]\n[constructor.name]";
  expect(await read("a.toml", text)).toEqual([
    {
      a: { b: 1 },
      c: [{ d: { e: { f: [1, 2.5] } } }, { g: { h: "07:32:00" }, i: [{}] }],
      constructor: { name: {} },
    },
  ]);
});

test.each([
  ["a.json", (nested) => nested],
  ["a.json5", (nested) => nested],
  ["a.yaml", (nested) => nested],
  ["a.toml", (nested) => `a = ${nested}`],
])("%s that is nested too deeply is refused", async (name, wrap) => {
  for (const depth of [1001, 20_000])
    expect(await read(name, wrap("[".repeat(depth) + "]".repeat(depth)))).toEqual([
      expect.stringContaining("nested"),
    ]);
});

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  const entries = storeEntries(folder).filter(({ samples }) => samples.length > 0);
  test.each(entries)(
    "the samples of $uri, read from their files, get their published verdicts",
    async (entry) => {
      const validator = storeRegistry(folder, entry, { validateSchemas: false }).compile(entry.uri);
      for (const { file, valid } of entry.samples) {
        const readings = await readAll(file, bytesOf(join(folder, file)));
        const verdicts = readings.map((reading) => reading.message ?? validator.is(reading.value));
        expect(verdicts, file).toEqual([valid]);
      }
    },
  );
});
