import { inspect } from "node:util";
import { createRegistry } from "jsonverdict";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, redirect, serve, typed } from "./fixtures/places.ts";

const SECRET = "hunter22";

expect.extend({
  async toFailDiscreetly(compiling, reason) {
    const error = await compiling.catch((thrown) => thrown);
    const logged = inspect(error, { depth: Infinity, showHidden: true });
    return {
      pass: error instanceof Error && error.message.includes(reason) && !logged.includes(SECRET),
      message: () => `expected an error that mentions ${reason} and not ${SECRET}, and got ${logged}`,
    };
  },
});

describe.each([`me:${SECRET}`, SECRET])("no error repeats the credentials %s", (credentials) => {
  const within = (origin) => origin.replace("//", `//${credentials}@`);

  test("of a URL that is named, referred to or redirected to", async () => {
    const { origin, routes } = await serve();
    const uri = `${within(origin)}/b`;
    Object.assign(routes, { "/a": redirect(uri), "/bad": redirect(`${within(origin)}:port/`) });
    const { validate, compile } = createRegistry();
    await expect(validate(uri)).toFailDiscreetly('"headers" option');
    await expect(validate(`${origin}/a`)).toFailDiscreetly('"headers" option');
    await expect(validate(`${origin}/bad`)).toFailDiscreetly("Invalid URL");
    await expect(validate({ $ref: uri })).toFailDiscreetly(origin.replace("//", "//***@"));
    await expect(validate({ $schema: uri })).toFailDiscreetly('"allow"');
    await expect(validate(folder({ a: { $id: uri, $ref: "c" } }).path("a"))).toFailDiscreetly("stand in");
    await expect(createRegistry({ retrieve: fetch }).validate(uri)).toFailDiscreetly("credentials");
    await expect((async () => compile(uri))()).toFailDiscreetly("no such schema");
  });

  test.each([
    [{ $ref: "b" }, "no such schema"],
    [{ $ref: "#/nowhere" }, "nothing at"],
    [{ type: "strin" }, "Invalid schema"],
    [{ pattern: "(" }, "Invalid schema"],
  ])("of a document that was retrieved and holds %j", async (schema, reason) => {
    const { origin } = await serve();
    const retrieve = (uri) => (uri.endsWith("/a") ? schema : undefined);
    await expect(createRegistry({ retrieve }).validate(`${within(origin)}/a`)).toFailDiscreetly(reason);
  });
});

test.each(["/", "?", "@"])("no error repeats a password that holds a raw %s", async (character) => {
  const { origin } = await serve();
  const $ref = origin.replace("//", `//me:${SECRET}${character}${SECRET}@`);
  await expect(createRegistry().validate({ $ref })).toFailDiscreetly("Cannot retrieve");
});

describe("no error repeats a header's value", () => {
  const headers = () => ({ authorization: `Bearer ${SECRET}`, "x-version": "4" });

  test.each([
    { authorization: `Bearer ${SECRET}\nmore` },
    { authorization: `${SECRET}\0` },
    { [`Authorization: Bearer ${SECRET}`]: "" },
    `Authorization: Bearer ${SECRET}`,
  ])("that is malformed: %j", async (given) => {
    const { origin } = await serve();
    await expect(createRegistry({ headers: () => given }).validate(origin)).toFailDiscreetly(
      "HTTP does not allow",
    );
  });

  test.each([
    [(response) => response.writeHead(401, `Bad token ${SECRET}`).end(), "401 Bad token ***"],
    [typed("text/plain", SECRET), "not JSON"],
  ])("that the server echoes (%#)", async (route, reason) => {
    const { origin } = await serve({ "/": route });
    await expect(createRegistry({ headers }).validate(origin)).toFailDiscreetly(reason);
  });

  test.each([(request) => ({ request }), (request) => ({ cause: { sent: new Headers(request.headers) } })])(
    "that an HTTP client's error holds (%#)",
    async (detailsOf) => {
      const retrieve = (_, request) =>
        Promise.reject(Object.assign(new Error("status 404"), detailsOf(request)));
      await expect(createRegistry({ headers, retrieve }).validate("urn:example:a")).toFailDiscreetly(
        "status 404",
      );
    },
  );

  test("and an error that holds none stays the cause", async () => {
    const cause = new Error("status 404");
    const { validate } = createRegistry({ headers, retrieve: () => Promise.reject(cause) });
    expect((await validate("urn:example:a").catch((error) => error)).cause).toBe(cause);
  });
});

test("a fault in reading a document is not taken for a failure to retrieve it", async () => {
  const fault = new ReferenceError("TextDecoder is not defined");
  const decode = vi.spyOn(TextDecoder.prototype, "decode").mockImplementation(() => {
    throw fault;
  });
  onTestFinished(() => decode.mockRestore());
  await expect(createRegistry().validate(folder({ a: true }).path("a"))).rejects.toBe(fault);
});
