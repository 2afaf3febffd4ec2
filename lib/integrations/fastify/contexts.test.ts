import Fastify from "fastify";
import jsonverdict from "jsonverdict/fastify";
import { expect, test } from "vitest";

const route = (context, url, $ref) => context.post(url, { schema: { body: { $ref } } }, async () => "fine");
const statusOf = async (app, url, value) =>
  (await app.inject({ method: "POST", url, body: { value } })).statusCode;

test("nested contexts compile their ancestors' schemas once, and keep their own apart", async () => {
  const compiled = [];
  const regex = (source) => compiled.push(source) && new RegExp(source);
  const app = Fastify();
  await app.register(jsonverdict, { setup: (registry) => registry.configure({ regex }) });
  app.addSchema({ $id: "common", properties: { value: { pattern: "common" } } });
  app.addSchema({ $id: "wrapper", $ref: "own" });
  for (const name of ["left", "right"]) {
    app.register(async (context) => {
      context.addSchema({
        $id: "own",
        allOf: [{ $ref: "common" }],
        properties: { value: { pattern: name } },
      });
      route(context, `/${name}`, "wrapper");
      context.register(async (inner) => route(inner, `/${name}/inner`, "own"));
    });
  }
  route(app, "/", "common");
  await app.ready();

  expect(compiled.toSorted((a, b) => a.localeCompare(b))).toEqual(["common", "left", "right"]);
  const urls = ["/", "/left", "/left/inner", "/right", "/right/inner"];
  expect(await Promise.all(urls.map((url) => statusOf(app, url, "common left")))).toEqual([
    200, 200, 200, 400, 400,
  ]);
});

test("a schema that a request compiles sees its own context, and no other", async () => {
  const app = Fastify();
  await app.register(jsonverdict);
  for (const name of ["left", "right"]) {
    app.register(async (context) => {
      context.addSchema({ $id: "own", const: name });
      context.addSchema({ $id: `only-${name}` });
      context.post(`/${name}`, { schema: { body: {} } }, async (request) =>
        request.validateInput("left", { $ref: request.body.value }),
      );
    });
  }
  const ask = async (url, value) => (await app.inject({ method: "POST", url, body: { value } })).body;
  expect([await ask("/left", "own"), await ask("/right", "own")]).toEqual(["true", "false"]);
  expect(await ask("/right", "only-left")).toContain("Cannot resolve");
});
