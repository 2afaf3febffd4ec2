export type FormatDefinition = RegExp | ((text: string) => boolean);

/** A RegExp with the `g` or `y` flag remembers where it stopped. `search` does not use that. */
export const formatTest = (format: FormatDefinition): ((text: string) => boolean) =>
  format instanceof RegExp ? (text) => text.search(format) >= 0 : (text) => Boolean(format(text));
