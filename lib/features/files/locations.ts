// Finds the file, and the path in it, that a location of the library's stands for.

import { nameOf } from "./address.ts";
import { childOf, isComposite, type Document, type Path } from "./document.ts";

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

/** A resource in a file. */
interface Resource extends Position {
  /** What `nameOf` makes of its URI. */
  readonly name: string;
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

function* resourcesIn(file: SchemaFile, value: unknown, path: Path, base: string): Generator<Resource> {
  if (!isComposite(value)) return;
  const id = value.$id ?? value.id ?? value.$self;
  const isResource = typeof id === "string" && !id.startsWith("#");
  const uri = !isResource ? base : URL.canParse(id, base) ? new URL(id, base).href : id;
  if (isResource) yield { file, path, name: nameOf(uri) };
  for (const [key, child] of Object.entries(value)) yield* resourcesIn(file, child, [...path, key], uri);
}

const knownResources = new WeakMap<SchemaFile, Resource[]>();

function resourcesOf(file: SchemaFile): Resource[] {
  const resources = knownResources.get(file) ?? [
    { file, path: [], name: file.name },
    ...resourcesIn(file, file.document.value, [], file.uri),
  ];
  knownResources.set(file, resources);
  return resources;
}

/** Where files share an identifier, the one that was asked for, at `uri`, has it. */
export function find(
  location: string,
  { schemas, uri }: { schemas: { readonly files: Iterable<SchemaFile> }; uri: string },
): Position | undefined {
  const name = nameOf(location);
  const claimants = [...schemas.files].flatMap(resourcesOf).filter((resource) => resource.name === name);
  const resource = claimants.find(({ file }) => file.name === nameOf(uri)) ?? claimants[0];
  return resource && { file: resource.file, path: [...resource.path, ...segmentsOf(pointerOf(location))] };
}
