import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { backtracker, Stalled } from "../lib/base/linear-regex/fixtures/backtracker.ts";
import { nearMisses } from "../lib/base/linear-regex/fixtures/near-misses.ts";
import { DefaultMatcher } from "../lib/base/values/pattern.ts";
import { withOutsideSet } from "./with-outside-set.ts";
import "jsonverdict";

const LENGTH = 80_000;
/** Quadratic work would be tens of thousands. */
const STEPS_PER_CHARACTER = 100;

function patternsIn(folder) {
  const patterns = new Set();
  for (const file of globSync("{schemas,popular}/**/*.json", { cwd: folder, absolute: true })) {
    JSON.parse(readFileSync(file, "utf8").trimStart(), (key, value) => {
      if (key === "pattern" && typeof value === "string") patterns.add(value);
      if (key === "patternProperties") for (const source of Object.keys(value)) patterns.add(source);
      return value;
    });
  }
  return [...patterns];
}

/** A matcher whose `RegExp` counts its steps. What it is not given goes to the automaton, which reads a text once. */
function counting(source) {
  const matcher = new DefaultMatcher(source);
  const match = backtracker(matcher.regex);
  const stalls = [];
  matcher.regex.test = (text) => {
    try {
      return match(text, STEPS_PER_CHARACTER * text.length).matches;
    } catch (error) {
      if (!(error instanceof Stalled)) throw error;
      stalls.push(text.slice(0, 60));
      return false;
    }
  };
  return { matcher, stalls };
}

withOutsideSet("schemastore", "near misses of 80 kB", (folder) => {
  test.each(patternsIn(folder))("do not stall %j", (source) => {
    const { matcher, stalls } = counting(source);
    for (const text of nearMisses(matcher.regex, LENGTH)) matcher.test(text);
    expect(stalls).toEqual([]);
  });

  test.each([".*\\.json$", "\\d+:\\d+", "^([a-z_]\\w*(\\.[a-z_]\\w*)*)*$", "^\\S+/\\S+:\\d{1,5}$"])(
    "would stall %j under RegExp alone",
    (source) => {
      const { matcher, stalls } = counting(source);
      for (const text of nearMisses(matcher.regex, LENGTH)) matcher.regex.test(text);
      expect(stalls).not.toEqual([]);
    },
  );
});
