import type { Problem } from "jsonverdict";
import { isComposite } from "../../lib/features/files/document.ts";

const INVISIBLE = /(?! )[\p{Zs}\p{Default_Ignorable_Code_Point}]/u;

const asSeen = (text: string): string =>
  text
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/\p{Zs}/gu, " ")
    .normalize();

const textsIn = (...values: unknown[]): string[] =>
  values.flat().filter((value) => typeof value === "string");

/** A sentence for a problem that seems to be none, because what is written looks the same as what is wanted. */
export function lookAlikeAdvice({ keyword, params }: Problem, value: unknown): string {
  const isMissing = keyword === "required" && isComposite(value);
  const written = isMissing ? Object.keys(value) : textsIn(params.value ?? params.property);
  const wanted = isMissing ? textsIn(params.property) : textsIn(params.values, params.suggestion);
  if (/^(?:pattern|maxLength)$/.test(keyword) && typeof value === "string" && value !== value.normalize())
    return " The text is not in Unicode normalization form NFC, so a letter and its accent may be two characters.";

  const seen = new Map(wanted.map((text) => [asSeen(text), text]));
  for (const text of written) {
    const twin = seen.get(asSeen(text)) ?? text;
    if (twin === text) continue;
    if (twin.normalize() === text.normalize())
      return " The two texts look alike, but differ in Unicode normalization. Copy the one from the schema.";
    const code = INVISIBLE.exec(text + twin)![0]
      .codePointAt(0)!
      .toString(16)
      .toUpperCase();
    return ` The two texts look alike, but one has the invisible character U+${code.padStart(4, "0")}.`;
  }
  return "";
}
