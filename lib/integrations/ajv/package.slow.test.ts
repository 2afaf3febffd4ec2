import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { TSC } from "../../../test-suite/type-check.ts";

const ENTRY_POINTS = [
  ["jsonverdict/ajv", "Ajv", { const: 1 }],
  ["jsonverdict/ajv/2019", "Ajv2019", { type: "array", unevaluatedItems: false }],
  ["jsonverdict/ajv/2020", "Ajv2020", { type: "array", prefixItems: [false], minItems: 1, items: false }],
  ["jsonverdict/ajv/draft-04", "Ajv", { id: "a", type: "number", minimum: 1, exclusiveMinimum: true }],
];

test.each([
  ["where ES modules can be required", [], true],
  ["where they cannot, as in Jest", ["--no-experimental-require-module"], false],
])("require gives each class itself, with its names, %s", (_, flags, isShared) => {
  const program = `for (const [path, name, schema] of ${JSON.stringify(ENTRY_POINTS)}) {
    const Class = require(path), imported = await import(path);
    const forms = [Class.default, Class[name]].every((form) => form === Class) && imported[name] === imported.default.default;
    console.log(forms, Object.keys(Class).includes("ValidationError"), imported.default === Class, new Class().validate(schema, [0]));
  }`;
  const output = execFileSync(
    process.execPath,
    [...flags, "--disallow-code-generation-from-strings", "-e", `(async () => { ${program} })()`],
    { encoding: "utf8" },
  );
  expect(output).toBe(`true true ${isShared} false\n`.repeat(4));
});

test("a program that is written for Ajv's types compiles", () => {
  const files = ["mts", "cts"].map((extension) => `lib/integrations/ajv/fixtures/program.${extension}`);
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--types", "node"];
  const { stdout, status } = spawnSync(process.execPath, [TSC, ...options, ...files], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
