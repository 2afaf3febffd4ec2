import { describe, expect, onTestFinished, test, vi } from "vitest";
import { isBase64, isJsonText } from "./content.ts";

describe("isBase64", () => {
  test.each(["", "YQ==", "YWI=", "+/+/", "YWJj\r\nYQ==\n"])(
    "accepts padded text, on one line or several: %j",
    (value) => {
      expect(isBase64(value)).toBe(true);
    },
  );

  test.each(["YQ", "Y===", "YQ==YQ==", "-_-_", "YW J", "YQ=\n"])(
    "refuses bad padding and other alphabets: %j",
    (value) => {
      expect(isBase64(value)).toBe(false);
    },
  );
});

describe("isJsonText", () => {
  test("judges plain text", () => {
    expect(isJsonText(" [1, null] ", undefined)).toBe(true);
    expect(isJsonText("[1,]", undefined)).toBe(false);
    expect(isJsonText("", undefined)).toBe(false);
  });

  test("decodes base64 first", () => {
    expect(isJsonText(btoa("[1]"), "base64")).toBe(true);
    expect(isJsonText(btoa("[1"), "base64")).toBe(false);
    expect(isJsonText("[1]", "base64")).toBe(false);
  });

  test("does not take a fault in the parser for a verdict", () => {
    const parse = vi.spyOn(JSON, "parse").mockImplementationOnce(() => {
      throw new RangeError("out of memory");
    });
    onTestFinished(() => parse.mockRestore());
    expect(() => isJsonText("1", undefined)).toThrow(RangeError);
  });

  test("requires UTF-8 with no byte order mark", () => {
    expect(isJsonText(btoa('"\xc3\xa9"'), "base64")).toBe(true);
    expect(isJsonText(btoa('"\xe9"'), "base64")).toBe(false);
    expect(isJsonText(btoa("\xef\xbb\xbf1"), "base64")).toBe(false);
  });
});
