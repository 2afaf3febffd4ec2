import { splitFragment } from "../../base/fragment.ts";
import type { Link, Source } from "../../base/source.ts";
import { isObject } from "../../base/values/json.ts";
import { containerFor } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import { importForDocument } from "../../dialects/missing-import.ts";
import { mayReach } from "../retrieval/policy.ts";
import { customDialect } from "./custom-dialect.ts";
import { declaredDialect, Document, isKnown, type UnknownDialect } from "./document.ts";
import type { Environment } from "./environment.ts";
import { bundledMetaSchema } from "./meta-schemas.ts";
import { NO_BASE, resolveUri } from "./uri.ts";

/** Finds the dialects of sources and makes documents of them, for one piece of work. */
export class Reader {
  /** Whether one of the registry's documents took its meta-schema from another that only this work has reached. */
  hasBorrowed = false;
  readonly #environment: Environment;
  readonly #entryDialect: string;
  readonly #unregistered: Set<Source>;
  /** Those that the environment does not keep. */
  readonly #documents = new Map<Source, Map<string, Document>>();
  /** The documents that carry their own meta-schemas, by the URIs of those. */
  readonly #lenders = new Map<string, Source>();
  readonly #beingDefined = new Set<string>();

  constructor(environment: Environment, entryDialect: string, unregistered: Set<Source>) {
    this.#environment = environment;
    this.#entryDialect = entryDialect;
    this.#unregistered = unregistered;
  }

  /** A document that is wanted only for a moment is not kept for later work. */
  open(source: Source, lent: string | undefined, isForNow: boolean = false): Document {
    const { value } = source;
    const isSelfSufficient = declaredDialect(value) !== undefined;
    const container = !isSelfSufficient && isObject(value) ? containerFor(value) : undefined;
    const lentDialect = isSelfSufficient ? undefined : (container?.lentDialect ?? lent);
    const defaultDialect = source.dialect ?? lent ?? this.#defaultDialect(source);
    const key = isSelfSufficient || container ? "" : `${lentDialect} ${defaultDialect}`;
    let document = this.#documents.get(source)?.get(key) ?? this.#kept(source, key);

    if (document === undefined) {
      const advice = isSelfSufficient || container ? undefined : importForDocument(value);
      const metaSchemas: Link[] = [];
      const dialects = new Map<string, Dialect | UnknownDialect>();
      const findDialect = (name: string): Dialect | UnknownDialect => {
        if (advice)
          return { uri: name, fault: `nothing that reads this document has been imported. ${advice}` };
        if (!dialects.has(name))
          dialects.set(name, this.#findDialect(name, source, metaSchemas) ?? { uri: name });
        return dialects.get(name)!;
      };
      document = new Document(source, { defaultDialect, container, lentDialect, metaSchemas, findDialect });
      const cache =
        source.isByValue || isForNow || this.hasBorrowed ? this.#documents : this.#environment.documents;
      cache.set(source, (cache.get(source) ?? new Map<string, Document>()).set(key, document));
    }
    for (const [uri, holder] of document.metaSchemas) {
      if (holder === source) this.#lenders.set(uri, holder);
      if (holder.origin !== undefined) this.#unregistered.add(holder);
    }
    return document;
  }

  /** A document that lacked a meta-schema is read again if this work has brought that along. */
  #kept(source: Source, key: string): Document | undefined {
    const document = this.#environment.documents.get(source)?.get(key);
    const isLent = ({ dialect }: Document["root"]): boolean =>
      !isKnown(dialect) && this.#lenders.has(dialect.uri);
    return document && this.#lenders.size > 0 && [document.root, ...document.embedded.values()].some(isLent)
      ? undefined
      : document;
  }

  #defaultDialect(source: Source): string {
    return this.#environment.settings.defaultDialect ?? source.fallbackDialect ?? this.#entryDialect;
  }

  /** The dialect that `source` names, for the sake of `subject`. `undefined` if it is being defined further up. */
  #findDialect(
    name: string,
    source: Source,
    read: Link[],
    subject: Source = source,
  ): Dialect | UnknownDialect | undefined {
    const environment = this.#environment;
    const [relative] = splitFragment(name);
    const uri = environment.builtInDialect(relative) ? relative : resolveUri(NO_BASE, relative);
    const builtIn = environment.builtInDialect(uri);
    if (builtIn?.uri === uri) return builtIn;
    if (this.#beingDefined.has(uri)) return undefined;

    if (!subject.isByValue) environment.watch(uri);
    const { store } = environment;
    if (builtIn && store.find(uri)?.isBuiltIn) return builtIn;
    let holder =
      store.find(uri) ??
      store.retrievedFor?.(uri, source) ??
      (bundledMetaSchema(source, uri) ? source : store.index?.bundlerOf(uri));
    const lender = this.#lenders.get(uri);
    if (!holder && lender && mayReach(source, lender)) {
      holder = lender;
      this.hasBorrowed ||= !subject.isByValue;
    }
    if (holder) read.push([uri, holder]);

    this.#beingDefined.add(uri);
    const dialect = customDialect(uri, {
      environment,
      defaultDialect: this.#defaultDialect(source),
      metaSchema: holder && (bundledMetaSchema(holder, uri) ?? holder.value),
      findDialect: (parent) => {
        const found = this.#findDialect(parent, holder ?? source, read, subject);
        return found && !isKnown(found) && holder && holder !== source
          ? { namedBy: holder, ...found }
          : found;
      },
    });
    this.#beingDefined.delete(uri);
    return dialect;
  }
}
