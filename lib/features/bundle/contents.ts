import { RetrievalError } from "../../base/exceptions.ts";
import { splitFragment } from "../../base/fragment.ts";
import { OWN_DOCUMENT } from "../../base/no-base.ts";
import { groupBy } from "../../base/values/grouping.ts";
import { isObject, type Json } from "../../base/values/json.ts";
import { builtInSource } from "../../dialects/catalog.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { refuseOddities } from "../../documents/intake/oddities.ts";
import {
  hidesSiblings,
  isKnown,
  locationOf,
  rootOf,
  type Document,
  type Position,
  type Resource,
} from "../../documents/referencing/document.ts";
import type { Resolver } from "../../documents/referencing/resolver.ts";
import { linksFrom, schemasIn, type ReferenceUse } from "../../documents/referencing/walk.ts";
import { cannotBundle } from "./refusal.ts";

/** A reference that names a resource by URI, or a `$schema` that names a custom meta-schema. */
export interface Mention {
  readonly from: Position;
  readonly keyword: string;
  /** The reference up to its `#`. */
  readonly address: string;
  readonly fragment: string;
  /** What the address leads to, or `undefined` if that stays outside the bundle. */
  readonly resource: Resource | undefined;
}

export interface Contents {
  readonly entry: Position;
  /** The entry's document comes first. */
  readonly documents: readonly Document[];
  readonly mentions: readonly Mention[];
  /** Where all the references lead, those that are only a fragment included. */
  readonly targets: readonly Position[];
}

const resourcesOf = ({ root, embedded }: Document): Resource[] => [root, ...embedded.values()];

/** Tells the documents that no bundle holds: the built-in ones, and those that the caller leaves out. */
export function outsideTest(
  resolver: Resolver,
  external: ReadonlySet<string>,
): (document: Document) => boolean {
  // Through a redirect, a document has a URI that it does not know of.
  const retrieved = new Set(Array.from(external, (uri) => resolver.environment.store.retrieved.get(uri)));
  return ({ source, root }) =>
    !!source.isBuiltIn || external.has(source.uri) || external.has(root.uri) || retrieved.has(source);
}

/** All that a bundle has to hold, or `undefined` while the resolver lacks some of it. */
export function gather(
  entry: Position,
  resolver: Resolver,
  external: ReadonlySet<string>,
): Contents | undefined {
  const first = entry.resource.document;
  const isOutside = outsideTest(resolver, external);
  const staysOut = (document: Document): boolean => document !== first && isOutside(document);
  const documents = new Set([first]);

  function mention(from: Position, keyword: string, reference: string): Mention[] {
    const [address, fragment] = splitFragment(reference);
    if (address === "") return [];
    if (address === OWN_DOCUMENT)
      throw cannotBundle(
        locationOf(from),
        "the schema is a cyclic object with identifiers inside. Bundle the schema that it was made from.",
      );
    const named = resolver.resolve(address, from)?.resource;
    const resource = named && !staysOut(named.document) ? named : undefined;
    if (resource) documents.add(resource.document);
    return [{ from, keyword, address, fragment, resource }];
  }

  function metaSchemaMention(resource: Resource): Mention[] {
    const uri = resolver.dialectOf(resource)?.metaSchemaUri;
    return uri === undefined || builtInSource(uri) ? [] : mention(rootOf(resource), "$schema", uri);
  }

  // A meta-schema brings references of its own, and those may bring other meta-schemas.
  for (;;) {
    const count = documents.size;
    documents.forEach(requireSchemaDocument);
    const links = linksFrom(documents, resolver, (document) => staysOut(document) || !!document.container);
    const mentions = links.flatMap(({ schema, keyword, reference }) => mention(schema, keyword, reference));
    // An external document need not be at hand, unless it is asked for again below to define a dialect.
    for (const uri of external) resolver.missing.delete(uri);
    const metaSchemas = [...documents].flatMap(resourcesOf).flatMap(metaSchemaMention);
    if (resolver.missing.size > 0) return undefined;
    if (documents.size > count) continue;

    for (const document of documents) refuseOddities(schemasIn(document), "writing");
    requireTargetsInUse(entry, links);
    return {
      entry,
      documents: [...documents],
      mentions: [...mentions, ...metaSchemas],
      targets: [entry, ...links.flatMap(({ target }) => (!target || isBroken(target) ? [] : target))],
    };
  }
}

const isBroken = (target: ReferenceUse["target"]): target is RetrievalError =>
  target instanceof RetrievalError;

function requireSchemaDocument({ container, root }: Document): void {
  if (container) {
    throw cannotBundle(
      root.uri,
      "an OpenAPI document is not a schema, and cannot be part of one.",
      'List it in "externalSchemas", or use dereference.',
    );
  }
  if (!isObject(root.root) && typeof root.root !== "boolean")
    throw cannotBundle(root.uri, "a schema document must be an object or a boolean.");
}

/** As in compiling, a fragment that leads nowhere matters only if validation could get to it. */
function requireTargetsInUse(entry: Position, links: readonly ReferenceUse[]): void {
  if (!isObject(entry.value) && typeof entry.value !== "boolean")
    throw cannotBundle(locationOf(entry), "a schema must be an object or a boolean.");
  const linksIn = groupBy(links, ({ schema }): Json => schema.value);

  const inUse = new Map<Json, Resource>([[entry.value, entry.resource]]);
  for (const [schema, resource] of inUse) {
    const { dialect, document } = resource;
    if (!isObject(schema) || !isKnown(dialect)) continue;
    for (const { target } of linksIn.get(schema) ?? []) {
      if (isBroken(target)) throw target;
      if (target) inUse.set(target.value, target.resource);
    }
    if (hidesSiblings(schema, dialect)) continue;
    const applied = Object.entries(schema).filter(([name]) => !dialect.keywords.get(name)?.isInformative);
    forEachSubschema(Object.fromEntries(applied), dialect.keywords, "", (subschema) =>
      inUse.set(subschema, document.embedded.get(subschema) ?? resource),
    );
  }
}
