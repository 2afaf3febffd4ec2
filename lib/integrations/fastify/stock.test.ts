import { describe, expect, test } from "vitest";
import { bodies, closed, echo, integer, object, serve, string } from "./fixtures/server.ts";

const sharing = (shared, schema) => (app) => {
  for (const one of shared) app.addSchema(one);
  echo(schema)(app);
};

/** Sends each request to stock Fastify and to ours, expects the same answers, and gives their statuses. */
async function agree(define, requests) {
  const servers = [await serve(define, null), await serve(define)];
  const statuses = [];
  for (const request of requests) {
    const [stock, ours] = await Promise.all(servers.map((post) => post(request)));
    expect({ ...ours, message: request }).toEqual({ ...stock, message: request });
    statuses.push(ours.status);
  }
  return statuses;
}

const paths = (...values) => values.map((path) => ({ path }));

describe("as stock Fastify does, it", () => {
  test.each([
    ...["string", "number", "integer", "boolean", "null", "array", "object"].map((type) => ({ type })),
    { type: ["null", "boolean"] },
    { type: ["number", "null"] },
    { type: "integer", nullable: true },
    { type: "array", items: integer },
  ])("coerces to %j", async (member) => {
    const values = ["", "a", "1", "0", "1.5", "-2e3", "true", "false", "null", 0, 1, 2.5, true, false, null];
    // Where there are several types, the two differ on a list of one: see below.
    const listsOfOne = Array.isArray(member.type) || member.nullable ? [] : [["1"], [1], [null]];
    const all = [...values, ...listsOfOne, [], ["1", "2"], {}];
    const statuses = await agree(echo({ body: object({ v: member }) }), bodies(...all.map((v) => ({ v }))));
    expect(new Set(statuses)).toEqual(new Set([200, 400]));
  });

  test("coerces, fills and trims a query string and path parameters", async () => {
    const querystring = closed({
      page: { ...integer, minimum: 1, default: 1 },
      tags: { type: "array", items: string, default: [] },
      all: { type: "boolean" },
    });
    const define = echo({ querystring, params: object({ id: integer }) }, "/:id");
    const requests = paths(
      "/7",
      "/7?page=2&tags=a&all=true&x=1",
      "/7?tags=a&tags=b",
      "/7?page=0",
      "/7?page=1&page=2",
      "/x",
    );
    expect(await agree(define, requests)).toEqual([200, 200, 200, 400, 400, 400]);
  });

  const refusable = () => closed({ a: integer, c: { ...integer, default: 3 }, b: integer });
  const partsOf = ({ body, query, params, headers }) => ({
    body,
    query,
    params,
    a: headers.a,
    c: headers.c,
    x: headers.x,
  });

  describe.each([
    ["a handler with attachValidation", { attachValidation: true }],
    [
      "an error handler",
      { errorHandler: (_, request, reply) => void reply.code(400).send(partsOf(request)) },
    ],
  ])("gives %s", (_, options) => {
    const sent = { a: "1", x: "stray", b: "x" };
    const changed = { a: 1, b: "x", c: 3 };
    test.each([
      ["querystring", { path: "/1/x?a=1&x=stray&b=x" }, { query: changed }],
      ["params", { path: "/1/x" }, { params: changed }],
      ["body", { path: "/1/x", body: sent }, { body: changed }],
      ["headers", { path: "/1/x", headers: sent }, { a: 1, c: 3 }],
    ])("the changes to a refused %s", async (part, request, expected) => {
      const define = (app) =>
        void app.post("/:a/:b", { schema: { [part]: refusable() }, ...options }, async (each) =>
          partsOf(each),
        );
      const [stock, ours] = await Promise.all(
        [null, {}].map(async (way) => (await serve(define, way))(request)),
      );
      expect(ours).toEqual(stock);
      expect(ours).toMatchObject(expected);
    });
  });

  test("keeps the prototype of a query and of parameters that it has changed, also once it is hot", async () => {
    const define = (app) =>
      void app.post(
        "/:a",
        { schema: { querystring: refusable(), params: refusable() } },
        async ({ query, params }) => ({
          inherits: [query, params].map((part) => [
            "constructor" in part,
            Object.getPrototypeOf(part) === null,
          ]),
        }),
      );
    const requests = Array.from({ length: 200 }, () => ({ path: "/1?a=1" }));
    expect(new Set(await agree(define, requests))).toEqual(new Set([200]));
  });

  test("fills and trims a body at every level", async () => {
    const line = closed({ sku: string, count: { ...integer, default: 1 } }, { required: ["sku", "count"] });
    const body = object({
      lines: { type: "array", items: line },
      gift: object({ wrap: { default: false } }, { default: {} }),
    });
    const requests = [...bodies({}, { lines: [{ sku: 5, x: 1 }], kept: 1 }, { lines: [{}] }, []), {}];
    expect(await agree(echo({ body }), requests)).toEqual([200, 200, 400, 400, 400]);
  });

  test("reads header names in any case, and coerces, fills and drops headers", async () => {
    const headers = closed(
      { "X-Count": integer, "X-Mode": { ...string, default: "fast" } },
      { required: ["X-Count"] },
    );
    const requests = [{ "x-COUNT": "3", "x-other": "1" }, { "x-count": "many" }, {}].map((sent) => ({
      headers: sent,
    }));
    expect(await agree(echo({ headers }), requests)).toEqual([200, 400, 400]);
  });

  test.each([
    ["user", "user#"],
    ["user", "user"],
    ["user#", "user#"],
    ["user.json", "user.json#/definitions/self"],
    ["/schemas/user", "/schemas/user#self"],
    ["http://example.com/", "http://example.com#/definitions/self"],
    ["urn:schema:user", "urn:schema:user#"],
  ])("finds the shared schema %s by %s", async ($id, $ref) => {
    const user = closed({ age: integer }, { required: ["age"] });
    const define = sharing([{ $id, ...user, definitions: { self: { $id: "#self", ...user } } }], {
      body: { $ref },
    });
    expect(await agree(define, bodies({ age: "3", x: 1 }, {}))).toEqual([200, 400]);
  });

  test("takes a shared schema itself as a route's, and follows references between shared ones", async () => {
    const tree = { $id: "tree", ...object({ leaf: { $ref: "leaf#" }, next: { $ref: "#" } }) };
    const define = sharing([tree, { $id: "leaf", ...integer }], { body: tree });
    expect(await agree(define, bodies({ next: { leaf: "1" } }, { next: { leaf: "x" } }))).toEqual([200, 400]);
  });

  test.each([{}, { $schema: "http://json-schema.org/draft-07/schema#" }])(
    "applies nullable and the siblings of a reference, given %j",
    async (declared) => {
      const name = { $id: "name", ...declared, ...string, nullable: true };
      const body = {
        ...declared,
        ...object({ name: { $ref: "name#", type: "string", nullable: true, maxLength: 3, default: "abc" } }),
      };
      const requests = bodies({}, { name: null }, { name: "abcd" });
      expect(await agree(sharing([name], { body }), requests)).toEqual([200, 200, 400]);
    },
  );

  test.each([
    ["email", "a@example.com", "a"],
    ["date-time", "2024-02-29T10:00:00Z", "2023-02-29T10:00:00Z"],
    ["uuid", "123e4567-e89b-12d3-a456-426614174000", "123"],
    ["duration", "P1D", "1D"],
    ["byte", "YQ==", "YQ="],
    ["int32", 2 ** 31 - 1, 2 ** 31],
    ["url", "https://example.com/a?b", "mailto:a@example.com"],
    ["iso-time", "10:00:00", "25:00:00"],
    ["iso-time", "10:00:00+0100", "10:00:00+1"],
    ["iso-date-time", "2024-01-01 10:00:00", "2024-01-01"],
    ["json-pointer-uri-fragment", "#/a%20b", "#/a b"],
  ])("asserts the format %s", async (format, good, bad) => {
    const define = echo({ body: object({ v: { type: typeof good, format } }) });
    expect(await agree(define, bodies({ v: good }, { v: bad }))).toEqual([200, 400]);
  });

  test("keeps each context's shared schemas to that context and those inside it", async () => {
    const schema = { body: object({ id: { $ref: "id#" }, root: { $ref: "root#" } }) };
    const define = (app) => {
      app.addSchema({ $id: "root", type: "boolean" });
      for (const type of ["integer", "string"]) {
        app.register(async (context) => {
          context.addSchema({ $id: "id", type });
          context.register(async (inner) => echo(schema, `/inner/${type}`)(inner));
          echo(schema, `/${type}`)(context);
        });
      }
    };
    const requests = ["/integer", "/inner/integer", "/string", "/inner/string"].map((path) => ({
      path,
      body: { id: "a", root: "true" },
    }));
    expect(await agree(define, requests)).toEqual([400, 400, 200, 200]);
  });

  test("serializes responses by their schemas, shared ones too", async () => {
    const define = (app) => {
      app.addSchema({ $id: "user", ...object({ name: string }) });
      const schema = { body: { $ref: "user#" }, response: { 200: { $ref: "user#" } } };
      app.register(async (inner) => void inner.post("/", { schema }, async ({ body }) => body));
    };
    const request = { body: { name: 1, password: "secret" } };
    await agree(define, [request]);
    expect(await (await serve(define))(request)).toEqual({ status: 200, name: "1" });
  });

  test("takes boolean schemas, and a schema for each content type", async () => {
    expect(await agree(echo({ body: false }), bodies({}))).toEqual([400]);
    const content = {
      "application/json": { schema: object({ n: integer }) },
      "text/plain": { schema: { ...string, maxLength: 1 } },
    };
    const requests = [...bodies({ n: "1" }), { text: "ab", headers: { "content-type": "text/plain" } }];
    expect(await agree(echo({ body: { content } }), requests)).toEqual([200, 400]);
  });

  test("gives request.validateInput a result that is false for bad input", async () => {
    const define = (app) =>
      void app.post("/", async (request) => ({
        isValid: Boolean(request.validateInput(request.body, object({ n: integer }))),
      }));
    await agree(define, bodies({ n: 1 }, { n: "1" }, { n: "x" }));
    expect(await (await serve(define))({ body: { n: "x" } })).toEqual({ status: 200, isValid: false });
  });

  test.each([
    [{ $ref: "hidden#" }, /hidden/],
    [{ type: "strin" }, /Invalid schema/],
    [{ type: "string", format: "emial" }, /"emial" is unknown/],
  ])("refuses to start with %j", async (body, message) => {
    const define = (app) => {
      app.register(async (sibling) => void sibling.addSchema({ $id: "hidden" }));
      echo({ body })(app);
    };
    await expect(serve(define, null)).rejects.toThrow(/Failed building the validation schema/);
    await expect(serve(define)).rejects.toThrow(message);
  });
});

