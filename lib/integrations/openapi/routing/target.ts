/** The parts of a request's URL as they were sent. Nothing is decoded, and dot segments stay. */
export interface Target {
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** Without the mark, all of the text is before it. */
export function cut(text: string, mark: string): [before: string, after: string] {
  const at = text.indexOf(mark);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

export function targetOf(url: string): Target {
  const [address, fragment] = cut(url, "#");
  const [start, query] = cut(address, "?");
  const path = start[0] === "/" ? start : start.replace(/^[a-z][a-z\d+.-]*:\/\/[^/\\]*/i, "") || "/";
  return { path, query, fragment };
}

/** `undefined` if the percent-encoding is broken, or spells no UTF-8. */
export function percentDecoded(text: string): string | undefined {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch (error) {
    // By name, because in a sandbox it may come from another realm.
    if ((error as Error).name !== "URIError") throw error;
    return undefined;
  }
}
