import { limitReached } from "../../../base/exceptions.ts";
import { isArray, isObject, type Json } from "../../../base/values/json.ts";
import { isComposite, isTree, setMember } from "../../../base/values/members.ts";
import type { Dialect } from "../../../dialects/dialect.ts";
import { declaredDialect, locationOf } from "../../../documents/referencing/document.ts";
import { withDialect } from "../embedding.ts";
import { cannotBundle } from "../refusal.ts";
import type { Component, Components } from "./components.ts";
import {
  inlinedChain,
  isData,
  Item,
  merged,
  Reference,
  type Edge,
  type Host,
  type Members,
} from "./graph.ts";
import { Addresses, placeIn, resourceAround, type Place } from "./places.ts";
import type { Survey } from "./survey.ts";

type Copy = Record<string, Json>;

/** A reference whose text has to wait until everything has its place. */
interface Pending {
  readonly edge: Edge;
  readonly from: Place;
  readonly holder: Copy;
  readonly key: string;
}

/** An array takes its items by their keys, as an object does. */
const emptyLike = (value: Json): Copy => (isArray(value) ? [] : {}) as Copy;

const isAt = ({ parent, key }: Place, { map, name }: Component, { definitions }: Host): boolean =>
  key === name &&
  (definitions
    ? parent?.key === definitions && !parent.parent?.parent
    : parent?.key === map && parent.parent?.key === "components" && !parent.parent.parent?.parent);

/** Writes the graph as one tree. */
export class Writer {
  readonly #survey: Survey;
  readonly #components: Components;
  readonly #host: Host;
  readonly #addresses: Addresses;
  readonly #mostValues: number;
  readonly #places = new Map<Item, Place>();
  readonly #pending: Pending[] = [];
  /** The items that are being written in the place of a reference. */
  readonly #inlining = new Set<Item>();
  #values = 0;

  constructor(survey: Survey, components: Components, host: Host, mostValues: number) {
    this.#survey = survey;
    this.#components = components;
    this.#host = host;
    this.#addresses = new Addresses(host);
    this.#mostValues = mostValues;
  }

