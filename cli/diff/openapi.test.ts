import { beforeAll, describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

const [STRING, INTEGER] = [{ type: "string" }, { type: "integer" }];
const listOf = (items) => ({ type: "array", items });
const objectOf = (properties, required) => ({ type: "object", properties, required });
const json = (schema) => ({ content: { "application/json": { schema } } });
const parameter = (location, name, more) => ({
  parameters: [{ in: location, name, schema: STRING, ...more }],
});
const query = (schema, more) => parameter("query", "q", { schema, ...more });
const body = (content, more) => ({ requestBody: { content, ...more } });
const form = (schema, encoding) => body({ "application/x-www-form-urlencoded": { schema, encoding } });
const responds = (responses) => ({ responses });
const header = (name, more) => responds({ 200: { headers: { [name]: { schema: STRING, ...more } } } });
const callback = (operation) => ({ callbacks: { done: { "{$request.query.url}": { post: operation } } } });
const api = (paths, more) => ({ openapi: "3.1.0", info: { title: "", version: "" }, paths, ...more });

async function diff(before, after, flags = "", files = {}) {
  const { run } = project({ "old.json": before, "new.json": after, ...files });
  const { status, stdout, stderr } = await run(`diff old.json new.json --output json ${flags}`);
  expect(stderr).toBe("");
  return { status, ...JSON.parse(stdout) };
}

/** The old operation, the new one, and the start of what is found, after its kind. */
const CHANGES = {
  "a new optional parameter": [{}, query(STRING)],
  "a new required parameter": [
    {},
    query(STRING, { required: true }),
    /^break .*requires the query parameter "q"/,
  ],
  "a parameter that becomes optional": [query(STRING, { required: true }), query(STRING)],
  "a removed parameter": [query(STRING), {}, /^warning .*no longer has the query/],
  "a header in another case": [parameter("header", "X-Id"), parameter("header", "x-id")],
  "a narrower parameter": [query(INTEGER), query({ ...INTEGER, maximum: 5 }), /^break .*at most 5/],
  "integer to string": [query(INTEGER), query(STRING)],
  "string to integer": [query(STRING), query(INTEGER), /^break .*integer/],
  "integers to strings": [query(listOf(INTEGER)), query(listOf(STRING))],
  "constants that are spelled the same": [query({ enum: [1, true] }), query({ enum: ["1", "true"] })],
  "a constant that is not": [query({ enum: [1, 2] }), query({ enum: ["1"] }), /^break/],
  "integer to a UUID": [query(INTEGER), query({ ...STRING, format: "uuid" }), /^break .*uuid/i],
  "integer to a short string": [query(INTEGER), query({ ...STRING, maxLength: 50 }), /^undecided .*as text/],
  "explode, for a list": [
    query(listOf(STRING)),
    query(listOf(STRING), { explode: false }),
    /^break .*not exploded/,
  ],
  "explode, for a scalar": [query(STRING), query(STRING, { explode: false })],
  "a default that is spelled out": [
    query(listOf(STRING)),
    query(listOf(STRING), { style: "form", explode: true }),
  ],
  "a style that becomes JSON": [query(STRING), query(undefined, json(STRING)), /^break .*application\/json/],
  "an empty value": [query(INTEGER, { allowEmptyValue: true }), query(INTEGER), /^break .*allowEmptyValue/],
  "a body that becomes required": [
    {},
    body(json({}).content, { required: true }),
    /^break .*requires a request body/,
  ],
  "a removed media type": [
    body({ "text/csv": {}, "text/plain": {} }),
    body({ "text/plain": {} }),
    /^break .*text\/csv/,
  ],
  "a media type within a range": [body({ "image/png": {} }), body({ "image/*": {} })],
  "a range that is narrowed": [body({ "image/*": {} }), body({ "image/png": {} }), /^break .*image\/\*/],
  "a narrower schema within a range": [
    body({ "*/*": {} }),
    body({ "*/*": {}, ...json(STRING).content }),
    /^break/,
  ],
  "integer to string in JSON": [body(json(INTEGER).content), body(json(STRING).content), /^break/],
  "integer to string in a form": [form(objectOf({ a: INTEGER })), form(objectOf({ a: STRING }))],
  "another encoding": [
    form(objectOf({ a: {} })),
    form(objectOf({ a: {} }), { a: { explode: false } }),
    /^undecided/,
  ],
  "a required readOnly property": [
    body(json(objectOf({ a: STRING })).content),
    body(json(objectOf({ a: STRING, id: { readOnly: true } }, ["id"])).content),
  ],
  "a narrower response": [responds({ 200: json({ enum: [1, 2] }) }), responds({ 200: json({ enum: [1] }) })],
  "a wider response": [
    responds({ 200: json({ enum: [1] }) }),
    responds({ 200: json({ enum: [1, 2] }) }),
    /^break The old/,
  ],
  "a status within a range": [responds({ "2XX": json(STRING) }), responds({ 201: json(INTEGER) }), /^break/],
  "a status left to the default": [
    responds({ 404: json(STRING), default: json({}) }),
    responds({ default: json({}) }),
    /^break/,
  ],
  "a success that is dropped": [
    responds({ "2XX": json(STRING), default: json(INTEGER) }),
    responds({ 200: json(STRING), default: json(INTEGER) }),
  ],
  "another success beside a default for errors": [
    responds({ 200: json(STRING), default: json({}) }),
    responds({ 204: {}, default: json({}) }),
    /^break .*response 204/,
  ],
  "no success at all": [responds({ 200: {}, 404: {} }), responds({ 404: {} }), /^warning .*success/],
  "a parameter that is no longer nullable": [query({ type: ["integer", "null"] }), query(INTEGER)],
  "a list that may no longer be empty": [query(listOf(STRING)), query({ ...listOf(STRING), minItems: 1 })],
  "a body that nothing was valid against": [
    body(json({ ...INTEGER, enum: ["a"] }).content),
    body(json(STRING).content),
    /^warning No value is valid against the old/,
  ],
  "another default": [query({ default: 1 }), query({ default: 2 }), /^warning The default .* was 1/],
  "another operationId": [{ operationId: "a" }, { operationId: "b" }, /^warning The operationId/],
  "a new success": [responds({ 200: {} }), responds({ 201: {} }), /^break .*response 201/],
  "a new error": [responds({ 200: {} }), responds({ 200: {}, 429: {} }), /^warning .*response 429/],
  "a removed error": [responds({ 200: {}, 429: {} }), responds({ 200: {} })],
  "a removed response body": [
    responds({ 200: json(STRING) }),
    responds({ 200: {} }),
    /^break .*response body/,
  ],
  "a new response body": [responds({ 200: {} }), responds({ 200: json(STRING) })],
  "a file without a schema": [
    responds({ 200: { content: { "image/png": { schema: { ...STRING, format: "binary" } } } } }),
    responds({ 200: { content: { "image/png": {} } } }),
  ],
  "a header that is no longer required": [
    header("ETag", { required: true }),
    header("etag"),
    /^break .*requires the header/,
  ],
  "a header that becomes an integer": [header("Age"), header("Age", { schema: INTEGER })],
  "credentials that become needed": [{}, { security: [{ key: [] }] }, /^break .*without credentials/],
  "one more way in": [{ security: [{ key: [] }] }, { security: [{ key: [] }, {}] }],
  "one more scope": [
    { security: [{ key: ["a"] }] },
    { security: [{ key: ["a", "b"] }] },
    /^break .*"key" \(a\)/,
  ],
  "another base path": [{ servers: [{ url: "/v1" }] }, { servers: [{ url: "/v2" }] }, /^break .*base path/],
  "another host": [
    { servers: [{ url: "//a.example" }] },
    { servers: [{ url: "//b.example" }] },
    /^warning .*a.example/,
  ],
  "a narrower callback": [callback(body(json({}).content)), callback(body(json(STRING).content))],
  "a wider callback": [
    callback(body(json(STRING).content)),
    callback(body(json({}).content)),
    /^break The old/,
  ],
};

describe("diff of one operation", () => {
  const documentOf = (index) =>
    api(
      Object.fromEntries(Object.entries(CHANGES).map(([name, pair]) => [`/${name}`, { post: pair[index] }])),
    );
  let result;
  beforeAll(async () => (result = await diff(documentOf(0), documentOf(1))));

  test.each(Object.entries(CHANGES))("%s", (name, [, , expected]) => {
    const { breaks, undecided, warnings } = result;
    const found = Object.entries({ break: breaks, undecided, warning: warnings }).flatMap(([kind, list]) =>
      list
        .filter(({ operations }) => operations.some((operation) => operation.endsWith(`POST /${name}`)))
        .map(({ message }) => `${kind} ${message}`),
    );
    expect(found).toEqual(expected ? found.map(() => expect.stringMatching(expected)) : []);
    expect(found.length > 0).toBe(expected !== undefined);
  });
});

describe.concurrent("diff of two OpenAPI documents", () => {
  test("finds a removed operation, and under --mode forward an added one", async () => {
    const [more, fewer] = [api({ "/a": { get: {}, put: {} } }), api({ "/a": { get: {} } })];
    const message = "Only the old document has the operation PUT /a.";
    expect(await diff(more, fewer)).toMatchObject({
      status: 1,
      breaks: [{ file: "new.json", line: 8, message }],
    });
    expect(await diff(fewer, more)).toMatchObject({ status: 0 });
    expect(await diff(fewer, more, "--mode forward")).toMatchObject({ status: 1 });
  });

  test("pairs paths whose variables are renamed, or whose prefix has moved", async () => {
    const pets = (name, schema) => ({ ...parameter("path", name, { required: true, schema }), get: {} });
    const before = api({ "/pets/{id}": pets("id", INTEGER) }, { servers: [{ url: "/v1" }] });
    expect(await diff(before, api({ "/v1/pets/{petId}": pets("petId", INTEGER) }))).toMatchObject({
      status: 0,
    });
    const narrower = { ...before, paths: { "/pets/{petId}": pets("petId", { ...INTEGER, minimum: 1 }) } };
    expect((await diff(before, narrower)).breaks).toMatchObject([{ operations: ["GET /pets/{petId}"] }]);
  });

  test("shows a break in a shared component once, across versions and files", async () => {
    const paths = ($ref) => ({
      "/a": { get: responds({ 200: json({ $ref }) }) },
      "/b": { get: responds({ 200: json(listOf({ $ref })) }) },
    });
    const Pet = objectOf({ name: { ...STRING, nullable: true }, id: INTEGER }, ["id"]);
    const before = api(paths("#/components/schemas/Pet"), {
      openapi: "3.0.3",
      components: { schemas: { Pet } },
    });
    const files = {
      "paths.json": paths("pet.json"),
      "pet.json": objectOf({ name: { type: ["string", "null"] }, id: INTEGER }),
    };
    const after = api(
      { "/a": { $ref: "paths.json#/~1a" }, "/b": { $ref: "paths.json#/~1b" } },
      { openapi: "3.2.0" },
    );
    expect(await diff(before, after, "", files)).toMatchObject({
      breaks: [{ file: "pet.json", example: {}, operations: ["GET /a", "GET /b"] }],
      undecided: [],
      warnings: [],
    });
    expect((await diff(after, after, "", files)).warnings).toMatchObject([
      { shared: ["paths.json", "pet.json"] },
    ]);
  });

  test("reads a webhook as what the server sends", async () => {
    const hooks = (schema) =>
      api({}, { webhooks: { paid: { post: body(json(objectOf({ id: schema })).content) } } });
    const result = await diff(hooks({ ...INTEGER, readOnly: true }), hooks({ readOnly: true }));
    expect(result.breaks[0]).toMatchObject({ operations: ["webhook POST paid"] });
  });

  test("compares security schemes by what they ask of a client", async () => {
    const secured = (name, scheme) =>
      api(
        { "/a": { get: {} } },
        { security: [{ [name]: [] }], components: { securitySchemes: { [name]: scheme } } },
      );
    const key = { type: "apiKey", in: "header", name: "X-Key" };
    const openId = (openIdConnectUrl) => secured("a", { type: "openIdConnect", openIdConnectUrl });
    expect(await diff(secured("a", key), secured("b", { ...key, description: "" }))).toMatchObject({
      status: 0,
    });
    expect(await diff(secured("a", key), secured("a", { ...key, in: "query" }))).toMatchObject({ status: 1 });
    expect(await diff(openId("/a"), openId("/b"))).toMatchObject({ status: 2 });
  });

  test("compares the rest in spite of a fault, and calls nothing compatible that it has not read", async () => {
    const paths = (a, b) => api({ "/a": { get: query(a) }, "/b": { get: query(b) } });
    expect(await diff(paths(STRING, STRING), paths({ $ref: "#/gone" }, INTEGER))).toMatchObject({
      status: 1,
      undecided: [{ file: "new.json", message: expect.stringContaining("leads nowhere") }],
    });
    expect(await diff(api({}), api({}))).toMatchObject({ status: 2 });
  });
});
