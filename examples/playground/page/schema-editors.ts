import { find } from "./elements.ts";
import type { SchemaText } from "./evaluate.ts";

const list = find(HTMLElement, "#schemas");
const template = find(HTMLTemplateElement, "#schema");
const addButton = find(HTMLButtonElement, "#add");

const uriIn = (card: Element): HTMLInputElement => find(HTMLInputElement, "input", card);
const textIn = (card: Element): HTMLTextAreaElement => find(HTMLTextAreaElement, "textarea", card);

/** Adding and removing a schema are input, as typing in one is. */
function changed(): void {
  [...list.children].forEach((card, index) => card.setAttribute("aria-label", `Schema ${index + 1}`));
  list.dispatchEvent(new Event("input", { bubbles: true }));
}

function cardFor({ uri, text }: SchemaText): Element {
  const card = find(HTMLElement, ".card", document.importNode(template.content, true));
  uriIn(card).value = uri;
  textIn(card).value = text;
  find(HTMLButtonElement, "button", card).addEventListener("click", () => {
    card.remove();
    addButton.focus();
    changed();
  });
  return card;
}

export const readSchemas = (): SchemaText[] =>
  Array.from(list.children, (card) => ({ uri: uriIn(card).value.trim(), text: textIn(card).value }));

export function showSchemas(schemas: readonly SchemaText[]): void {
  list.replaceChildren(...schemas.map(cardFor));
  changed();
}

function unusedUri(): string {
  const taken = readSchemas().map(({ uri }) => uri);
  let number = taken.length + 1;
  while (taken.includes(`schema-${number}.json`)) number++;
  return `schema-${number}.json`;
}

addButton.addEventListener("click", () => {
  const card = list.appendChild(cardFor({ uri: unusedUri(), text: "{}" }));
  uriIn(card).focus();
  uriIn(card).select();
  changed();
});
