import { gzipSync } from "node:zlib";
import { createRegistry } from "jsonverdict";
import { describe, expect, test, vi } from "vitest";
import { redirect, serve, STRING, typed } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

const start = (response) => response.writeHead(200, { "content-type": "application/json" });

function endless(response) {
  const pour = () => response.write(Buffer.alloc(65_536, " "));
  start(response).on("drain", pour);
  pour();
}

function dripping(response) {
  const timer = setInterval(() => response.write(" "), 10);
  start(response).on("close", () => clearInterval(timer));
}

const brief = { retrievalTime: 500 };
const small = { retrievalBytes: 100_000 };

test.each([
  ["never answers", () => {}, brief, "limits.retrievalTime is 500 ms"],
  ["drips its answer", dripping, brief, "limits.retrievalTime is 500 ms"],
  ["never stops", endless, small, "limits.retrievalBytes is 100000"],
  ["never stops, with the default limits", endless, {}, "limits.retrievalBytes is 50000000"],
  ["sends too much", typed("application/json", " ".repeat(100_001)), small, "limits.retrievalBytes"],
  [
    "sends what inflates to too much",
    typed("application/json", gzipSync(" ".repeat(1e7)), { "content-encoding": "gzip" }),
    small,
    "limits.retrievalBytes",
  ],
  ["redirects in a loop", redirect("a"), {}, "limits.redirects is 10"],
  ["redirects to what is no URL", redirect("http://["), {}, "Invalid URL"],
  ["redirects to nowhere", (response) => response.writeHead(302).end(), {}, "302 Found"],
  ["fails", (response) => response.writeHead(503).end("{}"), {}, "503 Service Unavailable"],
  ["fails at endless length", (response) => response.writeHead(500).write("{"), {}, "500"],
  ["has no such document", undefined, {}, "404 Not Found"],
  ["hangs up", (response) => response.destroy(), {}, "other side closed"],
  ["hangs up halfway", (response) => start(response).write("{}", () => response.destroy()), {}, "terminated"],
])("a server that %s is an error, which is not kept", async (_, route, limits, reason) => {
  const { origin, routes, requests } = await serve({ "/a": route });
  const { validate, configure } = createRegistry({ limits });
  const compiling = validate(`${origin}/a`);
  await expect(compiling).toFailAt(`${origin}/a`, reason);
  const error = await compiling.catch((thrown) => thrown);
  expect(error.cause).toBeInstanceOf(Error);
  await Promise.all(requests.map(({ closed }) => closed));

  routes["/a"] = STRING;
  if (limits === brief) configure({ limits: undefined });
  await expect(validate(`${origin}/a`)).toAcceptOnlyStrings();
});

test("a document that is nested too deeply meets the limit on depth", async () => {
  const { origin } = await serve({
    "/a": typed("application/json", '{"not":'.repeat(1e5) + "{}" + "}".repeat(1e5)),
  });
  await expect(createRegistry().validate(`${origin}/a`)).rejects.toMatchObject({
    name: "LimitError",
    limit: "depth",
  });
});

describe("redirects", () => {
  test.each([301, 302, 303, 307, 308])("of status %i change the base URI", async (status) => {
    const { origin } = await serve({
      "/a": redirect("/v1/a#ignored", status),
      "/v1/a": { $ref: "b" },
      "/v1/b": STRING,
    });
    await expect(createRegistry().validate(`${origin}/a`)).toAcceptOnlyStrings();
  });

  test.each(["utf8", "latin1"])("may give a location in raw %s", async (encoding) => {
    const location = Buffer.from("/é/a", encoding).toString("latin1");
    const { origin } = await serve({
      "/a": redirect(location),
      "/%C3%A9/a": { $ref: "b" },
      "/%C3%A9/b": STRING,
    });
    await expect(createRegistry().validate(`${origin}/a`)).toAcceptOnlyStrings();
  });

  test("may be as many as the limit, and no more", async () => {
    const { origin } = await serve({ "/a": redirect("b"), "/b": redirect("c"), "/c": STRING });
    const within = (redirects) => createRegistry({ limits: { redirects } }).validate(`${origin}/a`);
    await expect(within(2)).toAcceptOnlyStrings();
    await expect(within(1)).toFailAt(`${origin}/a`, "limits.redirects is 1");
  });

  test("give the new content once the URI has been unregistered", async () => {
    const { origin, routes } = await serve({ "/latest": redirect("v1"), "/v1": true });
    const { validate, unregisterSchema } = createRegistry();
    await validate(`${origin}/latest`);
    routes["/v1"] = STRING;
    unregisterSchema(`${origin}/latest`);
    await expect(validate(`${origin}/latest`)).toAcceptOnlyStrings();
  });
});

