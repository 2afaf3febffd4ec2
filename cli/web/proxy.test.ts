import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { join } from "node:path";
import { createProxy } from "proxy";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { project, serve } from "../fixtures/command.ts";
import { proxyFor } from "./proxy.ts";
import { request } from "./request.ts";

const servers = [];
afterAll(() => servers.forEach((server) => server.close()));

async function addressOf(server) {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${server.address().port}`;
}

/** A server with a schema, a proxy that may want credentials, and a way to run the command on the two. */
async function setUp(credentials?) {
  const { origin } = await serve({ "/s": { type: "string" } });
  const { host } = new URL(origin);
  const seen = [];
  const proxy = createProxy();
  proxy.authenticate = ({ method, url, headers }) => {
    seen.push(`${method} ${url}`);
    return headers["proxy-authorization"] === (credentials && `Basic ${btoa(credentials)}`);
  };
  const { run } = project({ "a.json": "1" });
  const through = (env, scheme = "http") => run(`validate -s ${scheme}://${host}/s a.json`, { env });
  return { origin, host, seen, address: await addressOf(proxy), through };
}

describe.concurrent("the command", () => {
  test.each([
    ["me:p%40ss@", "me:p@ss"],
    ["token@", "token:"],
    [":token@", ":token"],
    ["me:100%@", "me:100%"],
    ["", undefined],
  ])(
    "goes through HTTP_PROXY and HTTPS_PROXY with %j, unless NO_PROXY names the host",
    async (user, credentials) => {
      const { origin, host, seen, address, through } = await setUp(credentials);
      const proxy = user + address;
      expect(await through({ HTTP_PROXY: `http://${proxy}` })).toMatchObject({ status: 1, stderr: "" });
      expect((await through({ http_proxy: proxy, NO_PROXY: "localhost, 127.0.0.1" })).status).toBe(1);
      // The tunnel ends at a server that speaks no TLS.
      expect((await through({ https_proxy: proxy }, "https")).stderr).toMatch(/SSL|TLS/);
      expect(seen).toEqual([`GET ${origin}/s`, `CONNECT ${host}`]);
    },
  );

  test.each([
    ["127.0.0.1", "IP:127.0.0.1", 1, [false]],
    ["localhost", "DNS:localhost", 1, ["localhost"]],
    ["127.0.0.1", "DNS:localhost", 2, []],
  ])(
    "reaches a proxy at https://%s whose certificate is for %s: exit %i",
    async (host, name, status, names) => {
      const { origin } = await serve({ "/s": { type: "string" } });
      const { run, folder } = project({ "a.json": "1" });
      const command = `req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=proxy -addext subjectAltName=${name}`;
      execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "pipe" });
      const [key, cert] = ["key", "cert"].map((file) => readFileSync(join(folder, file)));
      const seen = [];
      const proxy = createProxy(createTlsServer({ key, cert }));
      proxy.on("connect", (_, socket) => seen.push(socket.servername));
      const HTTP_PROXY = `https://${(await addressOf(proxy)).replace("127.0.0.1", host)}`;
      const result = await run(`validate -s ${origin}/s a.json`, {
        env: { HTTP_PROXY, NODE_EXTRA_CA_CERTS: "cert" },
      });
      expect({ status: result.status, seen }).toEqual({ status, seen: names });
      expect(result.stderr).toMatch(status === 1 ? /^$/ : /cert/);
      expect(result.stderr).not.toContain("DEP0123");
    },
  );

  test("says that a proxy wants credentials, and does not ask again", async () => {
    const { seen, address, through } = await setUp("me:secret");
    for (const scheme of ["http", "https"])
      expect((await through({ HTTP_PROXY: address }, scheme)).stderr).toContain(
        "Proxy Authentication Required",
      );
    expect(seen).toHaveLength(2);
  });

  test("goes past the proxy to an address in a range of NO_PROXY", async () => {
    const { seen, address, through } = await setUp();
    expect((await through({ HTTP_PROXY: address, NO_PROXY: "127.0.0.0/8" })).status).toBe(1);
    expect(seen).toHaveLength(0);
    expect((await through({ HTTP_PROXY: address, NO_PROXY: "127.0.1.0/24,::/0" })).status).toBe(1);
    expect(seen).toHaveLength(1);
  });

  test("refuses a SOCKS proxy only for a request that would use it", async () => {
    const { seen, address, through } = await setUp();
    const socks = `socks5://me:secret@${address}`;
    expect((await through({ HTTPS_PROXY: socks })).status).toBe(1);
    expect((await through({ HTTP_PROXY: socks, NO_PROXY: "127.0.0.1" })).status).toBe(1);
    expect((await through({ HTTP_PROXY: socks, HTTPS_PROXY: address }, "https")).stderr).toMatch(/SSL|TLS/);
    const { status, stderr } = await through({ HTTPS_PROXY: socks }, "https");
    expect(status).toBe(2);
    expect(stderr).toContain("HTTPS_PROXY is not the address of an HTTP proxy, and SOCKS is not supported");
    expect(stderr).not.toContain("secret");
    expect(seen).toHaveLength(1);
  });

  test.each([
    ["hangs up", (socket) => socket.end(), "the proxy closed the connection"],
    ["resets", (socket) => socket.resetAndDestroy(), "the proxy closed the connection"],
    [
      "breaks off its answer",
      (socket) => socket.end("HTTP/1.1 200 OK\r\n"),
      "the proxy closed the connection",
    ],
    ["answers 503", (socket) => socket.end("HTTP/1.1 503 Busy\r\n\r\n"), "the proxy answered 503"],
    ["closes the tunnel", (socket) => socket.end("HTTP/1.1 200 OK\r\n\r\n"), "Cannot"],
  ])("ends after three tries at a proxy that %s on CONNECT", async (_, answer, message) => {
    const { through } = await setUp();
    let tries = 0;
    const proxy = createServer().on("connect", (_request, socket) => {
      tries++;
      answer(socket.resume());
    });
    const { status, stderr } = await through({ HTTPS_PROXY: await addressOf(proxy) }, "https");
    expect({ status, tries }).toEqual({ status: 2, tries: 3 });
    expect(stderr).toContain(message);
  });
});

