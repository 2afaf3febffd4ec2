import { expect, test } from "vitest";
import type { Outcome } from "../child-process.ts";
import type { Result } from "../comparison.ts";
import { measureSection, summarySection } from "./sections.ts";

const took = (milliseconds: number): Outcome => ({ milliseconds });
const wrong: Outcome = { failure: "wrong", reason: "rejects 1 of 9 valid documents" };

const result = (oursOnSecond: Outcome): Result => ({
  measure: {
    name: "warm",
    title: "Warm",
    task: "verdict",
    sources: () => [],
    ours: "jsonverdict",
    peers: ["ajv", "ata"],
  },
  rows: [
    { dataset: "first", outcomes: { jsonverdict: took(1), ajv: took(20), ata: took(8) } },
    { dataset: "second", outcomes: { jsonverdict: oursOnSecond, ajv: took(1), ata: wrong } },
  ],
});

const unpadded = (text: string) => text.replaceAll(/ +/g, " ");

test("leads are over the fastest peer that is right on each dataset", () => {
  const text = unpadded(summarySection([result(took(2))]));
  expect(text).toContain("| 1.41 ms | 2.00× | 0.500× (second) |");
  expect(text).toContain("| first | 8.00× |");
});

test("no mean lead is given if jsonverdict is wrong on a dataset", () => {
  expect(unpadded(summarySection([result(wrong)]))).toContain("| failed | failed |");
});

test("a wrong peer is shown with the reason, and gets no mean time", () => {
  const text = unpadded(measureSection(result(took(2))));
  expect(text).toContain("| second | 2.00 ms | 1.00 ms | wrong | 0.500× |");
  expect(text).toContain("| Geometric mean | 1.41 ms | 4.47 ms | | 2.00× |");
  expect(text).toContain("- ata on second: `rejects 1 of 9 valid documents`");
});