describe("unlike stock Fastify, it", () => {
  const both = async (define, request) => [
    await (await serve(define, null))(request),
    await (await serve(define))(request),
  ];

  test("lets only the matching branch of a union change anything", async () => {
    const branch = (name) => closed({ [name]: integer }, { required: [name] });
    const [stock, ours] = await both(echo({ body: object({ v: { anyOf: [string, { type: "null" }] } }) }), {
      body: { v: null },
    });
    expect([stock.body, ours.body]).toEqual([{ v: "" }, { v: null }]);
    const post = await serve(echo({ body: { oneOf: [branch("a"), branch("b")] } }));
    expect((await post({ body: { b: "1", x: 1 } })).body).toEqual({ b: 1 });
  });

  test("unwraps a list of one in the same way for several types as for one", async () => {
    const [stock, ours] = await both(echo({ body: object({ v: { ...integer, nullable: true } }) }), {
      body: { v: [1] },
    });
    expect([stock.status, ours.body]).toEqual([400, { v: 1 }]);
  });

  test("fills in a default that lies behind $ref", async () => {
    const define = sharing([{ $id: "page", ...integer, default: 1 }], {
      querystring: object({ page: { $ref: "page#" } }),
    });
    expect((await both(define)).map(({ query }) => query)).toEqual([{}, { page: 1 }]);
  });

  test("lets no condition coerce", async () => {
    const body = object({
      v: { if: integer, then: { ...integer, minimum: 0 } },
      other: { not: integer },
      list: { type: "array", contains: integer },
    });
    const answers = (sent) => both(echo({ body }), { body: sent });
    expect((await answers({ v: "1" })).map((answer) => answer.body.v)).toEqual([1, "1"]);
    expect((await answers({ other: "1" })).map(({ status }) => status)).toEqual([400, 200]);
    expect((await answers({ list: ["1"] })).map(({ status }) => status)).toEqual([200, 400]);
  });

  test("ignores unknown keywords, unless it is strict", async () => {
    const define = echo({ body: { ...string, nullable: true, minLenght: 1 } });
    await expect(serve(define, null)).rejects.toThrow(/minLenght/);
    expect((await (await serve(define))({ body: "" })).status).toBe(200);
    await expect(serve(define, { setup: ({ configure }) => configure({ strict: true }) })).rejects.toThrow(
      /minLenght/,
    );
  });

  test.each(["%20", "0x10", "9007199254740993"])("does not take %s for an integer", async (text) => {
    const [stock, ours] = await both(echo({ querystring: object({ n: integer }) }), { path: `/?n=${text}` });
    expect([stock.status, ours.status]).toEqual([200, 400]);
  });

  test("reads header names in any case in a shared schema, for headers alone", async () => {
    const shared = {
      $id: "counted",
      ...closed({ "X-Count": integer }, { dependencies: { "X-Count": ["X-Count"] }, required: ["X-Count"] }),
    };
    const post = await serve(
      sharing([shared], { headers: { $ref: "counted#" }, body: { $ref: "counted#" } }),
    );
    const body = { "X-Count": 2 };
    expect(await post({ body, headers: { "X-Count": "1" } })).toMatchObject({
      body,
      headers: { "x-count": 1 },
    });
    expect((await post({ body, headers: { "X-Count": "x" } })).status).toBe(400);
  });

  test("reads a schema of another draft by that draft", async () => {
    const body = {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      prefixItems: [integer],
      items: false,
    };
    const post = await serve(echo({ body }));
    expect([(await post({ body: ["1"] })).body, (await post({ body: [1, 2] })).status]).toEqual([[1], 400]);
  });

  test("answers 400 to a body that is nested too deeply, and goes on working", async () => {
    const post = await serve(echo({ body: { type: "array", items: { $ref: "#" } } }));
    const text = "[".repeat(100_000) + "]".repeat(100_000);
    expect(await post({ text })).toMatchObject({ status: 400, message: "body Nested too deeply" });
    expect((await post({ body: [[]] })).status).toBe(200);
  });

  test("judges a string of megabytes, or says that it is too long", async () => {
    const properties = {
      file: { pattern: "^(?:[A-Za-z0-9+/]{4})*$" },
      run: { pattern: "^(.)(?:\\1|(b))*$" },
    };
    const post = await serve(echo({ body: { properties } }), {}, { bodyLimit: 10_000_000 });
    const text = "A".repeat(6_000_000);
    expect((await post({ body: { file: text } })).status).toBe(200);
    expect(await post({ body: { run: text } })).toMatchObject({
      status: 400,
      message: "body Holds a string too long for its pattern",
    });
  });
});
