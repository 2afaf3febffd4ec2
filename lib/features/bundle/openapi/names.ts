import { splitFragment } from "../../../base/fragment.ts";
import { childOf } from "../../../base/values/json.ts";
import { contentAt } from "../../../dialects/openapi/objects.ts";
import { NO_BASE } from "../../../documents/referencing/uri.ts";
import type { Item } from "./graph.ts";
import { segmentsOf } from "./lookup.ts";

const DEFINITIONS = new Set(["$defs", "definitions", "schemas"]);

/** The name of a file without its extension, or that of its folder where it is only `index`. */
function stemOf(uri: string): string {
  const steps = uri.replace(NO_BASE, "").split("?")[0]!.split(/[/:]/).filter(Boolean);
  const [stem = "", folder] = steps.toReversed().map((step) => splitFragment(`#${step}`)[1]);
  const bare = stem.replace(/(?:\.schema)?\.(?:json[c5]?|ya?ml|toml)$/i, "");
  return bare === "index" && folder ? folder : bare;
}

/** The last name on the way to an item that an author chose, and the steps from there, such as `Pet` and `id`. */
export function wordsFor({ position: { resource, pointer, value }, shape }: Item): string[] {
  const steps = [stemOf(resource.uri), ...segmentsOf(pointer)];
  const name = shape === "parameters" && /\/\d+$/.test(pointer) && childOf(value, "name");
  if (typeof name === "string") return [name];

  const isChosen = (step: string, index: number): boolean => {
    const before = steps[index - 1];
    if (before === undefined || DEFINITIONS.has(before) || steps[index - 2] === "components") return true;
    if (before === "properties" || before === "content" || /^\d+$/.test(step)) return false;
    // A Schema Object's own keywords are told by what they hold.
    const isField = (["schema", "operation", "pathItems", "parameters"] as const).some((kind) => {
      const content = contentAt(kind, step);
      return content !== undefined && content !== "data";
    });
    return !isField;
  };
  return steps
    .slice(steps.findLastIndex(isChosen))
    .filter(
      (step, index, all) =>
        index === 0 || !(step === "properties" || step === "content" || all[index - 1] === "content"),
    );
}

/** What an item is called where it is, which is its tag for a discriminator that has no mapping for it. */
export const ownNameOf = (item: Item): string => wordsFor(item).join("_");

/** A name as a key of the Components Object, which is made of `a-z`, `A-Z`, `0-9`, `.`, `-` and `_`. */
export const asKey = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .split(/[^\w.-]+/)
    .filter(Boolean)
    .reduce(
      (key, word) =>
        key === "" || key.endsWith("_") || word.startsWith("_") ? key + word : `${key}_${word}`,
      "",
    );
