// Where items stand in the bundle, and how one place is named from another. Under an `$id` no pointer can name the
// document, so a component that is referred to from there needs an identifier too.

import { append } from "@hyperjump/json-pointer";
import { encodeFragment, uriWithPointer } from "../../../base/fragment.ts";
import { childOf, type Json } from "../../../base/values/json.ts";
import { setMember } from "../../../base/values/members.ts";
import { hidesSiblings, identifierOf, locationOf } from "../../../documents/referencing/document.ts";
import { cannotBundle } from "../refusal.ts";
import { unusedName } from "../spelling.ts";
import type { Edge, Host, Item } from "./graph.ts";
import { isLocal, relativeTo } from "./urls.ts";

export interface Place {
  readonly parent: Place | undefined;
  readonly key: string;
  /** The URI of the schema resource that starts here. */
  uri?: string;
  /** For a component that has come from another document, and so can be given an identifier. */
  moved?: { readonly item: Item; readonly copy: Record<string, Json> };
}

export const placeIn = (parent: Place, key: string): Place => ({ parent, key });

function nearest(place: Place | undefined, has: (place: Place) => unknown): Place | undefined {
  while (place && !has(place)) place = place.parent;
  return place;
}

/** The start of the resource that a place is in, unless that is the bundle itself. */
export const resourceAround = (place: Place): Place | undefined => nearest(place, ({ uri }) => uri);

const pointerTo = (place: Place, start?: Place): string =>
  place === start || !place.parent ? "" : append(place.key, pointerTo(place.parent, start));

export class Addresses {
  readonly #host: Host;
  readonly #taken: Set<string>;

  constructor(host: Host) {
    this.#host = host;
    this.#taken = new Set(host.definitions ? [] : host.document.resources.keys());
  }

  /** Makes a resource of the moved component around a place, if there is one. Tells whether that is news. */
  identify(inner: Place): boolean {
    const place = nearest(inner, ({ moved }) => moved);
    const keyword = place?.moved?.item.dialect?.identifier;
    if (!place?.moved || !keyword || place.uri) return false;
    const { item, copy } = place.moved;
    const { resource, value } = item.position;
    const isNamed =
      value === resource.root && identifierOf(value, resource.dialect) && !isLocal(resource.uri);
    place.uri = unusedName(
      isNamed ? resource.uri : `urn:jsonverdict:schema:${encodeURIComponent(place.key)}`,
      this.#taken,
    );
    this.#taken.add(place.uri);

    if (hidesSiblings(copy, item.dialect!)) {
      throw cannotBundle(
        locationOf(item.position),
        'it needs an identifier, which "$ref" would void. Put the reference in "allOf".',
      );
    }
    // The identifier comes first, and the object is the one that pending references will be written to.
    copy[keyword] = place.uri;
    for (const [name, member] of Object.entries(copy)) {
      if (name === keyword || name === "$schema") continue;
      delete copy[name];
      setMember(copy, name, member);
    }
    return true;
  }

  /** The text of a reference at `from` whose target stays outside the bundle. */
  outside(uri: string, from: Place): string {
    const { root, source } = this.#host.document;
    const base = resourceAround(from)?.uri;
    if (!isLocal(uri) || this.#host.definitions) return uri;
    return base ? relativeTo(uri, base) : relativeTo(uri, root.uri, source.uri);
  }

  /** The text of a reference at `from` that leads to `to`. */
  between(from: Place, to: Place, { at, anchor }: Edge): string {
    const { root } = this.#host.document;
    const [here, there] = [resourceAround(from), resourceAround(to)];
    const fragment = `#${encodeFragment(anchor ?? pointerTo(to, there))}`;
    if (here === there) return fragment;
    if (!here && anchor === undefined && (to === there || isLocal(there!.uri!)))
      return uriWithPointer("", pointerTo(to));

    const hasSelf =
      !this.#host.definitions && this.#host.minor >= 2 && childOf(root.root, "$self") !== undefined;
    const uri = there?.uri ?? (hasSelf ? root.uri : undefined);
    const address = uri && isLocal(uri) ? relativeTo(uri, here?.uri ?? root.uri) : uri;
    if (address === undefined || isLocal(address)) {
      throw cannotBundle(
        locationOf(at),
        `this reference has to stand under an "$id", from where nothing names ${uriWithPointer("", pointerTo(to))}. Give that schema an absolute "$id".`,
      );
    }
    return fragment === "#" ? address : address + fragment;
  }
}
