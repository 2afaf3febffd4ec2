import { de } from "jsonverdict/errors/de";
import jsonverdict from "jsonverdict/fastify";
import { describe, expect, test } from "vitest";
import { bodies, closed, echo, integer, object, serve, string } from "./fixtures/server.ts";

describe("a 400 response", () => {
  const schema = { body: object({ name: string, age: integer }, { required: ["name"] }) };

  test("names each mistake, and quotes no value", async () => {
    expect(await (await serve(echo(schema)))({ body: { age: "secret" } })).toEqual({
      status: 400,
      statusCode: 400,
      code: "FST_ERR_VALIDATION",
      error: "Bad Request",
      message: expect.stringMatching(
        /^body Missing the required property "name"[^.]*, body\/age Expected an integer[^.]*$/,
      ),
    });
    expect((await (await serve(echo(schema)))({ body: { age: "secret" } })).message).not.toContain("secret");
  });

  test("does not grow with the count of mistakes", async () => {
    const post = await serve(echo({ body: { type: "array", items: integer } }));
    const { message } = await post({ body: Array(5000).fill("x") });
    expect(message.match(/body\/\d+/g)).toHaveLength(10);
  });

  test("spells out the alternatives of a union", async () => {
    const body = {
      anyOf: [object({ a: integer, b: integer }), object({ a: { type: "boolean" }, b: { type: "null" } })],
    };
    const { message } = await (await serve(echo({ body })))({ body: { a: "x", b: "x" } });
    expect(message).toMatch(/1\. \/a: Expected an integer.* 2\. \/a: Expected a boolean/);
  });

  test("is worded as the option explain says", async () => {
    const post = await serve(echo(schema), { explain: { language: de, includeValues: true } });
    const { message } = await post({ body: { name: "a", age: "old" } });
    expect(message).toContain("old");
    expect(message).not.toContain("Expected");
  });

  test("goes through schemaErrorFormatter and attachValidation", async () => {
    const schemaErrorFormatter = (errors, part) =>
      new Error(`${part}: ${errors.map(({ keyword }) => keyword).join()}`);
    expect((await (await serve(echo(schema), {}, { schemaErrorFormatter }))({ body: {} })).message).toBe(
      "body: required",
    );
    const post = await serve(
      (app) =>
        void app.post("/", { schema, attachValidation: true }, async (request) => ({
          ...request.validationError,
        })),
    );
    expect(await post({ body: { name: "a", age: "x" } })).toMatchObject({
      validationContext: "body",
      validation: [
        {
          instancePath: "/age",
          keyword: "type",
          schemaPath: expect.stringMatching(/#\/properties\/age\/type$/),
        },
      ],
    });
  });
});

describe("options", () => {
  const define = echo({ body: closed({ n: integer, d: { default: [] } }) });

  test("turn off coercion, defaults and removal", async () => {
    const answer = async (options, body) => (await serve(define, options))({ body });
    expect((await answer({ coerce: false }, { n: "1" })).status).toBe(400);
    expect((await answer({ removeAdditional: false }, { x: 1 })).status).toBe(400);
    expect((await answer({ defaults: false }, { n: "1", x: 1 })).body).toEqual({ n: 1 });
  });

  test("give each request defaults of its own", async () => {
    const schema = { body: object({ list: { default: [] } }) };
    const post = await serve(
      (app) => void app.post("/", { schema }, async ({ body }) => ({ length: body.list.push(1) })),
    );
    expect([(await post({ body: {} })).length, (await post({ body: {} })).length]).toEqual([1, 1]);
  });

  test("run before ahead of validation, and after behind it", async () => {
    const before = (value) => value.trim?.();
    const after = (value, { format }) => (format === "date" ? new Date(value) : value);
    const post = await serve(echo({ body: object({ day: { ...string, format: "date" } }) }), {
      before,
      after,
    });
    expect((await post({ body: { day: " 1970-01-02 " } })).body).toEqual({ day: "1970-01-02T00:00:00.000Z" });
    expect((await post({ body: { day: "soon" } })).status).toBe(400);
  });

  test("let setup add formats and keywords", async () => {
    const setup = (registry) => {
      registry.addFormat("sku", /^[A-Z]+$/);
      registry.addKeyword("even", { type: "integer", validate: (number) => number % 2 === 0 });
    };
    const post = await serve(
      echo({ body: object({ sku: { format: "sku" }, n: { ...integer, even: true } }) }),
      { setup },
    );
    const answers = await Promise.all(bodies({ sku: "A", n: "2" }, { sku: "a" }, { n: "3" }).map(post));
    expect(answers.map(({ status }) => status)).toEqual([200, 400, 400]);
  });
});

describe("other compilers", () => {
  const acceptAll = () => () => true;

  test("keep the routes and the inner contexts that they are set for", async () => {
    const post = await serve((app) => {
      echo({ body: false }, "/route", { validatorCompiler: acceptAll })(app);
      app.register(async (inner) => echo({ body: false }, "/inner")(inner.setValidatorCompiler(acceptAll)));
    });
    for (const path of ["/route", "/inner"]) expect((await post({ path, body: 1 })).status).toBe(200);
  });

  test("keep the rest of the app when the plugin is registered in one context", async () => {
    const post = await serve((app) => {
      app.register(async (inner) => echo({ body: integer }, "/inner")(inner.register(jsonverdict)));
      echo({ body: integer }, "/outer")(app);
    }, null);
    expect((await post({ path: "/inner", body: {} })).message).toMatch(/^body Expected an integer/);
    expect((await post({ path: "/outer", body: {} })).message).toBe("body must be integer");
  });

  test("cannot be set where the plugin is registered", async () => {
    await expect(serve((app) => void app.setValidatorCompiler(acceptAll))).rejects.toThrow(/set already/);
  });
});
