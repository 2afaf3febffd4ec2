import { checkArgument, ofType } from "../base/arguments.ts";
import { withinStack } from "../base/exceptions.ts";
import { splitFragment } from "../base/fragment.ts";
import type { Output, OutputFormat, ValidationOptions } from "../base/output.ts";
import { DEFAULT_SETTINGS, withOptions, type Options } from "../base/settings.ts";
import { copyDocument } from "../base/values/json.ts";
import {
  addedDialect,
  customFormat,
  customKeyword,
  customVocabulary,
} from "../dialects/extension/extensions.ts";
import { addressOf, atAddress } from "../documents/referencing/address.ts";
import { rootOf, type Position } from "../documents/referencing/document.ts";
import { Resolver } from "../documents/referencing/resolver.ts";
import { NO_BASE, resolveUri, withoutMadeUpBase } from "../documents/referencing/uri.ts";
import { buildValidator } from "./build.ts";
import { createCursor, positionOfCursor } from "./cursor.ts";
import type { Registry, SchemaReference } from "./interface.ts";
import { register } from "./registration.ts";
import { deserialize } from "./serialization.ts";
import { RegistryState, type Task } from "./state.ts";
import { unresolvedReferences } from "./unresolved.ts";
import type { Validator } from "./validator.ts";

/** A registry as one entry point sees it. */
export interface View {
  readonly state: RegistryState;
  readonly entryDialect: string;
}

const views = new WeakMap<object, View>();

/** What the feature entry points need of a registry. */
export function viewOf(registry: object): View {
  const view = views.get(registry);
  if (!view) throw new TypeError("Expected a registry, as returned by createRegistry().");
  return view;
}

export const defaultState: RegistryState = new RegistryState();

const documentUri = (uri: string | URL): string => resolveUri(NO_BASE, splitFragment(String(uri))[0]);

/** Finds the schema that a caller means. A schema by value is copied now, before anything is awaited. */
export function locator(state: RegistryState, schema: SchemaReference): Task<Position> {
  if (typeof schema === "string" || schema instanceof URL) {
    const uri = state.uriOf(String(schema));
    return (resolver) => resolver.resolve(uri, undefined);
  }
  const position = positionOfCursor(schema);
  const source = position?.resource.document.source ?? {
    uri: NO_BASE,
    value: withinStack(() => copyDocument(schema, state.settings.limits)),
  };
  const address = position && addressOf(position);
  return (resolver) => {
    resolver.unregistered.add(source);
    return address ? atAddress(source, address, resolver) : rootOf(resolver.open(source).root);
  };
}

export function registryOver<Dialect extends string>(
  state: RegistryState,
  entryDialect: Dialect,
): Registry<Dialect> {
  const { store, extensions } = state;
  const retrieving = <T>(task: Task<T>): Promise<T> => state.runRetrieving(entryDialect, task);

  function compiling(schema: SchemaReference): Task<Validator> {
    const isNamed = typeof schema === "string" || schema instanceof URL;
    const key = isNamed ? `${entryDialect} ${state.uriOf(String(schema))}` : undefined;
    const locate = locator(state, schema);
    return (resolver) => {
      const { validators } = state;
      const validator = (key && validators.get(key)) || buildValidator(locate(resolver), resolver);
      if (key && validator) validators.set(key, validator);
      return validator;
    };
  }

  async function validate(
    schema: SchemaReference,
    ...rest: [unknown?, (OutputFormat | ValidationOptions)?]
  ): Promise<Validator | Output> {
    const validator = await retrieving(compiling(schema));
    return rest.length === 0 ? validator : validator(rest[0], rest[1]);
  }

  function extend<T>(table: Map<string, T>, name: string, extension: T): void {
    checkArgument("The name", name, ofType("string"));
    table.set(name, extension);
    state.meaningChanged();
  }

  const registry: Registry<Dialect> = {
    registerSchema: (schema, retrievalUri, dialect) =>
      withoutMadeUpBase(
        register(state, schema, retrievalUri ? documentUri(retrievalUri) : undefined, dialect, entryDialect),
      ),
    unregisterSchema(uri) {
      store.remove(splitFragment(state.uriOf(String(uri)))[0]);
      state.documentsChanged();
    },
    hasSchema(uri) {
      const resource = new Resolver(state.environment, entryDialect).findResource(documentUri(uri));
      return resource !== undefined && resource.document.source.origin === undefined;
    },
    getAllRegisteredSchemaUris: () => Array.from(store.registered.keys(), withoutMadeUpBase),
    getUnresolvedReferences: () => unresolvedReferences(state.environment, entryDialect),
    getSchema: async (uri) => createCursor(await retrieving(locator(state, uri)), retrieving),

    // The types that validators narrow to exist only for the type checker.
    validate: validate as Registry<Dialect>["validate"],
    compile: ((schema) => state.run(entryDialect, compiling(schema))) as Registry<Dialect>["compile"],
    restoreValidator<T>(text: string) {
      const restored = withinStack(() => deserialize(text, state.settings, extensions));
      const alone = new RegistryState(restored.settings, restored.extensions, restored.store);
      return alone.run(entryDialect, (resolver) =>
        buildValidator(restored.locateEntry(resolver), resolver),
      ) as Validator<T>;
    },

    configure: (options) => state.configure(options),
    setMetaSchemaOutputFormat: (metaSchemaOutputFormat) => state.configure({ metaSchemaOutputFormat }),
    getMetaSchemaOutputFormat: () => state.settings.metaSchemaOutputFormat,
    setShouldValidateSchema: (validateSchemas) => state.configure({ validateSchemas }),
    getShouldValidateSchema: () => state.settings.validateSchemas,
    setShouldValidateFormat: (assertFormats) => state.configure({ assertFormats }),
    getShouldValidateFormat: () => state.settings.assertFormats,

    addFormat: (name, format) => extend(extensions.formats, name, customFormat(name, format)),
    addKeyword: (name, definition) => extend(extensions.keywords, name, customKeyword(definition)),
    addVocabulary: (uri, definitions) => extend(extensions.vocabularies, uri, customVocabulary(definitions)),
    addDialect: (uri, definition) =>
      extend(extensions.dialects, documentUri(uri), addedDialect(documentUri(uri), definition)),
    addMediaType(mediaType, plugin) {
      extend(extensions.mediaTypes, mediaType.toLowerCase(), plugin);
      state.forgetRetrieved();
    },
  };
  views.set(registry, { state, entryDialect });
  return registry;
}

export type EntryPoint<Dialect extends string> = Registry<Dialect> & {
  /** A registry with schemas, options and extensions of its own. */
  readonly createRegistry: <const Chosen extends string = Dialect>(
    options?: Options & { readonly defaultDialect?: Chosen | undefined },
  ) => Registry<NoInfer<Chosen>>;
};

/** The default registry, with a default dialect. */
export function entryPoint<const Dialect extends string>(dialect: Dialect): EntryPoint<Dialect> {
  const createRegistry = (options: Options = {}): Registry =>
    registryOver(new RegistryState(withOptions(DEFAULT_SETTINGS, options)), dialect);
  return Object.assign(registryOver(defaultState, dialect), {
    createRegistry: createRegistry as EntryPoint<Dialect>["createRegistry"],
  });
}
