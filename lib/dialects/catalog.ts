// What has been imported. It only grows, holds nothing of a user's, and is the same for every registry.

import type { Source } from "../base/source.ts";
import type { TypeSet } from "../base/values/instance-type.ts";
import type { JsonObject } from "../base/values/json.ts";
import type { Format } from "./ast.ts";
import type { Container, Dialect, DialectPackage, Vocabulary } from "./dialect.ts";

const packages = new Set<DialectPackage>();
const sources = new Map<string, Source>();
const formats = new Map<string, Format>();
let revision = 0;

/** Changes with every import that could change what a schema means. */
export const catalogRevision = (): number => revision;

export function installDialect(added: DialectPackage): void {
  packages.add(added);
  for (const [uri, value] of Object.entries(added.documents))
    sources.set(uri, { uri, value, isBuiltIn: true });
  revision++;
}

export function installFormats(tests: Readonly<Record<string, Format["test"]>>, types: TypeSet): void {
  for (const [id, test] of Object.entries(tests)) formats.set(id, { id, test, types, isCustom: false });
  revision++;
}

export const standardFormat = (id: string): Format | undefined => formats.get(id);

export const builtInDialects = (): Dialect[] => Array.from(packages, ({ dialect }) => dialect);

/** Accepts `http` for `https` and the reverse. */
export function builtInSource(uri: string): Source | undefined {
  const secure = uri.replace(/^http:/, "https:");
  return sources.get(secure) ?? sources.get(secure.replace(/^https:/, "http:"));
}

/** The built-in document that stands in for another iteration of it, unless a user has that. */
export function standInFor(uri: string): Source | undefined {
  let source: Source | undefined;
  for (const { respell } of packages)
    source ??= respell && sources.get(respell(uri.replace(/^http:/, "https:")));
  return source;
}

export function builtInDialect(uri: string): Dialect | undefined {
  const listed = (builtInSource(uri) ?? standInFor(uri))?.uri;
  return builtInDialects().find((dialect) => dialect.uri === listed);
}

export const builtInVocabulary = (uri: string): Vocabulary | undefined =>
  builtInDialects().find(({ vocabularies }) => Object.hasOwn(vocabularies, uri))?.vocabularies[uri];

export const containerFor = (document: JsonObject): Container | undefined =>
  [...packages].find(({ container }) => container?.recognises(document))?.container;
