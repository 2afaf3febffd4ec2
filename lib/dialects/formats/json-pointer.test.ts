import { describe, expect, test } from "vitest";
import { isJsonPointer, isRelativeJsonPointer, isUpwardJsonPointer } from "./json-pointer.ts";

describe("isJsonPointer", () => {
  test.each(["", "/", "/a~0b/~1", "/a b/%\n"])("accepts any text in a token: %j", (value) => {
    expect(isJsonPointer(value)).toBe(true);
  });

  test.each(["a", "#/a", "/a~", "/~2"])("refuses a bad start or escape: %j", (value) => {
    expect(isJsonPointer(value)).toBe(false);
  });
});

describe("isRelativeJsonPointer", () => {
  test.each(["0", "30/a", "2#", "0+1", "1-12/a", "0-1#"])(
    "accepts an origin and then a pointer or #: %j",
    (value) => {
      expect(isRelativeJsonPointer(value)).toBe(true);
    },
  );

  test.each(["", "03", "0+", "0+01", "+1", "0#/a", "0/~"])("refuses a bad origin or tail: %j", (value) => {
    expect(isRelativeJsonPointer(value)).toBe(false);
  });
});

describe("isUpwardJsonPointer", () => {
  test.each(["0", "30/a", "2#"])("accepts a count of levels: %j", (value) => {
    expect(isUpwardJsonPointer(value)).toBe(true);
  });

  test.each(["0+1", "1-12/a"])("refuses index manipulation: %j", (value) => {
    expect(isUpwardJsonPointer(value)).toBe(false);
  });
});
