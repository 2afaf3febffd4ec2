import { invalidSchema, withinStack } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import { equal } from "../base/values/equality.ts";
import { isObject, type Json } from "../base/values/json.ts";
import { builtInDialect, builtInSource, containerFor, standInFor } from "../dialects/catalog.ts";
import { copyDocument } from "../documents/intake/copy.ts";
import { originalsIn } from "../documents/intake/oddities.ts";
import { declaredDialect, identifierOf } from "../documents/referencing/document.ts";
import { Resolver } from "../documents/referencing/resolver.ts";
import { indexOf } from "../documents/referencing/store-index.ts";
import { NO_BASE, resolveUri, withoutMadeUpBase } from "../documents/referencing/uri.ts";
import type { Registry } from "./interface.ts";
import { shareNodes } from "./sharing.ts";
import type { RegistryState, View } from "./state.ts";

export const documentUri = (uri: string | URL): string => resolveUri(NO_BASE, splitFragment(String(uri))[0]);

export const registerSchemaIn =
  ({ state, entryDialect }: View): Registry["registerSchema"] =>
  (schema, retrievalUri, dialect) =>
    withoutMadeUpBase(
      register(state, schema, retrievalUri ? documentUri(retrievalUri) : undefined, dialect, entryDialect),
    );

export const unregisterSchemaIn =
  ({ state }: View): Registry["unregisterSchema"] =>
  (uri) => {
    indexOf(state.store).remove(splitFragment(state.uriOf(String(uri)))[0]);
    state.validators.clear();
  };

export const hasSchemaIn =
  ({ state, entryDialect }: View): Registry["hasSchema"] =>
  (uri) => {
    const document = new Resolver(state.environment, entryDialect).findOpenDocument(
      documentUri(uri),
      undefined,
    );
    return document !== undefined && document.source.origin === undefined;
  };

export const getAllRegisteredSchemaUrisIn =
  ({ state }: View): Registry["getAllRegisteredSchemaUris"] =>
  () =>
    Array.from(state.store.registered.keys(), withoutMadeUpBase);

/**
 * Stores a copy of a schema and gives its URI. Only the root's identifier is read now: the rest depends on the
 * dialect, whose meta-schema may be registered later.
 */
function register(
  state: RegistryState,
  schema: unknown,
  retrievalUri: string | undefined,
  dialect: string | undefined,
  fallbackDialect: string,
): string {
  const value = withinStack(() => copyDocument(schema, state.settings.limits));
  const base = retrievalUri || NO_BASE;
  if (!isObject(value) && typeof value !== "boolean") {
    throw invalidSchema([{ location: base, message: "a schema must be an object or a boolean" }]);
  }
  const [dialectUri] = splitFragment(
    declaredDialect(value) ?? dialect ?? state.settings.defaultDialect ?? fallbackDialect,
  );
  const builtIn = builtInDialect(dialectUri);
  const id = (isObject(value) && containerFor(value)?.identifierOf(value)) || identifierOf(value, builtIn);
  const identifier = id ? resolveUri(base, id) : undefined;
  const uri = retrievalUri || identifier;
  if (uri === undefined) {
    throw invalidSchema([
      {
        location: base,
        message: `it has no "${builtIn?.identifier ?? "$id"}". Give it one, or pass a URI to registerSchema.`,
      },
    ]);
  }
  if (isNew(state, uri, value, base === uri)) {
    shareNodes();
    indexOf(state.store).add(uri, { uri: base, value, dialect, fallbackDialect, identifier });
    state.validators.clear();
  }
  return uri;
}

/** Throws if the URI is taken by other content. */
function isNew(
  { store, extensions }: RegistryState,
  uri: string,
  value: Json,
  isFromThere: boolean,
): boolean {
  const owner = builtInSource(uri) ?? store.registered.get(uri);
  // A document that says where it is from outranks one that merely claims that URI. Any outranks a stand-in.
  const taken = owner ?? (isFromThere || standInFor(uri) ? undefined : store.find(uri));
  const whole = (copy: Json): unknown => [copy, originalsIn(copy, extensions.keywords)];
  if (taken === undefined || withinStack(() => equal(whole(taken.value), whole(value)))) return !owner;
  const remedy = taken.isBuiltIn
    ? "Choose another URI."
    : "Call unregisterSchema first, or choose another URI.";
  throw invalidSchema([{ location: uri, message: `another schema is already registered there. ${remedy}` }]);
}
