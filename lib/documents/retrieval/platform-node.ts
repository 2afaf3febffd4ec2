import { readFile as read, stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";

/** The URL of a path, which is relative to the working directory. */
export const locate = (path: string): string | undefined => pathToFileURL(path).href;

export async function readFile(url: URL, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const stats = await stat(url);
  // A device or a pipe might never end.
  if (!stats.isFile()) throw new Error("it is not a regular file");
  if (stats.size > maxBytes) throw new Error(`it is too large (limits.retrievalBytes is ${maxBytes})`);
  return read(url);
}
