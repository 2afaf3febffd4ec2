import { invalidSchema, withinStack } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import { copyDocument, isObject } from "../base/values/json.ts";
import { builtInDialect, containerFor } from "../dialects/catalog.ts";
import { declaredDialect, identifierOf } from "../documents/referencing/document.ts";
import { NO_BASE, resolveUri } from "../documents/referencing/uri.ts";
import type { RegistryState } from "./state.ts";

/**
 * Stores a copy of a schema and gives its URI. Only the root's identifier is read now: the rest depends on the
 * dialect, whose meta-schema may be registered later.
 */
export function register(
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
  if (state.store.add(uri, { uri: base, value, dialect, fallbackDialect }, identifier))
    state.documentsChanged();
  return uri;
}
