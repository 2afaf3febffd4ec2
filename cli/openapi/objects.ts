// Where an OpenAPI document keeps Schema Objects, and the objects that a reference may stand for.

import { childOf, isComposite, type Path } from "../../lib/features/files/document.ts";

/** Those that a reference may stand for are named as their maps in the Components Object are. */
const REFERABLE = [
  "callbacks",
  "examples",
  "headers",
  "links",
  "mediaTypes",
  "parameters",
  "pathItems",
  "requestBodies",
  "responses",
  "securitySchemes",
] as const;

export type Kind =
  | (typeof REFERABLE)[number]
  | "document"
  | "components"
  | "operation"
  | "encoding"
  /** A Schema Object that is not inside another, and one that is. */
  | "schema"
  | "subschema";

/** An object of a kind; a list or a map of them; or such a map in which `x-` names are extensions. */
type FieldContent = Kind | readonly [each: Kind, isExtensible?: true];

type Fields = Readonly<Record<string, FieldContent>>;

const all = (names: string, shape: FieldContent): Fields =>
  Object.fromEntries(names.split(" ").map((name) => [name, shape]));

const PARAMETER: Fields = { schema: "schema", content: ["mediaTypes"], examples: ["examples"] };
const ENCODINGS: Fields = { ...all("encoding prefixEncoding", ["encoding"]), itemEncoding: "encoding" };
const SCHEMA: Fields = {
  ...all("items additionalProperties not if then else contains unevaluatedProperties", "subschema"),
  ...all("properties patternProperties dependentSchemas $defs allOf anyOf oneOf prefixItems", ["subschema"]),
};

/** Of any 3.x version. */
const FIELDS: Readonly<Partial<Record<Kind, Fields>>> = {
  document: { paths: ["pathItems", true], webhooks: ["pathItems"], components: "components" },
  components: {
    schemas: ["schema"],
    ...Object.fromEntries(REFERABLE.map((kind) => [kind, [kind] as const])),
  },
  pathItems: {
    ...all("get put post delete options head patch trace query", "operation"),
    additionalOperations: ["operation"],
    parameters: ["parameters"],
  },
  operation: {
    parameters: ["parameters"],
    requestBody: "requestBodies",
    responses: ["responses", true],
    callbacks: ["callbacks"],
  },
  parameters: PARAMETER,
  headers: PARAMETER,
  requestBodies: { content: ["mediaTypes"] },
  responses: { content: ["mediaTypes"], headers: ["headers"], links: ["links"] },
  mediaTypes: { ...ENCODINGS, ...all("schema itemSchema", "schema"), examples: ["examples"] },
  encoding: { ...ENCODINGS, headers: ["headers"] },
  schema: SCHEMA,
  subschema: SCHEMA,
};

export const isReferable = (kind: Kind): boolean => REFERABLE.some((referable) => referable === kind);

export interface OpenApiObject {
  readonly kind: Kind;
  readonly path: Path;
  readonly value: unknown;
}

/** A value of some shape, and each object inside it. */
export function* objectsIn(value: unknown, shape: FieldContent, path: Path = []): Generator<OpenApiObject> {
  if (!isComposite(value)) return;
  if (typeof shape !== "string") {
    for (const [key, child] of Object.entries(value))
      if (!shape[1] || !key.startsWith("x-")) yield* objectsIn(child, shape[0], [...path, key]);
    return;
  }
  yield { kind: shape, path, value };
  // What stands beside the reference in a Reference Object means nothing.
  if (typeof value.$ref === "string" && isReferable(shape) && shape !== "pathItems") return;
  if (shape === "callbacks") yield* objectsIn(value, ["pathItems", true], path);
  for (const [field, inner] of Object.entries(FIELDS[shape] ?? {}))
    yield* objectsIn(childOf(value, field), inner, [...path, field]);
}

/** The least document that holds an object, for the published schema to judge, and the path to the object. */
export function documentAround(value: unknown, kind: Kind, openapi: string): [document: unknown, path: Path] {
  if (kind === "document") return [value, []];
  const least = { openapi, info: { title: "", version: "" }, paths: {} };
  // Before 3.1, no component is a path item.
  return kind === "pathItems"
    ? [{ ...least, paths: { "/": value } }, ["paths", "/"]]
    : [{ ...least, components: { [kind]: { it: value } } }, ["components", kind, "it"]];
}