  write(): Json {
    const { root } = this.#survey;
    const { definitions, dialect } = this.#host;
    const top: Place = { parent: undefined, key: "" };
    // A document is an object.
    const bundle = (definitions ? withDialect({}, dialect) : this.#item(root, top, undefined)) as Copy;
    if (definitions) bundle.allOf = [this.#referenceTo(root, top)];

    // The list grows where a schema turns out to need a dialect of its own.
    for (const { map, name, content } of this.#components.added) {
      const path = definitions ? [definitions] : ["components", map];
      const holder = path.reduce((outer, key) => this.#mapIn(outer, key), bundle);
      setMember(holder, name, this.#item(content, [...path, name].reduce(placeIn, top), undefined));
    }
    this.#link();
    return bundle;
  }

  #mapIn(holder: Copy, key: string): Copy {
    const map = (holder[key] ??= {});
    if (isObject(map) && typeof map.$ref !== "string") return map;
    throw cannotBundle(
      this.#host.document.root.uri,
      `"${key}" must be an object that can take more members.`,
    );
  }

  #referenceTo(target: Item, from: Place): Json {
    const holder = { $ref: "" };
    this.#pending.push({ edge: { at: target.position, target }, from, holder, key: "$ref" });
    return holder;
  }

  /** An item, or a reference to it if its place is elsewhere. `around` is the dialect of the schema that holds it. */
  #item(given: Item, place: Place, around: Dialect | undefined): Json {
    // Only the root of a Schema Object can name its dialect.
    const isMisplaced = !given.isOwn && around && given.dialect && given.dialect.uri !== around.uri;
    const component = this.#components.of(given) ?? (isMisplaced ? this.#components.add(given) : undefined);
    if (component && !isAt(place, component, this.#host)) return this.#referenceTo(given, place);
    const item = component?.content ?? given;
    const { dialect } = item;
    if (!dialect) return this.#structure(item, place, around);

    if (!this.#places.has(item)) this.#places.set(item, place);
    const { value, resource } = item.position;
    if (!item.isOwn) return this.#movedSchema(item, dialect, place, around);
    if (value === resource.root && resource.pointer === "") place.uri = resource.uri;
    return isObject(value) ? this.#fill({}, item.members, place, dialect) : value;
  }

  /** What is no schema, with the members of whatever is inlined in its place. */
  #structure(item: Item, place: Place, around: Dialect | undefined): Json {
    // A path item that is inlined once more would repeat its operationIds, and OpenAPI 3.0 lets it be referred to.
    const chain = inlinedChain(item, (target) => target.shape === "pathItems" && this.#places.has(target));
    for (const link of chain) {
      if (!this.#places.has(link)) this.#places.set(link, place);
      // With fields added, this place cannot stand for the target.
      if (link.shape === "pathItems" && link.members.size > 1) break;
    }
    const end = chain.at(-1)!;
    const { value } = end.position;
    const members = merged(chain);
    if (!isComposite(value)) return value;
    if (end === item) return this.#fill(emptyLike(value), members, place, around);

    if (this.#inlining.has(end))
      throw cannotBundle(
        `${locationOf(item.position)}/$ref`,
        "no reference may stand here, and its target holds it.",
      );
    this.#inlining.add(end);
    const copy = this.#fill(emptyLike(value), members, place, around);
    this.#inlining.delete(end);
    return copy;
  }

  #movedSchema(item: Item, dialect: Dialect, place: Place, around: Dialect | undefined): Json {
    const host = this.#host;
    const { value, resource } = item.position;
    const isComponent = this.#components.of(item) !== undefined;
    // A component may need an identifier, and OpenAPI 3.0 has boolean schemas in one place only.
    const mayBeBoolean = !isComponent && (!!host.dialect.identifier || place.key === "additionalProperties");
    if (typeof value === "boolean" && mayBeBoolean) return value;

    const namesDialect = !around && !item.aliased && dialect.uri !== host.dialect.uri;
    const $schema = declaredDialect(resource.root);
    const start = namesDialect ? withDialect($schema === undefined ? {} : { $schema }, dialect) : {};
    const copy = this.#fill({ ...start, ...(value === false && { not: {} }) }, item.members, place, dialect);
    if (isComponent) place.moved = { item, copy };
    // Among definitions, `$schema` counts only beside an identifier.
    if (item.whole === item || (namesDialect && host.definitions)) this.#addresses.identify(place);
    return copy;
  }

  #fill(holder: Copy, members: Members, from: Place, around: Dialect | undefined): Copy {
    for (const [name, member] of members) {
      const key = typeof name === "string" ? name : this.#nameFor(name.edge, from);
      if (member instanceof Reference) this.#pending.push({ edge: member.edge, from, holder, key });
      const place = placeIn(from, key);
      const value = isData(member)
        ? this.#data(member, place)
        : member instanceof Item
          ? this.#item(member, place, around)
          : "";
      setMember(holder, key, value);
    }
    this.#count();
    return holder;
  }

  /** A security requirement has its reference as a key, where the name of a component serves. */
  #nameFor({ at, target, intact, outside }: Edge, from: Place): string {
    const name =
      intact ??
      (target
        ? this.#components.of(this.#components.destinationOf(target))?.name
        : outside && this.#addresses.outside(outside, from));
    if (name !== undefined) return name;
    throw cannotBundle(
      locationOf(at),
      "this security scheme is in the entry document, but is not one of its components.",
    );
  }

  #data(value: Json, place: Place): Json {
    this.#count();
    if (!isTree(value)) return value;
    const item = this.#survey.ownItemAt(value);
    if (item) return this.#item(item, place, undefined);
    const copy = emptyLike(value);
    for (const [key, member] of Object.entries<Json>(value))
      setMember(copy, key, this.#data(member, placeIn(place, key)));
    return copy;
  }

  /** What is inlined in several places can multiply. */
  #count(): void {
    if (this.#inlining.size > 0 && ++this.#values > this.#mostValues)
      throw limitReached("schemaSize", this.#mostValues, "The bundle is too large");
  }

  #link(): void {
    const links = this.#pending.map((pending) => {
      const { target, intact } = pending.edge;
      const to =
        target && intact === undefined ? this.#places.get(this.#components.destinationOf(target)) : undefined;
      return { ...pending, to };
    });
    for (let isChanging = true; isChanging;) {
      isChanging = false;
      for (const { from, to } of links)
        if (to && resourceAround(from) && this.#addresses.identify(to)) isChanging = true;
    }
    for (const { edge, from, to, holder, key } of links) {
      const { at, intact, outside } = edge;
      const text =
        intact ??
        (to ? this.#addresses.between(from, to, edge) : outside && this.#addresses.outside(outside, from));
      if (text === undefined)
        throw cannotBundle(
          locationOf(at),
          "this reference leads to an object of another kind, or into data.",
        );
      setMember<Json>(holder, key, text);
    }
  }
}
