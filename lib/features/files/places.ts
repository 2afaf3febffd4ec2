import type { Document, Path, Spot } from "./document.ts";
import type { Source, Span, TextRange } from "./source.ts";

/** A block that starts on a later line is shown by its key, which says more than its first member does. */
function spanToShow({ key, value }: Spot, isAboutKey: boolean, source: Source): Span {
  if (key === undefined) return value;
  return isAboutKey || value.start === value.end || source.lineOf(value.start) > source.lineOf(key.end)
    ? key
    : value;
}

/** The place of each value in a document, or of its key. */
export function placesIn(
  document: Document,
  targets: readonly { path: Path; isAboutKey: boolean }[],
): TextRange[] {
  const { source } = document;
  return document
    .locate(targets.map(({ path }) => path))
    .map((spot, index) => source.placeOf(spanToShow(spot, targets[index]!.isAboutKey, source)));
}
