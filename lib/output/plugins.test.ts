import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";

describe.each(["interpreter", "generated"])("evaluation plugins: %s", (engine) => {
  const { compile, validate } = createRegistry({ engine });

  test("are called before and after each schema and keyword", () => {
    const calls = [];
    const hooks = ["beforeSchema", "beforeKeyword", "afterKeyword", "afterSchema"];
    const plugin = Object.fromEntries(hooks.map((hook) => [hook, (...args) => calls.push([hook, ...args])]));
    compile({ $id: "urn:example:a", items: { const: 1 } })([2], { plugins: [plugin] });

    const at = (keywordLocation, instanceLocation, instance, keyword) => ({
      keywordLocation,
      absoluteKeywordLocation: `urn:example:a#${keywordLocation}`,
      instanceLocation,
      instance,
      keyword,
    });
    expect(calls).toEqual([
      ["beforeSchema", at("", "", [2])],
      ["beforeKeyword", at("/items", "", [2], "items")],
      ["beforeSchema", at("/items", "/0", 2)],
      ["beforeKeyword", at("/items/const", "/0", 2, "const")],
      ["afterKeyword", at("/items/const", "/0", 2, "const"), { valid: false, error: "must be 1" }],
      ["afterSchema", at("/items", "/0", 2), { valid: false }],
      ["afterKeyword", at("/items", "", [2], "items"), { valid: false }],
      ["afterSchema", at("", "", [2]), { valid: false }],
    ]);
  });

  test("can build an output format with a unit for each schema", async () => {
    class Hierarchy {
      open = [{ details: [] }];
      beforeSchema({ keywordLocation, instanceLocation }) {
        const unit = { path: keywordLocation, at: instanceLocation, results: {}, details: [] };
        this.open.at(-1).details.push(unit);
        this.open.push(unit);
      }
      afterKeyword({ keyword }, { error, annotation }) {
        this.open.at(-1).results[keyword] = error ?? annotation;
      }
      afterSchema(_, { valid }) {
        this.open.pop().valid = valid;
      }
    }
    const hierarchy = new Hierarchy();
    const schema = { title: "Size", anyOf: [{ title: "Name", type: "string" }, { title: "Inches" }] };
    expect(await validate(schema, 9, { plugins: [hierarchy] })).toStrictEqual({ valid: true });
    expect(hierarchy.open[0].details).toEqual([
      {
        path: "",
        at: "",
        valid: true,
        results: { title: "Size" },
        details: [
          {
            path: "/anyOf/0",
            at: "",
            valid: false,
            results: { type: "must be of type string, not number" },
            details: [],
          },
          { path: "/anyOf/1", at: "", valid: true, results: { title: "Inches" }, details: [] },
        ],
      },
    ]);
  });

  test("can measure coverage, because nothing is short-circuited, and leave the output alone", () => {
    const validator = compile({ anyOf: [true, false], allOf: [false, true], properties: { absent: true } });
    const [first, second] = [[], []];
    const plugins = [first, second].map((seen) => ({ beforeSchema: (at) => seen.push(at.keywordLocation) }));
    const options = { outputFormat: "BASIC", maxErrors: 1 };
    expect(validator({}, { ...options, plugins })).toStrictEqual(validator({}, options));
    expect(first).toEqual(["", "/anyOf/0", "/anyOf/1", "/allOf/0", "/allOf/1"]);
    expect(second).toEqual(first);
  });

  test("pass their errors on to the caller", () => {
    const failure = new RangeError("from the plugin");
    const afterSchema = () => {
      throw failure;
    };
    expect(() => compile(true)(1, { plugins: [{ afterSchema }] })).toThrow(failure);
  });
});
