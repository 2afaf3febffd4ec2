import type { ErrorObject } from "./types.ts";
import type { Untyped } from "./untyped.ts";

type NoParams = Record<string, never>;
type Limit = { limit: number };
type Bound = { comparison: "<" | "<=" | ">" | ">="; limit: number };
type Dependency = { property: string; missingProperty: string; depsCount: number; deps: string };

/** What errors/wording.ts gives each keyword. */
type Params = {
  "false schema": NoParams;
  /** It is a list where the schema has one. Ajv declares a string all the same, and programs use it as one. */
  type: { type: Untyped };
  const: { allowedValue: Untyped };
  enum: { allowedValues: Untyped[] };
  format: { format: string };

  minimum: Bound;
  maximum: Bound;
  exclusiveMinimum: Bound;
  exclusiveMaximum: Bound;
  multipleOf: { multipleOf: number };

  minLength: Limit;
  maxLength: Limit;
  pattern: { pattern: string };

  minItems: Limit;
  maxItems: Limit;
  items: Limit;
  additionalItems: Limit;
  unevaluatedItems: Limit;
  uniqueItems: { i: number; j: number };
  contains: { minContains: number; maxContains?: number };

  minProperties: Limit;
  maxProperties: Limit;
  required: { missingProperty: string };
  dependencies: Dependency;
  dependentRequired: Dependency;
  propertyNames: { propertyName: string };
  additionalProperties: { additionalProperty: string };
  unevaluatedProperties: { unevaluatedProperty: string };

  not: NoParams;
  anyOf: NoParams;
  oneOf: { passingSchemas: [number, number] | null };
  if: { failingKeyword: string };
  discriminator: { error: "tag" | "mapping"; tag: string; tagValue: unknown };
};

/** The error of any standard keyword. A test of `keyword` narrows `params`. */
export type DefinedError = {
  [Keyword in keyof Params]: ErrorObject<Keyword, Params[Keyword], Untyped>;
}[keyof Params];
