import { writeFileSync } from "node:fs";
import { createRegistry, restoreValidator } from "jsonverdict";
import { bundle } from "jsonverdict/bundle";
import "jsonverdict/openapi-3-2";
import { describe, expect, test } from "vitest";
import { folder, serve, STRING } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

/** A server, and a folder whose `a.json` says that it is from there and refers to the `b.json` beside it. */
async function copied(routes = {}, files = {}) {
  const server = await serve(routes);
  const web = (name) => `${server.origin}/v1/${name}`;
  const a = { $id: web("a.json"), $ref: "b.json" };
  return { ...server, web, a, ...folder({ "a.json": a, "b.json": STRING, ...files }) };
}

describe("a file with a web address for its $id reaches the file beside it", () => {
  test("when the web is not allowed", async () => {
    const { path, requests } = await copied();
    const { validate, compile } = createRegistry();
    await expect(validate(path("a.json"))).toAcceptOnlyStrings();
    await expect(compile(`${path("a.json")}#`)).toAcceptOnlyStrings();
    expect(requests).toEqual([]);
  });

  test.each([
    ["has no such document", undefined],
    ["hangs up", (response) => response.destroy()],
    ["never answers", () => {}],
  ])("when the server %s", async (_, route) => {
    const { path, origin } = await copied({ "*": route });
    const { validate } = createRegistry({ allow: [origin], limits: { retrievalTime: 1000 } });
    await expect(validate(path("a.json"))).toAcceptOnlyStrings();
  });

  test("but not when the web copy can be had", async () => {
    const { path, origin } = await copied({ "/v1/b.json": STRING }, { "b.json": true });
    await expect(createRegistry({ allow: [origin] }).validate(path("a.json"))).toAcceptOnlyStrings();
  });

  test("up, down and back, by any form of reference, and in a bundle or a stored validator", async () => {
    const { origin } = await serve();
    const web = origin.replace("http:", "https:");
    const { path } = folder({
      "one/a.json": { $id: `${web}/x/one/a`, $ref: "../two/my é.json", $defs: { name: STRING } },
      "two/my é.json": {
        $id: `${web}/x/two/b.json`,
        $schema: `${web}/x/meta.json`,
        $ref: "/x/two/in/c.json",
      },
      "meta.json": { $schema: "https://json-schema.org/draft/2020-12/schema" },
      "two/in/c.json": { $ref: "../../one/a.json#/$defs/name" },
    });
    const registry = createRegistry();
    const validator = await registry.validate(path("one/a.json"));
    await expect(validator).toAcceptOnlyStrings();
    await expect(restoreValidator(validator.serialize())).toAcceptOnlyStrings();
    await expect(
      createRegistry().compile(await bundle(path("one/a.json"), { registry })),
    ).toAcceptOnlyStrings();
  });

  test("as does an OpenAPI document with a $self", async () => {
    const { origin } = await serve();
    const components = { schemas: { Name: { $ref: "b.json" } } };
    const { path } = folder({
      "api.json": { openapi: "3.2.0", $self: `${origin}/api`, components },
      "b.json": STRING,
    });
    await expect(
      createRegistry().validate(`${path("api.json")}#/components/schemas/Name`),
    ).toAcceptOnlyStrings();
  });

  test("and reads it again once it has been unregistered", async () => {
    const { path } = await copied({}, { "b.json": true });
    const { validate, unregisterSchema } = createRegistry();
    await validate(path("a.json"));
    writeFileSync(path("b.json"), JSON.stringify(STRING));
    unregisterSchema(path("b.json"));
    await expect(validate(path("a.json"))).toAcceptOnlyStrings();
  });
});

test("if the file fails too, the error gives both reasons", async () => {
  const { path, url, web } = await copied({}, { "b.json": "{" });
  const compiling = createRegistry().validate(path("a.json"));
  await expect(compiling).toFailAt(web("b.json"), '"allow"');
  await expect(compiling).rejects.toThrow(`${url("b.json")} stand in for it: it is not JSON`);
});

test("no file stands in for another origin, or for an address with a query", async () => {
  const [own, other] = [await serve(), await serve()];
  for (const $ref of [`${other.origin}/b.json`, `${own.origin}/b.json?v=2`]) {
    const { path } = folder({ "a.json": { $id: `${own.origin}/a.json`, $ref }, "b.json": STRING });
    await expect(createRegistry().validate(path("a.json"))).toFailAt($ref, '"allow"');
  }
});

test("a schema that is registered under a file's URI needs the file to be allowed", async () => {
  const { a, url, web } = await copied();
  const compiling = (allow) => {
    const { validate, registerSchema } = createRegistry({ allow });
    return validate(registerSchema(a, url("a.json")));
  };
  await expect(compiling([])).toFailAt(web("b.json"), '"allow"');
  await expect(compiling([url("b.json")])).toAcceptOnlyStrings();
});

describe("the file does not stand in", () => {
  test("for the caller, or for a schema that is passed by value", async () => {
    const { path, web, a } = await copied();
    const { validate, hasSchema } = createRegistry();
    await validate(path("a.json"));
    expect(hasSchema(web("b.json"))).toBe(false);
    await expect(validate(web("b.json"))).toFailAt(web("b.json"), "404");
    await expect(validate(a)).toFailAt(web("b.json"), '"allow"');
  });

  test.each(["$ref", "$schema"])(
    "for the %s of a document from the web, even in the same call",
    async (keyword) => {
      const { origin, routes } = await serve();
      const [$id, b, remote] = ["a.json", "b.json", "remote.json"].map((name) => `${origin}/${name}`);
      routes["/remote.json"] = { [keyword]: b };
      const { path } = folder({
        "a.json": { $id, [keyword]: b },
        "b.json": { $id: b, $schema: "https://json-schema.org/draft/2020-12/schema" },
        "both.json": { allOf: [{ $ref: "a.json" }, { $ref: remote }] },
      });
      const { validate } = createRegistry({ allow: [origin] });
      await expect(validate(path("both.json"))).toFailAt(b, "404");
      await validate(path("a.json"));
      await expect(validate(remote)).toFailAt(b, "404");
      await expect(validate(path("both.json"))).toFailAt(b, "404");
    },
  );

  test("for the web copy, even one with the same content", async () => {
    const { path, web } = await copied({ "/v1/remote": { $ref: "b.json" }, "/v1/b.json": STRING });
    const { validate } = createRegistry();
    await validate(path("a.json"));
    await expect(validate(web("remote"))).toAcceptOnlyStrings();
  });

  test("for a copy in another folder", async () => {
    const { path, url, a, web } = await copied({}, { "b.json": true });
    const other = folder({
      "a.json": a,
      "b.json": STRING,
      "both.json": { allOf: [{ $ref: "a.json" }, { $ref: url("a.json") }] },
    });
    const { validate } = createRegistry();
    await validate(path("a.json"));
    await expect(validate(other.path("a.json"))).toAcceptOnlyStrings();
    await expect(validate(other.path("both.json"))).toFailAt(web("b.json"), '"allow"');
  });
});
