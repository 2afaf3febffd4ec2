import { expect, test } from "vitest";
import type { Dataset, Json } from "./datasets/dataset.ts";
import { ajv } from "./libraries/ajv.ts";
import type { Verdict } from "./libraries/library.ts";
import { TASKS } from "./tasks.ts";

const EFFORT = 0.01;

const dataset = (): Dataset => ({
  schema: { properties: { age: { type: "integer" } } },
  assertFormats: false,
  valid: [{ age: 1 }, { age: 2 }],
  invalid: [{ age: "old" }],
});

const honest: Verdict = (document) => !JSON.stringify(document).includes("old");
const time = (accepts: Verdict) => TASKS.verdict({ verdict: () => accepts }, dataset(), EFFORT);

test.each(Object.entries(TASKS))("the %s task times a library that is right", async (_, task) => {
  expect(await task(ajv, dataset(), EFFORT)).toBeGreaterThan(0);
});

test("a wrong verdict either way rules a library out", async () => {
  await expect(time(() => false)).rejects.toThrow("rejects 2 of 2 valid");
  await expect(time(() => true)).rejects.toThrow("accepts 1 of 1 invalid");
});

test("a verdict that goes wrong during timing rules a library out", async () => {
  let calls = 0;
  await expect(time((document) => calls++ < 4 && honest(document))).rejects.toThrow("once it is warm");
});

test("filling in defaults rules a library out", async () => {
  const fills: Verdict = (document) => honest(Object.assign(Object(document), { role: "guest" }));
  await expect(time(fills)).rejects.toThrow("changes the documents");
});

test("remembering verdicts by identity rules a library out", async () => {
  const seen = new Map<Json, boolean>();
  const remembers: Verdict = (document) => {
    const verdict = seen.get(document) ?? honest(document);
    seen.set(document, verdict);
    return verdict;
  };
  await expect(time(remembers)).rejects.toThrow("repeats its verdict");
});

test("compiling without the meta-schema rules a library out", () => {
  const library = { verdict: () => honest, compiler: () => ({ compile: () => honest }) };
  expect(() => TASKS.steadyCompile(library, dataset(), EFFORT)).toThrow("meta-schema");
});
