import { ARRAY, BOOLEAN, STRING, typeOf } from "../../base/values/instance-type.ts";
import type { NodeOf } from "../../dialects/ast.ts";
import { applicator, validation } from "../../dialects/keywords/groups.ts";

/** Whether a keyword decides verdicts in either target. Many readers take the keywords of both, whatever the draft. */
export const judges = (keyword: string): boolean =>
  Object.hasOwn(applicator, keyword) ||
  Object.hasOwn(validation, keyword) ||
  /^(?:contains|items|(?:prefix|additional|unevaluated)Items|unevaluatedProperties)$/.test(keyword);

/** Whether an annotation is no more than that in the target, passes its meta-schema, and needs no other schema. */
export function isPortable(
  { keyword, isUnknown }: NodeOf<"annotation">,
  value: unknown,
  isDraft07: boolean,
): boolean {
  // Ajv acts on `id` and `nullable` in every draft.
  if (judges(keyword) || /^(?:\$.*|id|nullable|definitions)$/.test(keyword)) return false;
  const type = typeOf(value);
  if (/^(?:title|description|format|content(?:Encoding|MediaType))$/.test(keyword)) return type === STRING;
  if (/^(?:read|write)Only$/.test(keyword) || (keyword === "deprecated" && !isDraft07))
    return type === BOOLEAN;
  if (keyword === "examples") return type === ARRAY;
  // A schema in an annotation is not compiled, so neither its references nor its tuples can be rewritten.
  const text = JSON.stringify(value);
  const isLinked = /"\$(?:id|\w*(?:ref|anchor))":/i.test(text);
  return keyword === "contentSchema"
    ? !(isUnknown || isLinked || text.includes('"items":['))
    : !(isUnknown && isLinked);
}
