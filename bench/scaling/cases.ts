import type { Json, JsonObject } from "../datasets/dataset.ts";

export interface Input {
  readonly schema: JsonObject;
  readonly document: Json;
}

export interface ScalingCase {
  readonly name: string;
  /** The count of items, members or definitions at the smallest scale. */
  readonly size: number;
  /** What is timed: a verdict, BASIC output with an error for each item, or compiling and a first verdict. */
  readonly work: "verdict" | "errors" | "compile";
  readonly make: (size: number) => Input;
}

const times = <T>(size: number, make: (index: number) => T): T[] =>
  Array.from({ length: size }, (_, index) => make(index));

const members = (size: number, make: (index: number) => Json): JsonObject =>
  Object.fromEntries(times(size, (index) => [`name${index}`, make(index)]));

const record: JsonObject = {
  type: "object",
  required: ["id", "label"],
  properties: { id: { type: "integer", minimum: 0 }, label: { type: "string", maxLength: 40 } },
  additionalProperties: false,
};

const records = (size: number): Json => times(size, (id) => ({ id, label: `record ${id}` }));

export const SCALING_CASES: readonly ScalingCase[] = [
  {
    name: "long array",
    size: 10_000,
    work: "verdict",
    make: (size) => ({ schema: { type: "array", items: record }, document: records(size) }),
  },
  {
    name: "long array, unique items",
    size: 2_000,
    work: "verdict",
    make: (size) => ({ schema: { type: "array", uniqueItems: true }, document: records(size) }),
  },
  {
    name: "wide object",
    size: 2_000,
    work: "verdict",
    make: (size) => ({
      schema: {
        type: "object",
        propertyNames: { maxLength: 40 },
        patternProperties: { "0$": { multipleOf: 10 } },
        additionalProperties: { type: "integer" },
      },
      document: members(size, (index) => index),
    }),
  },
  {
    name: "many errors",
    size: 2_000,
    work: "errors",
    make: (size) => ({
      schema: { type: "array", items: record },
      document: times(size, (index) => ({ id: -1 - index, label: "wrong" })),
    }),
  },
  {
    name: "many definitions",
    size: 100,
    work: "compile",
    make: (size) => ({
      schema: {
        // The definitions differ, so that sharing identical subschemas cannot hide their number.
        $defs: members(size, (index) => ({
          type: "object",
          required: [`id${index}`],
          properties: { [`id${index}`]: { type: "integer", minimum: index } },
        })),
        properties: members(size, (index) => ({ $ref: `#/$defs/name${index}` })),
      },
      document: { name0: { id0: 0 } },
    }),
  },
];
