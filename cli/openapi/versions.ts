import { childOf } from "../../lib/features/files/document.ts";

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
