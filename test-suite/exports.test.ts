// Whatever is listed here is promised to every later release. Add to it with care, and never take away.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const DIALECT = `BASIC DETAILED FLAG VERBOSE InvalidSchemaError LimitError RetrievalError ValidationError
  addDialect addFormat addKeyword addMediaType addVocabulary compile configure createRegistry
  getAllRegisteredSchemaUris getMetaSchemaOutputFormat getSchema getShouldValidateFormat getShouldValidateSchema
  getUnresolvedReferences hasSchema registerSchema restoreValidator setMetaSchemaOutputFormat
  setShouldValidateFormat setShouldValidateSchema unregisterSchema validate`;

const EXPORTS = {
  ".": DIALECT,
  "./draft-04": DIALECT,
  "./draft-06": DIALECT,
  "./draft-07": DIALECT,
  "./draft-2019-09": DIALECT,
  "./draft-2020-12": DIALECT,
  "./openapi-3-0": DIALECT,
  "./openapi-3-1": DIALECT,
  "./openapi-3-2": DIALECT,
  "./formats": "getFormat",
  "./formats-lite": "getFormat",
  "./linear-regex": "linearRegex",
  "./errors": "ValidationError assertValid en explain explainOutput formatProblems",
  "./errors/de": "de",
  "./errors/es": "es",
  "./errors/ja": "ja",
  "./annotations": "annotate",
  "./bundle": "bundle dereference",
  "./standalone": "toDeclaration toModule toTypes",
  "./openapi": "assertResponse compileApi expressMiddleware fetchHandler loadApi",
  "./text": "validateText",
  "./compare": "compare",
  "./sample": "sample",
  "./transform": "transform transformer",
  "./standard-schema": "standardSchema",
  "./fastify": "default",
  "./ajv": "Ajv MissingRefError ValidationError default",
  "./ajv/2019": "Ajv2019 MissingRefError ValidationError default",
  "./ajv/2020": "Ajv2020 MissingRefError ValidationError default",
  "./ajv/draft-04": "Ajv MissingRefError ValidationError default",
  "./unplugin": "default",
  "./lambda": "LambdaValidationError envelopes validateEvent validateResponse withValidation",
};

test("these are the entry points", () => {
  expect(Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports).sort()).toEqual(
    Object.keys(EXPORTS).sort(),
  );
});

test("whatever can require an ES module gets the one that import gets, and so the same registry", () => {
  const { exports, imports } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const [path, own] of Object.entries(exports)) {
    // Ajv's class is handed over by a module that requires it through `#ajv/*`.
    const [targets, module] = path.startsWith("./ajv")
      ? [imports["#ajv/*"], own.default.replace(/[^/]+$/, "*.js")]
      : [own, own.default];
    expect(Object.entries(targets).slice(0, 3)).toEqual(
      ["module-sync", "module", "bun"].map((name) => [name, module]),
    );
  }
});

test.each(Object.entries(EXPORTS))("%s has exactly its exports", async (path, names) => {
  expect(Object.keys(await import(`jsonverdict${path.slice(1)}`)).sort()).toEqual(names.split(/\s+/).sort());
});

test("a registry has the functions of the default one, and a validator its four properties", async () => {
  const registry = (await import("jsonverdict")).createRegistry();
  const functions = DIALECT.split(/\s+/).filter((name) => /^[a-z]/.test(name) && name !== "createRegistry");
  expect(Object.keys(registry).sort()).toEqual(functions.sort());
  expect(Object.keys(registry.compile(true)).sort()).toEqual(["engine", "is", "serialize", "~standard"]);
});
