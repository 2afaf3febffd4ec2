import type { Dataset, Json, JsonObject } from "./datasets/dataset.ts";
import type { Verdict } from "./libraries/library.ts";

/** A contender gave an answer that rules its time out. */
export class WrongAnswerError extends Error {}

export function requireRightVerdicts(accepts: Verdict, { valid, invalid }: Dataset): void {
  const before = JSON.stringify([valid, invalid]);
  const rejected = valid.filter((document) => !accepts(document)).length;
  const accepted = invalid.filter((document) => accepts(document)).length;
  if (rejected > 0) throw new WrongAnswerError(`rejects ${rejected} of ${valid.length} valid documents`);
  if (accepted > 0) throw new WrongAnswerError(`accepts ${accepted} of ${invalid.length} invalid documents`);
  if (JSON.stringify([valid, invalid]) !== before) throw new WrongAnswerError("changes the documents");
}

const isObject = (value: Json): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** One object or array holds first `before`, then `after`: are its two verdicts the same? */
function keepsVerdict(accepts: Verdict, before: Json, after: Json): boolean {
  const document = structuredClone(before);
  const first = accepts(document);
  if (Array.isArray(document) && Array.isArray(after)) {
    document.splice(0, Infinity, ...after);
  } else if (isObject(document) && isObject(after)) {
    for (const name of Object.keys(document)) delete document[name];
    Object.assign(document, after);
  } else {
    return false;
  }
  return accepts(document) === first;
}

/**
 * Timing passes the same objects again and again, which would flatter a cache keyed by identity. Call this after
 * timing: it makes objects of unusual shapes, which may slow the code that has seen them.
 */
export function requireFreshVerdicts(accepts: Verdict, { valid, invalid }: Dataset): void {
  const good = valid.find((document) => typeof document === "object");
  const bad = invalid.find((document) => Array.isArray(document) === Array.isArray(good));
  if (good === undefined || bad === undefined) return;
  if (keepsVerdict(accepts, good, bad) || keepsVerdict(accepts, bad, good)) {
    throw new WrongAnswerError("repeats its verdict on an object that has changed");
  }
}
