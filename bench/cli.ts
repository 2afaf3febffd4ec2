// Measures the command: a large JSON Lines file against only parsing it, one small file against ajv-cli, a scan
// against validating just the files that have schemas, and `check` against reading its file and against fewer findings.
//
//   npm run bench:cli -- [--only start|scan|lines|check|findings]... [--megabytes 1000] [--rounds 5]
//                        [--openapi FILE]... [--findings 2000] [--write]
//
// `check` runs on each --openapi document, or else on Stripe's and, where `@octokit/openapi` is installed, GitHub's.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { GITHUB_PACKAGE, githubFile } from "../test-suite/optional-packages.ts";
import { findOutsideSet, howToGet } from "../test-suite/outside-data.ts";
import { documentWith, WORKLOADS } from "./cli/findings.ts";
import { order, orderSchema, writeOrders } from "./cli/orders.ts";
import { writeRepository } from "./cli/repository.ts";
import { median } from "./comparison.ts";
import { describeEnvironment } from "./report/environment.ts";
import { markdownTable } from "./report/markdown.ts";
import { publish } from "./report/publish.ts";
import { formatBytes, formatRatio, formatTime } from "./report/units.ts";
import { scratchFolder } from "./scratch.ts";

const START_UP_ROUNDS = 30;
const SCAN_ROUNDS = 15;

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const COMMAND = here("../dist/cli/main.js");
const AJV_CLI = here("../node_modules/ajv-cli/dist/index.js");

interface Contender {
  readonly name: string;
  readonly args: readonly string[];
  readonly status?: number;
  /** What it must print, so that no time is taken from a run that did not do the work. */
  readonly prints: string;
  /** How often, where that matters. */
  readonly times?: number;
}

interface Run {
  readonly seconds: number;
  /** On all cores together. Other load on the machine changes this far less than it changes `seconds`. */
  readonly processorSeconds: number;
  readonly megabytes: number;
}

const { values } = parseArgs({
  options: {
    only: { type: "string", multiple: true },
    write: { type: "boolean" },
    openapi: { type: "string", multiple: true },
    findings: { type: "string", default: "2000" },
    megabytes: { type: "string", default: "1000" },
    rounds: { type: "string", default: "5" },
  },
});
const folder = scratchFolder();
const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);

// The child tells what it has used, which works on every system.
write(
  "usage.cjs",
  'process.on("exit", () => require("fs").writeSync(3, JSON.stringify(process.resourceUsage())));',
);

