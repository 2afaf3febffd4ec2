import { describe, expect, test } from "vitest";
import { apiOf, boolean, integer, json, list, object, string, summaryOf } from "../fixtures/apis.ts";

const colour = object({ R: integer, G: integer });
const RG = { R: 1, G: 2 };

function send(parameter, given, options) {
  const location = parameter.in ?? "query";
  const path = location === "path" ? "/t/{p}" : "/t";
  const api = apiOf(
    { [path]: { get: { parameters: [{ name: "p", in: location, ...parameter }] } } },
    options,
  );
  const url = location === "path" ? `/t/${given}` : location.startsWith("query") ? `/t?${given}` : "/t";
  const headers =
    location === "header" ? { P: given } : location === "cookie" ? { Cookie: given } : undefined;
  const result = api.validateRequest({ method: "GET", url, headers });
  return { ...result, value: result.params[location].p };
}

describe("a parameter is decoded", () => {
  test.each([
    [{ in: "path", schema: list(string) }, "a%2Cb,c+d", ["a,b", "c+d"]],
    [{ in: "path", schema: colour }, "R,1,G,2", RG],
    [{ in: "path", explode: true, schema: colour }, "R=1,G=2", RG],
    [{ in: "path", style: "label", schema: { type: "number" } }, ".1.5", 1.5],
    [{ in: "path", style: "label", schema: list(string) }, ".", []],
    [{ in: "path", style: "label", explode: true, schema: colour }, ".R=1.G=2", RG],
    [{ in: "path", style: "matrix", schema: string }, ";p", ""],
    [{ in: "path", style: "matrix", schema: colour }, ";p=R,1,G,2", RG],
    [{ in: "path", style: "matrix", explode: true, schema: list(integer) }, ";p=1;p=2", [1, 2]],
    [{ in: "path", style: "matrix", explode: true, schema: colour }, ";R=1;G=2", RG],
    [{ schema: string }, "p=a+b%2B%2541&q=1", "a b+%41"],
    [{ schema: string }, "%70=a=b", "a=b"],
    [{ schema: string }, "p=007", "007"],
    [{ schema: boolean }, "p=false", false],
    [{ schema: { enum: [1, 2] } }, "p=2", 2],
    [{ schema: list({ oneOf: [{ const: true }, { const: "all" }] }) }, "p=true&p=all", [true, "all"]],
    [{ schema: { type: ["integer", "null"] } }, "p=null", null],
    [{ schema: { ...integer, format: "int64" } }, "p=9223372036854775807", 9223372036854775807n],
    [{ schema: list(integer) }, "p=1&p=-9007199254740993", [1, -9007199254740993n]],
    [{ schema: list(string) }, "p=a,b", ["a,b"]],
    [{ explode: false, schema: list(string) }, "p=", []],
    [{ explode: false, schema: { items: integer } }, "p=1,2", [1, 2]],
    [{ explode: false, schema: { oneOf: [integer, list(string)] } }, "p=a,b", ["a", "b"]],
    [{ schema: { anyOf: [integer, list(integer)] } }, "p=1", 1],
    [{ schema: colour }, "R=1&G=2&other=3", RG],
    [{ schema: { type: "object", additionalProperties: integer } }, "R=1&G=2", RG],
    [{ style: "spaceDelimited", schema: list(integer) }, "p=1%202+3", [1, 2, 3]],
    [{ style: "pipeDelimited", schema: list(integer) }, "p=1|2%7c3", [1, 2, 3]],
    [{ style: "deepObject", schema: object({ a: list(colour) }) }, "p[a][0][R]=1&p[a][0][G]=2", { a: [RG] }],
    [{ style: "deepObject", schema: list(colour) }, "p[][R]=1&p[][G]=2&p[][R]=3", [RG, { R: 3 }]],
    [{ style: "deepObject", schema: list(integer) }, "p[999999999]=2&p[0]=1", [1, 2]],
    [{ style: "deepObject", schema: { type: "object" } }, "p[0]=a&px[1]=b", { 0: "a" }],
    [{ style: "deepObject", schema: { anyOf: [colour, integer] } }, "p=5", 5],
    [json(colour), "p=%7B%22R%22:1,%22G%22:2%7D", RG],
    [{ content: { "text/plain": { schema: integer } } }, "p=5", 5],
    [{ schema: { ...integer, default: 3 } }, "", 3],
    [{ schema: { ...integer, default: "wrong" } }, "", undefined],
    [{ schema: object({ R: integer, G: { default: 2 } }) }, "R=1", RG],
    [{ allowEmptyValue: true, schema: integer }, "p=", undefined],
    [{ allowEmptyValue: true, required: true, schema: boolean }, "p", true],
    [{ schema: object({ R: integer }, { unevaluatedProperties: integer }) }, "R=1&G=2", RG],
    [{ schema: object({ R: integer }, { required: ["G"] }) }, "R=1&G=x&B=3", { R: 1, G: "x" }],
    [{ schema: object({ a: colour, b: list(integer) }) }, "a[R]=1&a[G]=2&b[]=3&c[]=4", { a: RG, b: [3] }],
    [{ schema: object({ a: integer, "a[R]": integer }) }, "a=1&a[R]=2", { a: 1, "a[R]": 2 }],
    [{ in: "cookie", schema: list(string) }, "p=a&p=b; p=c&d; p=e&q=f", ["a", "b", "c&d", "e&q=f"]],
    [{ in: "cookie", schema: colour }, "other=1&R=5; R=1&G=2", RG],
    [{ in: "cookie", style: "cookie", schema: list(string) }, "p=a&p=b", ["a&p=b"]],
    [{ in: "header", schema: list(integer) }, ["1, 2", "3"], [1, 2, 3]],
    [{ in: "header", schema: string }, "100%", "100%"],
    [{ in: "header", ...json(colour) }, '{"R":1,"G":2}', RG],
    [{ in: "cookie", schema: string }, 'other=%; p="a%20b+"; p=older', "a b+"],
    [{ in: "cookie", style: "cookie", schema: list(string) }, "p=%20; p=b", ["%20", "b"]],
    [
      { in: "querystring", content: { "application/x-www-form-urlencoded": { schema: colour } } },
      "R=1&G=%32",
      RG,
    ],
    [{ in: "querystring", ...json(list(string)) }, "%5B%22a+%22%5D", ["a+"]],
  ])("%j from %s", (parameter, given, expected) => {
    const { value, problems } = send(parameter, given);
    expect({ value, problems }).toEqual({ value: expected, problems: [] });
  });
});

