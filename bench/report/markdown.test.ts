import { expect, test } from "vitest";
import { replaceFigures } from "./markdown.ts";

test("only the text between the markers is replaced", () => {
  const page = (figures: string) => `Intro\n<!-- figures -->\n\n${figures}\n\n<!-- /figures -->\nMethod\n`;
  expect(replaceFigures(page("old"), "figures", "new $& text")).toBe(page("new $& text"));
});

test("a page without both markers in order is refused", () => {
  expect(() => replaceFigures("<!-- /figures --><!-- figures -->", "figures", "")).toThrow("The page needs");
});
