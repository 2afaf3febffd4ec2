import { describe, expect, test } from "vitest";
import { isDuration } from "./duration.ts";

describe("isDuration", () => {
  test.each(["P3Y", "P3Y1M9DT2H7M8S", "P9DT8S", "PT90M", "P6W", "p1dt2h"])(
    "accepts adjacent units in order: %j",
    (value) => {
      expect(isDuration(value)).toBe(true);
    },
  );

  test.each(["P3Y9D", "PT2H8S", "PT1.5H", "P6W1D", "P9DT", "P"])(
    "refuses gaps, fractions and empty parts: %j",
    (value) => {
      expect(isDuration(value)).toBe(false);
    },
  );
});
