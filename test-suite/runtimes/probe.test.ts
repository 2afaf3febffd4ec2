import { expect, test, vi } from "vitest";
import { scoreIn } from "./probe.ts";
import { shortfalls } from "./shortfalls.ts";

const suiteOf = (schema, ...tests) => ({
  remotes: { "string.json": '{ "type": "string" }' },
  drafts: [
    { draft: "draft7", files: { "a.json": JSON.stringify([{ description: "group", schema, tests }]) } },
  ],
});
const TEXT = { description: "text", data: "", valid: true };

test.each(["interpreter", "generated"])(
  "the probe counts tests and names wrong verdicts: %s",
  async (engine) => {
    const suite = suiteOf({ $ref: "http://localhost:1234/string.json" }, TEXT, {
      description: "number",
      data: 1,
      valid: true,
    });
    expect(await scoreIn(engine, suite)).toEqual({
      total: 2,
      failures: ["draft7/a.json: group: number: wrong verdict"],
    });
  },
);

test("an engine that the runtime refuses is a failure, not a run of the other engine", async () => {
  vi.stubGlobal("Function", function () {
    throw new EvalError("refused");
  });
  const { failures } = await scoreIn("generated", suiteOf({ type: "string" }, TEXT)).finally(
    vi.unstubAllGlobals,
  );
  expect(failures).toEqual([expect.stringContaining("Code generation is forbidden")]);
});

test("a runtime falls short by failing a test, leaving one out or lacking an ability", () => {
  const expected = { hotEngine: "generated", readsFiles: true };
  const clean = { total: 2, failures: [] };
  expect(shortfalls({ ...expected, scores: { interpreter: clean, generated: clean } }, expected, 2)).toEqual(
    [],
  );

  const scores = { interpreter: { total: 1, failures: [] }, generated: { total: 2, failures: ["a test"] } };
  expect(shortfalls({ hotEngine: "interpreter", readsFiles: true, scores }, expected, 2)).toEqual([
    "interpreter: ran 1 of 2 tests",
    "generated: a test",
    "hotEngine is interpreter, but should be generated",
  ]);
});
