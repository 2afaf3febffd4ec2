// A schema has one identifier, but a document that calls itself one thing and was found at another has two URIs.

import { pointerSegments } from "@hyperjump/json-pointer";
import { encodeFragment, uriWithPointer } from "../../base/fragment.ts";
import { isArray, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import type { Resource } from "../../documents/referencing/document.ts";
import { resolveUri } from "../../documents/referencing/uri.ts";
import type { Contents, Mention } from "./contents.ts";
import { dialectOf, draftOf, partOf, referenceTo, withIdentifier, type Part } from "./embedding.ts";
import type { Alias, Layout } from "./layout.ts";
import type { Spell } from "./spelling.ts";

export function aliasPart(alias: Alias, contents: Contents, layout: Layout, spell: Spell): Part {
  const { uri, resource, mentions } = alias;
  const spellHere = (target: string): string => spell(target, uri);
  return mentions.every((mention) => canBeForwarded(mention, resource))
    ? forwarder(alias, spellHere(layout.uriOf(resource)))
    : partOf(resource, uri, twin(resource, contents.mentions, layout, spellHere), contents.targets);
}

/** Whether it asks only for the root or for one of its definitions, which can stand together and not interact. */
function canBeForwarded({ keyword, fragment }: Mention, resource: Resource): boolean {
  const holder = /^\/(\$defs|definitions)\/(?:[^/~]|~[01])*$/.exec(fragment)?.[1];
  return keyword === "$ref" && (fragment === "" || (!!holder && dialectOf(resource).keywords.has(holder)));
}

/** A schema that holds nothing but references to the original. */
function forwarder({ uri, resource, mentions }: Alias, original: string): Part {
  const dialect = draftOf(dialectOf(resource));
  const holders = new Map<string, Map<string, Json>>();
  for (const { fragment } of mentions) {
    const [holder, name] = pointerSegments(fragment);
    if (holder === undefined || name === undefined) continue;
    const definitions = holders.get(holder) ?? new Map<string, Json>();
    holders.set(holder, definitions.set(name, { $ref: uriWithPointer(original, fragment) }));
  }
  const definitions = Array.from(
    holders,
    ([holder, members]) => [holder, Object.fromEntries(members)] as const,
  );
  return { uri, dialect, schema: { ...referenceTo(original, dialect), ...Object.fromEntries(definitions) } };
}

/** A copy of a resource for use under another base URI. What was relative to the old one leads where it did. */
function twin(
  resource: Resource,
  mentions: readonly Mention[],
  layout: Layout,
  spell: (uri: string) => string,
): Json {
  const base = layout.uriOf(resource);
  const edits = new Map<Json, JsonObject>();
  for (const { from, keyword, address, fragment } of mentions) {
    if (from.resource !== resource || keyword === "$schema") continue;
    const reference = spell(resolveUri(base, address)) + (fragment && `#${encodeFragment(fragment)}`);
    edits.set(from.value, { ...edits.get(from.value), [keyword]: reference });
  }

  function copy(value: Json): Json {
    if (isArray(value)) return value.map(copy);
    if (!isObject(value)) return value;
    const inner = resource.document.embedded.get(value);
    if (inner && inner !== resource) {
      const uri = layout.uriOf(inner);
      return withIdentifier({ uri, dialect: dialectOf(inner), schema: value }, spell(uri));
    }
    const members = Object.entries(value).map(([name, member]) => [name, copy(member)] as const);
    return { ...Object.fromEntries(members), ...edits.get(value) };
  }
  return copy(resource.root);
}
