import { ValidationError } from "jsonverdict/errors";
import { assertResponse } from "jsonverdict/openapi";
import { describe, expect, test } from "vitest";
import { apiOf, integer, json, object, summaryOf } from "./fixtures/apis.ts";

const user = object(
  { id: { ...integer, readOnly: true }, password: { writeOnly: true } },
  { required: ["id", "password"] },
);
const api = apiOf({
  "/a": {
    get: {
      responses: {
        default: json({ const: "other" }),
        "2XX": json({ const: "success" }),
        200: {
          ...json(user),
          headers: { "X-Left": { required: true, schema: integer }, "Content-Type": { required: true } },
        },
      },
    },
  },
  "/b": { get: { responses: { 200: { content: { "application/xml": { schema: user } } }, "x-note": 1 } } },
});
const request = { method: "GET", url: "/a" };
const headers = { "x-left": 5 };

test.each([
  [{ status: 200, headers, body: { id: 1 } }, []],
  [{ status: 201, body: "success" }, []],
  [{ status: 204 }, []],
  [{ status: 404, headers: { "content-type": "application/json" }, rawBody: '"other"' }, []],
  [{ status: 201, body: "other" }, ["body const"]],
  [{ status: 201 }, ["body required"]],
  [{ status: 200, body: {} }, ["header X-Left required", "body required"]],
  [{ status: 200, headers: { "X-LEFT": "x" }, body: { id: 1 } }, ["header X-Left type"]],
  [{ status: 200, headers, body: { id: 1, password: "" } }, ["body /password false"]],
  [{ status: 500, headers: { "content-type": "text/html" }, rawBody: "<p>" }, ["body mediaType"]],
])("%j has the problems %j", (response, problems) =>
  expect(summaryOf(api.validateResponse(request, response))).toEqual(problems),
);

test("an answer to HEAD needs no body", () =>
  expect(api.validateResponse({ ...request, method: "HEAD" }, { status: 200, headers }).valid).toBe(true));

test("an undeclared status is a problem, and so is an unknown operation", () => {
  expect(summaryOf(api.validateResponse({ method: "GET", url: "/b" }, { status: 201 }))).toEqual([
    "status status",
  ]);
  expect(api.validateResponse({ method: "GET", url: "/c" }, { status: 200 })).toMatchObject({
    valid: false,
    operation: undefined,
  });
});

describe("assertResponse", () => {
  test("leaves a Response readable", async () => {
    const response = Response.json({ id: 1 }, { headers });
    await assertResponse(api, new Request("http://localhost/a"), response);
    expect(await response.json()).toEqual({ id: 1 });
    await expect(assertResponse(api, request, response)).rejects.toThrow(/has been read/);
  });

  test("names each problem", async () => {
    const error = await assertResponse(api, request, { status: 200, body: { id: "1" } }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message.split("\n")).toEqual([
      "The 200 response to GET /a does not match the API:",
      'header "X-Left": Missing the required header "X-Left".',
      "body /id: Expected an integer, but found a string.",
    ]);
  });

  test("passes what it cannot read only if told to", async () => {
    const assert = (options) =>
      assertResponse(
        api,
        { method: "GET", url: "/b" },
        new Response("<a/>", { headers: { "content-type": "application/xml" } }),
        options,
      );
    await expect(assert()).rejects.toThrow(/no reader for application\/xml/);
    await expect(assert({ allowUnchecked: true })).resolves.toBeUndefined();
  });
});