describe("in this process", () => {
  afterEach(() => void vi.unstubAllEnvs());

  test("a request that is given up leaves no CONNECT open, which would keep the command running", async () => {
    const { host } = await setUp();
    const proxy = createServer();
    vi.stubEnv("https_proxy", await addressOf(proxy));
    vi.stubEnv("no_proxy", ",");
    const controller = new AbortController();
    const answer = request(`https://${host}/s`, { headers: {}, signal: controller.signal }, 1);
    const [, socket] = await once(proxy, "connect");
    const ended = once(socket.resume(), "end");
    controller.abort();
    await expect(answer).rejects.toThrow("aborted");
    await ended;
    socket.destroy();
  });

  // These URLs are only compared, and never requested.
  test.each([
    ["10.0.0.0/8", ["10.255.0.1", "10.0.0.1:81"], ["11.0.0.1", "10.example", "[::a00:1]"]],
    ["192.0.2.77/26", ["192.0.2.64", "192.0.2.127"], ["192.0.2.63", "192.0.2.128"]],
    ["0.0.0.0/0", ["192.0.2.1"], ["a.example", "[::1]"]],
    ["2001:DB8::/32 [fd00::]/8", ["[2001:db8:1::1]", "[fd12::1]:81"], ["[2001:db9::1]", "192.0.2.1"]],
    ["0:0::1,[::2],[::3]:81", ["[::1]:81", "[::2]", "[::3]:81"], ["[::3]", "[::4]"]],
    ["192.0.2.0/33,192.0.2.0/,::/129,a.example/8,/,.", [], ["192.0.2.0", "[::]", "a.example"]],
    ["A.example", ["a.example", "b.a.example:81", "a.example."], ["ba.example", "a.example.test"]],
    [".a.example, *.b.example", ["x.a.example", "x.b.example"], ["xa.example", "xb.example"]],
    ["a.example:80,192.0.2.1:81", ["a.example", "192.0.2.1:81"], ["a.example:81", "192.0.2.1"]],
    ["a.example,*", ["b.example", "[::1]"], []],
  ])("NO_PROXY=%s stands for %j, and not for %j", (value, direct, proxied) => {
    vi.stubEnv("http_proxy", "proxy.example");
    vi.stubEnv("no_proxy", value);
    expect([...direct, ...proxied].filter((host) => !proxyFor(new URL(`http://${host}/`)))).toEqual(direct);
  });
});
