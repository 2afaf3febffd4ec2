import { createRegistry, LimitError } from "jsonverdict";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { canBeSlow, Chooser } from "./chooser.ts";
import { parse } from "./parse.ts";

vi.mock("./parse.ts", { spy: true });
beforeEach(() => void vi.mocked(parse).mockClear());

const AVRO_NAME = "^([A-Za-z_][A-Za-z0-9_]*(\\.[A-Za-z_][A-Za-z0-9_]*)*)*$";
const BASE64 = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

/** A chooser, and the texts that it has given to `RegExp`. */
function watched(source) {
  const regex = new RegExp(source, "u");
  const { mock } = vi.spyOn(regex, "test");
  return { chooser: new Chooser(regex), given: () => mock.calls.flat() };
}

describe.each(["interpreter", "generated"])("by default, with the %s engine", (engine) => {
  const { compile } = createRegistry({ engine });

  test("a pattern that backtracks for ever gives its verdicts", () => {
    const name = "customer_billing_events_prod".repeat(4);
    const { is } = compile({ pattern: AVRO_NAME, patternProperties: { [AVRO_NAME]: false } });
    expect([name, `${name}-v2`, { [name]: 1 }, { [`${name}-v2`]: 1 }].map(is)).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  test("a string too long for RegExp gets its verdict", () => {
    const text = "QUJD".repeat(1_250_000);
    expect(() => new RegExp(BASE64, "u").test(text)).toThrow(RangeError);
    expect([text, `${text}!`].map(compile({ pattern: BASE64 }).is)).toEqual([true, false]);
  });

  test("a pattern that the automaton refuses is left to RegExp", () => {
    const { is } = compile({ pattern: "^(.)(?:\\1|(b))*$" });
    expect(["aab", "aac", `${"a".repeat(20_000)}c`].map(is)).toEqual([true, false, false]);
    expect(() => is("a".repeat(10_000_000))).toThrow(LimitError);
  });
});

test("compiling parses no pattern, and nor do short strings under ordinary ones", () => {
  const samples = {
    "^x-": "x-internal",
    "^[a-z][a-z0-9_]*$": "customer_billing_events",
    "^[a-z0-9]+(-[a-z0-9]+)*$": "my-first-post",
    "^[^@\\s]+@[^@\\s]+\\.[^@\\s]+$": "ada.lovelace@example.com",
    "^\\d{4}-\\d{2}-\\d{2}$": "2031-02-28",
    "\\.ya?ml$": "deploy/production/values.yaml",
    "^[\\p{L}\\_ ]+$": "Anna Karenina",
  };
  const { compile } = createRegistry();
  compile({ pattern: AVRO_NAME });
  for (const [pattern, text] of Object.entries(samples)) expect(compile({ pattern }).is(text)).toBe(true);
  expect(parse).not.toHaveBeenCalled();
});

test("a linear pattern is analysed once, and RegExp keeps it", () => {
  const { chooser, given } = watched("^[a-z]+(-[a-z]+)*$");
  const texts = [100, 1000, 100_000].map((length) => "a".repeat(length));
  expect(texts.map((text) => chooser.test(text))).toEqual([true, true, true]);
  expect(given()).toEqual(texts);
  expect(parse).toHaveBeenCalledOnce();
});

test("RegExp gets only the short strings of a slow pattern", () => {
  const { chooser, given } = watched("\\d+:\\d+");
  expect(["1".repeat(5000), "12:30", `${"1".repeat(5000)}:1`].map((text) => chooser.test(text))).toEqual([
    false,
    true,
    true,
  ]);
  expect(given()).toEqual(["12:30"]);
});

test("many strings that are each a little slow do not add up", () => {
  const { chooser, given } = watched("^(a+)+$");
  for (let count = 0; count < 1000; count++) chooser.test(`${"a".repeat(11)}!`);
  expect(given().length).toBeGreaterThan(0);
  expect(given().length).toBeLessThan(100);
});

test("a RegExp that gives up on a long string without a word is not believed", () => {
  const regex = Object.assign(new RegExp("^(a)*$", "u"), { test: () => false });
  expect(new Chooser(regex).test("a".repeat(1_000_000))).toBe(true);
});

test("the regex option opts out", () => {
  const { is } = createRegistry({ regex: (source) => new RegExp(source, "u") }).compile({
    pattern: "\\d+:\\d+",
  });
  expect(is("1".repeat(2000))).toBe(false);
  expect(parse).not.toHaveBeenCalled();
});

test("canBeSlow tells which patterns are not proven linear", () => {
  const longList = `^(?:${Array.from({ length: 600 }, (_, index) => index.toString(36)).join("|")})$`;
  const sources = [AVRO_NAME, ".*\\.json$", "(a*)\\1", BASE64, "^.*\\.json$", longList];
  expect(sources.filter((source) => canBeSlow(new RegExp(source, "u")))).toEqual(sources.slice(0, 3));
});
