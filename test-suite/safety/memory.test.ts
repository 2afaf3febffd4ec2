import { expect, test } from "vitest";
import { capped } from "./fixtures/capped.ts";

test.each([
  [100_000, "compile", "auto"],
  [10_000, "validate", "interpreter"],
  [10_000, "compile", "generated"],
])(
  "memory returns after %i schemas by value, through %s with the %s engine",
  async (count, method, engine) => {
    // The heap grows by about one megabyte whatever the count, as the library itself warms up.
    expect(await capped("bytesKept", { count, method, engine })).toBeLessThan(2_500_000);
  },
);
