// A serialized validator holds its schemas and options, not its AST, so that every later release can open it.

import { DEFAULT_LIMITS, type Limits } from "../base/limits.ts";
import type { Settings } from "../base/settings.ts";
import type { Source } from "../base/source.ts";
import { isComposite } from "../base/values/members.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import type { Extensions } from "../dialects/extension/extensions.ts";
import { addressOf, atAddress, type Address } from "../documents/referencing/address.ts";
import type { Position } from "../documents/referencing/document.ts";
import type { Resolver } from "../documents/referencing/resolver.ts";
import { Store } from "../documents/referencing/store.ts";

/** Version 2 has options that a reader of version 1 would pass over. Text that sets none of them is version 1. */
const FORMAT_VERSION = 2;

interface Contents {
  /** The first holds the entry. Each is known by all of its `names`. */
  readonly documents: readonly (Pick<Source, "uri" | "value" | "dialect" | "fallbackDialect"> & {
    readonly names: readonly string[];
  })[];
  readonly entry: Address;
  readonly options: Pick<Settings, "assertFormats" | "engine"> &
    Partial<Pick<Settings, "assertContent" | "direction" | "lenient">> & { readonly limits: Partial<Limits> };
  /** Functions cannot be stored. The registry that restores the validator must have these. */
  readonly needs: {
    readonly keywords: readonly string[];
    readonly vocabularies: readonly string[];
    readonly formats: readonly string[];
    readonly regex: boolean;
  };
}

export function serializer(
  entry: Position,
  resolver: Resolver,
  schemas: readonly SchemaNode[],
): () => string {
  const { links, entryDialect } = resolver;
  const { settings, extensions } = resolver.environment;
  // Extensions that are added later have no part in this validator.
  const [customKeywords, vocabularies] = [[...extensions.keywords.keys()], [...extensions.vocabularies]];
  return () => {
    const { document } = entry.resource;
    const names = new Map<Source, string[]>([[document.source, []]]);
    for (const [name, source] of links)
      if (!source.isBuiltIn || names.has(source)) names.set(source, [...(names.get(source) ?? []), name]);
    const nodes = schemas.flatMap(({ keywords }) => keywords);
    const used = new Set(nodes.map(({ keyword }) => keyword));
    const { assertFormats, assertContent, direction, lenient, engine, limits } = settings;
    const later =
      assertContent !== undefined || direction || lenient ? { assertContent, direction, lenient } : undefined;
    const contents: Contents = {
      documents: Array.from(names, ([{ uri, value, dialect, fallbackDialect }, known]) => ({
        uri,
        value,
        dialect,
        fallbackDialect: settings.defaultDialect ?? fallbackDialect ?? entryDialect,
        names: known,
      })),
      entry: addressOf(entry),
      options: { assertFormats, engine, limits, ...later },
      needs: {
        keywords: customKeywords.filter((name) => used.has(name)),
        vocabularies: vocabularies
          .filter(([, { keywords }]) => Object.keys(keywords).some((name) => used.has(name)))
          .map(([uri]) => uri),
        formats: [
          ...new Set(
            nodes.flatMap((node) => (node.kind === "format" && node.format.isCustom ? node.name : [])),
          ),
        ],
        regex: settings.regex !== undefined,
      },
    };
    const stored: unknown = JSON.parse(JSON.stringify(contents, encode));
    return JSON.stringify({
      jsonverdict: later ? FORMAT_VERSION : 1,
      checksum: checksumOf(stored),
      contents: stored,
    });
  };
}

export interface Restored {
  readonly settings: Settings;
  readonly extensions: Extensions;
  readonly store: Store;
  locateEntry(resolver: Resolver): Position | undefined;
}

/** What a serialized validator needs to be compiled again, given the registry that is to restore it. */
export function deserialize(text: string, settings: Settings, extensions: Extensions): Restored {
  const { documents, entry, options, needs } = read(text);
  if (needs.regex && !settings.regex)
    throw cannotRestore('it was made with the "regex" option. Set that option first.');
  const pick = <T>(names: readonly string[], available: Map<string, T>, adder: string): Map<string, T> =>
    new Map(
      names.map((name) => {
        if (!available.has(name)) throw cannotRestore(`it needs "${name}". Call ${adder} first.`);
        return [name, available.get(name)!];
      }),
    );
  const store = new Store();
  for (const document of documents) for (const name of document.names) store.registered.set(name, document);
  return {
    store,
    extensions: {
      ...extensions,
      keywords: pick(needs.keywords, extensions.keywords, "addKeyword"),
      vocabularies: new Map([
        ...extensions.vocabularies,
        ...pick(needs.vocabularies, extensions.vocabularies, "addVocabulary"),
      ]),
      formats: pick(needs.formats, extensions.formats, "addFormat"),
    },
    settings: {
      ...settings,
      defaultDialect: undefined,
      validateSchemas: false,
      strict: false,
      assertFormats: options.assertFormats,
      assertContent: options.assertContent,
      direction: options.direction,
      lenient: options.lenient ?? false,
      engine: settings.engine === "auto" ? options.engine : settings.engine,
      limits: { ...DEFAULT_LIMITS, ...options.limits },
    },
    locateEntry: (resolver) => atAddress(documents[0]!, entry, resolver),
  };
}

const cannotRestore = (reason: string, cause?: unknown): TypeError =>
  new TypeError(`Cannot restore the validator: ${reason}`, { cause });

function read(text: string): Contents {
  let envelope: unknown;
  try {
    envelope = JSON.parse(text.trimStart());
  } catch (error) {
    throw cannotRestore("the text is damaged, or did not come from serialize().", error);
  }
  if (!isComposite(envelope) || typeof envelope.jsonverdict !== "number")
    throw cannotRestore("the text did not come from serialize().");
  if (envelope.jsonverdict > FORMAT_VERSION) {
    throw cannotRestore(
      `it is in format version ${envelope.jsonverdict}, from a newer release. Upgrade jsonverdict.`,
    );
  }
  if (
    ![1, FORMAT_VERSION].includes(envelope.jsonverdict) ||
    !envelope.contents ||
    envelope.checksum !== checksumOf(envelope.contents)
  ) {
    throw cannotRestore("the text is damaged. Serialize it again.");
  }
  // The checksum shows that `serializer` wrote this.
  return JSON.parse(JSON.stringify(envelope.contents), decode) as Contents;
}

/** 32-bit FNV-1a of the compact JSON text, so that white space does not count. Part of the format. */
function checksumOf(contents: unknown): number {
  const text = JSON.stringify(contents);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

// What JSON cannot spell is a string that starts with U+0000 and a letter: "b" for a bigint, "n" for a number
// that is not finite, and "s" for a string that starts with U+0000 itself.

function encode(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return `\0b${value}`;
  if (typeof value === "number" && !Number.isFinite(value)) return `\0n${value}`;
  return typeof value === "string" && value.startsWith("\0") ? `\0s${value}` : value;
}

function decode(_: string, value: unknown): unknown {
  if (typeof value !== "string" || !value.startsWith("\0")) return value;
  const text = value.slice(2);
  return value[1] === "b" ? BigInt(text) : value[1] === "n" ? Number(text) : text;
}
