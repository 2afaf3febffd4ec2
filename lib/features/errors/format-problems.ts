import { childLocation } from "../../output/locations.ts";
import type { Problem } from "../../output/problem.ts";
import { printable, shorten } from "./wording/words.ts";

/** Plain text for a terminal, a log or a retry prompt: a line for each problem, with alternatives beneath it. */
export const formatProblems = (problems: readonly Problem[]): string => problems.flatMap(linesOf).join("\n");

const LONGEST_NAME = 200;

/** The problem's pointer, with each name that is too long for a message cut short. */
export function shownLocation({ instanceLocation, path }: Problem): string {
  if (instanceLocation.length <= LONGEST_NAME) return instanceLocation;
  return path.reduce<string>((outer, key) => childLocation(outer, shorten(String(key), LONGEST_NAME)), "");
}

function linesOf(problem: Problem): string[] {
  const { keyword, params, message, alternatives = [] } = problem;
  const line = printable(
    keyword === "truncated" ? message : `${shownLocation(problem) || "(root)"}: ${message}`,
  );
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
