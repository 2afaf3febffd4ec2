import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { folder, redirect, serve, STRING, typed } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

const DIALECT = "https://json-schema.org/draft/2020-12/schema";

/** Each makes a route that leads to a URI which ends in `/b`. */
const ways = Object.entries({
  $ref: (uri) => ({ $ref: uri }),
  $dynamicRef: (uri) => ({ $dynamicRef: uri }),
  $schema: (uri) => ({ $schema: uri, ...STRING }),
  "an embedded $schema": (uri) => ({ allOf: [{ $id: "inner", $schema: uri, ...STRING }] }),
  "the schema parameter": (uri) => typed(`application/json; schema="${uri}"`, STRING),
  $id: (uri) => ({ $id: uri.replace(/b$/, "claimed"), $ref: "b" }),
  "an embedded $id": (uri) => ({ allOf: [{ $id: uri.replace(/b$/, "claimed"), $ref: "b" }] }),
  "a redirect": (uri) => redirect(uri),
});
/** It serves as a schema and as a meta-schema. */
const TARGET = { $schema: DIALECT, not: { type: "number" } };

describe.each(ways)("from the web, %s", (_, leadTo) => {
  test("leads within the origin", async () => {
    const { origin, routes } = await serve({ "/b": TARGET });
    routes["/a"] = leadTo(`${origin}/b`);
    await expect(createRegistry().validate(`${origin}/a`)).toAcceptOnlyStrings();
  });

  test("leads to another origin only if that is allowed", async () => {
    const other = await serve({ "/b": TARGET });
    const { origin } = await serve({ "/a": leadTo(`${other.origin}/b`) });
    await expect(createRegistry().validate(`${origin}/a`)).toBeRefused(`${other.origin}/b`, '"allow"');
    expect(other.requests).toEqual([]);
    for (const entry of [other.origin, "*"])
      await expect(createRegistry({ allow: [entry] }).validate(`${origin}/a`)).toAcceptOnlyStrings();
  });

  test("does not lead to another origin because that was retrieved before", async () => {
    const other = await serve({ "/b": TARGET });
    const { origin } = await serve({ "/a": leadTo(`${other.origin}/b`) });
    const { validate } = createRegistry();
    await validate(`${other.origin}/b`);
    await expect(validate(`${origin}/a`)).toBeRefused(`${other.origin}/b`, '"allow"');
  });

  test("never leads to a file, even one that is allowed and has been read", async () => {
    const file = folder({ b: TARGET }).url("b");
    const { origin } = await serve({ "/a": leadTo(file) });
    const { validate } = createRegistry({ allow: ["*", file] });
    await expect(validate(`${origin}/a`)).toBeRefused(file, "nothing from the web may lead to a file");
    await validate(file);
    await expect(validate(`${origin}/a`)).toBeRefused(file, "nothing from the web may lead to a file");
  });

  test("takes no header to another origin", async () => {
    const other = await serve({ "/b": TARGET });
    const own = await serve({ "/a": leadTo(`${other.origin}/b`) });
    const headers = async (uri) =>
      new URL(uri).origin === own.origin ? { "X-Key": "for one origin" } : undefined;
    await expect(
      createRegistry({ allow: [other.origin], headers }).validate(`${own.origin}/a`),
    ).toAcceptOnlyStrings();
    expect([...own.requests, ...other.requests].map((request) => request.headers["x-key"])).toEqual([
      "for one origin",
      undefined,
    ]);
  });
});

test("a schema that was not retrieved has no origin, whatever it calls itself", async () => {
  const { origin, requests } = await serve({ "/b": STRING });
  const { url } = folder({ b: STRING });
  for (const [own, other] of [
    [`${origin}/a`, `${origin}/b`],
    [url("a"), url("b")],
  ]) {
    const { validate, registerSchema } = createRegistry();
    await expect(validate({ $id: own, $ref: "b" })).toFailAt(other, '"allow"');
    await expect(validate(registerSchema({ $ref: "b" }, own))).toFailAt(other, '"allow"');
  }
  expect(requests).toEqual([]);
});

test("a file leads to the web only if that is allowed", async () => {
  const { origin, requests } = await serve({ "/b": STRING });
  const file = folder({ a: { $ref: `${origin}/b` } }).url("a");
  await expect(createRegistry().validate(file)).toFailAt(`${origin}/b`, '"allow"');
  expect(requests).toEqual([]);
  await expect(createRegistry({ allow: [origin] }).validate(file)).toAcceptOnlyStrings();
});

test("a document that a redirect led to belongs to the origin that it came from", async () => {
  const own = await serve({ "/b": STRING });
  const other = await serve({ "/near": { $ref: "b" }, "/back": { $ref: `${own.origin}/b` }, "/b": STRING });
  own.routes["*"] = (response, path) => redirect(other.origin + path)(response);
  const { validate } = createRegistry({ allow: [`${other.origin}/near`, `${other.origin}/back`] });
  await expect(validate(`${own.origin}/near`)).toAcceptOnlyStrings();
  await expect(validate(`${own.origin}/back`)).toFailAt(`${own.origin}/b`, '"allow"');
  expect(own.paths()).toEqual(["/near", "/back"]);
});

