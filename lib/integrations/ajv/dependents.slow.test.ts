// Packages that import Ajv themselves. Each is bundled as it is, and again with its own imports led to the adapter.

import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { integer, object, string } from "./fixtures/both.ts";

const ENTRY_POINTS = {
  ajv: "jsonverdict/ajv",
  "ajv/dist/2020": "jsonverdict/ajv/2020",
  "ajv/dist/2020.js": "jsonverdict/ajv/2020",
  "ajv-draft-04": "jsonverdict/ajv/draft-04",
};

/** The plugins keep the real Ajv, from which they load parts. */
const swappingIn = (dependent, targetOf) => ({
  name: "swap",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^ajv/ }, ({ path, importer, kind }) => {
      const isOwn = importer.replaceAll("\\", "/").split("/node_modules/").at(-1).startsWith(dependent);
      if (!isOwn || !ENTRY_POINTS[path]) return undefined;
      return bundler.resolve(targetOf(path), { kind, resolveDir: process.cwd() });
    }),
});

/** Runs `main` in a process on each class, expects the same result of both, and gives that. `flags` are for ours. */
async function onBoth(dependent, imports, main, input, flags = ["--disallow-code-generation-from-strings"]) {
  const contents = `${imports}; (${main})(${JSON.stringify(input)}).then((result) => console.log(JSON.stringify(result)));`;
  async function resultWith(plugins, options) {
    const stdin = { contents, resolveDir: "." };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      platform: "node",
      plugins,
      write: false,
      logLevel: "error",
    });
    return JSON.parse(
      execFileSync(process.execPath, options, { input: outputFiles[0].text, encoding: "utf8" }),
    );
  }
  const swapped = [];
  const ours = await resultWith(
    [swappingIn(dependent, (path) => (swapped.push(path), ENTRY_POINTS[path]))],
    flags,
  );
  expect(swapped).not.toEqual([]);
  // The real class has to be of the copy that the plugins load, and Middy has another.
  expect(ours).toEqual(await resultWith([swappingIn(dependent, (path) => path)], []));
  return ours;
}

test("React Hook Form's resolver gives each field its message", async () => {
  const schema = object(
    {
      name: { ...string, minLength: 2, errorMessage: { minLength: "${0} is too short" } },
      mail: { ...string, format: "email", errorMessage: "Not an address" },
      password: string,
      again: { ...string, const: { $data: "1/password" }, errorMessage: { const: "The passwords differ" } },
      from: { ...string, format: "date" },
      to: { ...string, format: "date", formatMinimum: { $data: "1/from" } },
      tags: {
        type: "array",
        items: object({ id: { ...integer, minimum: 1, multipleOf: 2 } }, { required: ["id"] }),
      },
    },
    { required: ["name", "mail"], errorMessage: { required: { name: "Who are you?" } } },
  );
  const good = {
    name: "Ada",
    mail: "ada@example.com",
    password: "a",
    again: "a",
    from: "2030-01-01",
    to: "2030-01-02",
  };
  const forms = [
    good,
    {},
    { ...good, name: "A", mail: "ada", again: "b", to: "2029-01-01", tags: [{}, { id: -1 }] },
  ];
  const main = `({ schema, forms }) => Promise.all(["firstError", "all"].flatMap((criteriaMode) => forms.map((values) =>
    ajvResolver(schema, { $data: true })(values, undefined, { criteriaMode, fields: {}, shouldUseNativeValidation: false }))))`;
  const [valid, empty, wrong] = await onBoth(
    "@hookform/resolvers",
    'import { ajvResolver } from "@hookform/resolvers/ajv"',
    main,
    { schema, forms },
  );
  expect(valid).toEqual({ values: good, errors: {} });
  expect(empty.errors).toMatchObject({ name: { message: "Who are you?" }, mail: { type: "required" } });
  expect(wrong.errors).toMatchObject({
    name: { message: '"A" is too short' },
    mail: { message: "Not an address" },
    again: { message: "The passwords differ" },
    to: { message: "should be >= 2030-01-01" },
    tags: [{ id: { type: "required" } }, { id: { type: "minimum" } }],
  });
});

