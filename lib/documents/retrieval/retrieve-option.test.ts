import { createRegistry } from "jsonverdict";
import { expect, onTestFinished, test, vi } from "vitest";
import { folder, redirect, serve, STRING } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

const URI = "urn:example:a";

test.each([
  ["a schema", () => STRING],
  ["a promise", async () => STRING],
  ["a Response", () => Response.json(STRING)],
  ["a Response of text", () => new Response(JSON.stringify(STRING))],
  [
    "a Response of another class",
    () => {
      const { body, headers } = Response.json(STRING);
      return { [Symbol.toStringTag]: "Response", ok: true, status: 200, body, headers };
    },
  ],
])("the function may give %s", async (_, retrieve) => {
  await expect(createRegistry({ retrieve }).validate({ $ref: URI })).toAcceptOnlyStrings();
});

test("the function may give the schema false", async () => {
  expect(await createRegistry({ retrieve: () => false }).validate(URI, 0)).toEqual({ valid: false });
});

test.each([
  ["nothing", () => undefined, "no such schema"],
  ["bytes", () => Buffer.from("{}"), "gave bytes"],
  ["a Response that failed", () => new Response("{}", { status: 404 }), "404"],
  ["an error", () => Promise.reject(new Error("the cache is down")), "the cache is down"],
])("it is an error if the function gives %s", async (_, retrieve, reason) => {
  await expect(createRegistry({ retrieve }).validate(URI)).toFailAt(URI, reason);
});

test("other schemes need the function", async () => {
  await expect(createRegistry().validate(URI)).toFailAt(URI, 'only a "retrieve" function');
});

test("the function takes the place of the file system", async () => {
  await expect(
    createRegistry({ retrieve: () => STRING }).validate(folder({ a: true }).path("a")),
  ).toAcceptOnlyStrings();
});

test("the function is not asked for what is not allowed", async () => {
  const { origin } = await serve();
  const retrieve = vi.fn();
  await expect(createRegistry({ retrieve }).validate({ $ref: `${origin}/a` })).toFailAt(
    `${origin}/a`,
    '"allow"',
  );
  expect(retrieve).not.toHaveBeenCalled();
});

test("a document from the web does not reach the function's other schemes", async () => {
  const { origin } = await serve();
  const { validate } = createRegistry({ retrieve: (uri) => (uri === URI ? STRING : { $ref: URI }) });
  await validate(URI);
  await expect(validate(`${origin}/a`)).toFailAt(URI, '"allow"');
});

test("fetch can be the function, and keeps the headers and the rules for redirects", async () => {
  const other = await serve({ "/b": STRING });
  const { origin, requests } = await serve({ "/a": redirect(`${other.origin}/b`) });
  const { validate } = createRegistry({ retrieve: fetch, headers: () => ({ "x-key": "1" }) });
  await expect(validate(`${origin}/a`)).toFailAt(`${origin}/a`, '"allow"');
  expect(requests[0].headers["x-key"]).toBe("1");
  expect(other.requests).toEqual([]);
});

test("a function that follows redirects by itself is judged by where it ended", async () => {
  const other = await serve({ "/b": { $ref: "c" }, "/c": STRING });
  const { origin } = await serve({ "/a": redirect(`${other.origin}/b`) });
  const retrieve = (uri) => fetch(uri);
  await expect(createRegistry({ retrieve }).validate(`${origin}/a`)).toFailAt(`${origin}/a`, '"allow"');
  await expect(
    createRegistry({ retrieve, allow: [`${other.origin}/b`] }).validate(`${origin}/a`),
  ).toAcceptOnlyStrings();
});

function useFakeTime() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
}

test("a body that stalls is cancelled when the time is up", async () => {
  useFakeTime();
  const cancel = vi.fn();
  const { validate } = createRegistry({ retrieve: () => new Response(new ReadableStream({ cancel })) });
  const failing = expect(validate(URI)).toFailAt(URI, "limits.retrievalTime is 30000 ms");
  await vi.advanceTimersByTimeAsync(30_000);
  await failing;
  expect(cancel).toHaveBeenCalled();
});

test("a shared request is aborted when the last call that waits for it runs out of time", async () => {
  useFakeTime();
  const retrieve = vi.fn(() => new Promise(() => {}));
  const { validate } = createRegistry({ retrieve });
  const first = expect(validate(URI)).toFailAt(URI, "timed out");
  await vi.advanceTimersByTimeAsync(20_000);
  const second = expect(validate(URI)).toFailAt(URI, "timed out");
  await vi.advanceTimersByTimeAsync(20_000);
  await first;
  const [[, { signal }]] = retrieve.mock.calls;
  expect(signal.aborted).toBe(false);
  await vi.advanceTimersByTimeAsync(10_000);
  await second;
  expect(signal.aborted).toBe(true);
  expect(retrieve).toHaveBeenCalledOnce();
});

test("a limit of Infinity on time lets a slow function finish, and leaves no timer", async () => {
  useFakeTime();
  const retrieve = () => new Promise((resolve) => setTimeout(resolve, 100_000, STRING));
  const compiling = createRegistry({ retrieve, limits: { retrievalTime: Infinity } }).validate(URI);
  await vi.advanceTimersByTimeAsync(100_000);
  await expect(compiling).toAcceptOnlyStrings();
  expect(vi.getTimerCount()).toBe(0);
});
