import type * as node from "./platform-node.ts";

/** The URL of a path, which is relative to the page if there is one. */
export const locate: typeof node.locate = (path) => {
  const base = globalThis.document?.baseURI ?? globalThis.location?.href;
  return base && URL.canParse(path, base) ? new URL(path, base).href : undefined;
};

export const readFile: typeof node.readFile = () =>
  Promise.reject(new Error("there are no files to read here"));
