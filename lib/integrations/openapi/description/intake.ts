// A registry copies and indexes all of a document, which for GitHub's takes five times as long as parsing it. Most
// documents are plain JSON without identifiers, and one quick pass is enough for those.

import { withinStack } from "../../../base/exceptions.ts";
import type { Limits } from "../../../base/limits.ts";
import { isArray, isObject, type Json } from "../../../base/values/json.ts";
import { isComposite, isPlain } from "../../../base/values/members.ts";
import { withoutIdentifiers } from "../../../dialects/openapi/container.ts";
import { copyDocument, privateCopies } from "../../../documents/intake/copy.ts";

/** A document that is deeper may be cyclic. */
const MOST_LEVELS = 200;

const selfContained = new WeakSet<object>();

/** Whether a document is known to name no other. */
export const isSelfContained = (document: Json): boolean => isObject(document) && selfContained.has(document);

class Survey {
  hasIdentifiers = false;
  leadsOutside = false;
  #valuesLeft: number;

  constructor(mostValues: number) {
    this.#valuesLeft = mostValues;
  }

  /** Whether it is JSON, with no cycle and within the limit on size. */
  accepts(value: unknown, depth: number): boolean {
    if (this.#valuesLeft-- <= 0 || depth > MOST_LEVELS) return false;
    if (!isComposite(value))
      return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++)
        if (!this.accepts(value[index], depth + 1)) return false;
      return true;
    }
    if (!isPlain(value)) return false;
    for (const name in value) {
      const member = value[name];
      if (typeof member !== "string") {
        if (!this.accepts(member, depth + 1)) return false;
      } else if (name === "$ref") this.leadsOutside ||= member[0] !== "#";
      else if (name[0] === "$" || name === "jsonSchemaDialect") this.hasIdentifiers = true;
    }
    return true;
  }
}

/** To clone an object and then replace some members takes a fraction of the time that adding each one does. */
function copyOf(value: Json): Json {
  if (isArray(value)) return value.map(copyOf);
  if (!isObject(value)) return value;
  const copy = { ...value };
  // The member is there already, so even `__proto__` is an ordinary name.
  for (const name in copy) if (typeof copy[name] === "object") copy[name] = copyOf(copy[name]);
  return copy;
}

/** A document as a registry keeps it. One that `isOwn` has just been parsed, so nobody else can change it. */
export function takeIn(document: unknown, limits: Limits, isOwn: boolean): Json {
  const survey = new Survey(limits.schemaSize);
  if (!isObject(document) || !survey.accepts(document, 0))
    return withinStack(() => copyDocument(document, limits));
  // The copy of an object is one.
  const kept = (isOwn ? document : copyOf(document)) as typeof document;
  privateCopies.add(kept);
  if (!survey.hasIdentifiers) withoutIdentifiers.add(kept);
  if (!survey.hasIdentifiers && !survey.leadsOutside) selfContained.add(kept);
  return kept;
}
