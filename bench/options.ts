import { parseArgs } from "node:util";
import { CONTENDERS } from "./contenders.ts";
import { MEASURES } from "./measures.ts";

const MEASURE_NAMES = [...MEASURES.map(({ name }) => name), "bundle"];

export const USAGE = `Usage: npm run bench -- [options]

  -m, --measures    ${MEASURE_NAMES.join(",")}
  -c, --contenders  ${Object.keys(CONTENDERS).join(",")}
  -d, --datasets    Names of corpus folders and workloads, such as cql2,api-body
      --effort      Multiplies the time for warm-up and sampling (default 1)
      --rounds      Processes for each figure, of which the best counts (default 1)
      --write       Update docs/performance.md and docs/performance.svg; needs a whole run
  -h, --help

A list that is left out selects everything.`;

export interface Options {
  /** `undefined` selects everything. */
  readonly measures: readonly string[] | undefined;
  readonly contenders: readonly string[] | undefined;
  readonly datasets: readonly string[] | undefined;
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

const datasetNames = (): string[] => [
  ...new Set(MEASURES.flatMap(({ sources }) => sources().map(({ name }) => name))),
];

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      measures: { type: "string", short: "m" },
      contenders: { type: "string", short: "c" },
      datasets: { type: "string", short: "d" },
      effort: { type: "string", default: "1" },
      rounds: { type: "string", default: "1" },
      write: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false },
    },
  });
  if (values.write && (values.measures ?? values.contenders ?? values.datasets) !== undefined) {
    throw new Error("--write publishes a whole run. Leave out --measures, --contenders and --datasets.");
  }
  return {
    measures: listOf("measures", values.measures, () => MEASURE_NAMES),
    contenders: listOf("contenders", values.contenders, () => Object.keys(CONTENDERS)),
    datasets: listOf("datasets", values.datasets, datasetNames),
    effort: positive("effort", values.effort),
    rounds: positive("rounds", values.rounds),
    write: values.write,
    help: values.help,
  };
}
