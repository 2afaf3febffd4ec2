import { createRegistry } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";

const ALL = { defaults: true, coerce: true, removeAdditional: true };
const open = (properties, more) => ({ type: "object", properties, ...more });
const closed = (properties, more) => open(properties, { additionalProperties: false, ...more });
const [integer, string] = [{ type: "integer" }, { type: "string" }];

describe.each(["interpreter", "generated"])("with the %s engine", (engine) => {
  const compile = (schema) => createRegistry({ engine }).compile(schema);
  const run = (schema, value, options = ALL) => transform(compile(schema), value, options);

  describe("removal turns no mistake into a pass", () => {
    const email = { ...string, pattern: "@" };
    const [byEmail, byPhone] = [closed({ email }), closed({ phone: string })];
    const nobody = { email: "nobody" };
    const inside = (schema) => closed({ to: schema });
    const listOf = (items) => ({ type: "array", items });

    test.each([
      ["anyOf", { anyOf: [byEmail, byPhone] }, nobody],
      ["the other order", { anyOf: [byPhone, byEmail] }, nobody],
      ["oneOf", { oneOf: [{ ...byEmail, required: ["email"] }, byPhone] }, nobody],
      ["beside a member that is right", { anyOf: [byEmail, byPhone] }, { ...nobody, phone: "1" }],
      ["an open rival", { anyOf: [open({ email }), byPhone] }, nobody],
      [
        "$ref and allOf",
        { anyOf: [{ allOf: [{ $ref: "#/$defs/e" }] }, byPhone], $defs: { e: byEmail } },
        nobody,
      ],
      ["a union in a union", { anyOf: [{ oneOf: [string, byEmail] }, byPhone] }, nobody],
      ["a member of a member", { anyOf: [inside(byEmail), inside(byPhone)] }, { to: nobody }],
      ["a member of an item", { anyOf: [listOf(byEmail), listOf(byPhone)] }, [nobody]],
      [
        "patternProperties",
        { anyOf: [closed({}, { patternProperties: { mail$: email } }), byPhone] },
        nobody,
      ],
      ["a map", { anyOf: [{ additionalProperties: email }, byPhone] }, nobody],
      ["else", { if: open({ email }, { required: ["email"] }), then: byEmail, else: byPhone }, nobody],
      [
        "unevaluatedProperties",
        { anyOf: [open({ email }), open({ phone: string })], unevaluatedProperties: false },
        nobody,
      ],
      [
        "unevaluatedProperties beside if",
        { if: open({ email }), then: true, unevaluatedProperties: false },
        nobody,
      ],
      [
        "a missing member",
        { anyOf: [closed({ email, name: string }, { required: ["name"] }), byPhone] },
        { email: "a@b" },
      ],
    ])("%s", (_, schema, value) => {
      expect(run(schema, value)).toEqual(value);
      expect(compile(schema).is(value)).toBe(false);
    });

    test("the sender hears about the member", () => {
      const validator = compile({ anyOf: [byEmail, byPhone] });
      expect(explain(validator, transform(validator, nobody, ALL))).toMatchObject([
        { instanceLocation: "/email", keyword: "pattern" },
      ]);
    });

    test("what no branch knows is still dropped", () => {
      const schema = { anyOf: [string, byEmail, byPhone] };
      expect(run(schema, { phone: 1, x: 1 })).toEqual({ phone: "1" });
      expect(run(schema, { x: 1 })).toEqual({});
      expect(run({ anyOf: [open({ email: false }), byPhone] }, nobody)).toEqual({});
    });

    test("so is a member of a branch that a tag rules out", () => {
      const tagged = (kind, properties) => closed({ kind: { const: kind }, ...properties });
      expect(
        run({ oneOf: [tagged("email", { email }), tagged("phone")] }, { kind: "phone", ...nobody }),
      ).toEqual({ kind: "phone" });
      const nested = (kind, properties) => closed({ to: tagged(kind), ...properties });
      const to = { kind: "phone" };
      expect(run({ oneOf: [nested("email", { email }), nested("phone")] }, { to, ...nobody })).toEqual({
        to,
      });
      const adult = {
        if: open({ age: { minimum: 18 } }),
        then: closed({ age: true, email }),
        else: closed({ age: true }),
      };
      expect(run(adult, { age: 9, ...nobody })).toEqual({ age: 9 });
    });

    test("and a member that is right, if the others speak for another branch", () => {
      const schema = { anyOf: [closed({ email, name: string }, { required: ["name"] }), byPhone] };
      expect(run(schema, { email: "a@b", phone: "1" })).toEqual({ phone: "1" });
    });
  });

  describe("a default makes no valid value invalid", () => {
    const port = { default: 80 };
    const address = { oneOf: [{ required: ["socket"], properties: { port } }, { required: ["port"] }] };
    const socket = { socket: "s" };

    test.each([
      ["oneOf", address, socket],
      [
        "oneOf beside it",
        { properties: { port }, oneOf: [{ required: ["socket"] }, { required: ["port"] }] },
        socket,
      ],
      ["not", { properties: { port }, not: { required: ["socket", "port"] } }, socket],
      ["maxProperties", { properties: { port }, maxProperties: 1 }, socket],
      ["dependentRequired", { properties: { port }, dependentRequired: { port: ["host"] } }, socket],
      ["then", { properties: { port }, if: { required: ["port"] }, then: { required: ["host"] } }, socket],
      ["propertyNames", { properties: { port }, propertyNames: { pattern: "^s" } }, socket],
      ["const", { properties: { port }, const: socket }, socket],
      [
        "a closed schema around its branch",
        closed({ socket: true }, { anyOf: [{ properties: { port } }] }),
        socket,
      ],
      ["uniqueItems", { items: { properties: { port } }, uniqueItems: true }, [{}, { port: 80 }]],
      ["maxItems", { prefixItems: [true, port], maxItems: 1 }, [1]],
      [
        "a keyword two levels up",
        { properties: { a: { items: { properties: { port } } } }, enum: [{ a: [{}] }] },
        { a: [{}] },
      ],
      ["its own schema", { properties: { port: { ...port, maximum: 9 } } }, {}],
      ["its own members", { properties: { tls: { default: {}, required: ["key"] } } }, {}],
    ])("%s", (_, schema, value) => {
      expect(compile(schema).is(value)).toBe(true);
      for (const options of [{ defaults: true }, ALL]) expect(run(schema, value, options)).toEqual(value);
    });

    test("nor one that coercion or another default has made valid", () => {
      const schema = { ...address, properties: { socket: string, id: { default: 1 } }, required: ["id"] };
      expect(run(schema, { socket: 5 })).toEqual({ socket: "5", id: 1 });
    });

    test("the harmless defaults are still filled in", () => {
      const harmless = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`p${n}`, n]));
      const properties = Object.fromEntries(
        Object.entries(harmless).map(([name, n]) => [name, { default: n }]),
      );
      expect(run({ ...address, properties }, socket)).toEqual({ ...socket, ...harmless });
      const items = { properties: { port }, maxProperties: 1 };
      expect(run({ items, uniqueItems: true }, [socket, {}])).toEqual([socket, { port: 80 }]);
      expect(run({ properties: { to: { ...address, default: socket } } }, {})).toEqual({ to: socket });
    });

    test("a value with a mistake of its own is not given another", () => {
      expect(run({ ...address, properties: { n: integer } }, { ...socket, n: "x" })).toEqual({
        ...socket,
        n: "x",
      });
    });

    test("at every level of a deep value", () => {
      const schema = { properties: { next: { $ref: "#" }, port }, not: { required: ["socket", "port"] } };
      const deep = Array.from({ length: 100 }).reduce((next) => ({ ...socket, next }), socket);
      expect(run(schema, deep)).toEqual(deep);
    });
  });

  describe('coerce: "strings"', () => {
    test.each([
      ["integer", "5", 5],
      ["integer", ["5"], 5],
      ["boolean", "false", false],
      ["null", "", null],
      ["array", "a", ["a"]],
    ])("to %s turns %o into %o", (type, value, expected) => {
      expect(run({ type }, value, { coerce: "strings" })).toEqual(expected);
    });

    test.each([
      ["number", [null, true, [null], [1]]],
      ["string", [null, 1, false]],
      ["boolean", [null, 0, 1]],
      ["null", [0, false]],
      ["array", [null, 1]],
    ])("to %s leaves what is no string", (type, values) => {
      expect(values.map((value) => run({ type }, value, { coerce: "strings" }))).toEqual(values);
    });

    test("is the only word that the option takes", () => {
      expect(() => run({}, 1, { coerce: "array" })).toThrow(/"coerce" must be one of true, false, strings/);
    });
  });
});
