import { describe, expect, test } from "vitest";
import { apiOf, binary, integer, list, multipartOf, object, string, summaryOf } from "../fixtures/apis.ts";

const FORM = "application/x-www-form-urlencoded";
const count = object({ n: integer }, { required: ["n"] });

const post = (content, request, options) =>
  apiOf({ "/": { post: { requestBody: { required: true, content } } } }, options).validateRequest({
    method: "POST",
    url: "/",
    ...request,
  });

const sendAs = (range, schema, type, rawBody) =>
  post({ [range]: { schema } }, { headers: { "Content-Type": type }, rawBody });

const bytes = (...values) => new Uint8Array(values);

test.each([
  ["application/json", count, "Application/JSON; charset=UTF-8", '\ufeff{"n":1}', { n: 1 }],
  ["application/json; charset=utf-8", { type: "null" }, "application/json", "null", null],
  ["application/*+json", count, "application/merge-patch+json", Buffer.from('{"n":1}'), { n: 1 }],
  ["*/*", count, FORM, "n=1", { n: 1 }],
  ["text/*", string, "text/csv; charset=latin1", bytes(0xe9), "é"],
  ["text/plain", integer, "text/plain", "7", 7],
  ["image/*", { ...binary, maxLength: 2 }, "image/png", bytes(0xff, 0), bytes(0xff, 0)],
  ["image/png", undefined, "image/png", bytes(0xff).buffer, bytes(0xff)],
  ["application/jsonl", list(count), "application/jsonl", '{"n":1}\r\n{"n":2}\n', [{ n: 1 }, { n: 2 }]],
])("%s with %j reads %s", (range, schema, type, rawBody, body) =>
  expect(sendAs(range, schema, type, rawBody)).toMatchObject({ valid: true, body, unchecked: [] }),
);

test.each([
  ["application/json", count, "application/json", '{"n":"1"}', 400, "body /n type"],
  ["application/json", count, "application/json", "{secret", 400, "body syntax"],
  ["application/json", string, "application/json", bytes(34, 0xff, 34), 400, "body syntax"],
  ["application/json", count, "application/json", "", 400, "body required"],
  ["application/json", {}, "application/json", "[".repeat(101) + "]".repeat(101), 400, "body limit"],
  ["application/json", count, "application/json; charset=utf-7", bytes(49), 415, "body mediaType"],
  ["application/json", count, "text/plain", '{"n":1}', 415, "body mediaType"],
  ["application/json", count, undefined, '{"n":1}', 415, "body mediaType"],
  ["application/json; v=1", count, "application/json; v=2", '{"n":1}', 415, "body mediaType"],
  ["*/*", count, "text/plain", "secret", 400, "body type"],
  ["image/png", { ...binary, maxLength: 1 }, "image/png", "é", 400, "body maxLength"],
  [
    "application/json",
    count,
    "application/json; charset=utf-8; CHARSET=utf-7",
    '{"n":1}',
    415,
    "body mediaType",
  ],
  ["application/json", {}, "application/json; charset=utf-16le", bytes(49, 0), 415, "body mediaType"],
  [FORM, count, FORM, "n=1&[n]=x", 400, "body syntax"],
  [FORM, count, FORM, "n=%", 400, "body /n syntax"],
  [FORM, count, FORM, "n=1&".repeat(1001), 400, "body limit"],
  ["multipart/form-data", count, "multipart/form-data", "secret", 400, "body syntax"],
  [
    "multipart/form-data",
    count,
    "multipart/form-data; boundary=b",
    "--b\r\na: b\r\n\r\n1\r\n--b--",
    400,
    "body syntax",
  ],
])("%s with %j refuses %s %j", (range, schema, type, rawBody, status, problem) => {
  const result = sendAs(range, schema, type, rawBody);
  expect([result.status, ...summaryOf(result)]).toEqual([status, problem]);
  expect(JSON.stringify(result.problems)).not.toContain("secret");
});

