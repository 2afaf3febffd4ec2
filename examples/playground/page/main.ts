import { find } from "./elements.ts";
import type { Question } from "./evaluate.ts";
import { Evaluator } from "./evaluator.ts";
import { EXAMPLES } from "./examples.ts";
import { showAnswer } from "./result.ts";
import { readSchemas, showSchemas } from "./schema-editors.ts";

const editor = find(HTMLTextAreaElement, "#document");
const examples = find(HTMLSelectElement, "#example");
const evaluator = new Evaluator(showAnswer);

const readQuestion = (): Question => ({
  schemas: readSchemas(),
  document: editor.value,
  options: {
    defaultDialect: find(HTMLSelectElement, "#dialect").value,
    assertFormats: find(HTMLInputElement, "#formats").checked,
    strict: find(HTMLInputElement, "#strict").checked,
  },
  // The page has a radio button for each view, and no other.
  view: find(HTMLInputElement, "#views :checked").value as Question["view"],
});

function showExample(): void {
  const example = EXAMPLES[examples.value];
  if (!example) return;
  editor.value = example.document;
  showSchemas(example.schemas);
}

document.addEventListener("input", () => evaluator.ask(readQuestion()));
examples.addEventListener("input", showExample);
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
showExample();
