// What follows a "no" does work in proportion to what it reports. Work is counted here, by what is read or called.

import Fastify from "fastify";
import { compile, createRegistry } from "jsonverdict";
import Ajv from "jsonverdict/ajv/2020";
import { annotate } from "jsonverdict/annotations";
import { explain, formatProblems } from "jsonverdict/errors";
import jsonverdict from "jsonverdict/fastify";
import { toTypes } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";
import { members, nested, times } from "./fixtures/shapes.ts";

const integer = { type: "integer" };
const closed = (properties) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const everything = { defaults: true, coerce: true, removeAdditional: true };
const keywords = (problems) => problems.map(({ keyword }) => keyword);

/** The object, and a function that tells how often its names have been listed. */
function countingPasses(object) {
  let passes = 0;
  return [new Proxy(object, { ownKeys: (target) => (passes++, Reflect.ownKeys(target)) }), () => passes];
}

async function refusalOf(schema, body, options = {}) {
  const app = Fastify();
  await app.register(jsonverdict, options);
  app.post("/", { schema: { body: schema } }, async (request) => request.body);
  return app.inject({ method: "POST", url: "/", body });
}

const WAYS = {
  BASIC: (validator, instance) => validator(instance, "BASIC"),
  explain,
  transform: (validator, instance) => transform(validator, instance, everything),
};

test.each(Object.entries(WAYS))(
  "%s crosses a wide object no more often for the unions above it",
  (_, way) => {
    const filters = { type: "array", items: { $ref: "#" } };
    const validator = compile({
      anyOf: [closed({ field: integer }), closed({ and: filters }), closed({ or: filters })],
    });
    const [shallow, deep] = [40, 100].map((levels) => {
      const [leaf, passes] = countingPasses({ field: "x", ...members(200, () => 0) });
      way(
        validator,
        nested(levels, (inner) => ({ and: [inner] }), leaf),
      );
      return passes();
    });
    expect([deep, deep < 25]).toEqual([shallow, true]);
  },
);

describe("an allOf of 2,000 objects beside unevaluatedProperties", () => {
  const part = (index) => ({
    properties: { [`k${index}`]: integer, [`a${index}`]: integer, b: integer },
    required: [`k${index}`],
  });
  const schema = { allOf: times(2000, part), unevaluatedProperties: false };
  const valid = members(2000, () => 1);
  const invalid = { ...valid, k5: "x", other: 1 };

  test.each([
    ["BASIC", invalid, (instance) => compile(schema)(instance, "BASIC").errors.length, 3],
    ["explain", invalid, (instance) => explain(compile(schema), instance).length, 2],
    ["annotate", valid, (instance) => annotate(compile(schema), instance).at("", "properties").length, 2000],
    [
      "the adapter",
      invalid,
      (instance) => new Ajv({ strict: false, allErrors: true }).validate(schema, instance),
      false,
    ],
  ])("costs %s a few passes over the object, and not one for each", (_, given, work, expected) => {
    const [instance, passes] = countingPasses(given);
    expect(work(instance)).toBe(expected);
    expect(passes()).toBeLessThan(30);
  });

  test("has a type with every member", () => {
    expect(toTypes(compile(schema)).match(/^ +k\d+: number;$/gm)).toHaveLength(2000);
  });
});

describe("of 50,000 items", () => {
  let checks = 0;
  const registry = createRegistry({ assertFormats: true });
  registry.addFormat("counted", () => ++checks < 0);
  const items = { anyOf: [closed({ a: { type: "string", format: "counted" } }), closed({ b: integer })] };
  const checksOf = (work) => ((checks = 0), work(), checks);

  test("explain examines about as many wrong ones as maxErrors", () => {
    const validator = registry.compile({ items });
    let reads = 0;
    const list = times(50_000, () => ({
      get a() {
        return (reads++, "x");
      },
    }));
    expect(explain(validator, list, { maxErrors: 5 })).toHaveLength(6);
    // The first thousand are asked for their verdict.
    expect(reads).toBeLessThan(3000);
  });

  test("transform tries the branches of about as many as limits.maxErrors", () => {
    const list = times(50_000, () => ({ a: 1 }));
    expect(checksOf(() => transform(registry.compile({ items }), list, everything))).toBeLessThan(5000);
  });

  test("those far past maxItems are neither changed nor explained", () => {
    const validator = compile({ maxItems: 2, items: integer });
    const changed = transform(
      validator,
      times(50_000, () => "1"),
      everything,
    );
    expect([changed.length, changed.indexOf("1")]).toEqual([50_000, 1020]);
    expect(keywords(explain(validator, changed))).toEqual(["maxItems", "truncated"]);
  });

  test("and so are the members far past maxProperties", () => {
    const validator = compile({ maxProperties: 2, additionalProperties: integer });
    const changed = transform(
      validator,
      members(50_000, () => "1"),
      everything,
    );
    expect(Object.values(changed).indexOf("1")).toBe(1020);
    expect(keywords(explain(validator, changed))).toEqual(["maxProperties", "truncated"]);
  });
});