function run({ name, args, status = 0, prints, times }: Contender): Run {
  const start = performance.now();
  const child = spawnSync(process.execPath, ["--require", "./usage.cjs", ...args], {
    cwd: folder,
    env: { ...process.env, XDG_CACHE_HOME: join(folder, "cache") },
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  const printed = child.stdout + child.stderr;
  const count = printed.split(prints).length - 1;
  if (child.status !== status || count === 0 || count !== (times ?? count))
    throw new Error(`${name} went wrong:\n${printed.slice(-2000)}`);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(child.output[3]!);
  return { seconds, processorSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

const rows: string[][] = [];

/** They take turns, and each is compared with the first in its own round, so that other load affects them alike. */
function compare(title: string, contenders: readonly Contender[], rounds: number, factor = 1): void {
  const results = Array.from({ length: rounds }, () => contenders.map(run));
  const medianOf = (figure: (round: Run[]) => number): number => median(results.map(figure));
  const [against, ...ours] = contenders;
  ours.forEach(({ name }, before) => {
    const index = before + 1;
    const leadIn = (measure: keyof Run): string =>
      formatRatio(medianOf((round) => (factor * round[0]![measure]) / round[index]![measure]));
    rows.push([
      ours.length > 1 ? `${title}: ${name}` : title,
      factor === 1 ? against!.name : `${factor} runs with ${against!.name}`,
      formatTime(1000 * medianOf((round) => round[index]!.seconds)),
      leadIn("seconds"),
      leadIn("processorSeconds"),
      formatBytes(1e6 * Math.max(...results.map((round) => round[index]!.megabytes))),
    ]);
    console.error(rows.at(-1)!.join(" | "));
  });
}

function compareStartUp(title: string, file: string, verdict: "valid" | "invalid", schema: string): void {
  const status = verdict === "valid" ? 0 : 1;
  const files = ["validate", "-s", schema, "-d", file];
  const formats = schema === "schema.json" ? ["-c", "ajv-formats"] : [];
  compare(
    title,
    [
      { name: "ajv-cli", args: [AJV_CLI, ...files, ...formats], status, prints: `${file} ${verdict}` },
      { name: "jsonverdict", args: [COMMAND, ...files], status, prints: `1 ${verdict}` },
    ],
    START_UP_ROUNDS,
  );
}

function measureStartUp(): void {
  write("tiny.json", '{ "type": "object", "required": ["id"] }');
  write("order.json", JSON.stringify(order(1), undefined, 2));
  write("bad.json", JSON.stringify({ ...order(1), status: "lost" }, undefined, 2));
  compareStartUp("One small valid file", "order.json", "valid", "schema.json");
  compareStartUp("One small invalid file", "bad.json", "invalid", "schema.json");
  compareStartUp("One small valid file, and a schema of two keywords", "order.json", "valid", "tiny.json");
}

async function measureScan(): Promise<void> {
  const repository = await writeRepository(folder, COMMAND);
  compare(
    "`scan` of 10,000 files, 200 with schemas",
    [
      {
        name: "`validate` on those 200",
        args: [COMMAND, ...repository.validate],
        prints: "200 files: 200 valid",
      },
      {
        name: "most are code",
        args: [COMMAND, ...repository.scan("code")],
        prints: "200 valid, 980 without",
      },
      {
        name: "all are data",
        args: [COMMAND, ...repository.scan("data")],
        prints: "200 valid, 9800 without",
      },
    ],
    SCAN_ROUNDS,
  );
}

function measureLines(): void {
  const records = writeOrders(join(folder, "orders.jsonl"), Number(values.megabytes) * 1e6);
  compare(
    `${values.megabytes} MB of JSON Lines, ${records} records`,
    [
      {
        name: "Reading and parsing",
        args: [here("cli/parse-only.js"), "orders.jsonl"],
        prints: `${records} records`,
      },
      {
        name: "jsonverdict",
        args: [COMMAND, "validate", "-s", "schema.json", "orders.jsonl"],
        prints: `${records} valid`,
      },
    ],
    Number(values.rounds),
  );
}

function defaultDocuments(): string[] {
  const [realApis, github] = [findOutsideSet("real-apis"), githubFile()];
  if (realApis === undefined) console.log(`\nStripe's document is left out. ${howToGet("real-apis")}`);
  if (github === undefined)
    console.log(`\nGitHub's document is left out. To have it: npm install --no-save ${GITHUB_PACKAGE}`);
  return [realApis && resolve(realApis, "stripe.json"), github].filter((file) => file !== undefined);
}

function measureCheck(): void {
  const files = values.openapi?.map((file) => resolve(file)) ?? defaultDocuments();
  write("empty.json", "{}");
  for (const file of files)
    compare(
      `\`check\` of ${basename(file)}`,
      [
        {
          name: "`validate` against `{}`",
          args: [COMMAND, "validate", "-s", "empty.json", file],
          prints: "1 valid",
        },
        { name: "check", args: [COMMAND, "check", "--offline", file], prints: "1 valid" },
      ],
      Number(values.rounds),
    );
}

function measureFindings(): void {
  for (const workload of WORKLOADS) {
    const { title, extension, status, kind } = workload;
    const contenders = [1, 10].map((factor): Contender => {
      const count = factor * Number(values.findings);
      const file = `findings-${count}.${extension}`;
      write(file, documentWith(workload, count));
      const args = [COMMAND, "check", "--offline", "--output", "json", file];
      return { name: `${count} findings`, args, status, prints: `{"kind":"${kind}"`, times: count };
    });
    compare(`\`check\`, ${contenders[1]!.name}: ${title}`, contenders, Number(values.rounds), 10);
  }
}

const GROUPS = new Map<string, () => void | Promise<void>>([
  ["start", measureStartUp],
  ["scan", measureScan],
  ["lines", measureLines],
  ["check", measureCheck],
  ["findings", measureFindings],
]);

const chosen = values.only ?? [...GROUPS.keys()];
if (!chosen.every((name) => GROUPS.has(name)))
  throw new Error(`--only takes ${[...GROUPS.keys()].join(", ")}.`);
console.log(describeEnvironment().split("\n")[0]);
write("schema.json", JSON.stringify(orderSchema));
for (const name of chosen) await GROUPS.get(name)!();

const heading = ["Task", "Against", "Our time", "Lead", "Lead in CPU time", "Our peak memory"];
const section = `### The command\n\n${markdownTable([heading, ...rows], 2)}`;
console.log(`\n${section}`);
if (values.write) publish("command", section);