describe("a parameter is refused", () => {
  test.each([
    [{ required: true, schema: { default: 1 } }, "", "query p required"],
    [{ schema: integer }, "p=", "query p type"],
    [{ allowEmptyValue: true, required: true, schema: integer }, "p=", "query p required"],
    [{ allowEmptyValue: true, required: true, ...json(colour) }, "p=", "query p required"],
    [{ schema: object({ R: integer }, { unevaluatedProperties: integer }) }, "G=x", "query p /G type"],
    [{ schema: object({ a: colour }) }, "a[R]=x", "query p /a/R type"],
    [{ in: "cookie", schema: list(string) }, "p=&".repeat(1002) + "p=", "cookie p limit"],
    [{ schema: integer }, "p=1.0000000000000000001", "query p type"],
    [{ schema: list({ maximum: 5 }) }, "p=1&p=100", "query p /1 maximum"],
    [{ schema: integer }, "p=0x10", "query p type"],
    [{ schema: integer }, "p=9007199254740993.5", "query p type"],
    [{ schema: { type: "number" } }, "p=1e999", "query p type"],
    [{ schema: string }, "p=a&p=b", "query p type"],
    [{ schema: { ...integer, format: "int64" } }, "p=9223372036854775808", "query p format"],
    [{ schema: { ...string, format: "uuid" } }, "p=a", "query p format"],
    [{ schema: list(integer) }, "p=1&p=x", "query p /1 type"],
    [{ explode: false, schema: list(string) }, "p=a&p=b", "query p style"],
    [{ schema: colour }, "p=R,1", "query p style"],
    [{ schema: string }, "p=%E0%A4", "query p syntax"],
    [{ schema: string }, "other=%", "query other syntax"],
    [{ schema: string }, "%=1", "query syntax"],
    [{ explode: false, schema: list(string) }, `p=${",".repeat(1000)}`, "query p limit"],
    [{ schema: string }, "a&".repeat(1001), "query limit"],
    [{ style: "deepObject", schema: colour }, "p[R]=1&p[R][x]=1", "query p syntax"],
    [{ style: "deepObject", schema: colour }, "p[R=1", "query p syntax"],
    [{ style: "deepObject" }, `p${"[a]".repeat(101)}=1`, "query p limit"],
    [json(colour), 'p={"R":"1"}', "query p /R type"],
    [json(colour), "p=", "query p syntax"],
    [{ in: "path", schema: string }, "%", "path p syntax"],
    [{ in: "path", schema: colour }, "R,1,G", "path p style"],
    [{ in: "path", explode: true, schema: colour }, "R,1", "path p style"],
    [{ in: "path", style: "matrix", schema: string }, ";p=1;q=2", "path p style"],
    [{ in: "cookie", required: true, schema: string }, "q=1", "cookie p required"],
  ])("%j from %s", (parameter, given, expected) => {
    const result = send(parameter, given);
    expect([result.status, ...summaryOf(result)]).toEqual([400, expected]);
  });
});

