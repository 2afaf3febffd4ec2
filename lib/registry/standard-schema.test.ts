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

  const delivery = {
    oneOf: [
      { properties: { by: { const: "post" }, street: { minLength: 1 } }, required: ["by", "street"] },
      { properties: { by: { const: "pickup" }, shop: { minLength: 1 } }, required: ["by", "shop"] },
    ],
  };

  test.each([
    [delivery, { by: "pickup", shop: "" }, [["shop"]]],
    [delivery, { by: "post" }, [["street"]]],
    [delivery, { by: "drone" }, [["by"]]],
    [delivery, {}, [["by"]]],
    [{ ...delivery, unevaluatedProperties: false }, { by: "pickup", shop: "" }, [["shop"]]],
    [{ allOf: [delivery.oneOf[1]], unevaluatedProperties: false }, { by: "pickup", shop: "" }, [["shop"]]],
    [{ ...delivery, unevaluatedProperties: false }, { by: "pickup", shop: "a", stray: 1 }, [["stray"]]],
    [
      {
        oneOf: [
          { properties: { size: { enum: [1, 2] }, by: { const: "a" } } },
          { properties: { size: { enum: [3, 4] }, by: { const: "b" } } },
        ],
      },
      { by: "a", size: 3 },
      [["size"]],
    ],
    [
      { items: { anyOf: [{ type: "null" }, { type: "object", ...delivery }] } },
      [{ by: "post" }],
      [[0, "street"]],
    ],
    [{ dependentRequired: { voucher: ["pin"] } }, { voucher: 1 }, [["pin"]]],
    [{ dependentSchemas: { voucher: { required: ["pin"] } } }, { voucher: 1 }, [["pin"]]],
  ])("marks only the field that is meant (%#)", (given, value, paths) => {
    expect(
      standardOf(given)
        .validate(value)
        .issues.map(({ path }) => path),
    ).toEqual(paths);
  });

  const message = "In my words.";

  test.each([
    [{ properties: { a: { minLength: 2, pattern: "b", errorMessage: message } } }, { a: "a" }],
    [{ properties: { a: { minLength: 2, errorMessage: { minLength: message } } } }, { a: "a" }],
    [{ properties: { a: { minLength: 2 } }, errorMessage: { properties: { a: message } } }, { a: "a" }],
    [{ required: ["a"], errorMessage: { required: { a: message } } }, {}],
    [{ required: ["a"], errorMessage: { required: message } }, {}],
    [{ required: ["a"], errorMessage: message }, {}],
    [{ dependentRequired: { b: ["a"] }, errorMessage: { dependentRequired: message } }, { b: 1 }],
  ])("has the author's words for %j", (given, value) => {
    expect(standardOf(given).validate(value).issues).toEqual([{ message, path: ["a"] }]);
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
