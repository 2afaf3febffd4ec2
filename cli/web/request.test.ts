import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const files = { "a.json": "1" };
const TEXT = '{"type":"string"}';

describe.concurrent("a request", () => {
  test("is tried three times after 429 and 5xx, and once after any other refusal", async () => {
    const statuses = [429, 503, 200];
    const { origin, requests } = await serve({
      "/busy": (response) => response.writeHead(statuses.shift()).end(TEXT),
      "/down": (response) => response.writeHead(502).end(),
    });
    const { run } = project(files);
    const [busy, down, gone] = await Promise.all(
      ["busy", "down", "gone"].map((name) => run(`validate -s ${origin}/${name} a.json`)),
    );
    expect(busy.status).toBe(1);
    expect(down.stderr).toContain("the server answered 502 Bad Gateway");
    expect(gone.stderr).toContain("the server answered 404 Not Found");
    expect(requests).toHaveLength(7);
  });

  const OK = "HTTP/1.1 200 OK\r\ncontent-type: application/yaml\r\n";
  /** What arrives is a schema too, and one that accepts everything. */
  const START = "title: a\n";
  const CHUNK = `transfer-encoding: chunked\r\n\r\n9\r\n${START}\r\n`;
  const LENGTH = `content-length: 99\r\n\r\n${START}`;
  const GZIP = Buffer.concat([
    Buffer.from(`${OK}content-encoding: gzip\r\ncontent-length: 99\r\n\r\n`),
    gzipSync(START).subarray(0, -8),
  ]);

  test.each([
    ["before the headers", "", "end"],
    ["in the headers", OK, "end"],
    ["short of its length", OK + LENGTH, "end"],
    ["short of its length, on a connection that was to close", `${OK}connection: close\r\n${LENGTH}`, "end"],
    ["before its last chunk", OK + CHUNK, "end"],
    ["before its last chunk, on a connection that was to close", `${OK}connection: close\r\n${CHUNK}`, "end"],
    ["in a compressed body", GZIP, "end"],
    ["by a reset", OK + LENGTH, "resetAndDestroy"],
  ])("whose answer breaks %s is made again, three times in all", async (_, bytes, ending) => {
    const breaking = ({ socket }) => socket.write(bytes, () => socket[ending]());
    let tries = 0;
    const { origin, requests } = await serve({
      "/mended": (response) => (++tries < 3 ? breaking(response) : response.end(TEXT)),
      "/broken": breaking,
    });
    const { run } = project(files);
    expect((await run(`validate -s ${origin}/mended a.json`)).status).toBe(1);
    expect((await run(`validate -s ${origin}/broken a.json`)).status).toBe(2);
    expect(requests.map(({ headers }) => headers.range)).toEqual(Array(6).fill(undefined));
  });

  test("is not made again for a body that is too large", async () => {
    const { origin, requests } = await serve({ "/s": { title: "x".repeat(2e6) } });
    const { stderr } = await project(files).run(`validate -s ${origin}/s a.json --max-size 1`);
    expect(stderr).toContain("larger than the limit of 1 MB");
    expect(requests).toHaveLength(1);
  });

  test("reads on after 102 Processing and 103 Early Hints", async () => {
    const { origin, requests } = await serve({
      "/s"(response) {
        response.writeProcessing();
        response.writeEarlyHints({ link: "</a.css>; rel=preload" }, () => response.end(TEXT));
      },
    });
    expect(await project(files).run(`validate -s ${origin}/s a.json`)).toMatchObject({
      status: 1,
      stderr: "",
    });
    expect(requests).toHaveLength(1);
  });

  // The server's clock is decades behind, and the command's is not in GMT.
  test.each([
    ["2", 2000],
    ["Sun, 06 Nov 1994 08:49:39 GMT", 2000],
    ["Sunday, 06-Nov-94 08:49:39 GMT", 2000],
    ["Sun Nov  6 08:49:39 1994", 2000],
    ["Mon, 07 Nov 1994 08:49:37 GMT", 3000],
    ["Sat, 05 Nov 1994 08:49:37 GMT", 0],
    ["soon", 0],
  ])("after Retry-After: %s comes when the server is ready", async (asked, wait) => {
    let ready;
    const { origin, requests } = await serve({
      "/s"(response) {
        if (performance.now() >= ready) return response.end(TEXT);
        // A timer can fire a little early.
        ready ??= performance.now() + wait - 50;
        return response.writeHead(503, { date: "Sun, 06 Nov 1994 08:49:37 GMT", "retry-after": asked }).end();
      },
    });
    const { status } = await project(files).run(`validate -s ${origin}/s a.json`, {
      env: { TZ: "Asia/Tokyo" },
    });
    expect({ status, tries: requests.length }).toEqual({ status: 1, tries: 2 });
  });
});
