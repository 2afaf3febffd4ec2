import { groupBy } from "../../lib/base/values/grouping.ts";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio, formatTime } from "../report/units.ts";
import { badRequests, timesToRefuse } from "./bad-request.ts";
import { MISTAKES } from "./mistakes.ts";
import { isExact, trialsIn } from "./trials.ts";

const SEEDS = [1, 2, 3, 4, 5];

function sharesTable(): string {
  const trials = Array.from(trialsIn(requireOutsideSet("schemastore"), SEEDS), (trial) => ({
    seed: trial.seed,
    kind: trial.kind,
    isExact: isExact(trial),
  }));
  const share = (some: typeof trials): string =>
    `${((100 * some.filter((trial) => trial.isExact).length) / some.length).toFixed(2)}%`;
  const kinds = Object.keys(MISTAKES);
  const row = (name: string, some: typeof trials): string[] => [
    name,
    String(some.length),
    ...kinds.map((kind) => share(some.filter((trial) => trial.kind === kind))),
    share(some),
  ];
  const bySeed = Array.from(
    groupBy(trials, ({ seed }) => String(seed)),
    ([seed, some]) => row(seed, some),
  );
  return markdownTable([["Seed", "Mistakes", ...kinds, "All"], ...bySeed, row("All", trials)]);
}

async function costsTable(): Promise<string> {
  const rows = [["Body", "Time", "Stock Fastify's", "Lead"]];
  for (const request of badRequests()) {
    const { stock, ours } = await timesToRefuse(request);
    rows.push([request.name, formatTime(ours), formatTime(stock), formatRatio(stock / ours)]);
  }
  return markdownTable(rows);
}

/** How often `explain` names exactly the mistake that was made, and what a simple one costs a server. */
export async function messagesSection(): Promise<string> {
  // This comes first, while the code has met only what a server gives it.
  const costs = await costsTable();
  return [
    "### Messages",
    "One mistake at a time is planted in SchemaStore's valid samples. The share is of those for which `explain` gives one " +
      "problem, with no `alternatives`, that lies at the mistake or names the property at its object. Where an object " +
      "is left with too few properties, saying so counts.",
    sharesTable(),
    "The time that a route's validator takes to refuse a body with one number out of range, and to word the error:",
    costs,
  ].join("\n\n");
}
