// Libraries that expect Ajv, each run on it and on the adapter.

import { execFileSync } from "node:child_process";
import { Actions, coreReducer, isVisible } from "@jsonforms/core";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { CallToolRequestSchema, ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import { retrieveSchema } from "@rjsf/utils";
import { customizeValidator } from "@rjsf/validator-ajv8";
import addFormats from "ajv-formats";
import localize from "ajv-i18n";
import betterAjvErrors from "better-ajv-errors";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { integer, object, onBoth, string } from "./fixtures/both.ts";

const card = object(
  { number: { ...string, pattern: "^\\d+$", title: "Card number" } },
  { required: ["number"] },
);
const form = object(
  {
    name: { ...string, title: "Name", minLength: 2 },
    mail: { ...string, format: "email" },
    size: { enum: ["small", "large"] },
    age: { ...integer, minimum: 0 },
    price: { type: "number", multipleOf: 0.01 },
    tags: { type: "array", items: string, uniqueItems: true },
    payment: {
      oneOf: [{ $ref: "#/definitions/card" }, object({ cash: { const: true } }, { required: ["cash"] })],
    },
  },
  {
    required: ["name"],
    dependencies: { mail: ["name"] },
    if: { properties: { size: { const: "large" } }, required: ["size"] },
    then: { properties: { reason: string }, required: ["reason"] },
    definitions: { card },
  },
);
const good = { name: "Ada", mail: "ada@example.com", price: 2.5, payment: { number: "42" } };
const bad = { mail: "ada", size: "large", age: -1.5, tags: ["a", "a"], payment: { number: "x" } };

const allErrors = (Class, more) => addFormats(new Class({ allErrors: true, strict: false, ...more }));

test.each([undefined, localize.de])("react-jsonschema-form validates and resolves a form", (localizer) => {
  const [none, { errors }, resolved] = onBoth((AjvClass) => {
    const validator = customizeValidator({ AjvClass }, localizer);
    expect(validator.ajv).toBeInstanceOf(AjvClass);
    const results = [good, bad].map((data) => validator.validateFormData(data, form));
    const shown = [good, bad].map((data) =>
      Object.keys(retrieveSchema(validator, form, form, data).properties),
    );
    const isCard = [good, bad].map(({ payment }) =>
      validator.isValid({ $ref: "#/definitions/card" }, payment, form),
    );
    validator.reset();
    return [
      ...results,
      [shown.map((names) => names.includes("reason")), isCard],
      validator.validateFormData({}, { type: 1 }),
    ];
  });
  expect([none.errors, resolved]).toEqual([
    [],
    [
      [false, true],
      [true, false],
    ],
  ]);
  expect(errors.map(({ stack }) => stack)).toContain(
    localizer ? "muss das erforderliche Attribut 'Name' enthalten" : "must have required property 'Name'",
  );
});

test("JSON Forms keeps its errors up to date, and evaluates a rule", () => {
  const rule = { effect: "SHOW", condition: { scope: "#/properties/age", schema: { minimum: 18 } } };
  const [before, after, shown] = onBoth((Class) => {
    const ajv = allErrors(Class, { verbose: true, addUsedSchema: false });
    const state = coreReducer(undefined, Actions.init(good, form, undefined, { ajv }));
    const next = coreReducer(
      state,
      Actions.update("age", () => -1),
    );
    expect(next.ajv).toBe(ajv);
    return [
      state.errors,
      next.errors,
      [17, 18].map((age) => isVisible({ type: "Control", rule }, { age }, "", ajv)),
    ];
  });
  expect([before, after.map(({ instancePath }) => instancePath), shown]).toEqual([
    [],
    ["/age"],
    [false, true],
  ]);
});

test("better-ajv-errors points at each mistake, and suggests", () => {
  const data = { name: "Ada", size: "smal" };
  const [list] = onBoth((Class) => {
    const validate = allErrors(Class).compile(form);
    validate(data);
    return ["js", "cli"].map((format) => betterAjvErrors(form, data, validate.errors, { format, indent: 2 }));
  });
  expect(list.map(({ suggestion }) => suggestion)).toContain("Did you mean small?");
});

test("ajv-i18n translates errors that have no messages, into each of its languages", () => {
  const texts = onBoth((Class) => {
    const ajv = allErrors(Class, { messages: false });
    return Object.values(localize).map((translate) => {
      ajv.validate(form, bad);
      translate(ajv.errors);
      return ajv.errorsText();
    });
  });
  expect(new Set(texts).size).toBeGreaterThan(20);
});

test("the MCP client checks a tool's result against its output schema", async () => {
  const results = await onBoth(async (Class) => {
    const server = new Server({ name: "shop", version: "1" }, { capabilities: { tools: {} } });
    const tools = [
      { name: "echo", inputSchema: { type: "object" }, outputSchema: { $id: "urn:example:form", ...form } },
    ];
    server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
    server.setRequestHandler(CallToolRequestSchema, ({ params }) => ({
      content: [],
      structuredContent: params.arguments,
    }));
    const jsonSchemaValidator = new AjvJsonSchemaValidator(allErrors(Class, { validateSchema: false }));
    const client = new Client({ name: "test", version: "1" }, { jsonSchemaValidator });
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([client.connect(near), server.connect(far)]);
    await client.listTools();
    await client.listTools();
    const call = (data) =>
      client.callTool({ name: "echo", arguments: data }).then(
        ({ structuredContent }) => structuredContent,
        ({ message }) => message,
      );
    return Promise.all([good, bad].map(call)).finally(() => client.close());
  });
  expect(results).toEqual([good, expect.stringContaining('data/mail must match format "email"')]);
});

// It takes only an instance of the class that it has loaded itself, so it needs an alias.
test("env-schema fills in, coerces, splits and trims, with no eval", () => {
  const schema = object(
    { PORT: { ...integer, default: 3000 }, DEBUG: { type: "boolean" }, HOSTS: { ...string, separator: "," } },
    { required: ["PORT", "DEBUG"] },
  );
  const contents = `import envSchema from "env-schema"; import Ajv from "ajv";
    const schema = ${JSON.stringify(schema)};
    const load = (data, more) => { try { return envSchema({ schema, data, env: false, ...more }); } catch ({ message }) { return message; } };
    const ajv = new Ajv({ useDefaults: true, strict: false });
    console.log(JSON.stringify([load({ DEBUG: "true", HOSTS: "a,b", OTHER: "1" }), load({ PORT: "x" }), load({ DEBUG: "true" }, { ajv })]));`;
  const outputWith = (alias, ...flags) => {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: "." },
      bundle: true,
      platform: "node",
      alias,
      write: false,
    });
    return JSON.parse(
      execFileSync(process.execPath, flags, { input: outputFiles[0].text, encoding: "utf8" }),
    );
  };
  const ours = outputWith({ ajv: "jsonverdict/ajv" }, "--disallow-code-generation-from-strings");
  expect(ours).toEqual(outputWith({}));
  expect(ours).toEqual([
    { DEBUG: true, HOSTS: ["a", "b"], PORT: 3000 },
    "env must have required property 'DEBUG', env/PORT must be integer",
    "env/DEBUG must be boolean",
  ]);
});
