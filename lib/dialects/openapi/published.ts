import type { Json } from "../../base/values/json.ts";

/** What follows the name of one of OpenAPI's published schemas: nothing, or the iteration. All read the same here. */
export const ITERATION = "(?:/(?:base|latest|WORK-IN-PROGRESS|\\d{4}-\\d\\d-\\d\\d))?";

/** Maps each dated or undated URI of a version's schemas to the one among `documents`. */
export function respeller(minor: number, documents: Readonly<Record<string, Json>>): (uri: string) => string {
  const spelling = new RegExp(`^(https://spec\\.openapis\\.org/oas/3\\.${minor}/[a-z-]+)${ITERATION}$`);
  const listed = new Map(Object.keys(documents).map((uri) => [spelling.exec(uri)?.[1], uri]));
  return (uri) => listed.get(spelling.exec(uri)?.[1] ?? uri) ?? uri;
}
