// Most files of a repository have no schema, and parsing them all would take far longer than checking the others.

import { closeSync, openSync, readSync } from "node:fs";
import { isComposite } from "../../lib/features/files/document.ts";
import { bytesOf, readDocuments, systemReason } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import type { Syntax } from "../../lib/features/files/syntax.ts";

const chunk = Buffer.allocUnsafe(64 * 1024);

/** More than any text that is sought, so that none is lost between two chunks. */
const OVERLAP = 256;

/** Whether a file's bytes match a pattern of ASCII. Zero bytes are dropped, which makes UTF-16 read the same. */
function holds(path: string, pattern: RegExp, maxBytes: number): boolean {
  const file = openSync(path, "r");
  try {
    let text = "";
    for (let done = 0; done < maxBytes; done += chunk.length) {
      const length = readSync(file, chunk, 0, chunk.length, null);
      text = text.slice(-OVERLAP) + chunk.toString("latin1", 0, length).replaceAll("\0", "");
      if (pattern.test(text)) return true;
      if (length < chunk.length) break;
    }
    return false;
  } finally {
    closeSync(file);
  }
}

/** A file that cannot be opened may hold anything. Reading it in earnest gives the reason. */
function mayHold(path: string, pattern: RegExp, maxBytes: number = Infinity): boolean {
  try {
    return holds(path, pattern, maxBytes);
  } catch (error) {
    if (systemReason(error) === undefined) throw error;
    return true;
  }
}

/** False only if the file names no schema. Of JSON Lines, which may be huge, only the start is looked at. */
export const mayNameSchema = (path: string, syntax: Syntax): boolean =>
  mayHold(path, /(?:\$|\\u0024)schema["']?\s*[:=]|#:schema/, syntax === "jsonl" ? 1 : Infinity);

/** Whether YAML that cannot be parsed has `$schema` as a key of its own, and not in some text that it embeds. */
export const hasSchemaKey = (path: string): boolean =>
  mayHold(path, /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?["']?\$schema["']?\s*:/m);

/** The syntax of a file such as `.prettierrc` or `CITATION.cff`, if it has one that the command reads. */
export async function syntaxByContent(path: string): Promise<Syntax | undefined> {
  if (/\.[cm]?[jt]s$/i.test(path)) return undefined;
  if (mayHold(path, /^[\s\xbb\xbf\xef\xfe\xff]*(?:\{|\[\s*["[\]{]|\/[/*])/, 1)) return "jsonc";
  // Nearly any text is a string in YAML.
  for await (const batch of readDocuments(path, bytesOf(path), { syntax: "yaml" }))
    for (const reading of batch)
      if (reading instanceof ReadError || !isComposite(reading.value)) return undefined;
  return "yaml";
}