test("the most specific range counts", () => {
  const ranges = [
    "*/*",
    "application/*",
    "application/*+json",
    "application/a+json",
    "application/a+json; v=2",
  ];
  const content = Object.fromEntries(ranges.map((range, index) => [range, { schema: { const: index } }]));
  const types = [
    "text/json",
    "application/json",
    "application/b+json",
    "application/a+json",
    "application/a+json;v=2",
  ];
  for (const [body, type] of types.entries())
    expect(post(content, { headers: { "content-type": type }, body }).problems).toEqual([]);
});

test("a body that has a schema but no reader is listed", () => {
  expect(sendAs("application/xml", count, "application/xml", "<n/>")).toMatchObject({
    valid: true,
    unchecked: [{ in: "body" }],
  });
  expect(sendAs("application/xml", undefined, "application/xml", "<n/>").unchecked).toEqual([]);
  const parsed = post(
    { "application/xml": { schema: count } },
    { headers: { "content-type": "application/xml" }, body: {} },
  );
  expect(summaryOf(parsed)).toEqual(["body required"]);
});

test("itemSchema holds for each item", () => {
  const request = {
    headers: { "content-type": "application/json-seq" },
    rawBody: '\x1e{"n":1}\n\x1e{"n":""}\n',
  };
  expect(summaryOf(post({ "application/json-seq": { itemSchema: count } }, request))).toEqual([
    "body /1/n type",
  ]);
});

test("readOnly holds in a request", () => {
  const content = {
    "application/json": { schema: object({ id: { readOnly: true } }, { required: ["id"] }) },
  };
  expect([post(content, { body: {} }).valid, post(content, { body: { id: 1 } }).valid]).toEqual([
    true,
    false,
  ]);
});

describe("a URL-encoded form", () => {
  const schema = object({
    n: integer,
    ids: list(integer),
    csv: list(integer),
    deep: { anyOf: [object({ items: list(count) }), { enum: [""] }] },
    flat: object({ x: integer }),
    data: count,
    text: string,
  });
  const encoding = {
    csv: { explode: false },
    deep: { style: "deepObject", explode: true },
    flat: { style: "form" },
    text: { contentType: "application/json" },
  };
  const send = (message) =>
    post({ [FORM]: { schema, encoding } }, { headers: { "content-type": FORM }, ...message });

  test.each([
    ["n=1&ids=2&csv=3,4&x=5&other=a+b", { n: 1, ids: [2], csv: [3, 4], flat: { x: 5 }, other: "a b" }],
    ["deep[items][0][n]=1&ids[]=2&ids[]=3", { deep: { items: [{ n: 1 }] }, ids: [2, 3] }],
    ["deep=&data[n]=1", { deep: "", data: { n: 1 } }],
    ['data={"n":1}&text="a"', { data: { n: 1 }, text: "a" }],
  ])("%s is read alike from text, URLSearchParams and a flat object", (rawBody, body) => {
    const params = new URLSearchParams(rawBody);
    const flat = Object.fromEntries(
      [...params.keys()].map((key) => [
        key,
        params.getAll(key).length > 1 ? params.getAll(key) : params.get(key),
      ]),
    );
    for (const message of [{ rawBody }, { body: params }, { body: flat }]) {
      const result = send(message);
      expect([result.problems, result.body]).toEqual([[], body]);
    }
  });

  test("is coerced if a parser has nested it", () =>
    expect(send({ body: { deep: { items: [{ n: "1" }] }, ids: ["2"] } }).body).toEqual({
      deep: { items: [{ n: 1 }] },
      ids: [2],
    }));

  test("has its JSON never coerced, and only its real mistakes told", () => {
    expect(summaryOf(send({ rawBody: 'data={"n":"1"}' }))).toEqual(["body /data/n type"]);
    expect(summaryOf(send({ rawBody: "deep[items][0][n]=1&deep[items][1][n]=x" }))).toEqual([
      "body /deep/items/1/n type",
    ]);
  });

  test("reaches no prototype", () => {
    const { body } = send({ rawBody: "__proto__[x]=1&constructor[prototype][x]=1" });
    expect([Object.keys(body), body.x, {}.x]).toEqual([["__proto__", "constructor"], undefined, undefined]);
  });
});

