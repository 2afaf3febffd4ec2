import { parseArgs } from "node:util";
import { CONTENDERS } from "./contenders.ts";
import { corpus } from "./datasets/corpus.ts";
import type { Source } from "./datasets/dataset.ts";
import { schemaStore } from "./datasets/schemastore.ts";
import { type Measure, MEASURES } from "./measures.ts";
import { TOPICS } from "./topics.ts";

const MEASURE_NAMES = [...MEASURES.map(({ name }) => name), ...Object.keys(TOPICS)];

export const USAGE = `Usage: npm run bench -- [options]

  -m, --measures    ${MEASURE_NAMES.join(",")}
  -c, --contenders  ${Object.keys(CONTENDERS).join(",")}
  -d, --datasets    Names of corpus folders and workloads, such as cql2,api-body
      --schemastore Takes SchemaStore's schemas and samples in place of the corpus
      --effort      Multiplies the time for warm-up and sampling (default 1)
      --rounds      Processes for each figure, of which the best counts (default 1)
      --write       Puts the figures in docs/performance.md
  -h, --help

A list that is left out selects everything.`;

export interface Options {
  /** `undefined` selects everything. */
  readonly measures: readonly string[] | undefined;
  readonly contenders: readonly string[] | undefined;
  readonly datasets: readonly string[] | undefined;
  readonly schemaStore: boolean;
  readonly effort: number;
  readonly rounds: number;
  readonly write: boolean;
  readonly help: boolean;
}

function listOf(flag: string, text: string | undefined, known: () => string[]): string[] | undefined {
  const names = text?.split(",");
  const unknown = names?.find((name) => !known().includes(name));
  if (unknown !== undefined)
    throw new Error(`--${flag} has no "${unknown}". Choose from ${known().join(", ")}.`);
  return names;
}

function positive(flag: string, text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Error(`--${flag} takes a number above 0, not "${text}".`);
}

export const sourcesOf = ({ sources }: Measure, usesSchemaStore: boolean): Source[] =>
  usesSchemaStore && sources === corpus ? schemaStore() : sources();

const datasetNames = (usesSchemaStore: boolean): string[] => [
  ...new Set(MEASURES.flatMap((measure) => sourcesOf(measure, usesSchemaStore).map(({ name }) => name))),
];

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      measures: { type: "string", short: "m" },
      contenders: { type: "string", short: "c" },
      datasets: { type: "string", short: "d" },
      schemastore: { type: "boolean", default: false },
      effort: { type: "string", default: "1" },
      rounds: { type: "string", default: "1" },
      write: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false },
    },
  });
  const measures = listOf("measures", values.measures, () => MEASURE_NAMES);
  const hasSome = new Set(MEASURES.map(({ name }) => measures?.includes(name))).size > 1;
  if (values.write && (hasSome || values.schemastore || (values.contenders ?? values.datasets))) {
    throw new Error(
      "--write publishes whole tables. Leave out --contenders, --datasets and --schemastore, and take all measures of the corpus or none.",
    );
  }
  return {
    measures,
    contenders: listOf("contenders", values.contenders, () => Object.keys(CONTENDERS)),
    datasets: listOf("datasets", values.datasets, () => datasetNames(values.schemastore)),
    schemaStore: values.schemastore,
    effort: positive("effort", values.effort),
    rounds: positive("rounds", values.rounds),
    write: values.write,
    help: values.help,
  };
}
