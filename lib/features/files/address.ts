import { existsSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { displayName } from "./read.ts";

export const isUrl = (name: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(name) && !existsSync(name);

/** The URI of a schema that is named on the command line. A "#" in a path is a fragment's only if no file has it. */
export function uriOfArgument(name: string): string {
  if (isUrl(name)) return name;
  const hash = existsSync(name) ? -1 : name.lastIndexOf("#");
  const hasFragment = hash > 0 && (existsSync(name.slice(0, hash)) || name[hash + 1] === "/");
  return hasFragment ? pathToFileURL(name.slice(0, hash)).href + name.slice(hash) : pathToFileURL(name).href;
}

/** The URI of the schema that a file names for itself, relative to that file. */
export function uriOfDeclared(reference: string, path: string): string {
  const absolute = /^[a-z]:[\\/]/i.test(reference) ? `file:///${reference}` : reference;
  const base = pathToFileURL(path).href;
  return URL.canParse(absolute, base) ? new URL(absolute, base).href : reference;
}

export const withoutFragment = (uri: string): string => uri.split("#", 1)[0]!;

export const isFileUri = (uri: string): boolean => /^file:/i.test(uri);

export const isWebUri = (uri: string): boolean => /^https?:/i.test(uri);

/** The path from a folder to something that lies inside it. */
export function pathInside(folder: string, path: string): string | undefined {
  const from = relative(folder, path);
  return from === "" || from.split(sep)[0] === ".." || isAbsolute(from) ? undefined : from;
}

/** The path of a `file:` URI, from the working directory if it lies inside. */
export function pathOf(uri: string): string | undefined {
  try {
    const path = fileURLToPath(uri);
    return path.includes("\0") ? undefined : (pathInside(".", path) ?? path);
  } catch {
    return undefined;
  }
}

/** What to call a document in a report. All the spellings of one URI have the same name. */
export function nameOf(uri: string): string {
  const path = pathOf(uri);
  if (path !== undefined) return displayName(path);
  if (!URL.canParse(uri)) return withoutFragment(uri);
  return Object.assign(new URL(uri), { hash: "", password: "" }).href;
}