test("no name reaches a prototype", () => {
  const names = "p[__proto__][x]=1&p[constructor][prototype][x]=1";
  const deep = send({ style: "deepObject", schema: { type: "object" } }, names).value;
  const flat = send({ schema: { type: "object" } }, "__proto__=a&__proto__=b").value;
  expect([Object.keys(deep), Object.keys(flat)]).toEqual([["__proto__", "constructor"], ["__proto__"]]);
  expect([deep, flat].map(Object.getPrototypeOf)).toEqual([Object.prototype, Object.prototype]);
  expect({}.x).toBeUndefined();
});

test("messages repeat values only if asked to", () => {
  const shows = (options) =>
    JSON.stringify(send({ schema: integer }, "p=secret", options).problems).includes("secret");
  expect([shows(), shows({ explain: { includeValues: true } })]).toEqual([false, true]);
});

test("each request gets a default of its own", () => {
  const api = apiOf({ "/": { get: { parameters: [{ name: "p", in: "query", schema: { default: [1] } }] } } });
  const valueOf = () => api.validateRequest({ method: "GET", url: "/" }).params.query.p;
  for (let count = 0; count < 100; count++) expect(valueOf().push(2)).toBe(2);
});

test("an operation's parameters replace its path's, and three headers are ignored", () => {
  const parameters = ["X-A", "X-B", "Accept"].map((name) => ({ name, in: "header", required: true }));
  const api = apiOf({ "/": { parameters, get: { parameters: [{ name: "x-a", in: "header" }] } } });
  expect(summaryOf(api.validateRequest({ method: "GET", url: "/", headers: new Headers() }))).toEqual([
    "header X-B required",
  ]);
});

test("refuseUndeclared spares members and API keys", () => {
  const parameters = [
    { name: "p", in: "query", schema: colour },
    { name: "d", in: "query", style: "deepObject" },
  ];
  const components = { securitySchemes: { key: { type: "apiKey", in: "query", name: "token" } } };
  const api = apiOf(
    { "/": { get: { parameters } } },
    { refuseUndeclared: true },
    { components, security: [{ key: [] }] },
  );
  const result = api.validateRequest({ method: "GET", url: "/?R=1&d[a]=1&token=t&stray=1" });
  expect([summaryOf(result), result.operation.security]).toEqual([["query stray undeclared"], [{ key: [] }]]);
});
