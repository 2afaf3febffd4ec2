import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const files = { "a.json": "1" };
const TEXT = '{"type":"string"}';
const answering =
  (headers, body = TEXT, status = 200) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const entriesIn = (cache) => {
  const folder = join(cache, "jsonverdict/v1");
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
};

describe.concurrent("the cache", () => {
  test("is used only with --cache, and asks again only for what is not fresh", async () => {
    const { origin, requests } = await serve({
      "/s": { allOf: ["fresh", "moved", "stale", "expired", "aged", "secret"].map(($ref) => ({ $ref })) },
      "/fresh": answering({ "cache-control": "max-age=600", "content-encoding": "gzip" }, gzipSync(TEXT)),
      "/moved": answering({ location: "/fresh" }, "", 302),
      "/stale": answering({ "cache-control": "no-cache" }),
      "/expired": answering({ expires: new Date(0).toUTCString() }),
      "/aged": answering({ "cache-control": "max-age=600", age: "601" }),
      "/secret": answering({ "cache-control": "no-store" }),
    });
    const { run, cache } = project(files);
    await run(`validate -s ${origin}/s a.json`);
    expect(entriesIn(cache)).toEqual([]);
    await run(`validate -s ${origin}/s a.json --cache`);
    expect(entriesIn(cache)).toHaveLength(6);
    requests.length = 0;
    expect((await run(`validate -s ${origin}/s a.json --cache`)).status).toBe(1);
    expect(new Set(requests.map(({ path }) => path))).toEqual(
      new Set(["/aged", "/expired", "/secret", "/stale"]),
    );
  });

  test.each([
    ["etag", "if-none-match", ['"1"', '"2"']],
    ["last-modified", "if-modified-since", [new Date(0).toUTCString(), new Date(1e9).toUTCString()]],
  ])("follows %s", async (validator, condition, versions) => {
    let version = 0;
    const statuses = [];
    const { origin } = await serve({
      "/s"(response, { headers }) {
        statuses.push(headers[condition] === versions[version] ? 304 : 200);
        response.writeHead(statuses.at(-1), { "cache-control": "max-age=0", [validator]: versions[version] });
        response.end(version === 0 ? TEXT : '{"type":"integer"}');
      },
    });
    const { run } = project(files);
    const exit = async () => (await run(`validate -s ${origin}/s a.json --cache`)).status;
    expect([await exit(), await exit(), (version++, await exit())]).toEqual([1, 1, 0]);
    expect(statuses).toEqual([200, 304, 200]);
  });

  const ago = (seconds) => new Date(Date.now() - seconds * 1000).toUTCString();
  const HOUR = { "cache-control": "max-age=3600" };

  test.each([
    ["Vary: *", { ...HOUR, vary: "*" }, 2],
    ["a star among the names in Vary", { ...HOUR, vary: ["Accept", "*"] }, 2],
    ["Vary: Accept-Encoding", { ...HOUR, vary: "Accept-Encoding" }, 1],
    ["a Date from before its lifetime", { ...HOUR, date: ago(7200) }, 2],
    ["an old Date and a small Age", { ...HOUR, date: ago(7200), age: "1" }, 2],
    ["an old Date and no lifetime", { date: ago(7200) }, 2],
    ["an Expires that is after its Date, but past", { date: ago(7200), expires: ago(3600) }, 2],
    ["a Date and an Age that tell of the same time", { ...HOUR, date: ago(2000), age: "2000" }, 1],
    ["a Date in the future", { ...HOUR, date: ago(-7200) }, 1],
    ["a Date that is none", { ...HOUR, date: "soon" }, 1],
  ])("judges a response with %s, and has it for --offline", async (_, headers, count) => {
    const { origin, requests } = await serve({ "/s": answering(headers) });
    const { run } = project(files);
    for (const more of ["", "", "--offline"])
      expect((await run(`validate -s ${origin}/s a.json --cache ${more}`)).status).toBe(1);
    expect(requests).toHaveLength(count);
  });

  test("takes an old entry for fresh after a 304 that has no Date", async () => {
    const { origin, requests } = await serve({
      "/s"(response, { headers }) {
        response.sendDate = false;
        if (headers["if-none-match"]) response.writeHead(304).end();
        else response.writeHead(200, { ...HOUR, date: ago(7200), etag: '"1"' }).end(TEXT);
      },
    });
    const { run } = project(files);
    for (let runs = 0; runs < 3; runs++)
      expect((await run(`validate -s ${origin}/s a.json --cache`)).status).toBe(1);
    expect(requests).toHaveLength(2);
  });

  test("is filled by several runs at once, and mends an entry that is damaged", async () => {
    const { origin, requests } = await serve({ "/s": { title: "x".repeat(1e6), type: "string" } });
    const { run, cache } = project(files);
    const exit = async (more = "") => (await run(`validate -s ${origin}/s a.json --cache ${more}`)).status;
    expect(await Promise.all([exit(), exit(), exit()])).toEqual([1, 1, 1]);
    const [entry, ...others] = entriesIn(cache);
    expect(others).toEqual([]);
    const whole = readFileSync(entry, "utf8");
    requests.length = 0;
    for (const damaged of ["", whole.slice(0, 100), whole.replace('"string"', '"number"')]) {
      writeFileSync(entry, damaged);
      expect(await exit()).toBe(1);
    }
    expect({ offline: await exit("--offline"), requests: requests.length }).toEqual({
      offline: 1,
      requests: 3,
    });
  });

  test("keeps nothing that was asked for with a header, even after a redirect, and no login page", async () => {
    const other = await serve({ "/signed": answering({ "cache-control": "public, max-age=600" }) });
    const { origin } = await serve({
      "/s": answering({ location: `${other.origin}/signed` }, "", 301),
      "/login": answering({}, "<html>"),
    });
    const { run, cache } = project(files);
    expect((await run(`validate -s ${origin}/s a.json --cache -H X-Key:secret`)).status).toBe(1);
    expect((await run(`validate -s ${origin}/login a.json --cache`)).status).toBe(2);
    expect(entriesIn(cache)).toEqual([]);
  });

  test("is not needed for a verdict if its folder cannot be made", async () => {
    const { origin } = await serve({ "/s": answering({}) });
    const { run, folder } = project(files);
    const env = { XDG_CACHE_HOME: join(folder, "a.json") };
    expect(await run(`validate -s ${origin}/s a.json --cache`, { env })).toMatchObject({
      status: 1,
      stderr: "",
    });
  });

  test("of version 1 opens, and serves --offline however old it is", async () => {
    const { report, cache } = project({ "service.json": '{"port":"x"}' });
    const scan = "scan --offline --catalog http://127.0.0.1:48917/catalog.json";
    expect((await report(scan)).problems[0].message).toContain("not in the cache");
    cpSync(new URL("../fixtures/cache-v1", import.meta.url), cache, { recursive: true });
    expect(await report(scan)).toMatchObject({ status: 1, places: ["service.json:1:9"] });
  });
});
