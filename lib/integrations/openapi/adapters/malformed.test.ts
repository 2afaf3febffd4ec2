import { array, constantFrom, nat, record, sample, tuple } from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { api, clientOf, SERVERS } from "../fixtures/servers.ts";

const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const PART = '--b\r\nContent-Disposition: form-data; name="';
const SOUND = [
  ["GET", "/v1/pets?limit=5&filter[a][0]=1&where=%7B%22a%22:1%7D", { "x-ids": "1,2", cookie: "theme=dark" }],
  ["GET", "/v1/pets/Rex", {}],
  ["POST", "/v1/pets", { "content-type": "application/json; charset=utf-8" }, '{"name":"Rex","tags":["a"]}'],
  [
    "POST",
    "/v1/pets",
    { "content-type": "application/x-www-form-urlencoded" },
    "name=Rex&age=3&tags[]=a&x[y]=1",
  ],
  [
    "POST",
    "/v1/pets",
    { "content-type": "multipart/form-data; boundary=b" },
    `${PART}name"\r\n\r\nRex\r\n${PART}photo"; filename="a"\r\nContent-Type: image/png\r\n\r\nabc\r\n--b--\r\n`,
  ],
];

const JUNK = [
  ...'% %E0%A4 %00 %2F %5B [ ] [] [0] [__proto__] __proto__ constructor & = ; , " \\ { } / .. ? # + \xff \r\n --b 1e999 * :'.split(
    " ",
  ),
  "",
  " ",
  "9".repeat(400),
  "[a]".repeat(150),
  "[".repeat(3000),
];

const edits = array(tuple(nat(3), nat(1000), nat(3), constantFrom(...JUNK)), { minLength: 1, maxLength: 3 });

/** A sound request, with junk in the place of a few characters of its URL, a header or its body. */
const requests = record({ sound: constantFrom(...SOUND), edits }).map(({ sound, edits: changes }) => {
  const [method, , { ...headers }] = sound;
  let [, url, , body] = sound;
  for (const [part, offset, length, junk] of changes) {
    const edited = (text, from = 0) => {
      const at = from + (offset % (text.length - from + 1));
      return text.slice(0, at) + junk + text.slice(at + length);
    };
    const name = Object.keys(headers)[offset % Object.keys(headers).length];
    if (part === 0 && name) headers[name] = edited(headers[name]).replace(/[\r\n]/g, "");
    else if (part === 1 || body === undefined) url = edited(url, 8).replace(/[^!-~]/g, "");
    else body = edited(body);
  }
  return [method, url, headers, body && Buffer.from(body, "latin1")];
});

test("no malformed request makes validateRequest throw, or reaches a prototype", () => {
  const statuses = new Set();
  for (const [method, url, headers, rawBody] of sample(requests, { seed, numRuns: 10_000 * scale }))
    statuses.add(api.validateRequest({ method, url, headers, rawBody }).status);
  expect(statuses).toEqual(new Set([undefined, 400, 404, 405, 415]));
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test.each(SERVERS)("%s answers none with a 500", async (_, start) => {
  const { send, close } = await clientOf(start());
  onTestFinished(close);
  const answers = [];
  for (const request of sample(requests, { seed, numRuns: 500 * scale }))
    answers.push({ request, status: (await send(...request)).status });
  expect(answers.filter(({ status }) => status >= 500)).toEqual([]);
  for (const expected of [200, 400])
    expect(answers.filter(({ status }) => status === expected).length).toBeGreaterThan(20);
});
