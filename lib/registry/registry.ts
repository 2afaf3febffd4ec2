// Each of a registry's functions is made by a function of its own, so that a bundler can drop those that are unused.

import type { Direction, Options } from "../base/settings.ts";
import { compileIn } from "./compiling.ts";
import {
  addDialectIn,
  addFormatIn,
  addKeywordIn,
  addMediaTypeIn,
  addVocabularyIn,
  configureIn,
  getterIn,
  setterIn,
} from "./configuration.ts";
import { getSchemaIn } from "./cursor.ts";
import type { Registry } from "./interface.ts";
import {
  getAllRegisteredSchemaUrisIn,
  hasSchemaIn,
  registerSchemaIn,
  unregisterSchemaIn,
} from "./registration.ts";
import { restoreValidatorIn } from "./restoring.ts";
import { validateIn } from "./retrieving.ts";
import { RegistryState, type View } from "./state.ts";
import { getUnresolvedReferencesIn } from "./unresolved.ts";

export { compileIn, getSchemaIn, getUnresolvedReferencesIn, registerSchemaIn, validateIn };

const views = new WeakMap<object, View>();

/** What the feature entry points need of a registry. */
export function viewOf(registry: object): View {
  const view = views.get(registry);
  if (!view) throw new TypeError("Expected a registry, as returned by createRegistry().");
  return view;
}

/** A registry with schemas, options and extensions of its own. */
export interface CreateRegistry<Dialect extends string> {
  /** These options let values pass that a literal schema's type would not admit, so no type is inferred. */
  (
    options: Options &
      ({ readonly lenient: true } | { readonly looseNullable: true } | { readonly direction: Direction }),
  ): Registry<never>;
  <const Chosen extends string = Dialect>(
    options?: Options & { readonly defaultDialect?: Chosen | undefined },
  ): Registry<NoInfer<Chosen>>;
}

export function createRegistryIn<Dialect extends string>({
  entryDialect,
}: View<Dialect>): CreateRegistry<Dialect> {
  function createRegistry(options: Options = {}): Registry {
    const view: View = { state: new RegistryState(), entryDialect };
    const registry: Registry = {
      registerSchema: registerSchemaIn(view),
      validate: validateIn(view),
      compile: compileIn(view),
      getSchema: getSchemaIn(view),
      getUnresolvedReferences: getUnresolvedReferencesIn(view),
      unregisterSchema: unregisterSchemaIn(view),
      hasSchema: hasSchemaIn(view),
      getAllRegisteredSchemaUris: getAllRegisteredSchemaUrisIn(view),
      restoreValidator: restoreValidatorIn(view),
      configure: configureIn(view),
      setMetaSchemaOutputFormat: setterIn(view, "metaSchemaOutputFormat"),
      getMetaSchemaOutputFormat: getterIn(view, "metaSchemaOutputFormat"),
      setShouldValidateSchema: setterIn(view, "validateSchemas"),
      getShouldValidateSchema: getterIn(view, "validateSchemas"),
      setShouldValidateFormat: setterIn(view, "assertFormats"),
      getShouldValidateFormat: getterIn(view, "assertFormats"),
      addFormat: addFormatIn(view),
      addKeyword: addKeywordIn(view),
      addVocabulary: addVocabularyIn(view),
      addDialect: addDialectIn(view),
      addMediaType: addMediaTypeIn(view),
    };
    registry.configure(options);
    views.set(registry, view);
    return registry;
  }
  // The dialect that a registry infers types by exists only for the type checker.
  return createRegistry as CreateRegistry<Dialect>;
}
