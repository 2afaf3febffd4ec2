import { append, pointerSegments } from "@hyperjump/json-pointer";
import { invalidSchema, RetrievalError } from "../../base/exceptions.ts";
import { splitFragment } from "../../base/fragment.ts";
import { OWN_DOCUMENT } from "../../base/no-base.ts";
import type { Source } from "../../base/source.ts";
import { childOf } from "../../base/values/json.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import { mayReach } from "../retrieval/policy.ts";
import {
  isKnown,
  locationOf,
  positionIn,
  rootOf,
  type Document,
  type Position,
  type Resource,
} from "./document.ts";
import type { Environment } from "./environment.ts";
import { Reader } from "./reader.ts";
import { resolveUri, withoutMadeUpBase } from "./uri.ts";

/** The drafts that have no `$defs` supply this: see `strays.ts`. */
export const strays: { find?: (document: Document, uri: string) => Source | undefined } = {};

/** Where a reference stands. There is none for the URI that a caller names. */
export type Referrer = Omit<Position, "value"> | undefined;

export const isSchemaKeyword = (from: Referrer): boolean => !!from?.pointer.endsWith("/$schema");

/** A URI that led out of one document, and where it led. */
export interface Lookup {
  readonly uri: string;
  readonly from: Referrer;
  readonly document: Document;
}

/**
 * Resolves references for one piece of work. It knows nothing of validation and never waits: it notes the
 * documents that it lacks, and whoever can retrieve them does so and starts again.
 */
export class Resolver {
  readonly environment: Environment;
  readonly entryDialect: string;
  /** Resolvers of one environment that have the same stamp find the same open documents. */
  readonly stamp: string;
  readonly missing = new Map<string, Referrer>();
  /** Documents that are not registered. Their identifiers count only for work that reaches them. */
  readonly unregistered: Set<Source>;
  /** Whether a dialect that cannot be used counts as missing, and not as an error. */
  toleratesFaultyDialects = false;
  readonly #reader: Reader;
  #hasFoundUnregistered = false;

  constructor(environment: Environment, entryDialect: string, unregistered: Set<Source> = new Set()) {
    this.environment = environment;
    this.entryDialect = entryDialect;
    this.stamp = `${environment.store.revision} ${entryDialect}`;
    this.unregistered = unregistered;
    this.#reader = new Reader(environment, entryDialect, unregistered);
  }

  /** Whether one of the registry's documents has been given a meaning that it has for this work alone. */
  get isSpecial(): boolean {
    return this.#hasFoundUnregistered || this.#reader.hasBorrowed;
  }

  /** `undefined` if a document is missing. Throws if the document is there and the fragment is not. */
  resolve(reference: string, from: Referrer, onLookup?: (lookup: Lookup) => void): Position | undefined {
    const [relative, fragment] = splitFragment(reference);
    const uri = from ? resolveUri(from.resource.uri, relative) : relative;
    let resource = ownResource(uri, from);
    if (!resource && (resource = this.findResource(uri, from)))
      onLookup?.({ uri, from, document: resource.document });
    if (resource === undefined) return this.#lack(uri, from);
    if (!resource.document.container && !this.dialectOf(resource)) return undefined;

    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer ? follow(rootOf(resource), fragment) : resource.anchors.get(fragment);
    if (target) return target;
    const where = from ? ` at ${withoutMadeUpBase(locationOf(from))}` : "";
    const what = isPointer ? `nothing at "${fragment}"` : `no anchor "${fragment}"`;
    const reason = `${withoutMadeUpBase(resource.uri) || "the schema"} has ${what}.`;
    throw new RetrievalError(
      `Cannot resolve "${reference}"${where}: ${reason}`,
      `${resource.uri}#${fragment}`,
      {
        location: from && locationOf(from),
        reason,
      },
    );
  }

  /** `undefined` if the meta-schema is missing. Throws if the dialect cannot be used. */
  dialectOf(resource: Resource): Dialect | undefined {
    const { dialect } = resource;
    if (isKnown(dialect)) return dialect;
    // What may be retrieved depends on who names it.
    const namer = dialect.namedBy ? this.open(dialect.namedBy).root : resource;
    const from = { resource: namer, pointer: `${namer.pointer}/$schema` };
    if (dialect.fault && !this.toleratesFaultyDialects)
      throw invalidSchema([{ location: locationOf(from), message: dialect.fault }]);
    return this.#lack(dialect.uri, from);
  }

  /** The resource with a URI, among the documents that are open to all or that this work has reached. */
  findResource(uri: string, from?: Referrer): Resource | undefined {
    const document = this.findOpenDocument(uri, from) ?? this.#findUnregistered(uri, from);
    if (document?.source.origin !== undefined) this.unregistered.add(document.source);
    return document && (document.resources.get(uri) ?? document.root);
  }

  /** The document that a URI leads to whatever else the work has reached. */
  findOpenDocument(uri: string, from: Referrer): Document | undefined {
    const { environment, entryDialect } = this;
    const { store } = environment;
    const referrer = from?.resource.document;
    const lent = referrer?.lentDialect;
    const source =
      store.find(uri) ??
      store.index?.holderOf(uri, environment, entryDialect, lent) ??
      store.retrievedFor?.(uri, referrer?.source) ??
      (referrer && strays.find?.(referrer, uri));
    return source && this.open(source, lent);
  }

  open(source: Source, lentDialect?: string): Document {
    return this.#reader.open(source, lentDialect);
  }

  #findUnregistered(uri: string, from: Referrer): Document | undefined {
    const referrer = from?.resource.document;
    for (const source of this.unregistered) {
      const document = mayReach(referrer?.source, source) && this.open(source, referrer?.lentDialect);
      if (!document || !document.resources.has(uri)) continue;
      if (referrer && !referrer.source.isByValue) this.#hasFoundUnregistered = true;
      return document;
    }
    return undefined;
  }

  #lack(uri: string, from: Referrer): undefined {
    if (!this.missing.has(uri)) this.missing.set(uri, from);
  }
}

/** A document's references to its own resources stay inside it, whoever else claims their URIs. */
function ownResource(uri: string, from: Referrer): Resource | undefined {
  if (!from) return undefined;
  const { resource } = from;
  if (uri === OWN_DOCUMENT) return resource.document.root;
  return resource.uri === uri && resource.pointer === "" ? resource : resource.document.resources.get(uri);
}

export function stepInto(position: Position, segment: string): Position | undefined {
  const child = childOf(position.value, segment);
  return child === undefined
    ? undefined
    : positionIn(position.resource, append(segment, position.pointer), child);
}

function follow(start: Position, pointer: string): Position | undefined {
  let position: Position | undefined = start;
  // A `~` that starts no escape can only mean itself.
  for (const segment of pointerSegments(pointer.replace(/~(?![01])/g, "~0"))) {
    position &&= stepInto(position, segment);
  }
  return position;
}
