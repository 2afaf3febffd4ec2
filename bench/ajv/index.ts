import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import type { ContenderName } from "../contenders.ts";
import { corpus } from "../datasets/corpus.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio } from "../report/units.ts";
import { createRunner } from "../runner.ts";
import type { TaskName } from "../tasks.ts";
import { compare, MODES, type Figures } from "./agreement.ts";
import { officialCases, storeCases, withDataReferences } from "./cases.ts";

const MUTATIONS = 10;
const ROUNDS = 2;

const RACES: readonly (readonly [title: string, TaskName, ContenderName])[] = [
  ["Valid documents, against `is`", "verdict", "jsonverdict-lenient"],
  ["Valid documents, against Ajv", "verdict", "ajv"],
  ["All errors, against Ajv", "errors", "ajv"],
];

export async function speedSection(): Promise<string> {
  const run = createRunner(1, ROUNDS);
  const leads = RACES.map((): [lead: number, dataset: string][] => []);
  for (const source of corpus()) {
    for (const [index, [, task, peer]] of RACES.entries()) {
      const [ours, theirs] = [await run(task, "jsonverdict-ajv", source), await run(task, peer, source)];
      if ("failure" in ours) throw new Error(`${source.name}: ${ours.reason}`);
      if (!("failure" in theirs)) leads[index]!.push([theirs.milliseconds / ours.milliseconds, source.name]);
    }
  }
  const rows = RACES.map(([title], index) => {
    const sorted = leads[index]!.toSorted(([a], [b]) => a - b);
    const mean = sorted.reduce((product, [lead]) => product * lead, 1) ** (1 / sorted.length);
    const [least, dataset] = sorted[0]!;
    return [title, formatRatio(mean), `${formatRatio(least)} (${dataset})`];
  });
  return `### In place of Ajv\n\n${markdownTable([["`jsonverdict/ajv` on the corpus", "Mean lead", "Smallest lead"], ...rows])}`;
}

const cellsOf = ({ compared, verdicts, errorSets, firstErrors, data }: Figures): string[] => [
  compared.toLocaleString("en"),
  ...[verdicts, errorSets, firstErrors, data].map(
    (share) => `${(Math.floor(share * 1e4) / 100).toFixed(2)}%`,
  ),
];

export function agreementSection(): string {
  const store = [...storeCases(requireOutsideSet("schemastore"), MUTATIONS)];
  const official = [...officialCases(requireOutsideSet("json-schema-test-suite"))];
  const results = [
    ["Official suite", compare(official, {})] as const,
    ["Official suite, `$data: true`", compare([...withDataReferences(official)], { $data: true })] as const,
    ...MODES.map((options) => {
      const mode = Object.entries(options).map(([name, value]) => `, \`${name}: ${JSON.stringify(value)}\``);
      return [`SchemaStore${mode.join("")}`, compare(store, options)] as const;
    }),
  ];
  const [unconfirmed] = results.flatMap(([, figures]) => figures.unconfirmed);
  if (unconfirmed !== undefined) throw new Error(`Nothing confirms our verdict for ${unconfirmed}.`);
  const heading = ["Documents", "Verdict", "Set of errors", "First error", "Data"];
  return [
    "### Agreement with Ajv",
    markdownTable([
      ["Where Ajv shows no bug", ...heading],
      ...results.map(([title, figures]) => [title, ...cellsOf(figures)]),
    ]),
    markdownTable([
      ["Everywhere", ...heading],
      ...results.map(([title, { whole }]) => [title, ...cellsOf(whole)]),
    ]),
  ].join("\n\n");
}
