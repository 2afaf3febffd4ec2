import { append, pointerSegments } from "@hyperjump/json-pointer";
import { invalidSchema, RetrievalError } from "../../base/exceptions.ts";
import { splitFragment } from "../../base/fragment.ts";
import type { Source } from "../../base/source.ts";
import { childOf, isObject, type Json } from "../../base/values/json.ts";
import { containerFor } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import { importForDocument } from "../../dialects/missing-import.ts";
import { mayReach } from "../retrieval/policy.ts";
import { customDialect } from "./custom-dialect.ts";
import {
  declaredDialect,
  Document,
  identifierOf,
  isKnown,
  locationOf,
  positionIn,
  rootOf,
  type Position,
  type Resource,
  type UnknownDialect,
} from "./document.ts";
import type { Environment } from "./environment.ts";
import { NO_BASE, resolveUri, withoutMadeUpBase } from "./uri.ts";

/** Where a reference stands. There is none for the URI that a caller names. */
export type Referrer = Omit<Position, "value"> | undefined;

export const isSchemaKeyword = (from: Referrer): boolean => !!from?.pointer.endsWith("/$schema");

/**
 * Resolves references for one piece of work. It knows nothing of validation and never waits: it notes the
 * documents that it lacks, and whoever can retrieve them does so and starts again.
 */
export class Resolver {
  readonly environment: Environment;
  readonly entryDialect: string;
  readonly missing = new Map<string, Referrer>();
  /** Each URI that led out of one document, and the document that it led to. */
  readonly links = new Map<string, Source>();
  /** Documents that are not registered. Their identifiers count only for work that reaches them. */
  readonly unregistered: Set<Source>;
  /** Whether a dialect that cannot be used counts as missing, and not as an error. */
  toleratesFaultyDialects = false;
  readonly #documents = new WeakMap<Source, Map<string, Document>>();
  readonly #holders = new Map<string | undefined, Map<string, Source>>();
  readonly #dialects = new Map<string, Dialect | UnknownDialect | undefined>();

  constructor(environment: Environment, entryDialect: string, unregistered: Set<Source> = new Set()) {
    this.environment = environment;
    this.entryDialect = entryDialect;
    this.unregistered = unregistered;
  }

  /** `undefined` if a document is missing. Throws if the document is there and the fragment is not. */
  resolve(reference: string, from: Referrer): Position | undefined {
    const [relative, fragment] = splitFragment(reference);
    const uri = from && resolveUri(from.resource.uri, relative);
    const resource = this.#locate(uri ?? relative, from);
    if (resource === undefined) return this.#lack(uri ?? relative, from);
    if (!resource.document.container && !this.dialectOf(resource)) return undefined;

    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer ? follow(rootOf(resource), fragment) : resource.anchors.get(fragment);
    if (target) return target;
    const where = from ? ` at ${withoutMadeUpBase(locationOf(from))}` : "";
    const what = isPointer ? `nothing at "${fragment}"` : `no anchor "${fragment}"`;
    const message = `Cannot resolve "${reference}"${where}: ${withoutMadeUpBase(resource.uri) || "the schema"} has ${what}.`;
    throw new RetrievalError(message, `${resource.uri}#${fragment}`, { location: from && locationOf(from) });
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
    const lent = from?.resource.document.lendsDialect ? from.resource.dialect.uri : undefined;
    const { store } = this.environment;
    const referrer = from?.resource.document.source;
    const source =
      store.find(uri) ??
      this.#registeredHolders(lent).get(uri) ??
      this.#retrieved(uri, referrer) ??
      [...this.unregistered].find(
        (other) => mayReach(referrer, other) && this.open(other, lent).resources.has(uri),
      );
    if (source === undefined) return undefined;
    this.links.set(uri, source);
    const document = this.open(source, lent);
    return document.resources.get(uri) ?? document.root;
  }

