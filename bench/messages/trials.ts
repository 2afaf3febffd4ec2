import { join } from "node:path";
import type { Problem } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { readJson } from "../../test-suite/official.ts";
import { readSample, storeEntries, storeRegistry } from "../../test-suite/schemastore.ts";
import type { Json, JsonObject } from "../datasets/dataset.ts";
import { seededRandom } from "../datasets/random.ts";
import { constantsIn, MISTAKES, sitesIn, type Planted } from "./mistakes.ts";

/** For each file, seed and kind of mistake. */
const MOST_PLANTED = 3;
const MOST_ATTEMPTS = 40;

export interface Trial {
  readonly seed: number;
  readonly kind: string;
  readonly file: string;
  readonly planted: Planted;
  readonly problems: readonly Problem[];
}

export const isExact = ({ planted, problems: [first, ...others] }: Trial): boolean =>
  first !== undefined && others.length === 0 && !first.alternatives && planted.isNamedBy(first);

/** Explains mistakes in each of SchemaStore's valid samples. A change that leaves a sample valid is no mistake. */
export function* trialsIn(folder: string, seeds: readonly number[]): Generator<Trial> {
  const randoms = seeds.map((seed) => [seed, seededRandom(seed)] as const);
  for (const entry of storeEntries(folder)) {
    const files = entry.samples.filter(({ valid }) => valid).map(({ file }) => file);
    if (files.length === 0) continue;
    const validator = storeRegistry(folder, entry, { validateSchemas: false }).compile(entry.uri);
    const constants = constantsIn(
      Object.values(entry.documents).map((file) => readJson<JsonObject>(join(folder, file))),
    );
    for (const file of files) {
      const sample = readSample(folder, file) as Json;
      const sites = validator.is(sample) ? sitesIn(sample) : [];
      for (const [seed, random] of randoms) {
        for (const [kind, plant] of Object.entries(MISTAKES)) {
          const untried = [...sites];
          let [count, attempts] = [0, 0];
          while (untried.length > 0 && count < MOST_PLANTED && attempts < MOST_ATTEMPTS) {
            const planted = plant(untried.splice(random.below(untried.length), 1)[0]!, random, constants);
            if (!planted) continue;
            attempts++;
            const problems = explain(validator, planted.document);
            if (problems.length === 0) continue;
            count++;
            yield { seed, kind, file, planted, problems };
          }
        }
      }
    }
  }
}