describe("the documents of one call", () => {
  const branching = (width) => (response, path) =>
    typed("application/json", { allOf: Array.from({ length: width }, (_, i) => ({ $ref: `${path}-${i}` })) })(
      response,
    );

  test.each([1, 2, 100])("are limited in count if each leads to %i more", async (width) => {
    const { origin, requests } = await serve({ "*": branching(width) });
    const { validate } = createRegistry({ limits: { documents: 20 } });
    await expect(validate(`${origin}/a`)).rejects.toMatchObject({
      name: "RetrievalError",
      message: expect.stringContaining("limits.documents is 20"),
    });
    expect(requests).toHaveLength(20);
  });

  test("share one limit on time", async () => {
    const { origin } = await serve({ "*": (...given) => setTimeout(branching(1), 50, ...given) });
    const { validate } = createRegistry({ limits: brief });
    await expect(validate(`${origin}/a`)).rejects.toThrow("limits.retrievalTime");
  });

  test("do not wait for a slow one, and are requested 16 at a time", async () => {
    const held = [];
    const { origin, routes, requests } = await serve({
      "/a": branching(40),
      "*": (response) => held.push(response),
    });
    const compiling = createRegistry().validate(`${origin}/a`);
    const answer = typed("application/json", STRING);
    await vi.waitFor(() => expect(held).toHaveLength(16), 60_000);
    routes["*"] = answer;
    answer(held.pop());
    await vi.waitFor(() => expect(requests).toHaveLength(41), 60_000);
    for (const response of held) answer(response);
    await expect(compiling).toAcceptOnlyStrings();
  });

  test("give the error of the first reference, whichever fails first", async () => {
    const { origin } = await serve({
      "/a": branching(2),
      "/a-0": (response) => setTimeout(() => response.writeHead(500).end(), 50),
    });
    await expect(createRegistry().validate(`${origin}/a`)).toFailAt(`${origin}/a-0`, "500");
  });
});

describe("calls to one registry", () => {
  test("share each request, at once or later", async () => {
    const { origin, paths } = await serve({ "/a": { $ref: "b" }, "/b": redirect("c"), "/c": STRING });
    const { validate } = createRegistry();
    await Promise.all([1, 2, 3].map(() => expect(validate(`${origin}/a`)).toAcceptOnlyStrings()));
    for (const path of ["/a", "/b", "/c"]) await expect(validate(origin + path)).toAcceptOnlyStrings();
    expect(paths()).toEqual(["/a", "/b", "/c"]);
  });

  test("share a failure only while it is under way", async () => {
    const { origin, paths } = await serve();
    const { validate } = createRegistry();
    const fail = () => expect(validate(`${origin}/a`)).toFailAt(`${origin}/a`, "404");
    await Promise.all([fail(), fail()]);
    await fail();
    expect(paths()).toEqual(["/a", "/a"]);
  });

  test("share nothing with another registry", async () => {
    const { origin, paths } = await serve({ "/a": STRING });
    await Promise.all([createRegistry(), createRegistry()].map(({ validate }) => validate(`${origin}/a`)));
    expect(paths()).toEqual(["/a", "/a"]);
  });
});
