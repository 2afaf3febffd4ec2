import { childOf, isComposite } from "../files/document.ts";

/** The version that an OpenAPI document states. An unquoted `3.1` is a number, which its schema will point out. */
export function openApiVersion(document: unknown): string | undefined {
  if (childOf(document, "$schema") !== undefined) return undefined;
  const version = childOf(document, "openapi") ?? childOf(document, "swagger");
  return typeof version === "string" || typeof version === "number" ? `${version}` : undefined;
}

/** The published schema for documents of a version, if the library has it. */
export function openApiSchemaFor(version: string): string | undefined {
  const match = /^3(?:\.([012])(?:\.|$)|$)/.exec(version);
  return match ? `https://spec.openapis.org/oas/3.${match[1] ?? 0}/schema` : undefined;
}

/** Fields whose members have names that the author chose, so that none of them is a field. */
const MAPS =
  /^(?:webhooks|parameters|headers|content|encoding|requestBodies|responses|callbacks|pathItems|mediaTypes)$/;

/** Fields that hold arbitrary data. */
const DATA = /^(?:x-.*|examples?|links|servers|security|securitySchemes)$/;

const inside = (fragment: string, key: string): string =>
  `${fragment}/${encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1").toWellFormed())}`;

/** The URI fragment of each Schema Object in a valid OpenAPI document that is not inside another. */
export function* schemaObjectsIn(
  value: unknown,
  fragment: string = "#",
  isMap: boolean = false,
): Generator<string> {
  if (!isComposite(value)) return;
  for (const [key, child] of Object.entries(value)) {
    const at = inside(fragment, key);
    if (fragment === "#/components/schemas" || (!isMap && (key === "schema" || key === "itemSchema")))
      yield at;
    else if (isMap || !DATA.test(key)) yield* schemaObjectsIn(child, at, !isMap && MAPS.test(key));
  }
}