describe("a multipart form", () => {
  const schema = object({
    n: integer,
    data: count,
    photo: { ...binary, maxLength: 3 },
    more: { ...list(binary), uniqueItems: true },
  });
  const content = {
    "multipart/form-data": { schema, encoding: { photo: { contentType: "image/*, text/csv" } } },
  };
  const png = (...values) => new File([bytes(...values)], "é.png", { type: "image/png" });

  async function bothWays(entries) {
    const { form, headers, rawBody } = await multipartOf(entries);
    return [post(content, { headers, rawBody }), post(content, { body: form })];
  }

  test("gives values and files, from bytes and from a FormData", async () => {
    for (const { body, problems } of await bothWays([
      ["n", "1"],
      ["data", '{"n":2}'],
      ["photo", png(0xff, 13, 10)],
      ["more", png(1)],
      ["more", png(2)],
    ])) {
      expect([problems, body]).toMatchObject([
        [],
        { n: 1, data: { n: 2 }, photo: { name: "é.png" }, more: [{ size: 1 }, { size: 1 }] },
      ]);
      expect(new Uint8Array(await body.photo.arrayBuffer())).toEqual(bytes(0xff, 13, 10));
    }
  });

  test.each([
    ["photo", png(1, 2, 3, 4), "body /photo maxLength"],
    ["photo", new File(["a"], "a.pdf", { type: "application/pdf" }), "body /photo mediaType"],
    ["photo", "<b>", "body /photo mediaType"],
    ["n", png(1), "body /n type"],
    ["data", '{"n":"1"}', "body /data/n type"],
    ["data", "{", "body /data syntax"],
  ])("refuses a wrong %s", async (name, value, problem) => {
    for (const result of await bothWays([[name, value]])) expect(summaryOf(result)).toEqual([problem]);
  });

  test("a Blob of JSON is read from bytes, and listed in a FormData", async () => {
    const [raw, parsed] = await bothWays([["data", new Blob(["{}"], { type: "application/json" })]]);
    expect([summaryOf(raw), parsed.unchecked]).toMatchObject([
      ["body /data required"],
      [{ in: "body", name: "data" }],
    ]);
  });

  test("a file does not pass for text that has rules", async () => {
    const { form, headers, rawBody } = await multipartOf([["code", new File(["<"], "a.txt")]]);
    const ruled = { "multipart/form-data": { schema: object({ code: { ...string, pattern: "^[^<]*$" } }) } };
    expect([post(ruled, { headers, rawBody }).valid, post(ruled, { body: form }).valid]).toEqual([
      false,
      false,
    ]);
  });

  test("a file for a bare string is handed on, and listed", async () => {
    const { form, headers, rawBody } = await multipartOf([["file", png(0xff)]]);
    for (const message of [{ headers, rawBody }, { body: form }]) {
      const result = post({ "multipart/form-data": { schema: object({ file: string }) } }, message);
      expect(result).toMatchObject({
        valid: true,
        body: { file: { size: 1 } },
        unchecked: [{ name: "file" }],
      });
    }
  });

  test("such a file excuses nothing beside it", async () => {
    const { headers, rawBody } = await multipartOf([
      ["a[file]", png(0xff)],
      ["a[n]", "x"],
    ]);
    const nested = { "multipart/form-data": { schema: object({ a: object({ file: string, n: integer }) }) } };
    expect(summaryOf(post(nested, { headers, rawBody }))).toEqual(["body /a/n type"]);
  });

  test("the headers of a part are checked", () => {
    const encoding = { n: { headers: { "X-Size": { required: true, schema: integer } } } };
    const validWith = (size) =>
      post(
        { "multipart/form-data": { schema, encoding } },
        {
          headers: { "content-type": 'multipart/form-data; boundary="a b"' },
          rawBody: `preamble\r\n--a b \r\ncontent-disposition: form-data; name=n\r\nx-size: ${size}\r\n\r\n1\r\n--a b--`,
        },
      ).valid;
    expect([validWith("1"), validWith("x")]).toEqual([true, false]);
  });
});
