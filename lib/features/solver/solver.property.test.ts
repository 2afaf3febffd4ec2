import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { compare } from "jsonverdict/compare";
import { sample } from "jsonverdict/sample";
import { expect, test } from "vitest";
import { anySchema, runs } from "../../../test-suite/arbitraries.ts";
import { FAMILIES, mutated, SMALL_VALUES } from "./fixtures/families.ts";

const registry = createRegistry({ engine: "auto" });
const text = (value) => JSON.stringify(value);

/** Holds both functions to an enumeration, and counts what they have said. */
function expectVerdicts(pairs, values, count) {
  const said = { compatible: 0, breaking: 0, unknown: 0, unsatisfiable: 0 };
  fc.assert(
    fc.property(pairs, fc.nat(1000), fc.boolean(), ([first, second], seed, fill) => {
      const [before, after] = [registry.compile(first), registry.compile(second)];
      const accepted = values.filter(before.is);
      const drawn = sample(before, { seed, fill });
      if (drawn.found) accepted.push(drawn.value);
      else said[drawn.reason]++;
      expect(drawn.found ? before.is(drawn.value) : accepted.length === 0, text(drawn)).toBe(true);

      const { verdict, breaks, undecided } = compare(before, after);
      said[verdict]++;
      if (verdict === "compatible") expect(accepted.filter((value) => !after.is(value))).toEqual([]);
      expect(breaks.length > 0).toBe(verdict === "breaking");
      expect(undecided.length > 0 || verdict !== "unknown").toBe(true);
      for (const { example } of breaks)
        expect([before.is(example), after.is(example)]).toEqual([true, false]);
    }),
    runs(count),
  );
  const { numRuns } = runs(count);
  // A solver that gave up, or schemas that never bite, would pass the rest.
  expect(said.unknown).toBeLessThanOrEqual(numRuns / 500);
  expect(Math.min(said.compatible, said.breaking)).toBeGreaterThan(numRuns / 10);
  expect(said.unsatisfiable).toBeGreaterThan(numRuns / 100);
}

test("no small instance contradicts a proof about two random schemas", () => {
  expectVerdicts(fc.tuple(anySchema, anySchema), SMALL_VALUES, 1000);
});

test("no small instance contradicts a proof about a schema and a changed copy", () => {
  expectVerdicts(mutated(anySchema), SMALL_VALUES, 1500);
});

test.each(Object.entries(FAMILIES))(
  "no small instance contradicts a proof about %s",
  (_, { schemas, values }) => {
    expectVerdicts(fc.oneof(fc.tuple(schemas, schemas), mutated(schemas)), values, 1500);
  },
);

test("declaredOnly finds only real breaks, and none in a schema that stays as it is", () => {
  fc.assert(
    fc.property(mutated(anySchema), ([first, second]) => {
      const [before, after] = [registry.compile(first), registry.compile(second)];
      const { verdict } = compare(before, after, { declaredOnly: true });
      const exact = compare(before, after).verdict;
      expect(verdict === exact || exact === "breaking" || exact === "unknown").toBe(true);
      // A value with no object in it has no undeclared property.
      const plain = SMALL_VALUES.filter((value) => !/\{"/.test(text(value)));
      if (verdict === "compatible")
        expect(plain.filter((value) => before.is(value) && !after.is(value))).toEqual([]);
      // Closing never leaves nothing of a schema, which would make every change compatible.
      if (sample(before).found)
        expect(compare(before, registry.compile(false), { declaredOnly: true }).verdict).toBe("breaking");
      expect(compare(before, registry.compile(first), { declaredOnly: true }).verdict).toBe("compatible");
    }),
    runs(500),
  );
});
