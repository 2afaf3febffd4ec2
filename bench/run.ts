import { oursFailed, type Result, type Row } from "./comparison.ts";
import { type Measure, MEASURES } from "./measures.ts";
import { type Options, parseOptions, sourcesOf, USAGE } from "./options.ts";
import { drawChart } from "./report/chart.ts";
import { describeEnvironment } from "./report/environment.ts";
import { publish, publishChart, requireMarkers } from "./report/publish.ts";
import { measureSection, summarySection } from "./report/sections.ts";
import { createRunner, type Runner } from "./runner.ts";
import { TOPICS } from "./topics.ts";

const selects = (names: readonly string[] | undefined, name: string): boolean =>
  names?.includes(name) ?? true;

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

async function runMeasure(measure: Measure, options: Options, run: Runner): Promise<Result> {
  const contenders = [measure.ours, ...measure.peers].filter((name) => selects(options.contenders, name));
  const sources = sourcesOf(measure, options.schemaStore).filter(
    ({ name }) => contenders.length > 0 && selects(options.datasets, name),
  );
  const rows: Row[] = [];
  // The contenders of a dataset run back to back, so that a slow spell of the machine falls on all of them.
  for (const source of sources) {
    const outcomes: Row["outcomes"] = {};
    for (const contender of contenders) {
      showProgress(`${measure.name}: ${source.name}, ${contender}`);
      outcomes[contender] = await run(measure.task, contender, source);
    }
    rows.push({ dataset: source.name, outcomes });
  }
  showProgress("");
  return { measure, rows };
}

async function benchmark(options: Options): Promise<void> {
  const measures = MEASURES.filter(({ name }) => selects(options.measures, name));
  const topics = Object.entries(TOPICS).filter(([name]) => selects(options.measures, name));
  if (options.write)
    for (const name of ["machine", "schemas", ...topics.map(([topic]) => topic)]) requireMarkers(name);
  function report(name: string, section: string): void {
    console.log(`${section}\n`);
    if (options.write) publish(name, section);
  }

  report("machine", describeEnvironment());
  const run = createRunner(options.effort, options.rounds);
  const results: Result[] = [];
  for (const measure of measures) {
    const result = await runMeasure(measure, options, run);
    if (result.rows.length === 0) continue;
    results.push(result);
    console.log(`${measureSection(result)}\n`);
  }
  if (results.length > 0) {
    report("schemas", summarySection(results));
    if (options.write) publishChart(drawChart(results));
  }
  for (const [name, section] of topics) report(name, await section());
  if (results.some(oursFailed)) process.exitCode = 1;
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await benchmark(options);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
