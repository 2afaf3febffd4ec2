// Where an OpenAPI document keeps Schema Objects, and the objects that a reference may stand for.

import { isComposite, memberOf } from "../../base/values/members.ts";

type Path = readonly (string | number)[];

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
  | "info"
  | "contact"
  | "license"
  | "server"
  | "tag"
  | "externalDocs"
  | "securityRequirement"
  | "discriminator"
  | "mapping"
  /** A Schema Object that is not inside another, and one that is. */
  | "schema"
  | "subschema";

/** An object of a kind; a list or a map of them; or such a map in which `x-` names are extensions. */
export type FieldContent = Kind | readonly [each: Kind, isExtensible?: true];

type Fields = Readonly<Record<string, FieldContent>>;

/** Those that a Path Item Object has a field for. `query` came with 3.2. */
export const METHODS: readonly string[] = [
  "get",
  "put",
  "post",
  "delete",
  "options",
  "head",
  "patch",
  "trace",
  "query",
];

const all = (names: string, shape: FieldContent): Fields =>
  Object.fromEntries(names.split(" ").map((name) => [name, shape]));

const PARAMETER: Fields = { schema: "schema", content: ["mediaTypes"], examples: ["examples"] };
const ENCODINGS: Fields = { ...all("encoding prefixEncoding", ["encoding"]), itemEncoding: "encoding" };
const SCHEMA: Fields = {
  ...all(
    "items additionalProperties propertyNames not if then else contains contentSchema unevaluatedItems unevaluatedProperties",
    "subschema",
  ),
  ...all("properties patternProperties dependentSchemas $defs definitions allOf anyOf oneOf prefixItems", [
    "subschema",
  ]),
  discriminator: "discriminator",
  externalDocs: "externalDocs",
};
const ACCESS: Fields = { servers: ["server"], security: ["securityRequirement"] };

/** Of any 3.x version. */
const FIELDS: Readonly<Partial<Record<Kind, Fields>>> = {
  document: {
    paths: ["pathItems", true],
    webhooks: ["pathItems"],
    components: "components",
    info: "info",
    tags: ["tag"],
    externalDocs: "externalDocs",
    ...ACCESS,
  },
  info: { contact: "contact", license: "license" },
  tag: { externalDocs: "externalDocs" },
  components: {
    schemas: ["schema"],
    ...Object.fromEntries(REFERABLE.map((kind) => [kind, [kind] as const])),
  },
  pathItems: {
    ...all(METHODS.join(" "), "operation"),
    additionalOperations: ["operation"],
    parameters: ["parameters"],
    servers: ["server"],
  },
  operation: {
    parameters: ["parameters"],
    requestBody: "requestBodies",
    responses: ["responses", true],
    callbacks: ["callbacks"],
    externalDocs: "externalDocs",
    ...ACCESS,
  },
  links: { server: "server" },
  parameters: PARAMETER,
  headers: PARAMETER,
  requestBodies: { content: ["mediaTypes"] },
  responses: { content: ["mediaTypes"], headers: ["headers"], links: ["links"] },
  mediaTypes: { ...ENCODINGS, ...all("schema itemSchema", "schema"), examples: ["examples"] },
  encoding: { ...ENCODINGS, headers: ["headers"] },
  schema: SCHEMA,
  subschema: SCHEMA,
  discriminator: { mapping: "mapping" },
};

/** The fields that take any value, in which `$ref` is a name like any other. */
const DATA_FIELDS: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  examples: ["value", "dataValue"],
  headers: ["example"],
  links: ["parameters", "requestBody"],
  mediaTypes: ["example"],
  parameters: ["example"],
  schema: ["const", "default", "example", "examples"],
};

/** The field whose URL may be relative to the document that holds it. Those of OAuth are relative to the server. */
export const URL_FIELDS: Readonly<Partial<Record<Kind, string>>> = {
  contact: "url",
  examples: "externalValue",
  externalDocs: "url",
  info: "termsOfService",
  license: "url",
  server: "url",
};

/** What a member of an object, a list or a map is. `undefined` for a field that holds none of the kinds. */
export function contentAt(shape: FieldContent, key: string): FieldContent | "data" | undefined {
  const isExtension = key.startsWith("x-");
  if (typeof shape !== "string") return shape[1] && isExtension ? "data" : shape[0];
  if (isExtension || DATA_FIELDS[shape]?.includes(key)) return "data";
  if (shape === "callbacks") return "pathItems";
  const fields = FIELDS[shape];
  return fields && Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** The map of the Components Object that holds objects of a kind in version 3.`minor`. */
export function componentsFor(kind: Kind, minor: number): string | undefined {
  if (kind === "schema") return "schemas";
  const since = kind === "mediaTypes" ? 2 : kind === "pathItems" ? 1 : 0;
  return isReferable(kind) && minor >= since ? kind : undefined;
}

export const isReferable = (kind: Kind): boolean => REFERABLE.some((referable) => referable === kind);

export interface OpenApiObject {
  readonly kind: Kind;
  readonly path: Path;
  readonly value: unknown;
}

/** A value of some shape, and each object inside it. Without `entersSchemas`, that leaves out the subschemas. */
export function* objectsIn(
  value: unknown,
  shape: FieldContent,
  entersSchemas: boolean = true,
  path: Path = [],
): Generator<OpenApiObject> {
  if (!isComposite(value)) return;
  if (typeof shape !== "string") {
    for (const [key, child] of Object.entries(value))
      if (!shape[1] || !key.startsWith("x-"))
        yield* objectsIn(child, shape[0], entersSchemas, [...path, key]);
    return;
  }
  yield { kind: shape, path, value };
  // What stands beside the reference in a Reference Object means nothing.
  if (typeof value.$ref === "string" && isReferable(shape) && shape !== "pathItems") return;
  if (shape === "callbacks") yield* objectsIn(value, ["pathItems", true], entersSchemas, path);
  const fields = shape === "schema" && !entersSchemas ? undefined : FIELDS[shape];
  for (const field in fields) {
    const child = memberOf(value, field);
    if (child !== undefined) yield* objectsIn(child, fields[field]!, entersSchemas, [...path, field]);
  }
}
