import { gzipSync } from "node:zlib";
import { assertResponse, expressMiddleware, fetchHandler } from "jsonverdict/openapi";
import multer from "multer";
import supertest from "supertest";
import { describe, expect, onTestFinished, test } from "vitest";
import { apiOf, integer, json, list, multipartOf, object, summaryOf } from "../fixtures/apis.ts";
import { api, clientOf, EXPRESSES, expressServer, honoServer, SERVERS } from "../fixtures/servers.ts";

const JSON_TYPE = { "content-type": "application/json" };
const FORM = { "content-type": "application/x-www-form-urlencoded" };
const CHUNKED = { ...JSON_TYPE, "transfer-encoding": "chunked" };
const REX = '{"name":"Rex"}';

async function open(server) {
  const { send, close } = await clientOf(server);
  onTestFinished(close);
  return send;
}

const outcomeOf = ({ status, body }) => [status, ...(body.problems ? summaryOf(body) : [])].join(" ");

describe.each(SERVERS)("%s", (_, start) => {
  test("hands on the values, and leaves the body to be read", async () => {
    const send = await open(start());
    expect((await send("GET", "/v1/pets?filter[a]=1")).body).toMatchObject({
      id: "list",
      query: { limit: 10, filter: { a: "1" } },
    });
    const large = JSON.stringify({ name: "Rex", tags: ["x".repeat(90_000)] });
    for (const [headers, body, text] of [
      [JSON_TYPE, REX, REX],
      [CHUNKED, large, large],
    ])
      expect((await send("POST", "/v1/pets", headers, body)).body).toMatchObject({
        body: JSON.parse(text),
        own: JSON.parse(text),
      });
    const zipped = await send(
      "POST",
      "/v1/pets",
      { ...JSON_TYPE, "content-encoding": "gzip" },
      gzipSync(REX),
    );
    expect(zipped.body.body).toEqual({ name: "Rex" });
    expect(
      (await send("POST", "/v1/pets", { "content-type": "application/xml" }, "<a/>")).body.unchecked,
    ).toHaveLength(1);
  });

  test("refuses with the right status", async () => {
    const send = await open(start({ maxBodyBytes: 1000 }));
    const long = `"${"x".repeat(200_000)}"`;
    for (const [expected, ...request] of [
      ["400 query limit maximum", "GET", "/v1/pets?limit=51"],
      ["400 body /name type", "POST", "/v1/pets", JSON_TYPE, '{"name":1}'],
      ["400 body syntax", "POST", "/v1/pets", JSON_TYPE, "{"],
      ["400 body required", "POST", "/v1/pets", JSON_TYPE],
      ["400 body required", "POST", "/v1/pets", CHUNKED, ""],
      ["400 body syntax", "POST", "/v1/pets", { ...JSON_TYPE, "content-encoding": "gzip" }, REX],
      ["404 path path", "GET", "/pets"],
      ["405 method method", "PUT", "/v1/pets"],
      ["415 body mediaType", "POST", "/v1/pets", { "content-type": "text/plain" }, REX],
      ["415 body mediaType", "POST", "/v1/pets", { ...JSON_TYPE, "content-encoding": "other" }, REX],
      ["413 body limit", "POST", "/v1/pets", { ...JSON_TYPE, "content-encoding": "gzip" }, gzipSync(long)],
      ["413 body limit", "POST", "/v1/pets", { ...JSON_TYPE, connection: "close" }, long.slice(0, 2000)],
      ["413 body limit", "POST", "/v1/pets", CHUNKED, long.slice(0, 2000)],
    ])
      expect(outcomeOf(await send(...request))).toBe(expected);
    expect((await send("PUT", "/v1/pets")).headers.allow).toBe("GET, POST, HEAD");
  });

  test("lets no other spelling of a path through unchecked", async () => {
    const send = await open(start({ passUnknownPaths: true }));
    const spellings = ["/V1/PETS", "/v1/pets/", "/v1//pets", "/v1/p%65ts"];
    for (const path of spellings)
      expect(outcomeOf(await send("GET", `${path}?limit=51`))).toBe("400 query limit maximum");
    expect((await send("GET", "/v1\\pets?limit=51#")).status).toBe(400);
    expect(outcomeOf(await send("GET", "/v1/pets/MINE"))).toBe("400 query owner required");
    expect([(await send("GET", "/health")).status, (await send("PUT", "/V1/pets/")).status]).toEqual([
      200, 405,
    ]);
  });
});

