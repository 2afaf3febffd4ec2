import { readFileSync } from "node:fs";
import { findInPackage } from "../../test-suite/optional-packages.ts";
import type { JsonObject } from "../datasets/dataset.ts";

/** Schemas to register, and the URIs to compile. Each of those rejects an object with a wrong `id`. */
export interface Collection {
  readonly schemas: readonly JsonObject[];
  readonly targets: readonly string[];
}

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** One of `count` entities, each of which reaches all the others. */
export const entity = (index: number, count: number, uriOf: (index: number) => string): JsonObject => ({
  type: "object",
  required: ["id"],
  properties: {
    id: { type: "integer", minimum: 1 },
    [`name${index}`]: { type: "string", maxLength: 100 },
    status: { enum: ["new", "open", `closed${index}`] },
    next: { $ref: uriOf((index + 1) % count) },
    owner: { $ref: uriOf((index * 7 + 3) % count) },
    related: { type: "array", items: { $ref: uriOf((index * 13 + 5) % count) } },
  },
});

export const VALID_ENTITY: JsonObject = { id: 1, status: "new", next: { id: 2 }, related: [{ id: 3 }] };

export function definitions(count: number): Collection {
  const $id = "https://example.com/model";
  const fragment = (index: number): string => `#/definitions/e${index}`;
  const entities = range(count).map((index) => [`e${index}`, entity(index, count, fragment)]);
  return {
    schemas: [{ $schema: DRAFT_07, $id, definitions: Object.fromEntries(entities) }],
    targets: range(count).map((index) => $id + fragment(index)),
  };
}

export const FHIR_PACKAGE = "@medplum/definitions";

/** The package is too large to be a dependency. */
export const fhirFile = (): string | undefined =>
  findInPackage(FHIR_PACKAGE, "dist/fhir/r4/fhir.schema.json");

/** As published, the schema has a draft-04 `id` and two references that lead nowhere, which Ajv refuses. */
export function fhir(): Collection {
  const { id: $id, definitions: published, discriminator } = JSON.parse(readFileSync(fhirFile()!, "utf8"));
  const mapping: Record<string, string> = discriminator.mapping;
  return {
    schemas: [{ $schema: DRAFT_07, $id, definitions: { Resource: {}, integer64: {}, ...published } }],
    targets: Object.values(mapping).map((fragment) => $id + fragment),
  };
}
