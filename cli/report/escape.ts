/**
 * What a terminal or a CI runner would act on: control characters but the tab, line separators, marks that reorder
 * text, and the start of a command. GitHub's runner reads "::" at the start of a line and "##[" anywhere in it, and
 * Azure's reads "##vso[".
 */
const ACTIVE =
  /[^\P{Cc}\t]|[\p{Surrogate}\p{Bidi_Control}\u2028\u2029]|:(?=:)(?<=^\s*:)|#(?=(?:vso)?\[)(?<=##)/giu;

/** One line that can only be read as text. The escapes are JSON's, so a line of JSON keeps its meaning. */
export const inert = (line: string): string =>
  line.replace(ACTIVE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