test("the fetch handler answers as RFC 9457 has it", async () => {
  const { headers, body } = await (await open(honoServer()))("GET", "/v1/pets?limit=x");
  const message = "Expected an integer, but found a string.";
  expect([headers["content-type"], body]).toEqual([
    "application/problem+json",
    {
      type: "about:blank",
      title: "Bad Request",
      status: 400,
      detail: `query "limit": ${message}`,
      problems: [{ in: "query", name: "limit", instanceLocation: "", keyword: "type", message }],
    },
  ]);
});

test("the fetch handler says so if the body has been read", async () => {
  const request = new Request("http://localhost/v1/pets", { method: "POST", headers: JSON_TYPE, body: REX });
  await request.text();
  await expect(fetchHandler(api, () => new Response())(request)).rejects.toThrow(/has been read/);
});

describe.each(EXPRESSES)("%s", (_, express) => {
  test("checks what parsers have made, and reads what they have left", async () => {
    const send = await open(
      expressServer(express, { before: [express.json(), express.urlencoded({ extended: true })] }),
    );
    expect((await send("POST", "/v1/pets", FORM, "name=Rex&age=3&tags[]=a")).body.body).toEqual({
      name: "Rex",
      age: 3,
      tags: ["a"],
    });
    expect(outcomeOf(await send("POST", "/v1/pets", JSON_TYPE, '{"name":"Rex","age":"3"}'))).toBe(
      "400 body /age type",
    );
    expect((await send("POST", "/v1/pets", JSON_TYPE, "")).body.problems).toMatchObject([
      { message: "Missing the required body." },
    ]);
    const { headers, rawBody } = await multipartOf([
      ["name", "Rex"],
      ["age", "x"],
    ]);
    expect(outcomeOf(await send("POST", "/v1/pets", headers, rawBody))).toBe("400 body /age type");
  });

  test.each(["raw", "text"])("checks what express.%s has read", async (parser) => {
    const send = await open(expressServer(express, { before: [express[parser]({ type: "*/*" })] }));
    expect([
      outcomeOf(await send("POST", "/v1/pets", JSON_TYPE, REX)),
      outcomeOf(await send("POST", "/v1/pets", JSON_TYPE, "{}")),
    ]).toEqual(["200", "400 body required"]);
  });

  test.each(["before", "after"])("works with Multer %s it", async (place) => {
    const send = await open(expressServer(express, { [place]: [multer().single("photo")] }));
    const outcomeFor = async (content) => {
      const { headers, rawBody } = await multipartOf([
        ["name", "Rex"],
        ["photo", new File([content], "a.png")],
      ]);
      return outcomeOf(await send("POST", "/v1/pets", headers, rawBody));
    };
    expect([await outcomeFor("small"), await outcomeFor("too large")]).toEqual([
      "200",
      "400 body /photo maxLength",
    ]);
  });

  async function openTaking(content, before, after = []) {
    const middleware = expressMiddleware(apiOf({ "/": { post: { requestBody: { content } } } }));
    const app = express()
      .use([...before, middleware, ...after])
      .use(({ openapi, body, raw }, response) => response.json({ ...openapi, own: body, raw }))
      .use((error, _request, response, _next) => response.status(error.status).json(error));
    return open(app.listen(0, "127.0.0.1"));
  }

  test("finds the declared names with brackets that a parser has nested", async () => {
    const small = { ...integer, maximum: 5 };
    const schema = object({ "page[size]": small, "tags[]": list(small), "rows[][id]": list(small) });
    const content = { [FORM["content-type"]]: { schema }, "multipart/form-data": { schema } };
    const send = await openTaking(content, [express.urlencoded({ extended: true }), multer().none()]);
    const { body } = await send("POST", "/", FORM, "page[size]=1&page[x]=y&tags[]=2&rows[][id]=3");
    expect(body.body).toEqual({ "page[size]": 1, page: { x: "y" }, "tags[]": [2], "rows[][id]": [3] });
    for (const [name, place] of [
      ["page[size]", "page[size]"],
      ["tags[]", "tags[]/0"],
    ]) {
      const { headers, rawBody } = await multipartOf([[name, "9"]]);
      for (const sent of [
        [FORM, `${name}=9`],
        [headers, rawBody],
      ])
        expect(outcomeOf(await send("POST", "/", ...sent))).toBe(`400 body /${place} maximum`);
    }
  });

  test("reads a JSON part that Multer has in memory", async () => {
    const schema = object({ meta: object({ n: integer }) });
    const send = await openTaking({ "multipart/form-data": { schema } }, [multer().any()]);
    const { headers, rawBody } = await multipartOf([
      ["meta", new Blob(['{"n":"x"}'], { type: "application/json" })],
    ]);
    expect(outcomeOf(await send("POST", "/", headers, rawBody))).toBe("400 body /meta/n type");
  });

  test("gives an earlier listener each byte once", async () => {
    function keepRaw(request, _response, next) {
      request.raw = "";
      request.on("data", (chunk) => (request.raw += chunk));
      next();
    }
    const send = await openTaking(json(object({})).content, [keepRaw], [express.json()]);
    for (const text of [REX, JSON.stringify({ name: "x".repeat(90_000) })])
      expect((await send("POST", "/", JSON_TYPE, text)).body).toMatchObject({
        raw: text,
        own: JSON.parse(text),
      });
    expect(outcomeOf(await send("POST", "/", JSON_TYPE, "[]"))).toBe("400 body type");
  });

  test("refuses a target in which only Express would find a path", async () => {
    const send = await open(expressServer(express, { options: { passUnknownPaths: true } }));
    for (const target of [
      "//a@localhost/v1/pets#",
      "http://localhost/v1/pets/Rex\\",
      "ftp://localhost/v1/pets",
    ])
      expect(outcomeOf(await send("GET", target))).toBe("400 path syntax");
    expect(outcomeOf(await send("GET", "http://localhost:1/v1/pets?limit=51"))).toBe(
      "400 query limit maximum",
    );
  });

  test("leaves an empty body for a parser to pass over", async () => {
    const middleware = expressMiddleware(apiOf({ "/": { post: { requestBody: json({}) } } }));
    const send = await open(
      express()
        .use(middleware, express.json(), (_request, response) => response.end())
        .listen(0, "127.0.0.1"),
    );
    expect((await send("POST", "/", CHUNKED, "")).status).toBe(200);
  });

  test("lets no second write take the place of an invalid response", async () => {
    const router = express.Router().use(expressMiddleware(api, { responses: true }), (_request, response) => {
      response.json({}).end();
      if (!response.headersSent) response.send("unchecked");
    });
    const app = express().use(router, (error, _request, response, _next) => response.send(error.name));
    expect(await (await open(app.listen(0, "127.0.0.1")))("GET", "/v1/pets/Rex")).toMatchObject({
      status: 500,
      body: "ValidationError",
    });
  });

  test("has assertResponse read what Supertest has got", async () => {
    const content = {
      "text/plain": { schema: { maxLength: 3 } },
      "application/xml": { schema: { type: "object" } },
      ...json({ const: 1 }).content,
    };
    const texts = apiOf({ "/": { get: { responses: { 200: { content } } } } });
    async function passes(type, text) {
      const response = await supertest(express().use((_request, sent) => sent.type(type).send(text))).get(
        "/",
      );
      return assertResponse(texts, response.request, response).then(
        () => true,
        () => false,
      );
    }
    const sent = [
      ["text", "ok"],
      ["json", "1"],
      ["text", "too long"],
      ["xml", "<a/>"],
    ];
    expect(await Promise.all(sent.map((each) => passes(...each)))).toEqual([true, true, false, false]);
  });

  const answers = {
    good: (response) => response.json({ id: 1, name: "Rex" }),
    bad: (response) => response.json({ name: "Rex" }),
    status: (response) => response.sendStatus(418),
    pieces: (response) =>
      response.writeHead(200, JSON_TYPE).write('{"id":1,', () => response.end('"name":"Rex"}')),
    broken: (response) => response.type("json").write('{"id":1,', () => response.end("}")),
    failure: () => JSON.parse("{"),
  };
  const after = [(request, response) => answers[request.openapi.params.path.name](response)];

  test("replaces an invalid response", async () => {
    const send = await open(expressServer(express, { after, options: { responses: true } }));
    const outcomes = [];
    for (const name of Object.keys(answers)) outcomes.push(outcomeOf(await send("GET", `/v1/pets/${name}`)));
    expect(outcomes).toEqual([
      "200",
      "500 body required",
      "500 status status",
      "200",
      "500 body syntax",
      "500",
    ]);
    const { headers } = await send("GET", "/v1/pets/good");
    expect((await send("GET", "/v1/pets/good", { "if-none-match": headers.etag })).status).toBe(304);
  });

  test("or only tells of it", async () => {
    const told = [];
    const responses = (result, status) => told.push([status, ...summaryOf(result)]);
    const send = await open(expressServer(express, { after, options: { responses } }));
    await send("GET", "/v1/pets/good");
    expect([(await send("GET", "/v1/pets/bad")).body, told]).toEqual([
      { name: "Rex" },
      [[200, "body required"]],
    ]);
  });
});
