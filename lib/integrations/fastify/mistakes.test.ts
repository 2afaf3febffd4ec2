import multipart from "@fastify/multipart";
import Fastify from "fastify";
import jsonverdict from "jsonverdict/fastify";
import S from "fluent-json-schema";
import { describe, expect, test } from "vitest";
import { bodies, echo, integer, object, serve } from "./fixtures/server.ts";

async function warningsOf(define, serverOptions = {}, options = {}) {
  const lines = [];
  const stream = { write: (line) => lines.push(JSON.parse(line).msg) };
  const app = Fastify({ logger: { level: "warn", stream }, ...serverOptions });
  await app.register(jsonverdict, options);
  await define(app);
  await app.ready();
  return lines;
}

describe("at start-up the plugin warns", () => {
  test("once of all unknown keywords, in routes and in the shared schemas that they use", async () => {
    const lines = await warningsOf(async (app) => {
      app.addSchema({ $id: "user", properties: { age: { minimun: 0 } } });
      echo({ querystring: { name: integer } }, "/a")(app);
      app.register(async (inner) =>
        echo({ querystring: { name: integer }, body: { $ref: "user" } }, "/b")(inner),
      );
    });
    expect(lines).toEqual([
      expect.stringContaining(
        '"name" at # for the querystring of POST /a, "minimun" at user#/properties/age for the body of POST /b.',
      ),
    ]);
  });

  test("of a keyword from another draft", async () => {
    expect(await warningsOf(echo({ body: { unevaluatedProperties: false } }))).toEqual([
      expect.stringContaining("unevaluatedProperties"),
    ]);
  });

  test.each([{ customOptions: { removeAdditional: "all" } }, { plugins: [() => {}] }])(
    "of the ajv option %j",
    async (ajv) => {
      const define = (app) => ["/a", "/b"].forEach((path) => echo({ body: integer }, path)(app));
      expect(await warningsOf(define, { ajv })).toEqual([expect.stringContaining('the "ajv" server option')]);
    },
  );

  test("of nothing that is meant to check nothing, or that was added", async () => {
    const body = { title: "", example: 1, deprecated: true, "x-note": 1, errorMessage: "", even: true };
    const setup = (registry) => registry.addKeyword("even", {});
    expect(await warningsOf(echo({ body }), {}, { setup })).toEqual([]);
  });
});

describe("a shared schema whose $id is a fragment", () => {
  test("works as @fastify/multipart sets it up", async () => {
    const app = Fastify();
    await app.register(jsonverdict);
    await app.register(multipart, { attachFieldsToBody: true, sharedSchemaId: "#field" });
    const body = object({
      upload: { $ref: "#field" },
      hello: { allOf: [app.getSchema("#field"), object({ value: { const: "world" } })] },
    });
    app.post("/", { schema: { body } }, async (request) => request.body.upload.filename);
    function send(greeting) {
      const form = new FormData();
      form.set("upload", new Blob(["text"]), "a.txt");
      form.set("hello", greeting);
      return app.inject({ method: "POST", url: "/", body: form });
    }
    expect([(await send("world")).body, (await send("moon")).statusCode]).toEqual(["a.txt", 400]);
  });

  test("is checked, and yields to a route's own anchor", async () => {
    const post = await serve((app) => {
      app.addSchema({
        $id: "#count",
        definitions: { small: { maximum: 5 } },
        allOf: [{ $ref: "#/definitions/small" }],
      });
      app.addSchema({ $id: "#own", not: {} });
      echo({
        body: object(
          { a: { $ref: "#count" }, b: { $ref: "#own" } },
          { definitions: { own: { $id: "#own" } } },
        ),
      })(app);
    });
    const answers = await Promise.all(bodies({ a: 5, b: 1 }, { a: 6 }).map(post));
    expect(answers.map(({ status }) => status)).toEqual([200, 400]);
  });

  test("that is missing stops the server, and is named as written", async () => {
    await expect(serve(echo({ body: object({ a: { $ref: "#cuont" } }) }))).rejects.toThrow(
      'Cannot resolve "#cuont" at #/properties/a/$ref',
    );
  });
});

test("a fluent schema works for a route and as a shared one", async () => {
  const post = await serve((app) => {
    app.addSchema(S.integer().id("count").maximum(5));
    echo({ body: S.object().prop("a", S.ref("count")) })(app);
  });
  const answers = await Promise.all(bodies({ a: 5 }, { a: 6 }).map(post));
  expect(answers.map(({ status }) => status)).toEqual([200, 400]);
});
