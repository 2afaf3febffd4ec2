// No reference is rewritten, so every URI that one names has to be the identifier of something in the bundle.

import { equal } from "../../base/values/equality.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import {
  identifierOf,
  locationOf,
  type Document,
  type Position,
  type Resource,
} from "../../documents/referencing/document.ts";
import { hasScheme, resolveUri } from "../../documents/referencing/uri.ts";
import type { Contents, Mention } from "./contents.ts";
import { cannotBundle } from "./refusal.ts";

/** A URI reference that the bundle keeps as it was written, and the base URI that it has there. */
export interface Written {
  readonly base: string;
  readonly address: string;
}

/** One more resource, which answers to `uri` as `resource` does. */
export interface Alias {
  readonly uri: string;
  readonly resource: Resource;
  readonly mentions: Mention[];
}

/** The URI that each resource has in a bundle, and the aliases that its other URIs call for. */
export class Layout {
  /** The documents to include. Of those that are alike, one is enough. */
  readonly documents: Document[] = [];
  readonly aliases = new Map<string, Alias>();
  readonly written: Written[] = [];
  /** The URIs that references name outside the bundle. */
  readonly outside: string[] = [];
  readonly #entry: Position;
  readonly #uris = new Map<Resource, string>();
  readonly #holders = new Map<string, Resource>();

  constructor({ entry, documents, mentions }: Contents) {
    this.#entry = entry;
    const meant = new Map<string, Resource>();
    for (const { from, address, resource } of mentions.toReversed())
      if (resource) meant.set(resolveUri(from.resource.uri, address), resource);
    for (const document of documents) this.#placeDocument(document, meant);
    for (const mention of mentions) this.#serve(mention);
  }

  uriOf(resource: Resource): string {
    return this.#uris.get(resource) ?? resource.uri;
  }

  /** The document whose root is the bundle's. There is none if the entry is only a part of one. */
  get host(): Document | undefined {
    const { resource, pointer } = this.#entry;
    return pointer === "" && resource === resource.document.root ? resource.document : undefined;
  }

  /** A document keeps its identifier, unless that is another's too. Then it goes by where it was found. */
  #placeDocument(document: Document, meant: ReadonlyMap<string, Resource>): void {
    const { root, source } = document;
    if (areAlike(this.#holders.get(root.uri), root)) return;
    const uri = [root.uri, source.uri].find(
      (candidate) => !this.#holders.has(candidate) && areAlike(meant.get(candidate) ?? root, root),
    );
    if (uri === undefined) throw contested(root.uri, root.uri);

    this.documents.push(document);
    this.#place(root, uri);
    const address = identifierOf(root.root, root.dialect);
    if (address && hasScheme(address)) this.written.push({ base: uri, address });
    if (document.embedded.size > 0) this.#placeEmbedded(root.root, uri, document);
  }

  #placeEmbedded(value: Json, outerBase: string, document: Document): void {
    if (!isComposite(value)) return;
    const resource = document.embedded.get(value);
    let base = outerBase;
    if (resource) {
      // It is a resource because it has an identifier, in its own dialect's spelling or in the outer one's.
      const address = identifierOf(value, resource.dialect) ?? identifierOf(value)!;
      this.written.push({ base, address });
      this.#place(resource, (base = resolveUri(base, address)));
    }
    for (const child of Object.values<Json>(value)) this.#placeEmbedded(child, base, document);
  }

  #place(resource: Resource, uri: string): void {
    this.#uris.set(resource, uri);
    if (!this.#holders.has(uri)) this.#holders.set(uri, resource);
  }

  #serve(mention: Mention): void {
    const { from, keyword, address, resource } = mention;
    const base = this.uriOf(from.resource);
    const uri = resolveUri(base, address);
    const holder = this.#holders.get(uri) ?? this.aliases.get(uri)?.resource;
    const location = `${locationOf(from)}/${keyword}`;
    this.written.push({ base, address });

    if (resource === undefined) {
      if (holder) throw contested(location, uri);
      if (uri !== resolveUri(from.resource.uri, address)) throw contested(location, from.resource.uri);
      this.outside.push(uri);
      return;
    }
    if (holder && !areAlike(holder, resource)) throw contested(location, uri);
    if (this.#holders.has(uri) && !(keyword === "$schema" && this.#isBuried(holder!))) return;
    if (!areAlike(this.#holders.get(this.uriOf(resource)), resource)) throw contested(location, resource.uri);
    const alias = this.aliases.get(uri) ?? { uri, resource, mentions: [] };
    alias.mentions.push(mention);
    this.aliases.set(uri, alias);
  }

  /** A meta-schema is sought only among the definitions of the root. */
  #isBuried(resource: Resource): boolean {
    return resource !== resource.document.root && resource.document !== this.host;
  }
}

const areAlike = (one: Resource | undefined, other: Resource): boolean =>
  one === other ||
  (one?.uri === other.uri && one.dialect.uri === other.dialect.uri && equal(one.root, other.root));

const contested = (location: string, uri: string): Error =>
  cannotBundle(
    location,
    `different schemas go by ${uri}, and one document cannot tell them apart. Give each an identifier of its own.`,
  );
