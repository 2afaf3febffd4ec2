import { describe, expect, test } from "vitest";
import { isIdnEmail, isIdnHostname, isPunycodeHostname } from "./idna.ts";

describe("isPunycodeHostname", () => {
  test.each(["plain.example", "xn--mnchen-3ya.example", "XN--MNCHEN-3YA.example", "r3---sn.xn--mnchen-3ya"])(
    "accepts true A-labels beside any other label: %j",
    (value) => {
      expect(isPunycodeHostname(value)).toBe(true);
    },
  );

  test.each(["xn--a.example", "a.xn--ls8h", "münchen.example"])(
    "refuses false A-labels and U-labels: %j",
    (value) => {
      expect(isPunycodeHostname(value)).toBe(false);
    },
  );
});

describe("isIdnHostname", () => {
  test.each(["münchen.example", "例え。テスト", "r3---sn.example"])(
    "accepts U-labels and every hostname: %j",
    (value) => {
      expect(isIdnHostname(value)).toBe(true);
    },
  );

  test.each(["münchen.", "münchen。", "a.\u00ad", "\u00ad", "☃.example", "a\ud800"])(
    "refuses empty labels and symbols: %j",
    (value) => {
      expect(isIdnHostname(value)).toBe(false);
    },
  );

  test.each(["a\u05d0", "a\u2135", "1a.XN--4DB"])(
    "refuses mixed directions, however they are spelt: %j",
    (value) => {
      expect(isIdnHostname(value)).toBe(false);
    },
  );
});

describe("isIdnEmail", () => {
  test.each(["jörg@münchen.example", '"jö rg"@a.example', "jörg@[10.0.0.1]", "a@b"])(
    "accepts Unicode on either side: %j",
    (value) => {
      expect(isIdnEmail(value)).toBe(true);
    },
  );

  test.each(["jörg", "jörg@", "jö..rg@a", '"\\ö"@a', "\ud800@a", "a@☃.example"])(
    "refuses malformed addresses: %j",
    (value) => {
      expect(isIdnEmail(value)).toBe(false);
    },
  );
});
