import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { generateText, Output, tool } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { createRegistry } from "jsonverdict";
import { describe, expect, onTestFinished, test, vi } from "vitest";

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";

const number = { type: "number" };
const city = { type: "string", minLength: 1, description: "The name of a city" };
const TUPLES = {
  [DRAFT_07]: { type: "array", items: [number, number], additionalItems: false },
  [DRAFT_2020]: { type: "array", prefixItems: [number, number], items: false },
};
const good = { city: "Oslo", at: [59.9, 10.7] };
const bad = { city: "Oslo", at: [59.9, 10.7, 0] };

/** Its root is a reference to another document, which refers to a third. */
function placeIn(defaultDialect) {
  const registry = createRegistry({ defaultDialect });
  registry.registerSchema(city, "https://example.com/city.json");
  registry.registerSchema(
    {
      type: "object",
      required: ["city"],
      properties: { city: { $ref: "city.json" }, at: TUPLES[defaultDialect] },
    },
    "https://example.com/place.json",
  );
  return registry.compile({ $ref: "https://example.com/place.json" });
}

async function clientOf(config, handler) {
  const server = new McpServer({ name: "server", version: "1.0.0" });
  server.registerTool("visit", config, handler);
  const client = new Client({ name: "client", version: "1.0.0" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  return client;
}

const modelThatSays = (...content) =>
  new MockLanguageModelV3({
    doGenerate: {
      content,
      finishReason: { unified: "stop" },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });

describe.each([DRAFT_07, DRAFT_2020])("a validator of %s", (dialect) => {
  const place = placeIn(dialect);

  test("is the input and output schema of an MCP tool", async () => {
    const handler = vi.fn((input) => ({ content: [], structuredContent: input }));
    const client = await clientOf({ inputSchema: place, outputSchema: place }, handler);

    const [{ inputSchema, outputSchema }] = (await client.listTools()).tools;
    expect(inputSchema).toEqual({
      $schema: DRAFT_2020,
      type: "object",
      required: ["city"],
      properties: { city: { $ref: "#/$defs/city" }, at: TUPLES[DRAFT_2020] },
      $defs: { city },
    });
    expect(outputSchema).toEqual(inputSchema);

    expect(await client.callTool({ name: "visit", arguments: good })).toMatchObject({
      structuredContent: good,
    });
    expect(await client.callTool({ name: "visit", arguments: bad })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining("at.2: no item is allowed at index 2") }],
    });
    expect(handler).toHaveBeenCalledOnce();
  });

  test("is the input schema of an AI SDK tool", async () => {
    const call = (input, index) => ({
      type: "tool-call",
      toolCallId: `${index}`,
      toolName: "visit",
      input: JSON.stringify(input),
    });
    const model = modelThatSays(...[good, bad].map(call));
    const execute = vi.fn((input) => input.city);
    const { content, toolResults } = await generateText({
      model,
      prompt: "Go",
      tools: { visit: tool({ inputSchema: place, execute }) },
    });

    expect(model.doGenerateCalls[0].tools[0].inputSchema).toEqual({
      $schema: DRAFT_07,
      type: "object",
      required: ["city"],
      properties: { city: { $ref: "#/definitions/city" }, at: TUPLES[DRAFT_07] },
      definitions: { city },
      // The SDK adds this.
      additionalProperties: false,
    });
    expect(toolResults).toMatchObject([{ input: good, output: "Oslo" }]);
    expect(content.filter(({ type }) => type === "tool-error")).toMatchObject([
      { toolCallId: "1", error: expect.stringContaining("no item is allowed at index 2") },
    ]);
    expect(execute).toHaveBeenCalledOnce();
  });

  test("is the schema of the AI SDK's structured output", async () => {
    const ask = (answer) =>
      generateText({
        model: modelThatSays({ type: "text", text: JSON.stringify(answer) }),
        prompt: "Where?",
        output: Output.object({ schema: place }),
      });
    expect((await ask(good)).output).toEqual(good);
    await expect(ask(bad)).rejects.toThrow("did not match schema");
  });
});

test("an MCP client can list a tool that has a withheld property", async () => {
  const inputSchema = createRegistry({ direction: "request" }).compile({
    type: "object",
    properties: { id: { readOnly: true } },
  });
  const client = await clientOf({ inputSchema }, () => ({ content: [] }));
  expect((await client.listTools()).tools[0].inputSchema.properties).toEqual({ id: false });
});

describe.each([
  ["`type` beside `$ref`", { type: "object", $ref: "#/$defs/place" }, good],
  ["a `$ref` that it extends", { $ref: "#/$defs/place", properties: { day: number } }, { ...good, day: 1 }],
  [
    "an `allOf` of objects",
    { allOf: [{ $ref: "#/$defs/place" }, { type: "object", properties: { day: number } }] },
    { ...good, day: 1 },
  ],
  [
    "such a property",
    { type: "object", properties: { to: { type: "object", $ref: "#/$defs/place" } } },
    { to: good },
  ],
])("a root with %s", (_, root, fitting) => {
  const place = { type: "object", required: ["city"], properties: { city, at: TUPLES[DRAFT_2020] } };
  const inputSchema = createRegistry().compile({ ...root, $defs: { place } });

  test("still fits its values once the AI SDK has closed it", async () => {
    const model = modelThatSays({ type: "text", text: "" });
    await generateText({ model, prompt: "Go", tools: { visit: tool({ inputSchema }) } });
    const shown = createRegistry().compile(model.doGenerateCalls[0].tools[0].inputSchema);
    expect([fitting, { ...fitting, stray: 1 }].map(shown.is)).toEqual([true, false]);
  });

  test("is one object schema to an MCP client", async () => {
    const client = await clientOf({ inputSchema }, () => ({ content: [] }));
    const { type, properties, $ref, allOf } = (await client.listTools()).tools[0].inputSchema;
    expect([type, new Set(Object.keys(properties)), $ref, allOf]).toEqual([
      "object",
      new Set(Object.keys(fitting)),
      undefined,
      undefined,
    ]);
  });
});
