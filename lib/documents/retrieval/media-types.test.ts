import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { folder, serve, STRING, typed } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

async function served(type, content, path = "/a") {
  const { origin } = await serve({ [path]: typed(type, content) });
  return origin + path;
}

test.each(
  [
    "application/schema+json",
    "application/json",
    "Application/JSON; Charset=UTF-8",
    "application/vnd.example.v1+json",
    "model/example+json",
    "text/plain; charset=utf-8",
    "application/json;",
    ["application/json", "application/json"],
    ["application/json; charset=utf-8", "text/html"],
    ["text/html", 'application/json; title="a, b"'],
    "",
    null,
  ].map((type) => [type]),
)("the media type %j is JSON", async (type) => {
  await expect(createRegistry().validate(await served(type, STRING))).toAcceptOnlyStrings();
});

test.each(["text/html", "application/octet-stream", "application/yaml", "application/jsonp", "nonsense"])(
  "the media type %s is an error that names it",
  async (type) => {
    const uri = await served(type, STRING);
    await expect(createRegistry().validate(uri)).toFailAt(uri, `"${type}"`);
  },
);

test.each(["application/octet-stream", "binary/octet-stream"])(
  "under %s the extension decides",
  async (type) => {
    const { validate, addMediaType } = createRegistry();
    addMediaType("application/yaml", { extensions: [".yaml"], parse: (text) => parse(text) });
    await expect(validate(await served(type, STRING, "/a.JSON?v=1"))).toAcceptOnlyStrings();
    await expect(validate(await served(type, "type: string", "/a.yaml"))).toAcceptOnlyStrings();
    await expect(validate(await served(type, STRING, "/a.zip"))).rejects.toThrow(`"${type}"`);
  },
);

test.each(["", "{", "<html>", '{"a": 1,}'])("the body %j is not JSON", async (body) => {
  const uri = await served("application/json", body);
  await expect(createRegistry().validate(uri)).toFailAt(uri, "it is not JSON");
});

describe("the schema parameter", () => {
  const type = 'application/schema+json; schema="http://json-schema.org/draft-04/schema#"';

  test.each([[type], [[type, type]], [[type, "application/json"]]])(
    "gives the dialect in %j",
    async (header) => {
      const validator = await createRegistry().validate(
        await served(header, { minimum: 1, exclusiveMinimum: true }),
      );
      expect([validator.is(1), validator.is(2)]).toEqual([false, true]);
    },
  );

  test("yields to $schema", async () => {
    const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", const: "" };
    await expect(createRegistry().validate(await served(type, schema))).toAcceptOnlyStrings();
  });
});

