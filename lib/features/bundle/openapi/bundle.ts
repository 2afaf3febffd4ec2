import { childOf, isObject, type Json } from "../../../base/values/json.ts";
import { declaredDialect, locationOf, type Position } from "../../../documents/referencing/document.ts";
import type { Resolver } from "../../../documents/referencing/resolver.ts";
import { cannotBundle } from "../refusal.ts";
import { Components } from "./components.ts";
import { keepTags } from "./discriminators.ts";
import type { Host } from "./graph.ts";
import { minorOf } from "./requirements.ts";
import { Survey } from "./survey.ts";
import { Writer } from "./writer.ts";

/**
 * An OpenAPI document, or one of its schemas, with all that it refers to. `undefined` while the resolver lacks some
 * of that. Tools for OpenAPI follow pointers more than identifiers, so here references are rewritten.
 */
export function bundleOpenApi(
  entry: Position,
  resolver: Resolver,
  external: ReadonlySet<string>,
): Json | undefined {
  const { resource, pointer, value } = entry;
  const { document } = resource;
  const isWhole = resource === document.root && pointer === "";
  // Each Schema Object has a resource of its own.
  if (!isWhole && typeof value !== "boolean" && (resource === document.root || !isObject(value)))
    throw cannotBundle(locationOf(entry), "it is no Schema Object. Point at one, or at the whole document.");
  const dialect = resolver.dialectOf(resource);
  if (!dialect) return undefined;

  const definitions = isWhole ? undefined : dialect.keywords.has("$defs") ? "$defs" : "definitions";
  const host: Host = { document, minor: minorOf(document), dialect, definitions };
  const survey = new Survey(entry, host, resolver, external);
  if (resolver.missing.size > 0) return undefined;
  const components = new Components(survey, host);
  keepTags(survey.items, components);
  return new Writer(survey, components, host, resolver.environment.settings.limits.schemaSize).write();
}

/** Taken for a schema, such a document would come out with its references to other files still in it. */
export function refuseUnreadOpenApi({ resource, value }: Position): void {
  if (value !== resource.document.root.root || !isObject(value)) return;
  if (!isObject(childOf(value, "info")) && !isObject(childOf(value, "paths"))) return;
  const isVersion = (version: Json | undefined): boolean =>
    typeof version === "string" || typeof version === "number";
  if (isVersion(value.swagger))
    throw cannotBundle(
      resource.uri,
      "Swagger 2.0 is not supported. Convert it to OpenAPI 3 first, as swagger2openapi does.",
    );
  if (!isVersion(value.openapi)) return;
  throw declaredDialect(value) === undefined
    ? cannotBundle(
        `${resource.uri}#/openapi`,
        '"openapi" must be a string that names version 3.0, 3.1 or 3.2, such as "3.1.0".',
      )
    : cannotBundle(`${resource.uri}#/$schema`, '"$schema" makes this OpenAPI document a schema. Remove it.');
}
