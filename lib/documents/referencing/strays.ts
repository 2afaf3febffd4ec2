// Before 2019-09 `$defs` is no keyword, so an identifier under it names nothing. Schema builders write one all the
// same. Each such schema is a document of its own, which a reference from its host finds if it finds nothing else.

import type { Source } from "../../base/source.ts";
import { childOf, isObject } from "../../base/values/json.ts";
import { marks } from "../intake/oddities.ts";
import { identifierOf, isKnown, type Document } from "./document.ts";
import { strays } from "./resolver.ts";
import { resolveUri } from "./uri.ts";
import { schemasFrom, schemasIn } from "./walk.ts";

const known = new WeakMap<Document, Map<string, Source>>();
const hosts = new WeakMap<Source, Document>();

/** The entry points of those drafts call this. */
export function installStrays(): void {
  strays.find = strayFrom;
}

/** The document that has the URI, among a document's strays, and its host and that one's. */
function strayFrom(document: Document, uri: string): Source | undefined {
  if (!known.has(document)) known.set(document, straysIn(document));
  const host = hosts.get(document.source);
  return (
    known.get(document)!.get(uri) ?? (host?.resources.has(uri) ? host.source : host && strayFrom(host, uri))
  );
}

function straysIn(document: Document): Map<string, Source> {
  const found = new Map<string, Source>();
  const schemas = schemasIn(document);
  for (const { resource, value: schema } of schemas) {
    const { dialect } = resource;
    const definitions = childOf(schema, "$defs");
    if (!isKnown(dialect) || dialect.keywords.has("$defs") || !isObject(definitions)) continue;
    for (const value of Object.values(definitions).filter(isObject)) {
      const id = identifierOf(value, dialect);
      const uri = id && resolveUri(resource.uri, id);
      if (!uri) schemasFrom({ resource, pointer: "", value }).forEach((inner) => schemas.push(inner));
      else if (!found.has(uri)) {
        const source = {
          ...document.source,
          uri,
          value: { ...value, [dialect.identifier!]: uri },
          dialect: dialect.uri,
        };
        if (marks.has(value)) marks.set(source.value, marks.get(value)!);
        found.set(uri, source);
        hosts.set(source, document);
      }
    }
  }
  return found;
}