describe("encodings", () => {
  const text = '{"const": "é"}';
  const utf16 = (characters) => Buffer.from(characters, "utf16le");
  const utf32 = (characters) => Buffer.from([...characters].flatMap((one) => [...utf16(one), 0, 0]));

  test.each([
    ["UTF-8 with a mark", "", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE with a mark", "", utf16(`\ufeff${text}`)],
    ["UTF-16BE with a mark", "", utf16(`\ufeff${text}`).swap16()],
    ["a declared charset", "; charset=ISO-8859-1", Buffer.from(text, "latin1")],
    ["UTF-8 that is called Latin-1", "; charset=ISO-8859-1", Buffer.from(text)],
    ["UTF-8 that is called UTF-16", "; charset=utf-16", Buffer.from(text)],
    ["UTF-8 under an unknown charset", "; charset=binary", Buffer.from(text)],
    ["declared UTF-16 whose bytes are valid UTF-8", "; charset=utf-16le", utf16('{"const": "\\u00e9"}')],
    ["a mark against the declared charset", "; charset=ISO-8859-1", Buffer.from(`\ufeff${text}`)],
  ])("%s is read", async (_, parameter, bytes) => {
    const uri = await served(`application/json${parameter}`, bytes);
    expect(await createRegistry().validate(uri, "é")).toEqual({ valid: true });
  });

  test.each([
    ["a legacy code page", Buffer.from(text, "latin1"), "cannot be read as utf-8"],
    ["UTF-16 with no mark", utf16("{}"), "no byte-order mark"],
    ["UTF-32", utf32(`\ufeff${text}`), "cannot be read as utf-32le"],
  ])("a file in %s is an error that says so", async (_, bytes, reason) => {
    const uri = folder({ "a.json": bytes }).url("a.json");
    await expect(createRegistry().validate(uri)).toFailAt(uri, reason);
  });

  test("an unknown charset is an error that names it", async () => {
    const uri = await served("application/json; charset=runes", Buffer.from(text, "latin1"));
    await expect(createRegistry().validate(uri)).toFailAt(uri, "cannot be read as runes");
  });
});

describe("a plugin", () => {
  const yaml = { extensions: [".yaml", ".yml"], parse: (text) => parse(text) };
  const wrong = { parse: () => false };
  function registryWith(plugins) {
    const registry = createRegistry();
    for (const [type, plugin] of Object.entries(plugins)) registry.addMediaType(type, plugin);
    return registry;
  }

  test.each([
    ["its media type", { "Application/YAML": yaml }, "application/yaml"],
    ["what its wildcard matches", { "application/*+yaml": yaml }, "application/openapi+yaml"],
    ["before a broader one", { "*/*": wrong, "application/*+yaml": yaml }, "application/openapi+yaml"],
    ["JSON's own media type", { "application/json": yaml }, "application/json"],
    ["JSON's own suffix", { "application/*+json": yaml }, "application/schema+json"],
    ["plain text by its extension", { "text/plain": wrong, "application/yaml": yaml }, "text/plain"],
  ])("reads %s", async (_, plugins, type) => {
    await expect(
      registryWith(plugins).validate(await served(type, "type: string", "/a.YML?raw")),
    ).toAcceptOnlyStrings();
  });

  test.each(["application/json", "application/schema+json", "text/plain"])(
    "with a broad wildcard leaves %s alone",
    async (type) => {
      const registry = registryWith({ "*/*": wrong, "application/*": wrong, "text/*": wrong });
      await expect(registry.validate(await served(type, STRING))).toAcceptOnlyStrings();
    },
  );

  test("reads files by their extension, among JSON files", async () => {
    const { path } = folder({
      "a.yaml": "$ref: b.json",
      "b.json": { $ref: "c.yml" },
      "c.yml": "type: string",
    });
    await expect(registryWith({ "application/yaml": yaml }).validate(path("a.yaml"))).toAcceptOnlyStrings();
  });

  test("is named in the accept header", async () => {
    const { origin, requests } = await serve({ "/a": STRING });
    await registryWith({ "application/yaml": yaml, "text/*": yaml }).validate(`${origin}/a`);
    expect(requests[0].headers.accept).toBe(
      "application/schema+json, application/json, application/yaml, */*;q=0.1",
    );
  });

  test("gets the text and the URI, and may be asynchronous", async () => {
    const uri = await served("text/example", "text");
    const registry = registryWith({ "text/example": { parse: async (...given) => ({ const: given }) } });
    expect(await registry.validate(uri, ["text", uri])).toEqual({ valid: true });
  });

  test("that throws is the cause of the error", async () => {
    const uri = await served("text/example", "");
    const cause = new Error("line 3 is wrong");
    const registry = registryWith({ "text/example": { parse: () => Promise.reject(cause) } });
    await expect(registry.validate(uri)).toFailAt(uri, "line 3 is wrong");
    await expect(registry.validate(uri)).rejects.toHaveProperty("cause", cause);
  });

  test("may give a cyclic document", async () => {
    const uri = await served("application/yaml", "&self { type: array, items: *self }");
    const validator = await registryWith({ "application/yaml": yaml }).validate(uri);
    expect([[[[]]], [[1]]].map(validator.is)).toEqual([true, false]);
  });

  test("belongs to its registry", async () => {
    registryWith({ "application/yaml": yaml });
    const uri = await served("application/yaml", "type: string");
    await expect(createRegistry().validate(uri)).toFailAt(uri, "addMediaType");
  });
});
