import { describe, expect, test } from "vitest";
import { isHostname } from "./hostname.ts";

describe("isHostname", () => {
  test.each(["a", "4th-floor.Example", "r3---sn.example", "xn--x"])(
    "accepts letters, digits and inner hyphens: %j",
    (value) => {
      expect(isHostname(value)).toBe(true);
    },
  );

  test.each(["a".repeat(63), "a.".repeat(126) + "a"])("accepts the longest label and name: %j", (value) => {
    expect(isHostname(value)).toBe(true);
  });

  test.each(["a".repeat(64), "b." + "a".repeat(64), "a.".repeat(126) + "aa"])(
    "refuses one character more: %j",
    (value) => {
      expect(isHostname(value)).toBe(false);
    },
  );

  test.each(["", "a.", "a..b", "a-.b", "a.-b", "a_b", "é"])("refuses a malformed label: %j", (value) => {
    expect(isHostname(value)).toBe(false);
  });
});
