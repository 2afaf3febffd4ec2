import { describe, expect, test } from "vitest";
import { isMailbox } from "./email.ts";

describe("isMailbox", () => {
  test.each(["o'desk+7@intranet", '""@a.example', '"a@\\"b"@a.example', "a@[10.0.0.1]", "a@[ipv6:1::2]"])(
    "accepts atoms, quoted strings and literals: %j",
    (value) => {
      expect(isMailbox(value)).toBe(true);
    },
  );

  test.each(["@a", ".a@a", "a.@a", "a..b@a", '"a"b"@a', '"a\\"@a', '"\t"@a', "é@a"])(
    "refuses a malformed local part: %j",
    (value) => {
      expect(isMailbox(value)).toBe(false);
    },
  );

  test.each(["a@", "a@b-", "a@b.-c", "a@b_c", "a@b.", "a@[10.0.0]", "a@[tag:b]", "a@[IPv6:1.2.3.4]"])(
    "refuses a malformed domain: %j",
    (value) => {
      expect(isMailbox(value)).toBe(false);
    },
  );
});
