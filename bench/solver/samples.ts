import type { GenerateOptions } from "json-schema-faker";
import type { Validator } from "jsonverdict";
import { sample } from "jsonverdict/sample";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import { storeEntries } from "../../test-suite/schemastore.ts";
import {
  mapSchemas,
  readDocuments,
  storeVersion,
  type Documents,
} from "../../test-suite/variants/documents.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatShare, SPREAD_HEADING, spreadOf } from "./figures.ts";
import { askPeer } from "./peers.ts";
import type { PeerAnswer } from "./worker.ts";

const SEED = 1;
const OWN_VALUES: GenerateOptions = { useDefaultValue: true, useExamplesValue: true };

const FAKER_SETTINGS: Readonly<Record<string, GenerateOptions>> = {
  "its defaults": {},
  "no optional members": { optionalsProbability: 0 },
  "the same, with `default` and `examples`": { optionalsProbability: 0, ...OWN_VALUES },
  "all optional members": { alwaysFakeOptionals: true },
};

/** json-schema-faker tells its resolver of no base URI, and looks for each `#/…` in the root. */
const withAbsoluteReferences = (root: string, documents: Documents): Documents =>
  mapSchemas(documents, (schema, [uri]) => {
    const { $ref } = schema;
    if (typeof $ref !== "string" || (uri === root && $ref.startsWith("#"))) return schema;
    const { $id, id } = documents[uri!]!;
    const bases = [$id, id, uri]
      .filter((base) => typeof base === "string")
      .filter((base) => URL.canParse($ref, base));
    const targets = bases.map((base) => new URL($ref, base).href);
    return { ...schema, $ref: targets.find((target) => target.replace(/#.*/s, "") in documents) ?? $ref };
  });

function ourAnswer(validator: Validator, fill: boolean): PeerAnswer {
  const start = performance.now();
  const result = sample(validator, { seed: SEED, fill });
  return result.found ? { value: result.value, milliseconds: performance.now() - start } : undefined;
}

/** How many of SchemaStore's schemas get a valid instance at the first try. */
export async function samplesTable(): Promise<string> {
  const folder = requireOutsideSet("schemastore");
  const schemas = storeEntries(folder).map((entry) => ({
    uri: entry.uri,
    documents: readDocuments(folder, entry),
  }));
  const compileAll = (assertFormats: boolean): Validator[] =>
    schemas.map(({ uri, documents }) => storeVersion(uri, documents, { assertFormats }).compile());
  const [plain, asserting] = [compileAll(false), compileAll(true)];

  const validShare = (answers: readonly PeerAnswer[], judges: readonly Validator[]): string =>
    formatShare(
      answers.filter((answer, index) => answer && judges[index]!.is(answer.value)).length,
      judges.length,
    );
  const row = (name: string, answers: readonly PeerAnswer[], withFormats = answers): string[] => [
    name,
    validShare(answers, plain),
    validShare(withFormats, asserting),
    ...spreadOf(withFormats.flatMap((answer) => answer?.milliseconds ?? [])),
  ];

  const rows = [
    [
      `An instance for each of ${schemas.length} schemas`,
      "Valid",
      "With formats asserted",
      ...SPREAD_HEADING,
    ],
  ];
  for (const fill of [false, true]) {
    const answers = (assertFormats: boolean): PeerAnswer[] =>
      compileAll(assertFormats).map((validator) => ourAnswer(validator, fill));
    rows.push(row(fill ? "**`sample`** with `fill`" : "**`sample`**", answers(false), answers(true)));
  }
  const inputs = schemas.map(({ uri, documents }) => ({
    uri,
    documents: withAbsoluteReferences(uri, documents),
  }));
  for (const [name, settings] of Object.entries(FAKER_SETTINGS)) {
    const options = { seed: SEED, ...settings };
    const answers = await askPeer(inputs.map((input) => ({ peer: "json-schema-faker", ...input, options })));
    rows.push(row(`json-schema-faker, ${name}`, answers));
  }
  return markdownTable(rows);
}
