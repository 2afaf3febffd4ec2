import type { Problem } from "jsonverdict";
import { create, find } from "./elements.ts";
import type { Answer } from "./evaluate.ts";
import { spanOf } from "./json-text.ts";

/** Laying out more than this on each keystroke would make typing lag. */
const CHARACTERS_SHOWN = 200_000;

const verdict = find(HTMLElement, "#verdict");
const details = find(HTMLElement, "#details");
const editor = find(HTMLTextAreaElement, "#document");

export function showAnswer(answer: Answer): void {
  const headline = headlineOf(answer);
  verdict.dataset.kind = answer.kind;
  // A screen reader may announce every write, even of the same text.
  if (verdict.textContent !== headline) verdict.textContent = headline;
  details.replaceChildren(...detailsOf(answer));
}

function headlineOf(answer: Answer): string {
  if (answer.kind === "fault") return answer.title;
  if (answer.kind === "valid") return "Valid";
  const count = answer.problems.filter((problem) => !isTruncation(problem)).length;
  if (count < answer.problems.length) return `Invalid: ${count} or more problems`;
  return `Invalid: ${count} ${count === 1 ? "problem" : "problems"}`;
}

function detailsOf(answer: Answer): Node[] {
  if (answer.kind === "fault") return [create("p", answer.message)];
  const { output, problems } = answer;
  if (output === undefined)
    return [problems.length > 0 ? listOf(problems) : note("The document matches the schema.")];
  const shown = create("pre", output.slice(0, CHARACTERS_SHOWN));
  return output.length > CHARACTERS_SHOWN
    ? [note("Only the start of this output is shown."), shown]
    : [shown];
}

const note = (text: string): Node => Object.assign(create("p", text), { className: "note" });

const isTruncation = ({ keyword }: Problem): boolean => keyword === "truncated";

const listOf = (problems: readonly Problem[]): Node => create("ul", ...problems.map(itemOf));

function itemOf(problem: Problem): Node {
  const { instanceLocation, path, message, params, alternatives } = problem;
  if (isTruncation(problem)) return create("li", note(message));
  const location = create("button", instanceLocation || "(root)");
  location.title = "Select it in the document";
  location.addEventListener("click", () => select(path));
  const item = create("li", location, create("p", message));
  // A message that says what was expected has already listed the alternatives.
  if (alternatives && !("expected" in params))
    item.append(create("ol", ...alternatives.map((problems) => create("li", listOf(problems)))));
  return item;
}

function select(path: Problem["path"]): void {
  const span = spanOf(editor.value, path);
  if (!span) return;
  const [start, end] = span;
  // Browsers scroll to a caret on focus, but not to a range.
  editor.setSelectionRange(start, start);
  editor.blur();
  editor.focus();
  editor.setSelectionRange(start, end);
}
