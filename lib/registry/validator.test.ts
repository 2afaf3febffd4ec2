import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { printedBy } from "../../test-suite/every-way.ts";

const schema = { items: { type: "integer" } };
const HOT = 5000;

describe.each([
  ["interpreter", "interpreter", "interpreter"],
  ["generated", "generated", "generated"],
  ["auto", "interpreter", "generated"],
  [undefined, "interpreter", "generated"],
])("the engine %s starts as %s and ends as %s", (engine, first, last) => {
  test.each([
    ["is", (validator) => (instance) => validator.is(instance)],
    ["an is that was taken off it", (validator) => validator.is],
    ["a call", (validator) => (instance) => validator(instance).valid],
    ["a call for output", (validator) => (instance) => validator(instance, "BASIC").errors === undefined],
  ])("through %s, with the same results throughout", (_, verdictsOf) => {
    const validator = createRegistry({ engine }).compile(schema);
    const [verdictOf, output] = [verdictsOf(validator), validator([0.5], "VERBOSE")];
    expect(validator.engine).toBe(first);
    const halves = Array.from({ length: HOT }, (_, index) => index / 2);
    expect(halves.filter((half) => verdictOf([half]))).toEqual(halves.filter(Number.isInteger));
    expect(validator.engine).toBe(last);
    expect(validator([0.5], "VERBOSE")).toStrictEqual(output);
  });
});

describe("where code generation is forbidden", () => {
  /** Compiling many schemas makes the meta-schema's validator hot too. */
  const run = (engine) =>
    printedBy(
      `import { createRegistry } from "jsonverdict/draft-07";
      let attempts = 0;
      globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
      const { compile } = createRegistry({ engine: "${engine}" });
      try {
        const validators = Array.from({ length: 300 }, () => compile(${JSON.stringify(schema)})).slice(0, 2);
        for (const validator of validators) for (let call = 0; call < ${HOT}; call++) validator.is([]);
        console.log(validators.map((it) => [it.engine, it.is([1]), it([0.5], "BASIC").errors.length]).join(" "));
      } catch (error) {
        console.log(error.name);
      }
      console.log(attempts);`,
      "--disallow-code-generation-from-strings",
    );
  const working = "interpreter,true,1 interpreter,true,1";

  test.each([
    ["interpreter", "never tries", [working, "0"]],
    ["auto", "tries once and stays put", [working, "1"]],
    ["generated", "throws when compiling", ["EvalError", "1"]],
  ])("%s %s", (engine, _, printed) => {
    expect(run(engine)).toEqual(printed);
  });
});

describe.each(["interpreter", "generated"])("a validator in the engine %s", (engine) => {
  const validator = createRegistry({ engine }).compile(schema);

  test("can be handed to map and filter", () => {
    expect([[1], [0.5]].map(validator)).toStrictEqual([{ valid: true }, { valid: false }]);
    expect([[0.5], [1]].filter(validator.is)).toEqual([[1]]);
  });

  test("refuses an unknown output format", () => {
    expect(() => validator([], "basic")).toThrow('Unknown output format "basic". Use one of FLAG, BASIC');
  });

  test("can be called from inside its own validation", () => {
    const registry = createRegistry({ engine });
    registry.addKeyword("nested", { type: "string", validate: (text) => tree.is(JSON.parse(text)) });
    const tree = registry.compile({ type: ["array", "string"], nested: true, items: { $ref: "#" } });
    const many = Array.from({ length: 100 }, () => ["[[]]"]);
    expect([tree.is(many), tree.is([...many, "[1]"])]).toEqual([true, false]);
    expect(tree([...many, "[1]"], "BASIC").errors).toMatchObject([{ instanceLocation: "/100" }]);
  });
});
