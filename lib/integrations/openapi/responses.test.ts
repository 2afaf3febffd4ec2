import { ValidationError } from "jsonverdict/errors";
import { assertResponse } from "jsonverdict/openapi";
import { describe, expect, test } from "vitest";
import { apiOf, integer, json, list, object, string, summaryOf } from "./fixtures/apis.ts";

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
  [{ status: 201, headers: { "content-type": "application/json" } }, ["body required"]],
  [{ status: 200, body: {} }, ["header X-Left required", "body required"]],
  [{ status: 200, headers: { "X-LEFT": "x" }, body: { id: 1 } }, ["header X-Left type"]],
  [{ status: 200, headers, body: { id: 1, password: "" } }, ["body /password false"]],
  [{ status: 500, headers: { "content-type": "text/html" }, rawBody: "<p>" }, ["body mediaType"]],
])("%j has the problems %j", (response, problems) =>
  expect(summaryOf(api.validateResponse(request, response))).toEqual(problems),
);

test("a withheld property is refused with the reason", () =>
  expect(
    api.validateResponse(request, { status: 200, headers, body: { id: 1, password: "" } }).problems[0]
      .message,
  ).toBe('The property "password" is not allowed here, since it is writeOnly.'));

const guarded = { ...string, pattern: "^[^,]*(?:, \\d\\d [^,]*)?; HttpOnly$" };

test.each([
  [{ schema: guarded }, "header Set-Cookie pattern"],
  [{ content: { "text/plain": { schema: guarded } } }, "header Set-Cookie pattern"],
  [{ schema: list(guarded) }, "header Set-Cookie /1 pattern"],
  [{ schema: object({ a: guarded, b: guarded }, { required: ["a", "b"] }) }, "header Set-Cookie /b pattern"],
])("Set-Cookie is read line by line under %j", (header, problem) => {
  const cookies = apiOf({ "/a": { get: { responses: { 200: { headers: { "Set-Cookie": header } } } } } });
  const problemsWith = (...lines) =>
    [{ "set-cookie": lines }, new Headers(lines.map((line) => ["set-cookie", line]))].map((sent) =>
      summaryOf(cookies.validateResponse(request, { status: 200, headers: sent })),
    );
  const first = "a=1; Expires=Wed, 09 Jun 2027 10:18:14 GMT; HttpOnly";
  expect(problemsWith(first, "b=2; HttpOnly")).toEqual([[], []]);
  expect(problemsWith(first, "b=2")).toEqual([[problem], [problem]]);
});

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
