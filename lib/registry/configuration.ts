import { checkArgument, ofType } from "../base/arguments.ts";
import { withOptions, type Options, type Settings } from "../base/settings.ts";
import {
  addedDialect,
  customFormat,
  customKeyword,
  customVocabulary,
} from "../dialects/extension/extensions.ts";
import type { KeywordDefinition } from "../dialects/extension/keyword-definition.ts";
import type { Registry } from "./interface.ts";
import { documentUri } from "./registration.ts";
import { shareNodes } from "./sharing.ts";
import { CUSTOMIZING, OPTIONAL_STAGES } from "./stages.ts";
import type { RegistryState, View } from "./state.ts";

function forgetRetrieved({ store, validators }: RegistryState): void {
  store.retrieved = new Map();
  store.revision++;
  validators.clear();
}

export function configure(state: RegistryState, options: Options): void {
  const before = state.settings;
  const after = (state.settings = withOptions(before, options));
  shareNodes();
  state.stages = OPTIONAL_STAGES;
  state.customizing = CUSTOMIZING;
  state.meaningChanged();
  // What was retrieved under other rules may not be allowed under these.
  if (after.retrieve !== before.retrieve || after.allow !== before.allow || after.headers !== before.headers)
    forgetRetrieved(state);
}

export const configureIn =
  ({ state }: View): Registry["configure"] =>
  (options) =>
    configure(state, options);

export const setterIn =
  <Name extends keyof Settings>({ state }: View, name: Name) =>
  (value: Settings[Name] | undefined): void =>
    configure(state, { [name]: value });

export const getterIn =
  <Name extends keyof Settings>({ state }: View, name: Name) =>
  (): Settings[Name] =>
    state.settings[name];

function extend<T>(state: RegistryState, table: Map<string, T>, name: string, extension: T): void {
  checkArgument("The name", name, ofType("string"));
  table.set(name, extension);
  state.customizing = CUSTOMIZING;
  state.meaningChanged();
}

export const addFormatIn =
  ({ state }: View): Registry["addFormat"] =>
  (name, format) =>
    extend(state, state.extensions.formats, name, customFormat(name, format));

export const addKeywordIn =
  ({ state }: View): Registry["addKeyword"] =>
  (name: string, definition: KeywordDefinition) =>
    extend(state, state.extensions.keywords, name, customKeyword(definition));

export const addVocabularyIn =
  ({ state }: View): Registry["addVocabulary"] =>
  (uri, definitions) =>
    extend(state, state.extensions.vocabularies, uri, customVocabulary(definitions));

export const addDialectIn =
  ({ state }: View): Registry["addDialect"] =>
  (uri, definition) =>
    extend(state, state.extensions.dialects, documentUri(uri), addedDialect(documentUri(uri), definition));

export const addMediaTypeIn =
  ({ state }: View): Registry["addMediaType"] =>
  (mediaType, plugin) => {
    extend(state, state.extensions.mediaTypes, mediaType.toLowerCase(), plugin);
    forgetRetrieved(state);
  };
