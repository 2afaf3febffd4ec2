import type { Problem } from "../../output/problem.ts";
import { printable } from "./wording/words.ts";

/** Plain text for a terminal, a log or a retry prompt: a line for each problem, with alternatives beneath it. */
export const formatProblems = (problems: readonly Problem[]): string => problems.flatMap(linesOf).join("\n");

function linesOf({ instanceLocation, keyword, params, message, alternatives = [] }: Problem): string[] {
  const line = printable(keyword === "truncated" ? message : `${instanceLocation || "(root)"}: ${message}`);
  // A message that says what was expected has already listed the alternatives.
  if ("expected" in params) return [line];
  const beneath = alternatives.flatMap((problems, index) => {
    const label = `  ${index + 1}. `;
    return problems
      .flatMap(linesOf)
      .map((text, row) => (row === 0 ? label : " ".repeat(label.length)) + text);
  });
  return [line, ...beneath];
}
