// Where a file lies, and the base that is made up for a relative identifier, are no part of a schema. So the
// identifiers of such documents are written relative to each other, and the bundle works wherever it is put.

import { hasScheme, NO_BASE, resolveUri } from "../../documents/referencing/uri.ts";
import type { Layout, Written } from "./layout.ts";

/** Writes a URI for use under a base URI or, without one, at the top of the bundle. */
export type Spell = (uri: string, base?: string) => string;

const inFull: Spell = (uri) => uri;

export function spellingFor(layout: Layout): Spell {
  const uris = layout.documents.map(({ root }) => layout.uriOf(root));
  const scheme = [NO_BASE, "file:///"].find((prefix) => uris[0]?.startsWith(prefix));
  if (scheme === undefined) return inFull;

  const isLocal = (uri: string): boolean => uri.startsWith(scheme);
  const written = layout.written.filter(({ base, address }) => isLocal(resolveUri(base, address)));
  if (written.some(({ address }) => hasScheme(address))) return inFull;
  const hasRootedPath = written.some(({ address }) => address.startsWith("/"));

  if (scheme === NO_BASE) {
    return hasRootedPath
      ? (uri) => (isLocal(uri) ? uri.slice(NO_BASE.length - 1) : uri)
      : relativeWithin(NO_BASE);
  }
  if (hasRootedPath || layout.outside.some(isLocal)) return inFull;
  return relativeWithin(
    [...uris.filter(isLocal), ...written.flatMap(placesPassed)].reduce(sharedFolder, folderOf(uris[0]!)),
  );
}

/** Where a reference ends, and each folder that it climbs to on the way. */
const placesPassed = ({ base, address }: Written): string[] =>
  Array.from(address.matchAll(/\.\.\/|$/g), ({ 0: step, index }) =>
    resolveUri(base, address.slice(0, index) + step),
  );

const folderOf = (uri: string): string => uri.slice(0, uri.split("?")[0]!.lastIndexOf("/") + 1);

const parentOf = (folder: string): string => folderOf(folder.slice(0, -1));

const sharedFolder = (folder: string, uri: string): string =>
  uri.startsWith(folder) ? folder : sharedFolder(parentOf(folder), uri);

export const relativeWithin =
  (top: string): Spell =>
  (uri, base = top) => {
    if (!uri.startsWith(top) || !base.startsWith(top)) return uri;
    const folder = sharedFolder(folderOf(base), uri);
    const path =
      folderOf(base)
        .slice(folder.length)
        .replace(/[^/]*\//g, "../") + uri.slice(folder.length);
    // These would be read as the base itself, a query on it, a rooted path or a scheme.
    return /^(?:$|[?/]|[^/]*:)/.test(path) ? `./${path}` : path;
  };

export function unusedName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
  return name;
}
