import { describe, expect, test } from "vitest";
import { isUuid } from "./uuid.ts";

describe("isUuid", () => {
  test.each(["0190c3a4-7b1e-7c55-9d02-3fa1b6e8c7d9", "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"])(
    "accepts any version in either case: %j",
    (value) => {
      expect(isUuid(value)).toBe(true);
    },
  );

  test.each([
    "0190c3a47b1e7c559d023fa1b6e8c7d9",
    "0190c3a4-7b1e-7c55-9d02-3fa1b6e8c7dx",
    "{0190c3a4-7b1e-7c55-9d02-3fa1b6e8c7d9}",
  ])("refuses other spellings: %j", (value) => {
    expect(isUuid(value)).toBe(false);
  });
});
