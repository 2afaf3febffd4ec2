import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ALL_DRAFTS, DRAFTS, groupsOf, jsonFilesIn, readJson } from "../official.ts";
import { withOutsideSet } from "../with-outside-set.ts";

const HARNESS = ["--import", "tsx", "test-suite/bowtie/harness.ts"];
const START = { cmd: "start", version: 1 };

const dialect = (draft) => ({ cmd: "dialect", dialect: DRAFTS[draft] });
const run = (seq, schema, instances, registry) => ({
  cmd: "run",
  seq,
  case: {
    description: "",
    schema,
    registry,
    tests: instances.map((instance) => ({ description: "", instance })),
  },
});

function send(commands) {
  const input = commands.map((command) => `${JSON.stringify(command)}\n`).join("");
  const { status, stdout, stderr } = spawnSync(process.execPath, HARNESS, { input, encoding: "utf8" });
  return { status, stderr, replies: stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [] };
}

test("each command is answered before the next is sent, and stop ends the process", async () => {
  const child = spawn(process.execPath, HARNESS);
  onTestFinished(() => child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const tell = (command) => child.stdin.write(`${JSON.stringify(command)}\n`);
  const ask = async (command) => {
    tell(command);
    return JSON.parse((await lines.next()).value);
  };

  // Bowtie refuses a reply with any member that it does not know.
  const link = expect.stringMatching(/^https:/);
  expect(await ask(START)).toEqual({
    version: 1,
    implementation: {
      name: "jsonverdict",
      version: manifest.version,
      language: "javascript",
      language_version: process.version,
      os: process.platform,
      os_version: expect.any(String),
      dialects: Object.values(DRAFTS),
      homepage: link,
      issues: link,
      source: link,
    },
  });
  expect(await ask(dialect("draft7"))).toEqual({ ok: true });
  expect(await ask(run("first", { const: "a\u2028b" }, ["a\u2028b", 1]))).toEqual({
    seq: "first",
    results: [{ valid: true }, { valid: false }],
  });
  tell({ cmd: "stop" });
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("the latest dialect applies to schemas that name none", () => {
  const schema = { prefixItems: [false] };
  const { replies } = send([
    START,
    dialect("draft2020-12"),
    run(1, schema, [[0]]),
    dialect("draft7"),
    run(2, schema, [[0]]),
    run(3, { $schema: DRAFTS["draft2020-12"], ...schema }, [[0]]),
  ]);
  expect(replies.flatMap(({ results = [] }) => results.map(({ valid }) => valid))).toEqual([
    false,
    true,
    false,
  ]);
});

test("a registry lasts for one case, and an error spoils only its case or its test", () => {
  const schema = { $ref: "urn:example:text" };
  const errored = (name) => ({
    errored: true,
    context: { message: expect.stringContaining(name), traceback: expect.any(String) },
  });
  const { status, replies } = send([
    START,
    dialect("draft2020-12"),
    run(1, schema, [1], { "urn:example:text": { type: "string" } }),
    run(2, schema, [1]),
    run(3, { items: { $ref: "#" } }, [JSON.parse("[".repeat(1500) + "]".repeat(1500)), []], null),
  ]);
  expect(replies.slice(2)).toEqual([
    { seq: 1, results: [{ valid: false }] },
    { seq: 2, ...errored("RetrievalError") },
    { seq: 3, results: [errored("LimitError"), { valid: true }] },
  ]);
  expect(status).toBe(0);
});

test.each([
  ["Only version 1", [{ cmd: "start", version: 2 }]],
  ["The first command", [dialect("draft7")]],
  ["Unknown command", [START, { cmd: "dance" }]],
])("a breach of the protocol ends the process: %s", (message, commands) => {
  expect(send(commands)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test("annotations are located from the root of the case, through references and embedded resources", () => {
  const schema = {
    $ref: "inner",
    $defs: { "^a": { $id: "inner", title: "Inner", type: "string" } },
    "x/y": 1,
  };
  const { replies } = send([
    START,
    dialect("draft2020-12"),
    { ...run(1, schema, ["", 0]), output: "annotations" },
  ]);
  const [valid, invalid] = replies[2].results;
  expect(new Set(valid.annotations)).toEqual(
    new Set([
      { keyword: "title", keywordLocation: "#/$defs/%5Ea/title", instanceLocation: "", annotation: "Inner" },
      { keyword: "x/y", keywordLocation: "#/x~1y", instanceLocation: "", annotation: 1 },
    ]),
  );
  expect(invalid).toEqual({ valid: false, annotations: [] });
});

withOutsideSet("json-schema-test-suite", "the official suite through the harness", (suite) => {
  test("every required test of every draft passes", () => {
    const remotes = join(suite, "remotes");
    const registry = Object.fromEntries(
      jsonFilesIn(remotes, true).map((file) => [
        `http://localhost:1234/${file}`,
        readJson(join(remotes, file)),
      ]),
    );
    const exchanges = ALL_DRAFTS.flatMap((draft) => [
      [dialect(draft), { ok: true }],
      ...groupsOf(suite, draft, "required").map(({ name, schema, tests }) => [
        run(
          name,
          schema,
          tests.map(({ data }) => data),
          registry,
        ),
        { seq: name, results: tests.map(({ valid }) => ({ valid })) },
      ]),
    ]);
    const { replies } = send([START, ...exchanges.map(([command]) => command)]);
    expect(replies.slice(1)).toEqual(exchanges.map(([, reply]) => reply));
  });
});
