import { append } from "@hyperjump/json-pointer";
import { splitFragment } from "../../base/fragment.ts";
import { childOf, isArray, isObject, type Json } from "../../base/values/json.ts";
import type { Container } from "../dialect.ts";

type Kind =
  | "document"
  | "components"
  | "pathItem"
  | "operation"
  | "parameter"
  | "body"
  | "mediaType"
  | "encoding"
  | "schema";

/** An object of a kind; a list or a map of something; or such a map in which `x-` names are extensions. */
type ContainerField = Kind | { readonly each: ContainerField; readonly isExtensible?: true };

const pathItems: ContainerField = { each: "pathItem", isExtensible: true };
const content = { content: { each: "mediaType" } } as const;
const headers = { headers: { each: "parameter" } } as const;
const parameters = { parameters: { each: "parameter" } } as const;
const encodings = {
  encoding: { each: "encoding" },
  prefixEncoding: { each: "encoding" },
  itemEncoding: "encoding",
} as const;
const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/** The fields that lead to Schema Objects in any 3.x version. A header reads as a parameter, a response as a body. */
const FIELDS: Readonly<Record<Exclude<Kind, "schema">, Readonly<Record<string, ContainerField>>>> = {
  document: { paths: pathItems, webhooks: { each: "pathItem" }, components: "components" },
  components: {
    ...parameters,
    ...headers,
    schemas: { each: "schema" },
    responses: { each: "body" },
    requestBodies: { each: "body" },
    callbacks: { each: pathItems },
    pathItems: { each: "pathItem" },
    mediaTypes: { each: "mediaType" },
  },
  pathItem: {
    ...parameters,
    ...Object.fromEntries(METHODS.map((method) => [method, "operation"])),
    additionalOperations: { each: "operation" },
  },
  operation: {
    ...parameters,
    requestBody: "body",
    responses: { each: "body", isExtensible: true },
    callbacks: { each: pathItems },
  },
  parameter: { ...content, schema: "schema" },
  body: { ...content, ...headers },
  mediaType: { ...encodings, schema: "schema", itemSchema: "schema" },
  encoding: { ...encodings, ...headers },
};

function* schemasAt(
  value: Json | undefined,
  shape: ContainerField,
  pointer: string,
): Generator<[string, Json]> {
  if (!isObject(value) && !isArray(value)) return;
  if (shape === "schema") yield [pointer, value];
  else if (typeof shape === "string") {
    for (const [field, inner] of Object.entries(FIELDS[shape]))
      yield* schemasAt(childOf(value, field), inner, `${pointer}/${field}`);
  } else {
    for (const [key, child] of Object.entries(value)) {
      if (!shape.isExtensible || !key.startsWith("x-"))
        yield* schemasAt(child, shape.each, append(key, pointer));
    }
  }
}

/** OpenAPI documents of version 3.`minor`. `jsonSchemaDialect` came with 3.1, and `$self` with 3.2. */
export const openApiContainer = (minor: number, dialect: string): Container => ({
  recognises: ({ openapi }) => typeof openapi === "string" && `${openapi}.`.startsWith(`3.${minor}.`),
  lentDialect: dialect,
  dialectOf: ({ jsonSchemaDialect }) =>
    minor >= 1 && typeof jsonSchemaDialect === "string" ? jsonSchemaDialect : dialect,
  identifierOf: ({ $self }) =>
    minor >= 2 && typeof $self === "string" ? splitFragment($self)[0] : undefined,
  schemasIn: (document) => schemasAt(document, "document", ""),
});
