// Loading modules is most of what a short run costs, so a dialect is imported only when a schema mentions it.

import { toJson } from "../json-text.ts";

const draft = (name: string): RegExp => new RegExp(`json-schema\\.org/draft[-/]${name}/`);
const openApi = (minor: number): RegExp =>
  new RegExp(`spec\\.openapis\\.org/oas/3\\.${minor}/|"openapi":"3\\.${minor}\\b`);

/** Meta-schemas and OpenAPI's schemas have formats too. */
const FORMATS = /"format":(?:"|\{"\$data")|"\$(?:ref|dynamicRef)":"[^"]*(?:json-schema|openapis)\.org/;

/** Importing one that is not needed does no harm, so a mention anywhere in the JSON text is enough. */
const ENTRY_POINTS: readonly [mention: RegExp, load: () => Promise<unknown>][] = [
  [draft("04"), () => import("jsonverdict/draft-04")],
  [draft("06"), () => import("jsonverdict/draft-06")],
  [draft("07"), () => import("jsonverdict/draft-07")],
  [draft("2019-09"), () => import("jsonverdict/draft-2019-09")],
  [openApi(0), () => import("jsonverdict/openapi-3-0")],
  [openApi(1), () => import("jsonverdict/openapi-3-1")],
  [openApi(2), () => import("jsonverdict/openapi-3-2")],
  [/"pattern(?:Properties)?":|spec\.openapis\.org/, () => import("jsonverdict/linear-regex")],
  [FORMATS, () => import("jsonverdict/formats-lite")],
  // With `$data`, the instance names the format.
  [/"format":(?:"hostname|"idn-|\{"\$data")/, () => import("jsonverdict/formats")],
];

/** Imports the dialects and formats that a schema document may need. */
export async function importFor(document: unknown): Promise<void> {
  const text = toJson(document);
  for (const [mention, load] of ENTRY_POINTS) if (mention.test(text)) await load();
}

export async function importEverything(): Promise<void> {
  for (const [, load] of ENTRY_POINTS) await load();
}
