import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { compile, createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";

const schema = {
  type: "object",
  required: ["name", "lines"],
  properties: { name: { type: "string" }, lines: { type: "array", items: { type: "integer", minimum: 1 } } },
  additionalProperties: false,
};

describe.each(["interpreter", "generated"])("~standard, with the %s engine,", (engine) => {
  const standardOf = (given) => createRegistry({ engine }).compile(given)["~standard"];

  test("gives a valid value back as it is, synchronously", () => {
    const { version, vendor, validate } = standardOf(schema);
    const value = { name: "a", lines: [1] };
    expect({ version, vendor }).toEqual({ version: 1, vendor: "jsonverdict" });
    expect(validate(value)).toStrictEqual({ value });
    expect(validate(value).value).toBe(value);
  });

  test("puts each issue at the path of its field, a missing one too", () => {
    const { issues } = standardOf(schema).validate({ lines: [1, 0], "a/b": 1 });
    expect(issues.map(({ path }) => path)).toEqual([["name"], ["lines", 1], ["a/b"]]);
    for (const { message } of issues) expect(message).toMatch(/\w/);
  });

  test.each([
    [false, 1],
    [{ not: {} }, 1],
    [{ type: "string" }, undefined],
    [{ anyOf: [{ type: "string" }, { type: "null" }] }, 1],
    [{ oneOf: [true, true] }, 1],
    [{ contains: false }, []],
    [{ propertyNames: false }, { a: 1 }],
    [{ dependentRequired: { a: ["b"] } }, { a: 1 }],
    [{ if: true, then: false }, 1],
  ])("has an issue for %j on %j", (given, value) => {
    expect(standardOf(given).validate(value).issues.length).toBeGreaterThan(0);
  });
});

describe("a Hono route", () => {
  const query = compile({ properties: { sort: { enum: ["asc", "desc"] } } });
  const app = new Hono().post(
    "/",
    sValidator("query", query),
    sValidator("json", compile(schema)),
    (context) => context.json({ ...context.req.valid("json"), ...context.req.valid("query") }),
  );
  async function post(path, body) {
    const headers = { "content-type": "application/json" };
    const response = await app.request(path, { method: "POST", headers, body: JSON.stringify(body) });
    return [response.status, await response.json()];
  }

  test("is given the valid values", async () => {
    expect(await post("/?sort=asc", { name: "a", lines: [] })).toEqual([
      200,
      { name: "a", lines: [], sort: "asc" },
    ]);
  });

  test("answers 400 with the issues", async () => {
    expect(await post("/", { name: "a", lines: [0] })).toMatchObject([
      400,
      { error: [{ path: ["lines", 0] }] },
    ]);
    expect(await post("/?sort=up", { name: "a", lines: [] })).toMatchObject([
      400,
      { error: [{ path: ["sort"] }] },
    ]);
  });
});
