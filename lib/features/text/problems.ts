// The problems of a document, each with its place in the text.

import { mapProblem, type Problem } from "../../output/problem.ts";
import type { Validator } from "../../registry/validator.ts";
import { explain, Explainer, type ExplainOptions } from "../errors/explain.ts";
import { childOf, type Content, type Document, type Path } from "../files/document.ts";
import { placesIn } from "../files/places.ts";
import type { TextRange } from "../files/source.ts";
import { exactly } from "./judging.ts";
import type { StandIns } from "./stand-ins.ts";

const withPlainParams = (problem: Problem, standIns: StandIns): Problem =>
  // An object stays one.
  mapProblem(problem, ({ params }) => ({ params: standIns.plain(params) as Problem["params"] }));

/** As `explain`, with the numbers judged and quoted by their text. */
export function explainDocument(validator: Validator, document: Content, options: ExplainOptions): Problem[] {
  function explained(exact: Validator, standIns: StandIns): Problem[] {
    const explainer = new Explainer(exact, options, "thorough", {
      spell: (value) => standIns.textFor(value),
    });
    if (exact.is(standIns.instance)) return [];
    return explainer.diagnose(standIns.instance).map((problem) => withPlainParams(problem, standIns));
  }
  return exactly(validator, document, explained, "fine") ?? explain(validator, document.value, options);
}

/** These refuse a member for its name, whatever its value. */
const ABOUT_KEYS = ["additionalProperties", "unevaluatedProperties", "propertyNames"];

/** Some systems save a letter and its accent apart, and then a text that looks right is too long or does not match. */
const compositionNote = ({ keyword }: Problem, value: unknown): string =>
  /^(?:pattern|maxLength)$/.test(keyword) && typeof value === "string" && value !== value.normalize()
    ? " The text is not in Unicode normalization form NFC, so a letter and its accent may be two characters."
    : "";

export interface PlacedProblem {
  readonly problem: Problem;
  readonly place: TextRange;
  /** The problem's own, and whatever the text adds to it. */
  readonly message: string;
}

/** For problems with the value at `base`. */
export function placeProblems(
  problems: readonly Problem[],
  document: Document,
  base: Path = [],
): PlacedProblem[] {
  const targets = problems.map(({ path, keyword }) => ({
    path: [...base, ...path],
    isAboutKey: ABOUT_KEYS.includes(keyword),
  }));
  return placesIn(document, targets).map((place, index) => {
    const problem = problems[index]!;
    const value = targets[index]!.path.reduce(childOf, document.value);
    return { problem, place, message: problem.message + compositionNote(problem, value) };
  });
}
