import { describe, expect, test } from "vitest";
import { isUriTemplate } from "./uri-template.ts";

describe("isUriTemplate", () => {
  test.each(["", "/users{/id}{?page,tags*}", "{a.b:9999}", "{%7e_}", "{|a}", "é%20{a}"])(
    "accepts literals and expressions of every level: %j",
    (value) => {
      expect(isUriTemplate(value)).toBe(true);
    },
  );

  test.each(["{", "{a", "{+}", "{a,}", "{a.}", "{+.a}", "{a..b}", "{a:0}", "{a:1*}", "{a-b}", "{{a}}"])(
    "refuses a malformed expression: %j",
    (value) => {
      expect(isUriTemplate(value)).toBe(false);
    },
  );

  test.each(["}", "a|b", "a b", "%2", "<a>", "\ud800", "\u{2ffff}"])(
    "refuses a malformed literal: %j",
    (value) => {
      expect(isUriTemplate(value)).toBe(false);
    },
  );
});
