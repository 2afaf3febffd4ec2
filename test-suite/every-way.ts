// Support for the project's own tests: each question is put to both engines, and each verdict to every output format.

import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import {
  createRegistry,
  type Options,
  type Output,
  type OutputFormat,
  type OutputUnit,
  type Registry,
  type Schema,
  type Validator,
} from "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-2";
import { expect, test } from "vitest";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";

/** In the order in which they gained keywords. */
export const DIALECTS = {
  "openapi-3-0": "https://spec.openapis.org/oas/3.0/dialect",
  "draft-04": "http://json-schema.org/draft-04/schema",
  "draft-06": "http://json-schema.org/draft-06/schema",
  "draft-07": "http://json-schema.org/draft-07/schema",
  "draft-2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "openapi-3-1": "https://spec.openapis.org/oas/3.1/dialect/base",
  "openapi-3-2": "https://spec.openapis.org/oas/3.2/dialect/base",
} as const;

export type DialectName = keyof typeof DIALECTS;

// `Object.keys` forgets the names.
const NAMES = Object.keys(DIALECTS) as DialectName[];

/** The names and URIs of the dialects from `first` to `last`. */
export const dialects = (
  first: DialectName = "openapi-3-0",
  last: DialectName = "openapi-3-2",
): [name: DialectName, uri: string][] =>
  NAMES.slice(NAMES.indexOf(first), NAMES.indexOf(last) + 1).map((name) => [name, DIALECTS[name]]);

/** A registry's options, and what is put into it before anything is compiled. */
export interface Setup extends Options {
  readonly schemas?: Readonly<Record<string, Schema>>;
  readonly extend?: (registry: Registry) => void;
}

/** It retrieves nothing. */
export function registryWith({ schemas = {}, extend, ...options }: Setup = {}): Registry {
  const registry: Registry = createRegistry({ retrieve: false, ...options });
  extend?.(registry);
  for (const [uri, schema] of Object.entries(schemas)) registry.registerSchema(schema, uri);
  return registry;
}

function inBothEngines(schema: Schema | string, setup: Setup): Validator[] {
  return ENGINES.map((engine) => {
    const validator = registryWith({ ...setup, engine }).compile<unknown>(schema);
    expect(validator.engine).toBe(engine);
    return validator;
  });
}

/** A unit and all that are nested in it. */
export const unitsOf = (unit: Partial<OutputUnit>): Partial<OutputUnit>[] => [
  unit,
  ...(unit.errors ?? unit.annotations ?? []).flatMap(unitsOf),
];

export function expectVerdicts(
  schema: Schema | string,
  valid: readonly unknown[],
  invalid: readonly unknown[],
  setup: Setup = {},
): void {
  for (const validator of inBothEngines(schema, setup)) {
    for (const [index, instance] of [...valid, ...invalid].entries()) {
      const expected = index < valid.length;
      const label = `${inspect(instance, { depth: 5 })} in the engine "${validator.engine}"`;
      expect(validator.is(instance), label).toBe(expected);
      for (const format of OUTPUT_FORMATS) {
        const output = validator(instance, format);
        expect(output.valid, `${label} as ${format}`).toBe(expected);
        if (expected || format === "FLAG") continue;
        const isExplained = unitsOf(output).some(({ error }) => error);
        expect(isExplained, `${label} has an error as ${format}`).toBe(true);
      }
    }
  }
}

export type VerdictCase = readonly [
  behaviour: string,
  schema: Schema | string,
  valid: readonly unknown[],
  invalid: readonly unknown[],
  setup?: Setup,
];

/** A test for each case. A case's own setup adds to the shared one. */
export function testVerdicts(cases: readonly VerdictCase[], shared: Setup = {}): void {
  for (const [behaviour, schema, valid, invalid, setup] of cases) {
    test(behaviour, () => expectVerdicts(schema, valid, invalid, { ...shared, ...setup }));
  }
}

/** The output on which both engines agree. */
export function outputOf(
  schema: Schema | string,
  instance: unknown,
  format: OutputFormat,
  setup: Setup = {},
): Output {
  const [interpreted, generated] = inBothEngines(schema, setup).map((validator) =>
    validator(instance, format),
  );
  expect(generated).toStrictEqual(interpreted);
  return interpreted!;
}

/** The errors of the BASIC output. */
export const errorsOf = (
  schema: Schema | string,
  instance: unknown,
  setup?: Setup,
): [keywordLocation: string, instanceLocation: string, error: string | undefined][] =>
  (outputOf(schema, instance, "BASIC", setup).errors ?? []).map((unit) => [
    unit.keywordLocation,
    unit.instanceLocation,
    unit.error,
  ]);

/** The annotations on which all formats that have any agree, by keyword location and, after `@`, instance location. */
export function annotationsOf(
  schema: Schema | string,
  instance: unknown,
  setup?: Setup,
): Record<string, unknown> {
  const [basic, ...others] = (["BASIC", "DETAILED", "VERBOSE"] as const).map((format) =>
    Object.fromEntries(
      unitsOf(outputOf(schema, instance, format, setup))
        .filter((unit) => "annotation" in unit)
        .map(({ keywordLocation, instanceLocation, annotation }) => [
          instanceLocation ? `${keywordLocation} @ ${instanceLocation}` : keywordLocation,
          annotation,
        ]),
    ),
  );
  expect(others).toStrictEqual([basic, basic]);
  return basic!;
}

export function thrownBy(work: () => unknown): Error {
  try {
    work();
  } catch (error) {
    if (error instanceof Error) return error;
    throw error;
  }
  return expect.unreachable("nothing was thrown");
}

/** Why a schema does not compile: the error's name, a colon, and its message. */
export const refusalOf = (schema: Schema | string, setup?: Setup): string =>
  String(thrownBy(() => registryWith(setup).compile(schema)));

/** What a module prints when a new process runs it against the built package, with nothing else imported. */
export const printedBy = (source: string, ...flags: string[]): string[] =>
  execFileSync(process.execPath, [...flags, "--input-type=module", "--eval", source], {
    cwd: new URL("..", import.meta.url),
    encoding: "utf8",
  })
    .trim()
    .split("\n");
