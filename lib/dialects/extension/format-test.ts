export type FormatDefinition = RegExp | ((text: string) => boolean);

export function formatTest(format: FormatDefinition): (text: string) => boolean {
  // A RegExp with the `g` or `y` flag remembers where it stopped. `search` does not use that.
  if (format instanceof RegExp) return (text) => text.search(format) >= 0;
  return (text) => {
    const verdict: unknown = format(text);
    if (verdict instanceof Promise) throw new TypeError("A format must not be asynchronous.");
    return Boolean(verdict);
  };
}
