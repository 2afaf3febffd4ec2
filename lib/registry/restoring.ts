import { withinStack } from "../base/exceptions.ts";
import { isComposite } from "../base/values/members.ts";
import { atAddress } from "../documents/referencing/address.ts";
import { indexOf } from "../documents/referencing/store-index.ts";
import { buildValidator } from "./build.ts";
import { configure } from "./configuration.ts";
import type { Registry } from "./interface.ts";
import { checksumOf, decode, FORMAT_VERSION, type Contents } from "./serialization.ts";
import { RegistryState, type View } from "./state.ts";
import type { Validator } from "./validator.ts";

export const restoreValidatorIn =
  ({ state, entryDialect }: View): Registry["restoreValidator"] =>
  <T>(text: string) => {
    const contents = withinStack(() => read(text));
    const alone = registryFor(contents, state);
    return alone.run(entryDialect, (resolver) =>
      buildValidator(atAddress(contents.documents[0]!, contents.entry, resolver), resolver, alone),
    ) as Validator<T>;
  };

/** A registry that holds what was stored, and takes what cannot be stored from the one that restores it. */
function registryFor(
  { documents, options, needs }: Contents,
  { settings, extensions }: RegistryState,
): RegistryState {
  if (needs.regex && !settings.regex)
    throw cannotRestore('it was made with the "regex" option. Set that option first.');
  const pick = <T>(names: readonly string[], available: Map<string, T>, adder: string): Map<string, T> =>
    new Map(
      names.map((name) => {
        if (!available.has(name)) throw cannotRestore(`it needs "${name}". Call ${adder} first.`);
        return [name, available.get(name)!];
      }),
    );
  const alone = new RegistryState({
    ...extensions,
    keywords: pick(needs.keywords, extensions.keywords, "addKeyword"),
    vocabularies: new Map([
      ...extensions.vocabularies,
      ...pick(needs.vocabularies, extensions.vocabularies, "addVocabulary"),
    ]),
    formats: pick(needs.formats, extensions.formats, "addFormat"),
  });
  for (const document of documents)
    for (const name of document.names) indexOf(alone.store).add(name, document);
  configure(alone, {
    ...options,
    validateSchemas: false,
    engine: settings.engine === "auto" ? options.engine : settings.engine,
    regex: settings.regex,
  });
  return alone;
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
    ![1, 2, 3, FORMAT_VERSION].includes(envelope.jsonverdict) ||
    !envelope.contents ||
    envelope.checksum !== checksumOf(envelope.contents)
  ) {
    throw cannotRestore("the text is damaged. Serialize it again.");
  }
  // The checksum shows that `serializer` wrote this.
  return JSON.parse(JSON.stringify(envelope.contents), decode) as Contents;
}