describe("the plugin", () => {
  test("blames nothing that it gave up changing", async () => {
    const schema = { type: "array", items: closed({ a: integer, b: integer }) };
    const body = [...times(100, () => ({ a: "x", b: "1" })), { a: "1", b: "1", c: 1 }];
    const { message } = (await refusalOf(schema, body)).json();
    expect(message.match(/body\/\d+\/\w/g)).toEqual(times(10, (index) => `body/${index}/a`));
  });

  test("lists only true problems where it stops trying the branches of many items", async () => {
    const schema = { type: "array", items: { oneOf: [closed({ a: integer }), closed({ b: integer })] } };
    const { message } = (await refusalOf(schema, [{ a: "x" }, ...times(5000, () => ({ a: "1" }))])).json();
    expect(message).toBe(
      "body/0/a Expected an integer, but found a string, body may have more problems than are listed",
    );
  });

  test.each([
    [{ type: "object", properties: { n: integer } }, { n: "1" }],
    [{ type: "object", properties: { n: { default: 1 } }, required: ["n"] }, {}],
  ])('with errors: "ajv" blames no member that only comes first in the schema: %j', async (first, y) => {
    const schema = { type: "object", properties: { y: first, x: { type: "array", items: integer } } };
    const reply = await refusalOf(schema, { x: times(100, () => "bad"), y }, { errors: "ajv" });
    expect(reply.json().message).toBe("body/x/0 must be integer");
  });

  test("names a mistake 400 levels down", async () => {
    const node = { required: ["name"], properties: { kids: { items: { $ref: "#" } } } };
    const reply = await refusalOf(
      node,
      nested(200, (kid) => ({ name: "a", kids: [kid] }), {}),
    );
    expect(reply.json().message).toMatch(/^body\/kids\/0\/.* Missing the required property "name"$/);
  });

  test("gives up on nothing that a later condition puts right", async () => {
    const list = (item) => ({ properties: { list: { items: item } } });
    const schema = {
      ...list({ type: "object", properties: { n: integer }, required: ["a"] }),
      if: { required: ["list"] },
      then: list({ properties: { a: { default: 0 } } }),
    };
    const reply = await refusalOf(schema, { list: times(100, () => ({ n: "1" })) });
    expect(reply.json()).toEqual({ list: times(100, () => ({ n: 1, a: 0 })) });
  });

  test.each(["n", "\u0001", '"', "語"])(
    "keeps a reply under 20 kB for long names of %j at each level",
    async (letter) => {
      const self = { $ref: "#/definitions/node" };
      const node = {
        type: "object",
        additionalProperties: self,
        propertyNames: { enum: times(12, (index) => "語".repeat(80) + index) },
      };
      const body = nested(30, (inner) => ({ [letter.repeat(3000)]: inner }), 0);
      const reply = await refusalOf({ ...self, definitions: { node } }, body);
      expect([reply.statusCode, reply.rawPayload.length < 20_000]).toEqual([400, true]);
    },
  );
});

test("a problem keeps its whole pointer, and its line shows a long name cut short", () => {
  const name = "n".repeat(20_000);
  const problems = explain(compile({ additionalProperties: { items: integer } }), { [name]: ["a", "b"] });
  expect(problems.map(({ instanceLocation }) => instanceLocation)).toEqual([`/${name}/0`, `/${name}/1`]);
  expect(formatProblems(problems)).toMatch(/^\/n{200}…\/0: .{1,80}\n\/n{200}…\/1: .{1,80}$/);
});

test("annotations tell apart long pointers that differ only at the end", () => {
  const name = "n".repeat(20_000);
  const schema = { additionalProperties: { prefixItems: [{ title: "first" }, { title: "second" }] } };
  const annotations = annotate(compile(schema), { [name]: [1, 2] });
  expect([0, 1, 2].map((index) => annotations.at(`/${name}/${index}`, "title"))).toEqual([
    ["first"],
    ["second"],
    [],
  ]);
});

test("Ajv's errors in the plugin blame the wrong row of a long nullable list, and none that coercion puts right", async () => {
  const schema = { anyOf: [{ type: "null" }, { type: "array", items: closed({ id: integer }) }] };
  const body = [...times(30_000, () => ({ id: "1" })), { id: "x" }];
  const { message } = (await refusalOf(schema, body, { errors: "ajv" })).json();
  expect(message.match(/body\/\d+/g)).toEqual(["body/30000"]);
});

test.each([
  ["a wrong item", {}, { id: 1, list: [5] }],
  ["a missing member", {}, { list: [] }],
  ["a missing member, for Ajv's errors", { errors: "ajv" }, { list: [] }],
])("after %s, the plugin does not fill in the defaults of all that follows", async (_, options, start) => {
  let fills = 0;
  const setup = (registry) => registry.addFormat("counted", () => ++fills > 0);
  const items = { type: "object", properties: { a: { format: "counted", default: "" } } };
  const schema = { type: "object", required: ["id"], properties: { list: { type: "array", items } } };
  const body = { ...start, list: [...start.list, ...times(100_000, () => ({}))] };
  expect((await refusalOf(schema, body, { ...options, setup })).statusCode).toBe(400);
  expect(fills).toBeLessThan(50_000);
});
