// A file with a web address for its `$id` is a local copy. The files around it stand for the addresses around that.

import type { Source } from "../../base/source.ts";
import { childOf } from "../../base/values/json.ts";
import { identifierOf } from "../referencing/document.ts";
import { resolveUri } from "../referencing/uri.ts";
import { mayReach } from "./policy.ts";

const isFile = (uri: string): boolean => uri.startsWith("file:");

/** Each folder that holds a URI, from its own up to the root. */
function foldersOf(uri: string): string[] {
  const [scheme, , host, ...path] = uri.split("?")[0]!.split("/");
  return path.map((_, depth) => [scheme, "", host, ...path.slice(0, depth), ""].join("/")).reverse();
}

/** The file that lies to `referrer` as the web address lies to its identifier. */
export function fileFor(uri: string, referrer: Source | undefined): string | undefined {
  if (!referrer || !isFile(referrer.uri) || !/^https?:[^?]*$/.test(uri)) return undefined;
  // An OpenAPI document has `$self` for its identifier.
  const id = identifierOf(referrer.value) ?? childOf(referrer.value, "$self");
  if (typeof id !== "string") return undefined;
  const webFolders = foldersOf(resolveUri(referrer.uri, id));
  const levelsUp = webFolders.findIndex((folder) => uri.startsWith(folder));
  const folder = foldersOf(referrer.uri)[levelsUp];
  return folder && folder + uri.slice(webFolders[levelsUp]!.length);
}

/** What has been retrieved for a URI, if `referrer` may have it. A file stands in only for the copies around it. */
export function retrievedFor(
  uri: string,
  referrer: Source | undefined,
  retrieved: ReadonlyMap<string, Source>,
): Source | undefined {
  const source = retrieved.get(uri);
  if (!source || !mayReach(referrer, source)) return undefined;
  if (isFile(uri) || !isFile(source.uri)) return source;
  return fileFor(uri, referrer) === source.uri && retrieved.get(source.uri) === source ? source : undefined;
}
