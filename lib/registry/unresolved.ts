import { RetrievalError } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import { locationOf } from "../documents/referencing/document.ts";
import type { Environment } from "../documents/referencing/environment.ts";
import { isSchemaKeyword, Resolver } from "../documents/referencing/resolver.ts";
import { resolveUri, withoutMadeUpBase } from "../documents/referencing/uri.ts";
import { linksFrom } from "../documents/referencing/walk.ts";
import type { Registry, UnresolvedReference } from "./interface.ts";
import type { View } from "./state.ts";

export const getUnresolvedReferencesIn =
  ({ state, entryDialect }: View): Registry["getUnresolvedReferences"] =>
  () =>
    unresolvedReferences(state.environment, entryDialect);

/** Each `$schema` and reference in the registered documents that leads nowhere. */
function unresolvedReferences(environment: Environment, entryDialect: string): UnresolvedReference[] {
  const resolver = new Resolver(environment, entryDialect);
  resolver.toleratesFaultyDialects = true;
  const documents = Array.from(environment.store.registered.values(), (source) => resolver.open(source));
  const references = linksFrom(documents, resolver).flatMap(({ schema, keyword, reference, target }) => {
    if (target && !(target instanceof RetrievalError)) return [];
    const [relative] = splitFragment(reference);
    const uri = resolveUri(schema.resource.uri, relative) + reference.slice(relative.length);
    return { uri, location: `${locationOf(schema)}/${keyword}` };
  });
  const dialects = [...resolver.missing].flatMap(([uri, from]) =>
    from && isSchemaKeyword(from) ? { uri, location: locationOf(from) } : [],
  );
  return [...dialects, ...references].map(({ uri, location }) => ({
    uri: withoutMadeUpBase(uri),
    location: withoutMadeUpBase(location),
  }));
}
