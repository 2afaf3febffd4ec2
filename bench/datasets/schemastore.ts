import { basename, join } from "node:path";
import { readJson } from "../../test-suite/official.ts";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import { readSample, storeEntries } from "../../test-suite/schemastore.ts";
import { ajv } from "../libraries/ajv.ts";
import type { Verdict } from "../libraries/library.ts";
import type { Dataset, Json, JsonObject, Source } from "./dataset.ts";

/** With fewer documents, a validator would only ever meet one or two shapes of object. */
const FEWEST_DOCUMENTS = 4;

/** A second corpus, to show whether figures carry over: SchemaStore's self-contained schemas and their valid samples. */
export function schemaStore(): Source[] {
  const folder = requireOutsideSet("schemastore");
  return storeEntries(folder).flatMap(({ uri, documents, samples }) => {
    const valid = samples.filter((sample) => sample.valid);
    if (Object.keys(documents).length > 1 || valid.length < FEWEST_DOCUMENTS) return [];
    const load = (): Dataset => {
      const subject = { schema: readJson<JsonObject>(join(folder, documents[uri]!)), assertFormats: false };
      const all = valid.map(({ file }) => readSample(folder, file) as Json);
      // The samples were judged with formats asserted, and without them one can match two branches of a `oneOf`.
      const accepts = ajv.verdict(subject) as Verdict;
      return { ...subject, valid: all.filter((document) => accepts(document)), invalid: [] };
    };
    return { name: basename(documents[uri]!, ".json"), load };
  });
}