test("a reference that is not allowed is met by a document that embeds it", async () => {
  const other = await serve();
  const { origin } = await serve({
    "/a": { allOf: [{ $ref: `${other.origin}/name` }, { $ref: "bundle" }] },
    "/bundle": { $defs: { name: { $id: `${other.origin}/name`, ...STRING } } },
  });
  await expect(createRegistry().validate(`${origin}/a`)).toAcceptOnlyStrings();
  expect(other.requests).toEqual([]);
});

describe("an entry of allow", () => {
  test.each(["/public/", "/x/../public/", "/public/a#"])(
    "is parsed, so %s covers /public/a",
    async (path) => {
      const { origin } = await serve({ "*": STRING });
      const { validate } = createRegistry({ allow: [origin.toUpperCase() + path] });
      await expect(validate({ $ref: `${origin}/public/a` })).toAcceptOnlyStrings();
    },
  );

  test.each([
    "/private",
    "/public",
    "/public/../private",
    "/public/%2e%2e/private",
    "/public/..%2Fprivate",
    "/public/..\\private",
    "/public/..;/private",
  ])("for /public/ does not cover %s", async (path) => {
    const { origin, requests } = await serve({ "*": STRING });
    const { validate } = createRegistry({ allow: [`${origin}/public/`] });
    await expect(validate({ $ref: origin + path })).rejects.toThrow('"allow"');
    expect(requests).toEqual([]);
  });

  test("does not cover an origin that is only spelt like it", async () => {
    const allowed = await serve();
    const other = await serve({ "*": STRING });
    const { validate } = createRegistry({ allow: [allowed.origin, other.origin.slice(0, -1)] });
    for (const $ref of [`${other.origin}/a`, `${allowed.origin}@${new URL(other.origin).host}/a`])
      await expect(validate({ $ref })).rejects.toThrow('"allow"');
    expect(other.requests).toEqual([]);
  });

  test("can cover a folder, which * does not", async () => {
    const { url } = folder({ "public/a": STRING, private: STRING });
    const { validate } = createRegistry({ allow: ["*", url("public/")] });
    await expect(validate({ $ref: url("public/a") })).toAcceptOnlyStrings();
    await expect(validate({ $ref: `${url("public/")}../private` })).toFailAt(url("private"), '"allow"');
  });

  test("that is taken away takes its documents with it", async () => {
    const { origin } = await serve({ "/a": STRING });
    const { validate, configure } = createRegistry({ allow: [origin] });
    await expect(validate({ $ref: `${origin}/a` })).toAcceptOnlyStrings();
    configure({ allow: [] });
    await expect(validate({ $ref: `${origin}/a` })).toFailAt(`${origin}/a`, '"allow"');
  });
});

test("headers is asked for each redirect, and can replace the accept header", async () => {
  const { origin, requests } = await serve({ "/a": redirect("b"), "/b": STRING });
  await createRegistry({ headers: (uri) => new Headers({ Accept: uri }) }).validate(`${origin}/a`);
  expect(requests.map(({ headers }) => headers.accept)).toEqual([`${origin}/a`, `${origin}/b`]);
});

describe.each([
  ["at its root", ($id) => ({ $id })],
  ["inside it", ($id) => ({ $defs: { claim: { $id } } })],
])("a retrieved document that claims an $id %s", (_, claim) => {
  test("does not replace a registered schema", async () => {
    const { origin } = await serve({ "/a": claim("urn:example:name") });
    const { validate, registerSchema } = createRegistry({ allow: [origin] });
    registerSchema(STRING, "urn:example:name");
    await expect(
      validate({ allOf: [{ $ref: `${origin}/a` }, { $ref: "urn:example:name" }] }),
    ).toAcceptOnlyStrings();
    await expect(validate("urn:example:name")).toAcceptOnlyStrings();
  });

  test("does not replace a built-in schema", async () => {
    const { origin } = await serve({ "/a": claim(DIALECT) });
    const { validate } = createRegistry();
    await validate(`${origin}/a`);
    expect(await validate(DIALECT, { title: 0 })).toEqual({ valid: false });
    await expect(validate({ title: 0 })).rejects.toMatchObject({ name: "InvalidSchemaError" });
  });

  test("does not take the URI from the document that is really there", async () => {
    const other = await serve({ "/b": STRING });
    const { origin } = await serve({ "/a": claim(`${other.origin}/b`) });
    const { validate, hasSchema } = createRegistry();
    await validate(`${origin}/a`);
    expect(hasSchema(`${other.origin}/b`)).toBe(false);
    await expect(validate(`${other.origin}/b`)).toAcceptOnlyStrings();
  });
});

test("a redirect to the URI of a registered schema does not replace it", async () => {
  const { origin } = await serve({ "/a": redirect("b"), "/b": true });
  const { validate, registerSchema } = createRegistry();
  registerSchema(STRING, `${origin}/b`);
  await validate(`${origin}/a`);
  await expect(validate(`${origin}/b`)).toAcceptOnlyStrings();
});
