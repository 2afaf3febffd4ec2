import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { answerFor, describeAnswer } from "./answers.ts";
import { containmentPairs } from "./containment.ts";
import { versionPairs } from "./schema-versions.ts";
import { readSample, storeEntries } from "./schemastore.ts";
import { expectShare } from "./shares.ts";
import { copyPair } from "./variants/copies.ts";
import { RESTRICTIONS } from "./variants/restrictions.ts";
import { tighteningsOf } from "./variants/tightenings.ts";
import { withOutsideSet } from "./with-outside-set.ts";

const those = (answers, holds) => answers.filter(holds).map(describeAnswer);
const unconfirmed = (answers) => those(answers, ({ isConfirmed }) => !isConfirmed);
const unknown = (answers) => those(answers, ({ verdict }) => verdict === "unknown");

withOutsideSet("containment", "the containment suite", (folder) => {
  test("no answer is wrong, and 99% are decided", () => {
    const answers = containmentPairs(folder).map((pair) => answerFor(pair));
    expect(unconfirmed(answers)).toEqual([]);
    expect(those(answers, ({ pair, verdict }) => verdict === "compatible" && !pair.isCompatible)).toEqual([]);

    // To outrank a label, an example needs the word of another validator too.
    const outranked = answers.filter(({ pair, verdict }) => verdict === "breaking" && pair.isCompatible);
    const isDisputed = ({ pair, examples }) => {
      const [before, after] = [pair.before, pair.after].map(({ schema }) =>
        new Ajv2020({ strict: false, validateFormats: false }).compile(schema),
      );
      return !examples.some((example) => before(example) && !after(example));
    };
    expect(those(outranked, isDisputed)).toEqual([]);
    if (outranked.length > 0)
      console.info(`Labels that a counterexample outranks:\n${outranked.map(describeAnswer).join("\n")}`);

    expectShare(99, answers.length, unknown(answers));
  });
});

withOutsideSet("schema-versions", "consecutive versions of real schemas", (folder) => {
  test("97% are decided in both directions, exactly and with declaredOnly", () => {
    const pairs = versionPairs(folder);
    const [exact, declared] = [false, true].map((declaredOnly) =>
      pairs.map((pair) => answerFor(pair, declaredOnly)),
    );
    expect(unconfirmed([...exact, ...declared])).toEqual([]);
    expect(
      those(
        declared,
        ({ verdict }, index) => verdict === "breaking" && exact[index].verdict === "compatible",
      ),
    ).toEqual([]);
    for (const answers of [exact, declared]) expectShare(97, answers.length, unknown(answers));
  });
});

withOutsideSet("schemastore", "changes to SchemaStore's schemas", (folder) => {
  test("a copy with other descriptions and another order gives each sample the same verdict", () => {
    for (const entry of storeEntries(folder)) {
      const copy = copyPair(folder, entry).after.compile();
      for (const { file, valid } of entry.samples)
        expect(copy.is(readSample(folder, file)), file).toBe(valid);
    }
  });

  test("such a copy never breaks, and 99% are proven compatible", () => {
    const answers = storeEntries(folder).map((entry) => answerFor(copyPair(folder, entry)));
    expect(unconfirmed(answers)).toEqual([]);
    expect(those(answers, ({ verdict }) => verdict === "breaking")).toEqual([]);
    expectShare(99, answers.length, unknown(answers));
  });

  test(
    "a tightening that refuses a published sample is never compatible, and 97% are shown to break",
    { timeout: 600_000 },
    () => {
      const answers = storeEntries(folder).flatMap((entry) =>
        Array.from(tighteningsOf(folder, entry), (pair) => answerFor(pair)),
      );
      expect(new Set(answers.map(({ pair }) => pair.kind))).toEqual(new Set(Object.keys(RESTRICTIONS)));
      expect(unconfirmed(answers)).toEqual([]);
      expect(those(answers, ({ verdict }) => verdict === "compatible")).toEqual([]);
      expectShare(97, answers.length, unknown(answers));
    },
  );
});
