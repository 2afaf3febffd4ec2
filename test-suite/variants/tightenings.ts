import { get } from "@hyperjump/json-pointer";
import type { Json, JsonObject } from "../../bench/datasets/dataset.ts";
import { seededRandom } from "../../bench/datasets/random.ts";
import type { SchemaPair } from "../schema-pairs.ts";
import { readSample, type StoreEntry } from "../schemastore.ts";
import { shuffled } from "./copies.ts";
import {
  mapSchemas,
  readDocuments,
  referredLists,
  storeVersion,
  type Documents,
  type Path,
} from "./documents.ts";
import { RESTRICTIONS, type Application } from "./restrictions.ts";

/** For each schema and kind. Another branch of a union often takes the value that one has come to refuse. */
const MOST_ATTEMPTS = 4;

interface Sample {
  readonly file: string;
  readonly instance: Json;
}

interface SampleApplication extends Application {
  readonly path: Path;
  readonly sample: Sample;
}

export interface Tightening extends SchemaPair {
  readonly kind: string;
  /** A published sample that `before` accepts and `after` refuses. */
  readonly refused: Json;
}

/** Each schema that a sample passes, once. Every schema gets its number as a title, which annotations then give back. */
function applicationsIn(uri: string, documents: Documents, samples: readonly Sample[]): SampleApplication[] {
  const schemas: { path: Path; schema: JsonObject }[] = [];
  mapSchemas(documents, (schema, path) => {
    schemas.push({ path, schema });
    return schema;
  });
  let count = 0;
  const numbered = mapSchemas(documents, (schema) => {
    const title = `#${count++}`;
    return typeof schema.title === "object" ? schema : { ...schema, title };
  });
  const validator = storeVersion(uri, numbered, { validateSchemas: false }).compile();
  const isReferred = referredLists(documents);
  const applications = new Map<string, SampleApplication>();
  for (const sample of samples)
    for (const { keywordLocation, instanceLocation, annotation } of validator(sample.instance, "BASIC")
      .annotations ?? []) {
      const number = keywordLocation.endsWith("/title")
        ? /^#(\d+)$/.exec(String(annotation))?.[1]
        : undefined;
      if (number === undefined || applications.has(number)) continue;
      const { path, schema } = schemas[Number(number)]!;
      // The output names only places that the instance has.
      const value = get(instanceLocation, sample.instance) as Json;
      applications.set(number, {
        path,
        schema,
        value,
        sample,
        isReferred: (keyword) => isReferred([...path, keyword]),
      });
    }
  return [...applications.values()];
}

const withKeywords = (documents: Documents, at: Path, keywords: JsonObject): Documents =>
  mapSchemas(documents, (schema, path) =>
    path.length === at.length && path.every((name, index) => name === at[index])
      ? { ...schema, ...keywords }
      : schema,
  );

/** At most one change of each kind to a SchemaStore schema, at any depth. Each makes it refuse a published sample. */
export function* tighteningsOf(folder: string, entry: StoreEntry, seed: number = 1): Generator<Tightening> {
  const documents = readDocuments(folder, entry);
  const before = storeVersion(entry.uri, documents);
  const original = before.compile();
  const samples = entry.samples
    .filter(({ valid }) => valid)
    .map(({ file }) => ({ file, instance: readSample(folder, file) as Json }))
    .filter(({ instance }) => original.is(instance));
  if (samples.length === 0) return;

  const applications = applicationsIn(entry.uri, documents, samples);
  const random = seededRandom(seed);
  for (const [kind, restrict] of Object.entries(RESTRICTIONS)) {
    let attempts = 0;
    for (const application of shuffled(applications, random)) {
      const keywords = restrict(application, random);
      if (!keywords) continue;
      if (attempts++ === MOST_ATTEMPTS) break;
      const { path, sample } = application;
      const after = storeVersion(entry.uri, withKeywords(documents, path, keywords));
      if (after.compile().is(sample.instance)) continue;
      const name = `${entry.uri}, ${kind}: ${JSON.stringify(keywords).slice(0, 200)} at ${path.join("/")} refuses ${sample.file}`;
      yield { name, before, after, kind, refused: sample.instance };
      break;
    }
  }
}