  open(source: Source, lentDialect?: string): Document {
    const { environment } = this;
    const isSelfSufficient = declaredDialect(source.value) !== undefined;
    const container = !isSelfSufficient && isObject(source.value) ? containerFor(source.value) : undefined;
    const lendsDialect = !!container || (!isSelfSufficient && lentDialect !== undefined);
    const defaultDialect = source.dialect ?? lentDialect ?? this.#defaultDialect(source);
    const key = isSelfSufficient || container ? "" : `${lendsDialect} ${defaultDialect}`;
    const known = environment.documents.get(source)?.get(key) ?? this.#documents.get(source)?.get(key);
    if (known) return known;

    let cache = environment.documents;
    const advice = isSelfSufficient || container ? undefined : importForDocument(source.value);
    const document = new Document(source, {
      defaultDialect,
      container,
      lendsDialect,
      findDialect: (name) => {
        if (advice)
          return { uri: name, fault: `nothing that reads this document has been imported. ${advice}` };
        const builtIn = environment.builtInDialect(splitFragment(name)[0]);
        if (!builtIn) cache = this.#documents;
        return builtIn ?? this.#findDialect(name, source) ?? { uri: name };
      },
    });
    cache.set(source, (cache.get(source) ?? new Map<string, Document>()).set(key, document));
    return document;
  }

  /** The first registered document that holds each resource. */
  #registeredHolders(lentDialect: string | undefined): ReadonlyMap<string, Source> {
    let holders = this.#holders.get(lentDialect);
    if (holders === undefined) {
      this.#holders.set(lentDialect, (holders = new Map()));
      for (const source of this.environment.store.registered.values()) {
        for (const uri of this.open(source, lentDialect).resources.keys())
          if (!holders.has(uri)) holders.set(uri, source);
      }
    }
    return holders;
  }

  #defaultDialect(source: Source): string {
    return this.environment.settings.defaultDialect ?? source.fallbackDialect ?? this.entryDialect;
  }

  /** A document's references to its own resources stay inside it, whoever else claims their URIs. */
  #locate(uri: string, from: Referrer): Resource | undefined {
    if (from?.resource.uri === uri && from.resource.pointer === "") return from.resource;
    return from?.resource.document.resources.get(uri) ?? this.findResource(uri, from);
  }

  #lack(uri: string, from: Referrer): undefined {
    if (!this.missing.has(uri)) this.missing.set(uri, from);
  }

  #retrieved(uri: string, referrer: Source | undefined): Source | undefined {
    const source = this.environment.store.retrieved.get(uri);
    if (!source || !mayReach(referrer, source)) return undefined;
    this.unregistered.add(source);
    return source;
  }

  #findDialect(name: string, source: Source): Dialect | UnknownDialect | undefined {
    const { environment } = this;
    const uri = resolveUri(NO_BASE, splitFragment(name)[0]);
    const builtIn = environment.builtInDialect(uri);
    if (builtIn || this.#dialects.has(uri)) return builtIn ?? this.#dialects.get(uri);
    this.#dialects.set(uri, undefined);
    const { store } = environment;
    const holder =
      store.find(uri) ??
      this.#retrieved(uri, source) ??
      [source, ...store.registered.values()].find(({ value }) => bundledMetaSchema(value, uri));
    if (holder) this.links.set(uri, holder);
    const dialect = customDialect(uri, {
      environment,
      defaultDialect: this.#defaultDialect(source),
      metaSchema: holder && (bundledMetaSchema(holder.value, uri) ?? holder.value),
      findDialect: (parent) => {
        const found = this.#findDialect(parent, holder ?? source);
        return found && !isKnown(found) && holder && holder !== source
          ? { namedBy: holder, ...found }
          : found;
      },
    });
    // Another document may yet bring the meta-schema with it.
    if (isKnown(dialect)) this.#dialects.set(uri, dialect);
    else this.#dialects.delete(uri);
    return dialect;
  }
}

/** A document cannot be indexed before its dialect is known, so a bundled meta-schema is sought where bundles put it. */
function bundledMetaSchema(root: Json, uri: string): Json | undefined {
  const definitions = ["$defs", "definitions"].map((name) => childOf(root, name)).filter(isObject);
  return [root, ...definitions.flatMap((schemas) => Object.values(schemas))].find(
    (schema) => identifierOf(schema) === uri,
  );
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
