// Nothing here imports `/linear-regex`, so `RegExp` is alone.

import { createRegistry } from "jsonverdict/draft-2020-12";
import { toModule } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { runRegExp } from "./run-regexp.ts";

const text = "QUJD".repeat(1_500_000);

describe.each([
  ["a single draft", (validator) => validator.is],
  [
    "a standalone module",
    async (validator) => (await import(`data:text/javascript,${encodeURIComponent(toModule(validator))}`)).is,
  ],
])("in %s", (_name, isOf) => {
  const testOf = (pattern) => isOf(createRegistry().compile({ pattern }));

  test.each([
    "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$",
    "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{3}=|[A-Za-z0-9+/]{2}==)?$",
  ])("megabytes of base64 get their verdict under %s", async (pattern) => {
    expect(() => new RegExp(pattern, "u").test(text)).toThrow(RangeError);
    const is = await testOf(pattern);
    expect([text, `${text}QQ==`, `${text}Q`].map((value) => is(value))).toEqual([true, true, false]);
  });

  test("a string that RegExp cannot match is refused for its length", async () => {
    const is = await testOf("^(.|\\n)*$");
    expect(() => is(text)).toThrow(
      expect.objectContaining({
        name: "LimitError",
        limit: "pattern",
        message: "The string is too long for RegExp to run the pattern /^(.|\\n)*$/.",
      }),
    );
    expect(is("short")).toBe(true);
  });
});

test("a call stack that runs out at a short string is not blamed on the string", () => {
  const overflow = () => overflow() + 1;
  expect(() => runRegExp(Object.assign(/a/, { test: overflow }), "a")).toThrow(RangeError);
});
