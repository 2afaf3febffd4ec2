import Fastify from "fastify";
import jsonverdict from "jsonverdict/fastify";
import { expect, test } from "vitest";
import { bodies, closed, echo, integer, object, serve, string } from "./fixtures/server.ts";

const schema = {
  querystring: object({
    page: { ...integer, minimum: 1 },
    size: { anyOf: [{ ...integer, maximum: 9 }, { enum: ["all"] }] },
    tags: { type: "array", items: { ...string, minLength: 2 } },
  }),
  headers: object({ "X-Count": integer }),
  body: closed(
    {
      name: { ...string, nullable: true },
      mail: { ...string, format: "email" },
      home: { $ref: "address#" },
      kind: { enum: ["a"], default: "a" },
    },
    { required: ["name", "mail"], dependencies: { home: ["kind", "name"] } },
  ),
};

function define(app) {
  app.addSchema({
    $id: "address",
    ...object({ zip: { ...string, pattern: "^\\d+$" } }, { required: ["zip"] }),
  });
  app.setErrorHandler(({ code, message, validation, validationContext }, _, reply) =>
    reply.code(400).send({ code, message, validation, validationContext }),
  );
  echo(schema)(app);
}

const good = { name: null, mail: "ada@example.com" };
const requests = [
  ...bodies(
    {},
    [],
    { mail: "ada", name: {} },
    { ...good, home: {} },
    { ...good, home: { zip: "x" }, kind: "b" },
  ),
  ...["page=0", "page=x", "size=10", "size=some", "tags=a"].map((query) => ({
    path: `/?${query}`,
    body: good,
  })),
  { body: good, headers: { "x-count": "many" } },
];

test.each([{}, { allErrors: true }, { messages: false }])(
  'with errors: "ajv" and the server\'s Ajv options %j, a client and an error handler see what they saw',
  async (customOptions) => {
    const server = { ajv: { customOptions } };
    const [stock, ours] = await Promise.all(
      [null, { errors: "ajv" }].map((options) => serve(define, options, server)),
    );
    for (const request of requests) {
      const answer = await ours(request);
      expect(answer).toEqual({ ...(await stock(request)), status: 400 });
    }
    expect((await ours({ body: {} })).validation[0].params).toEqual({ missingProperty: "name" });
    expect((await ours({ body: good })).body).toEqual({ ...good, kind: "a" });
  },
);

test("a keyword that setup adds has its own message", async () => {
  const setup = (registry) =>
    registry.addKeyword("even", { validate: (value) => value % 2 === 0, error: () => "must be even" });
  const post = await serve(echo({ body: object({ n: { even: true } }) }), { errors: "ajv", setup });
  expect((await post({ body: { n: 1 } })).message).toBe("body/n must be even");
});

test.each([
  [{ allErrors: true }, 0],
  [{ allErrors: true, coerceTypes: false }, 1],
])("the server's Ajv options %j get %i warnings", async (customOptions, count) => {
  const lines = [];
  const app = Fastify({
    ajv: { customOptions },
    logger: { level: "warn", stream: { write: (line) => lines.push(line) } },
  });
  await app.register(jsonverdict, { errors: "ajv" });
  echo({ body: string })(app);
  await app.ready();
  expect(lines).toHaveLength(count);
});

test.each([{ errors: "Ajv" }, { errors: "ajv", explain: {} }])(
  "the options %j stop the server from starting",
  async (options) => {
    await expect(Fastify().register(jsonverdict, options).ready()).rejects.toThrow(TypeError);
  },
);