test("Middy's validator coerces, fills in, trims and refuses an event", async () => {
  const body = object(
    {
      name: { ...string, transform: ["trim"], minLength: 1, errorMessage: "Give a name" },
      code: { ...string, regexp: "/^[a-z]+$/i" },
      site: { ...string, format: "iri" },
      size: { ...integer, range: [1, 9], default: 3 },
    },
    { required: ["name"], patternRequired: ["^c"] },
  );
  const schema = object({
    body,
    query: object({ ids: { type: "array", items: integer } }),
    context: { typeof: "object" },
  });
  const events = [
    { body: { name: " Ada ", code: "Ab", size: "" }, query: { ids: "7" } },
    { body: { name: " ", site: "no", size: 10 }, query: { ids: ["x"] }, context: 1 },
  ];
  const main = `({ schema, events }) => {
    const handler = middy({ timeoutEarlyInMillis: 0 }).use(validator({ eventSchema: transpileSchema(schema) })).handler((event) => event);
    return Promise.all(events.map((event) => handler(event, {}).catch(({ statusCode, cause }) => ({ statusCode, errors: cause.data }))));
  }`;
  const imports = `import middy from "@middy/core"; import validator from "@middy/validator";
    import { transpileSchema } from "@middy/validator/transpile"`;
  // The parser that its formats use needs `eval`.
  const [accepted, refused] = await onBoth("@middy/validator", imports, main, { schema, events }, []);
  expect(accepted).toEqual({ body: { name: "Ada", code: "Ab", size: 3 }, query: { ids: [7] } });
  expect([refused.statusCode, refused.errors.map(({ keyword }) => keyword)]).toEqual([
    400,
    ["errorMessage", "format", "maximum", "range", "patternRequired", "type", "typeof"],
  ]);
});

test.each(["3.0.3", "3.1.0"])(
  "express-openapi-validator answers with 400 for OpenAPI %s",
  async (openapi) => {
    const pet = object(
      {
        id: { ...integer, readOnly: true },
        name: { ...string, minLength: 1 },
        born: { ...string, format: "date" },
      },
      { required: ["name"] },
    );
    const content = { "application/json": { schema: { $ref: "#/components/schemas/Pet" } } };
    const parameters = [{ name: "limit", in: "query", schema: { ...integer, maximum: 9, default: 5 } }];
    const post = {
      parameters,
      requestBody: { required: true, content },
      responses: { 200: { description: "OK" } },
    };
    const apiSpec = {
      openapi,
      info: { title: "Pets", version: "1" },
      paths: { "/pets": { post } },
      components: { schemas: { Pet: pet } },
    };
    const requests = [
      ["", { name: "Rex" }],
      ["", { id: 1, name: "Rex" }],
      ["?limit=10", { name: "Rex" }],
      ["", { born: "x" }],
      ["", { name: "Rex", born: 1 }],
    ];
    const main = `async ({ apiSpec, requests }) => {
    const app = express().use(express.json(), middleware({ apiSpec }));
    app.post("/pets", (request, response) => response.json(request.body));
    app.use(({ status = 500, message }, _request, response, _next) => response.status(status).json({ message }));
    const server = app.listen(0, "127.0.0.1");
    await once(server, "listening");
    const answers = [];
    for (const [query, body] of requests) {
      const init = { method: "POST", headers: { "content-type": "application/json", connection: "close" }, body: JSON.stringify(body) };
      const response = await fetch("http://127.0.0.1:" + server.address().port + "/pets" + query, init);
      answers.push([response.status, await response.json()]);
    }
    server.close();
    return answers;
  }`;
    const imports = `import express from "express"; import { once } from "node:events";
    import { middleware } from "express-openapi-validator"`;
    // Express needs `eval`.
    const answers = await onBoth("express-openapi-validator", imports, main, { apiSpec, requests }, []);
    expect(answers.map(([status]) => status)).toEqual([200, 400, 400, 400, 400]);
    expect(answers[1][1].message).toBe("request/body/id is read-only");
  },
);
