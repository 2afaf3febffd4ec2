import type { TextRange } from "../../lib/features/files/source.ts";
import { inert } from "./escape.ts";

/** A longer line, such as a whole minified file, is cut to the part around the place. */
const MOST_SHOWN = 100;
const LEAD_IN = 30;

/** CJK, full-width forms and emoji take two cells of a terminal. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

const shown = (text: string): string => inert(text.toWellFormed()).replaceAll("\t", "    ");

const widthOf = (text: string): number =>
  Array.from(
    shown(text)
      .replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")
      .replace(WIDE, "__"),
  ).length;

/** The line of a place, and the marks that go under it. */
export function excerptOf({ text, span }: TextRange): { line: string; indent: string; marks: string } {
  const whole = (offset: number): number =>
    (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset + 1 : offset;
  const from =
    text.length > MOST_SHOWN && span.start > MOST_SHOWN - LEAD_IN ? whole(span.start - LEAD_IN) : 0;
  const to = whole(from + MOST_SHOWN);
  const opening = from > 0 ? "…" : "";
  return {
    line: opening + shown(text.slice(from, to)) + (to < text.length ? "…" : ""),
    indent: " ".repeat(widthOf(opening + text.slice(from, span.start))),
    marks: "^".repeat(Math.max(1, widthOf(text.slice(span.start, Math.min(span.end, to))))),
  };
}
