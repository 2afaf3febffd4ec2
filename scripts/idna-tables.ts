// The tables of `idn-hostname` are a tenth of the package. Their code points mostly ascend in small steps, so each is
// written as its distance from an earlier one, which takes half the bytes.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

type Range = readonly [first: number, last: number, property: number | string];

/** What `idnaMappingTableCompact.json` holds, beside lists of ranges whose names end in `ranges`. */
interface Tables {
  readonly [name: string]: unknown;
  /** What each code point is replaced by. */
  readonly mappings: Readonly<Record<string, readonly number[]>>;
}

/** Engines read a JSON string faster than an object literal, and skip it far faster. */
const asText = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;

/** Three items for each range: its distance from the last range, its length, and its property. */
function packRanges(ranges: readonly Range[]): string {
  const items = ranges.flatMap(([first, last, property], index) => [
    first - (ranges[index - 1]?.[1] ?? 0),
    last - first,
    property,
  ]);
  return `ranges(${asText(items)})`;
}

/** For each code point: its distance from the last, how many replace it, and the distance of each from the one before. */
function packMappings(mappings: Tables["mappings"]): string {
  const items: number[] = [];
  let [lastSource, lastTarget] = [0, 0];
  for (const [source, targets] of Object.entries(mappings)) {
    items.push(Number(source) - lastSource, targets.length);
    lastSource = Number(source);
    for (const target of targets) {
      items.push(target - lastTarget);
      lastTarget = target;
    }
  }
  return `mappings(${asText(items)})`;
}

const UNPACKING = `
function ranges(items) {
  const list = [];
  for (let at = 0, last = 0; at < items.length; at += 3)
    list.push([(last += items[at]), (last += items[at + 1]), items[at + 2]]);
  return list;
}
function mappings(items) {
  const table = {};
  for (let at = 0, source = 0, target = 0; at < items.length; ) {
    const targets = (table[(source += items[at++])] = new Array(items[at++]));
    for (let index = 0; index < targets.length; index++) targets[index] = target += items[at++];
  }
  return table;
}`;

/** The source of a CommonJS module that exports the same tables. */
export function packedTables(tables: Tables): string {
  const members = Object.entries(tables).map(([name, table]) => {
    if (name === "mappings") return `mappings: ${packMappings(tables.mappings)}`;
    // A test holds the result to the published tables, and so the cast too.
    return `${name}: ${name.endsWith("ranges") ? packRanges(table as Range[]) : asText(table)}`;
  });
  return `${UNPACKING}\nmodule.exports = { ${members.join()} };`;
}

export const packingIdnaTables: Plugin = {
  name: "packing-idna-tables",
  setup: (bundler) =>
    bundler.onLoad({ filter: /idnaMappingTableCompact\.json$/ }, ({ path }) => ({
      contents: packedTables(JSON.parse(readFileSync(path, "utf8"))),
    })),
};
