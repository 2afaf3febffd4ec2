import { append } from "@hyperjump/json-pointer";
import { splitFragment } from "../../base/fragment.ts";
import { isObject, type Json } from "../../base/values/json.ts";
import type { Container } from "../dialect.ts";
import { objectsIn } from "./objects.ts";

/** Documents that are known to have no `$id`, `$schema` or anchor, so that their Schema Objects need not be found. */
export const withoutIdentifiers: WeakSet<object> = /* @__PURE__ */ new WeakSet();

function* schemasIn(document: Json): Generator<[string, Json]> {
  if (isObject(document) && withoutIdentifiers.has(document)) return;
  for (const { kind, path, value } of objectsIn(document, "document", false))
    // It is a part of the document.
    if (kind === "schema")
      yield [path.reduce<string>((pointer, key) => append(String(key), pointer), ""), value as Json];
}

/** OpenAPI documents of version 3.`minor`. `jsonSchemaDialect` came with 3.1, and `$self` with 3.2. */
export const openApiContainer = (minor: number, dialect: string): Container => ({
  recognises: ({ openapi }) => typeof openapi === "string" && `${openapi}.`.startsWith(`3.${minor}.`),
  lentDialect: dialect,
  dialectOf: ({ jsonSchemaDialect }) =>
    minor >= 1 && typeof jsonSchemaDialect === "string" ? jsonSchemaDialect : dialect,
  identifierOf: ({ $self }) =>
    minor >= 2 && typeof $self === "string" ? splitFragment($self)[0] : undefined,
  schemasIn,
});
