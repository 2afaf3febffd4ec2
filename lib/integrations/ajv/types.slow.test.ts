import { describe, expect, test } from "vitest";
import {
  errorsOf,
  fixtures,
  forEveryPackage,
  forNoPackage,
  withImportChanged,
  writtenForAjv,
} from "../../../scripts/ajv-programs.ts";
import { TSC } from "../../../test-suite/type-check.ts";
import { ACCEPTED, DECLARATIONS, ONLY_AJV_REFUSES, REFUSED } from "./fixtures/schema-types.ts";

const AJV = { ajv: "ajv", "fast-uri": "fast-uri" };
const FORMATS_2 = "@jsonforms/core/node_modules/ajv-formats";
const NESTED = {
  "ajv-formats/node_modules/ajv": "@middy/validator/node_modules/ajv",
  "fast-uri": "fast-uri",
};
const PLUGINS = Object.fromEntries(
  ["ajv-errors", "ajv-formats", "ajv-i18n", "ajv-keywords"].map((name) => [name, name]),
);

describe.each(["node16", "bundler"])("under %s", (resolution) => {
  const project = { built: ".", tsc: TSC, resolution };
  const complete = { ...project, hasEverything: true, skipLibCheck: true };
  const withOnly = (packages) => ({ ...project, packages, skipLibCheck: false });

  test("the programs compile with Ajv", () => {
    expect(errorsOf(writtenForAjv(resolution), complete)).toEqual([]);
  });

  test("they compile with only the import changed, and beside Ajv", () => {
    expect(errorsOf(forEveryPackage(resolution), complete)).toEqual([]);
  });

  test.each([
    ["no other package", {}],
    ["Ajv and no plugin", AJV],
    ["plugins that are not imported", { ...AJV, ...PLUGINS }],
  ])("the declarations are whole with %s", (_, packages) => {
    expect(errorsOf(forNoPackage(), withOnly(packages))).toEqual([]);
  });

  test.each([
    ["ajv-formats 3", "ajv-formats"],
    ["ajv-formats 2", FORMATS_2],
  ])("the plugins' declarations are whole with %s", (_, formats) => {
    const programs = withImportChanged(fixtures("programs/plugins.ts"));
    expect(errorsOf(programs, withOnly({ ...AJV, ...PLUGINS, "ajv-formats": formats }))).toEqual([]);
  });

  test.each([
    ["ajv-formats 3 has the only Ajv", { "ajv-formats": "ajv-formats", ...NESTED }],
    ["ajv-formats 2 has the only Ajv", { "ajv-formats": FORMATS_2, ...NESTED }],
    ["ajv-formats has a second Ajv", { ...AJV, "ajv-formats": "ajv-formats", ...NESTED }],
  ])("addFormats takes an instance where %s", (_, packages) => {
    expect(errorsOf(fixtures("only-formats.ts"), withOnly(packages))).toEqual([]);
  });
});

describe("JSONSchemaType", () => {
  const linesOf = (table) => table.trim().split("\n");
  const cases = [ACCEPTED, REFUSED, ONLY_AJV_REFUSES].flatMap(linesOf);
  const assignments = cases.map(
    (line, index) => `const schema${index}: JSONSchemaType<${line.replace(" <- ", "> = ")};`,
  );
  const original = {
    "cases.ts": `import type { JSONSchemaType } from "ajv";\n${DECLARATIONS}${assignments.join("\n")}`,
  };
  const firstLine = DECLARATIONS.split("\n").length + 1;

  /** An error that is not on a case's line is left as it is. */
  function refusedIn(programs, packages) {
    const errors = errorsOf(programs, {
      built: ".",
      tsc: TSC,
      resolution: "bundler",
      packages,
      skipLibCheck: true,
    });
    return [
      ...new Set(
        errors.map((error) => cases[Number(/cases\.ts\((\d+)/.exec(error)?.[1]) - firstLine] ?? error),
      ),
    ];
  }

  test("the table has Ajv's verdicts", () => {
    expect(refusedIn(original, AJV)).toEqual([REFUSED, ONLY_AJV_REFUSES].flatMap(linesOf));
  });

  test("it accepts all that Ajv's does, and refuses what does not fit, with no Ajv installed", () => {
    expect(refusedIn(withImportChanged(original), {})).toEqual(linesOf(REFUSED));
  });
});
