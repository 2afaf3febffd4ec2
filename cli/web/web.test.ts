import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { serve } from "../fixtures/command.ts";
import { Web, WebError } from "./web.ts";

beforeEach(() => void vi.stubEnv("no_proxy", "*"));
afterEach(() => void vi.unstubAllEnvs());

const newWeb = () => new Web({ headers: [] }, []);
const textAt = async (web, url, { signal } = new AbortController()) =>
  Buffer.from((await web.get(url, { headers: {}, signal })).body).toString();

test("those who ask for a URL at the same time share one download, or its failure", async () => {
  const { origin, requests } = await serve({ "/s": true });
  const web = newWeb();
  const ask = (path) => Promise.allSettled([1, 2, 3].map(() => textAt(web, origin + path)));
  expect((await ask("/s")).map(({ value }) => value)).toEqual(["true", "true", "true"]);
  expect((await ask("/gone")).map(({ reason }) => reason instanceof WebError)).toEqual([true, true, true]);
  expect(requests.map(({ path }) => path)).toEqual(["/s", "/gone"]);
});

test("one who gives up takes the answer from nobody else", async () => {
  const first = new AbortController();
  const { origin } = await serve({
    "/s": (response) => (first.signal.aborted ? response.end("true") : first.abort()),
  });
  const web = newWeb();
  const [abandoned, awaited] = [textAt(web, `${origin}/s`, first), textAt(web, `${origin}/s`)];
  await expect(abandoned).rejects.toThrow(WebError);
  expect(await awaited).toBe("true");
});

test("many URLs are asked for at once, and those that fail leave the others alone", async () => {
  const paths = Array.from({ length: 40 }, (_, index) => `/${index}`);
  const waiting = [];
  const hold = (response, { url }) => waiting.push(() => response.end(url));
  const { origin } = await serve(Object.fromEntries(paths.map((path) => [path, hold])));
  const web = newWeb();
  const texts = Promise.all(paths.map((path) => textAt(web, origin + path)));
  await vi.waitUntil(() => waiting.length === paths.length, { timeout: 100_000 });
  await expect(textAt(web, `${origin}/gone`)).rejects.toThrow("404");
  for (const answer of waiting) answer();
  expect(await texts).toEqual(paths);
});
