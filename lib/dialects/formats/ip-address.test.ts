import { describe, expect, test } from "vitest";
import { isIpv4, isIpv6, isSmtpIpv6 } from "./ip-address.ts";

describe("isIpv4", () => {
  test.each(["0.8.15.4", "249.250.199.255"])("accepts four bytes: %j", (value) => {
    expect(isIpv4(value)).toBe(true);
  });

  test.each(["010.001.00.9"])("accepts leading zeros, as RFC 2673 does: %j", (value) => {
    expect(isIpv4(value)).toBe(true);
  });

  test.each(["1.2.3", "1.2.3.256", "1.2.3.0004", "1.2.3.4."])("refuses anything else: %j", (value) => {
    expect(isIpv4(value)).toBe(false);
  });
});

describe("isIpv6", () => {
  test.each(["::", "a:B:c:D:e:F:0:1", "1:2:3:4:5:6:7::", "::2:3:4:5:6:7:8", "64:ff9b::10.0.0.1"])(
    "accepts full, elided and mixed forms: %j",
    (value) => {
      expect(isIpv6(value)).toBe(true);
    },
  );

  test.each(["", "1:2:3:4::5:6:7:8", "1:2:3:4:5:6:7:1.2.3.4", "1::2::3"])(
    "refuses a wrong count of groups: %j",
    (value) => {
      expect(isIpv6(value)).toBe(false);
    },
  );

  test.each([":::", ":1::", "::1:", "::g", "::00001", "::1.2.3.04", "::1.2.3.4:5", "::1%lo"])(
    "refuses a malformed group: %j",
    (value) => {
      expect(isIpv6(value)).toBe(false);
    },
  );
});

describe("isSmtpIpv6", () => {
  test.each(["1:2:3:4:5:6::", "::1.2.3.004"])("accepts two elided groups and padded bytes: %j", (value) => {
    expect(isSmtpIpv6(value)).toBe(true);
  });

  test.each(["1:2:3:4:5:6:7::"])("refuses one elided group: %j", (value) => {
    expect(isSmtpIpv6(value)).toBe(false);
  });
});
