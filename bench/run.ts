import { bundleSizes } from "./bundle-size.ts";
import { oursFailed, type Result, type Row } from "./comparison.ts";
import { type Measure, MEASURES } from "./measures.ts";
import { type Options, parseOptions, sourcesOf, USAGE } from "./options.ts";
import { drawChart } from "./report/chart.ts";
import { describeEnvironment } from "./report/environment.ts";
import { publish, requirePage } from "./report/publish.ts";
import { bundleSection, measureSection, targetsSection } from "./report/sections.ts";
import { createRunner, type Runner } from "./runner.ts";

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

function printed(section: string): string {
  console.log(`${section}\n`);
  return section;
}

async function benchmark(options: Options): Promise<void> {
  if (options.write) requirePage();
  const environment = printed(describeEnvironment());
  const run = createRunner(options.effort, options.rounds);
  const results: Result[] = [];
  const sections: string[] = [];
  for (const measure of MEASURES.filter(({ name }) => selects(options.measures, name))) {
    const result = await runMeasure(measure, options, run);
    if (result.rows.length === 0) continue;
    results.push(result);
    sections.push(printed(measureSection(result)));
  }
  const bundles = selects(options.measures, "bundle") ? await bundleSizes() : undefined;
  if (bundles) sections.push(printed(bundleSection(bundles)));
  const targets = printed(targetsSection(results, bundles));

  if (options.write) publish([environment, targets, ...sections].join("\n\n"), drawChart(results));
  if (results.some(oursFailed) || (bundles && !bundles.ours)) process.exitCode = 1;
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else await benchmark(options);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
