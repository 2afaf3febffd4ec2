import { describe, expect, test } from "vitest";
import { isDate, isDateTime, isTime } from "./date-time.ts";

describe("isDate", () => {
  test.each(["2031-01-31", "2032-02-29", "2400-02-29", "0000-02-29"])(
    "accepts a day of the calendar: %j",
    (value) => {
      expect(isDate(value)).toBe(true);
    },
  );

  test.each(["2031-02-29", "2200-02-29", "2031-09-31", "2031-01-00", "2031-13-01"])(
    "refuses a day that its month lacks: %j",
    (value) => {
      expect(isDate(value)).toBe(false);
    },
  );

  test.each(["2031-1-05", "20310105", "2031-01-05\n"])("refuses other spellings: %j", (value) => {
    expect(isDate(value)).toBe(false);
  });
});

describe("isTime", () => {
  test.each(["07:15:00Z", "07:15:00.25z", "07:15:00-03:30"])("accepts a time with an offset: %j", (value) => {
    expect(isTime(value)).toBe(true);
  });

  test.each(["23:59:60Z", "05:29:60+05:30", "18:59:60.5-05:00"])(
    "accepts a leap second at the end of a UTC day: %j",
    (value) => {
      expect(isTime(value)).toBe(true);
    },
  );

  test.each(["12:00:60Z", "23:59:60+02:00"])("refuses a leap second elsewhere: %j", (value) => {
    expect(isTime(value)).toBe(false);
  });

  test.each(["07:15:00", "07:15Z", "07:15:00.Z", "07:15:00+0330", "24:00:00Z"])(
    "refuses a missing or malformed part: %j",
    (value) => {
      expect(isTime(value)).toBe(false);
    },
  );
});

describe("isDateTime", () => {
  test.each(["2031-03-09T07:15:00Z", "2031-03-09t07:15:00z"])("accepts either case: %j", (value) => {
    expect(isDateTime(value)).toBe(true);
  });

  test.each(["2015-06-30T23:59:60Z", "2015-07-01T08:59:60+09:00"])(
    "accepts a leap second at the end of a UTC month: %j",
    (value) => {
      expect(isDateTime(value)).toBe(true);
    },
  );

  test.each(["2015-06-29T23:59:60Z", "2015-06-30T08:59:60+09:00"])(
    "refuses a leap second on another day: %j",
    (value) => {
      expect(isDateTime(value)).toBe(false);
    },
  );

  test.each(["2031-03-09 07:15:00Z", "2031-04-31T07:15:00Z"])(
    "refuses a space or a missing day: %j",
    (value) => {
      expect(isDateTime(value)).toBe(false);
    },
  );
});
