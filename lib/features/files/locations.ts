// Finds the file, and the path in it, that a location of the library's stands for.

import { nameOf, withoutFragment } from "./address.ts";
import { childOf, isComposite, type Document, type Members, type Path } from "./document.ts";

/** A schema document that has been read. */
export interface SchemaFile {
  readonly uri: string;
  readonly name: string;
  readonly document: Document;
}

export interface Position {
  readonly file: SchemaFile;
  readonly path: Path;
}

export const segmentsOf = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((segment) => segment.replaceAll("~1", "/").replaceAll("~0", "~"));

export const pointerOf = (location: string): string => decodeURIComponent(location.split("#")[1] ?? "");

export const pointerTo = (path: Path): string =>
  path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

/** The location that a path leads to from another. */
export const locationAt = (uri: string, path: Path): string =>
  (uri.includes("#") ? uri : `${uri}#`) + encodeURI(pointerTo(path).toWellFormed()).replaceAll("#", "%23");

export const valueAt = ({ document }: SchemaFile, path: Path): unknown =>
  path.reduce(childOf, document.value);

/** The path of each resource in a file, by what `nameOf` makes of its URI. The first to claim a name has it. */
function resourcesIn(file: SchemaFile): Map<string, Path> {
  const resources = new Map<string, Path>();
  const path: string[] = [];
  function visit(value: Members, base: string): void {
    const id = value.$id ?? value.id ?? value.$self;
    const isResource = typeof id === "string" && !id.startsWith("#");
    const uri = !isResource ? base : URL.canParse(id, base) ? new URL(id, base).href : id;
    const name = isResource && nameOf(uri);
    if (name !== false && !resources.has(name)) resources.set(name, [...path]);
    for (const key of Object.keys(value)) {
      const child = value[key];
      if (!isComposite(child)) continue;
      path.push(key);
      visit(child, uri);
      path.pop();
    }
  }
  if (isComposite(file.document.value)) visit(file.document.value, file.uri);
  return resources;
}

const knownResources = new WeakMap<SchemaFile, Map<string, Path>>();

function resourceIn(file: SchemaFile, name: string): Position | undefined {
  if (name === file.name) return { file, path: [] };
  if (!knownResources.has(file)) knownResources.set(file, resourcesIn(file));
  const path = knownResources.get(file)!.get(name);
  return path && { file, path };
}

interface Files {
  readonly files: Iterable<SchemaFile>;
}

/** By the URI that was asked for and the resource's. Files are only ever added, so what has been found stays right. */
const foundResources = new WeakMap<Files, Map<string, Position>>();

function findResource(location: string, { files }: Files, uri: string): Position | undefined {
  const [name, asked] = [nameOf(location), nameOf(uri)];
  const all = [...files];
  for (const file of [...all.filter((each) => each.name === asked), ...all]) {
    const resource = resourceIn(file, name);
    if (resource) return resource;
  }
  return undefined;
}

/** Where files share an identifier, the one that was asked for, at `uri`, has it. */
export function find(
  location: string,
  { schemas, uri }: { schemas: Files; uri: string },
): Position | undefined {
  const found = foundResources.get(schemas) ?? new Map<string, Position>();
  const key = `${uri} ${withoutFragment(location)}`;
  const resource = found.get(key) ?? findResource(location, schemas, uri);
  if (resource === undefined) return undefined;
  foundResources.set(schemas, found.set(key, resource));
  return { file: resource.file, path: [...resource.path, ...segmentsOf(pointerOf(location))] };
}
