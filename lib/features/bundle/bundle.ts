import { checkOptions } from "../../base/arguments.ts";
import { splitFragment, uriWithPointer } from "../../base/fragment.ts";
import { DEFAULT_LIMITS, type Limits } from "../../base/limits.ts";
import { childOf, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import { copyDocument } from "../../documents/intake/copy.ts";
import { hidesSiblings } from "../../documents/referencing/document.ts";
import { NO_BASE, resolveUri } from "../../documents/referencing/uri.ts";
import { locator } from "../../registry/compiling.ts";
import type { SchemaReference } from "../../registry/interface.ts";
import { runRetrieving } from "../../registry/retrieving.ts";
import { aliasPart } from "./alias.ts";
import { gather, type Contents } from "./contents.ts";
import {
  dialectOf,
  draftOf,
  partOf,
  referenceTo,
  withDialect,
  withIdentifier,
  type Part,
} from "./embedding.ts";
import { Layout } from "./layout.ts";
import { bundleOpenApi, refuseUnreadOpenApi } from "./openapi/bundle.ts";
import { BUNDLE_OPTIONS, chosenView, type BundleOptions } from "./options.ts";
import { cannotBundle } from "./refusal.ts";
import { spellingFor, unusedName, type Spell } from "./spelling.ts";

/** Each document was within the limits when it was read. */
const UNLIMITED: Limits = { ...DEFAULT_LIMITS, depth: Infinity, schemaSize: Infinity };

/**
 * One document that holds a schema and all that it refers to, with no reference rewritten (core, section 9.3.1).
 * Of an OpenAPI document it makes one in which the objects of other documents are components.
 * Documents are retrieved as by `validate`. The result is the caller's to change.
 */
export async function bundle<T = Record<string, unknown>>(
  schema: SchemaReference,
  options: BundleOptions = {},
): Promise<T> {
  checkOptions(options, BUNDLE_OPTIONS);
  const view = chosenView(options);
  const locate = locator(view.state, schema);
  // A name without a scheme is a path, or else the relative identifier of a schema that is not registered.
  const external = new Set(
    options.externalSchemas
      ?.map((name) => splitFragment(name)[0])
      .flatMap((name) => [view.state.uriOf(name), resolveUri(NO_BASE, name)]),
  );
  const bundled = await runRetrieving(view, (resolver) => {
    const entry = locate(resolver);
    if (entry?.resource.document.container) return bundleOpenApi(entry, resolver, external);
    if (entry) refuseUnreadOpenApi(entry);
    const contents = entry && gather(entry, resolver, external);
    return contents && copyDocument(assemble(contents, options), UNLIMITED);
  });
  // The type of a schema is the caller's to state.
  return bundled as T;
}

function assemble(contents: Contents, options: BundleOptions): JsonObject {
  const layout = new Layout(contents);
  const spell = spellingFor(layout);
  const parts = [
    ...layout.documents.map(({ root }) => partOf(root, layout.uriOf(root), root.root, contents.targets)),
    ...Array.from(layout.aliases.values(), (alias) => aliasPart(alias, contents, layout, spell)),
  ];
  // The entry's document is the first.
  const host = layout.host && parts.shift()!;
  const { dialect, schema } = host ? identified(host, parts, spell) : pointerToEntry(contents, layout, spell);
  const root = withDialect(schema, dialect);
  if (parts.length === 0) return root;

  const keyword = dialect.keywords.has("$defs") ? "$defs" : "definitions";
  const own = childOf(root, keyword) ?? {};
  if (!isObject(own)) throw cannotBundle(contents.entry.resource.uri, `"${keyword}" must be an object.`);
  const metaSchemas = new Set(
    contents.mentions.flatMap((at) => (at.keyword === "$schema" ? at.address : [])),
  );
  const definitions = new Map<string, Json>(Object.entries(own));
  for (const part of parts) {
    const identifier = spell(part.uri, host?.uri);
    const needsDialect =
      options.alwaysIncludeDialect ||
      part.dialect.uri !== dialect.uri ||
      // A meta-schema is read before the document around it, and only `$schema` saves an identifier beside `$ref`.
      metaSchemas.has(part.uri) ||
      hidesSiblings(part.schema, part.dialect);
    const name = options.definitionNamingStrategy === "uuid" ? crypto.randomUUID() : identifier;
    definitions.set(
      unusedName(name, definitions),
      withDialect(withIdentifier(part, identifier), needsDialect ? part.dialect : undefined),
    );
  }
  return { ...root, [keyword]: Object.fromEntries(definitions) };
}

/** The root states its URI, on which its relative references depend, unless it has none or can do without. */
function identified(host: Part, others: readonly Part[], spell: Spell): Part {
  const { identifier } = host.dialect;
  if (identifier === undefined && others.length === 0) return host;
  const spelled = spell(host.uri);
  const isAnonymous = spelled === "./" && identifier !== undefined && !Object.hasOwn(host.schema, identifier);
  return isAnonymous ? host : { ...host, schema: withIdentifier(host, spelled) };
}

/** References inside a document count from its root, so a part of one cannot be lifted out. It is referred to. */
function pointerToEntry({ entry }: Contents, layout: Layout, spell: Spell): Omit<Part, "uri"> {
  const dialect = draftOf(dialectOf(entry.resource));
  const uri = spell(layout.uriOf(entry.resource));
  return { dialect, schema: referenceTo(entry.pointer ? uriWithPointer(uri, entry.pointer) : uri, dialect) };
}
