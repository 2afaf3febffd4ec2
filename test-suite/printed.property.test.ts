import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { runs, schemaAndInstances } from "./arbitraries.ts";
import { printedOrRefused, readAlone, TARGETS } from "./printed.ts";

test.each(TARGETS)("a random schema that is served as %s gives the same verdicts", (target) => {
  const { compile } = createRegistry();
  fc.assert(
    fc.property(schemaAndInstances, ([schema, instances]) => {
      const original = compile(schema);
      const printed = printedOrRefused(original, target);
      fc.pre(typeof printed !== "string");
      expect(instances.map(readAlone(printed).is)).toEqual(instances.map(original.is));
    }),
    runs(400),
  );
});
