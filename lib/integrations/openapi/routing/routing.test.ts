import { describe, expect, test } from "vitest";
import { apiOf } from "../fixtures/apis.ts";

const get = { get: {} };

function routeOf(api, line) {
  const [method, url] = line.split(" ");
  const { status, operation, params } = api.validateRequest({ method, url });
  return operation
    ? [`${operation.method} ${operation.path}`, ...Object.values(params.path)].join(" ")
    : status;
}

describe("a request finds its operation", () => {
  const api = apiOf({
    "/": get,
    "/pets/{id}": { ...get, delete: {} },
    "/pets/mine": { ...get, head: {} },
    "/pets/{id}.{kind}": get,
    "/{any}/toys": get,
    "/jobs/{name}:cancel": { post: {} },
    "/compare/{base}...{head}": get,
    "/café": get,
    "/search": { query: {}, additionalOperations: { PURGE: {} } },
    "/refs/{ref}": { get: { parameters: [{ name: "ref", in: "path", "x-multi-segment": true }] } },
    "/objects/{key+}": get,
    "/bucket": get,
    "/bucket?tagging": get,
    "/bucket#Action=Run": get,
    "x-note": "not a path",
  });

  test.each([
    ["GET /", "GET /"],
    ["GET https://example.com", "GET /"],
    ["get http://user@example.com:80/pets/7?a=/b#c", "GET /pets/{id} 7"],
    ["GET /pets/mine", "GET /pets/mine"],
    ["GET /pets/m%69ne", "GET /pets/mine"],
    ["DELETE /pets/mine", "DELETE /pets/{id} mine"],
    ["GET /pets/toys", "GET /pets/{id} toys"],
    ["GET /cats/toys", "GET /{any}/toys cats"],
    ["GET /pets/a.b.json", "GET /pets/{id}.{kind} a.b json"],
    ["GET /pets/.json", "GET /pets/{id} .json"],
    ["GET /pets/a%2Fb%2525", "GET /pets/{id} a/b%25"],
    ["POST /jobs/a%25%3Acancel", "POST /jobs/{name}:cancel a%"],
    ["GET /compare/v1.0...v2.0", "GET /compare/{base}...{head} v1.0 v2.0"],
    ["GET /caf%C3%A9", "GET /café"],
    ["HEAD /pets/7", "GET /pets/{id} 7"],
    ["HEAD /pets/mine", "HEAD /pets/mine"],
    ["QUERY /search", "QUERY /search"],
    ["PURGE /search", "PURGE /search"],
    ["GET /refs/heads/main", "GET /refs/{ref} heads/main"],
    ["GET /objects/a/b/c", "GET /objects/{key+} a/b/c"],
    ["GET /bucket", "GET /bucket"],
    ["GET /bucket?tagging", "GET /bucket?tagging"],
    ["GET /bucket?Action=Run", "GET /bucket#Action=Run"],
    ["PUT /pets/7", 405],
    ["HEAD /search", 405],
    ["GET /pets/7/8", 404],
    ["GET /pets/", 404],
    ["GET /pets/7/", 404],
    ["GET /Pets/7", 404],
    ["GET //pets/7", 404],
    ["GET /constructor", 404],
    ["OPTIONS *", 404],
  ])("%s: %s", (line, expected) => expect(routeOf(api, line)).toBe(expected));

  test("a 405 lists the methods", () =>
    expect(api.validateRequest({ method: "PUT", url: "/pets/7" }).problems).toMatchObject([
      { in: "method", params: { allowed: ["GET", "DELETE", "HEAD"] } },
    ]));
});

test("an operation that another hides is a fault", () => {
  const api = apiOf({ "/{a}": get, "/{b}": { ...get, put: {} } });
  expect([routeOf(api, "GET /1"), routeOf(api, "PUT /1")]).toEqual(["GET /{a} 1", "PUT /{b} 1"]);
  expect(api.findFaults()).toMatchObject([{ method: "GET", path: "/{b}" }]);
});

describe("base paths", () => {
  const version = {
    version: { default: "v1", enum: ["v1", "v2"] },
    host: { default: "a", enum: ["a", "b"] },
  };

  test.each([
    [[{ url: "https://example.com" }], "/a/7", "/v1/a/7"],
    [[{ url: "https://example.com/v1/" }, { url: "/beta" }], "/v1/a/7 /beta/a/7", "/a/7"],
    [
      [{ url: "./v1" }, { url: "//example.com/v2" }, { url: "example.com/v3" }],
      "/v1/a/7 /v2/a/7 /v3/a/7",
      "/a/7",
    ],
    [[{ url: "https://{host}.example.com/{version}", variables: version }], "/v1/a/7 /v2/a/7", "/v3/a/7"],
    [
      [{ url: "/t/{tenant}/v{n}", variables: { tenant: { default: "x" }, n: { default: "1" } } }],
      "/t/x/v1/a/7 /t/y/v2/a/7",
      "/t/a/7",
    ],
    [
      [{ url: "{root}/v1", variables: { root: { default: "https://example.com/api" } } }],
      "/api/v1/a/7",
      "/v1/a/7",
    ],
    [
      [
        {
          url: "{scheme}://{host}:{port}{base}",
          variables: {
            scheme: { default: "http" },
            host: { default: "h" },
            port: { default: "80" },
            base: { default: "/x/y" },
          },
        },
      ],
      "/x/y/a/7",
      "/a/7",
    ],
    [[{ url: "{endpoint}/v1" }], "/v1/a/7", "/a/7"],
    [[{ url: "localhost:3000/v1" }, { url: "localhost/v2" }], "/v1/a/7 /v2/a/7", "/localhost/v2/a/7"],
    [[{ url: "api:80/v1" }, { url: "a.example:8443/v2" }], "/v1/a/7 /v2/a/7", "/api:80/v1/a/7"],
    [[{ url: "127.0.0.1/v1" }, { url: "[::1]:80/v2" }], "/v1/a/7 /v2/a/7", "/127.0.0.1/v1/a/7"],
    [[{ url: "{host}/v1", variables: { host: { default: "localhost:3000" } } }], "/v1/a/7", "/a/7"],
    [[{ url: "v1.0/x" }], "/v1.0/x/a/7", "/x/a/7"],
    [[], "/a/7", "/v1/a/7"],
  ])("%j", (servers, found, missed) => {
    const api = apiOf({ "/a/{id}": get }, {}, { servers });
    for (const url of found.split(" ")) expect(routeOf(api, `GET ${url}`)).toBe("GET /a/{id} 7");
    expect(routeOf(api, `GET ${missed}`)).toBe(404);
  });

  const paths = {
    "/a": { servers: [{ url: "/path" }], get: {}, put: { servers: [{ url: "/own" }] } },
    "/b": get,
  };
  const statusesOf = (api, lines) =>
    lines.map((line) => typeof routeOf(api, line) === "string" || routeOf(api, line));

  test("the nearest servers count", () => {
    const api = apiOf(paths, {}, { servers: [{ url: "/top" }] });
    const lines = ["GET /path/a", "PUT /own/a", "GET /top/b", "PUT /path/a", "GET /top/a"];
    expect(statusesOf(api, lines)).toEqual([true, true, true, 405, 404]);
  });

  test.each(["/api", "api/", ["/x", "/api"]])("basePath %j replaces them all", (basePath) =>
    expect(statusesOf(apiOf(paths, { basePath }), ["PUT /api/a", "GET /api/b", "PUT /own/a"])).toEqual([
      true,
      true,
      404,
    ]),
  );
});
