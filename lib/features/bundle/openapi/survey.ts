import { append } from "@hyperjump/json-pointer";
import { RetrievalError } from "../../../base/exceptions.ts";
import { splitFragment } from "../../../base/fragment.ts";
import { addTo } from "../../../base/values/grouping.ts";
import { childOf, isArray, isObject, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { componentsFor, contentAt, URL_FIELDS } from "../../../dialects/openapi/objects.ts";
import {
  hidesSiblings,
  locationOf,
  positionIn,
  rootOf,
  type Document,
  type Position,
} from "../../../documents/referencing/document.ts";
import type { Resolver } from "../../../documents/referencing/resolver.ts";
import { resolveUri } from "../../../documents/referencing/uri.ts";
import { holdsObject } from "../../../documents/referencing/walk.ts";
import { outsideTest } from "../contents.ts";
import { cannotBundle } from "../refusal.ts";
import { hasComponents, Item, Reference, type Edge, type Host, type Member, type Shape } from "./graph.ts";
import { componentIn, heirsBeside, lookUp } from "./lookup.ts";
import { dialectIn, movedMembers } from "./moved-schema.ts";
import { requireFit, requireJson } from "./requirements.ts";
import { absolute, rebased, rebasedServer } from "./urls.ts";

/** Where a name or a URI may stand, this is taken for a URI unless a component has it as its name. */
const URI_LIKE = /[/#]|\.(?:json|ya?ml)$|^urn:/i;

const inside = ({ resource, pointer }: Position, key: string, value: Json): Position =>
  positionIn(resource, append(key, pointer), value);

/** Reads a description into a graph, as far as the resolver has its documents. */
export class Survey {
  readonly root: Item;
  /** In the order in which they were met. */
  readonly items: Item[] = [];
  /** The items of other documents that need a place to be referred to. */
  readonly wanted = new Set<Item>();
  /** The pointers of the entry document that lead nowhere. No new component may give them a meaning. */
  readonly dangling = new Set<string>();
  readonly #host: Host;
  readonly #resolver: Resolver;
  readonly #external: ReadonlySet<string>;
  readonly #isOutside: (document: Document) => boolean;
  /** By value or, for what has no identity, by location. */
  readonly #known = new Map<Json, Item[]>();
  readonly #operationLinks: [Reference, string][] = [];

  constructor(entry: Position, host: Host, resolver: Resolver, external: ReadonlySet<string>) {
    this.#host = host;
    this.#resolver = resolver;
    this.#external = external;
    this.#isOutside = outsideTest(resolver, external);
    this.root = host.definitions ? this.#want(entry, "schema") : this.#itemAt(entry, "document");
    // The list grows meanwhile.
    for (const item of this.items) {
      if (item.shape === "schema") this.#readSchema(item);
      else this.#readObject(item);
      requireJson(item, host);
    }
    if (resolver.missing.size === 0) this.#linkOperations();
  }

  /** What a reference makes of a value that is otherwise data of the entry document, such as an extension. */
  ownItemAt(value: Json): Item | undefined {
    return this.#known.get(value)?.find(({ isOwn }) => isOwn);
  }

  #isOwn({ resource }: Position): boolean {
    return resource.document === this.#host.document && !this.#host.definitions;
  }

  #itemAt(position: Position, given: Shape): Item {
    const shape = given === "subschema" ? "schema" : given;
    const key = isComposite(position.value) ? position.value : locationOf(position);
    const known = this.#known.get(key) ?? [];
    // A file without `$schema` can be read in two dialects, since it takes that of whoever refers to it.
    let item = known.find(
      (it) =>
        String(it.shape) === String(shape) &&
        it.position.resource.dialect.uri === position.resource.dialect.uri,
    );
    if (item) return item;
    item = new Item(position, shape, this.#isOwn(position));
    addTo(this.#known, key, item);
    this.items.push(item);
    return item;
  }

  #want(position: Position, shape: Shape): Item {
    const item = this.#itemAt(position, shape);
    if (!item.isOwn) this.wanted.add(item);
    return item;
  }

  #member(at: Position, shape: Shape | "data"): Member {
    const isSchema = shape === "schema" || shape === "subschema";
    const isItem = isSchema ? isObject(at.value) || typeof at.value === "boolean" : isComposite(at.value);
    return isItem && shape !== "data" ? this.#itemAt(at, shape) : at.value;
  }

  #readObject(item: Item): void {
    const { position, shape, members } = item;
    const { value } = position;
    if (!isComposite(value)) return;
    const isReference =
      typeof childOf(value, "$ref") === "string" &&
      shape !== "document" &&
      (shape !== "mapping" || Object.keys(value).length === 1);
    const hasVoidSiblings = isReference && shape !== "pathItems" && hasComponents(shape, this.#host);

    for (const [name, member] of Object.entries<Json>(value)) {
      const at = inside(position, name, member);
      if (isReference && name === "$ref") members.set(name, this.#follow(at, shape));
      else if (hasVoidSiblings || shape === "values") members.set(name, member);
      else if (shape === "securityRequirement")
        members.set(this.#named({ ...at, value: name }, "securitySchemes"), member);
      else if (typeof member === "string") members.set(name, this.#text(item, name, at, member));
      else if (shape === "other") members.set(name, this.#member(at, name.startsWith("x-") ? "data" : shape));
      else members.set(name, this.#member(at, contentAt(shape, name) ?? "other"));
    }
  }

  /** A string may be a reference that is not called `$ref`, or a URL. */
  #text({ shape, isOwn }: Item, name: string, at: Position, text: string): Member {
    const { document } = this.#host;
    if (shape === "mapping" || (shape === "discriminator" && name === "defaultMapping"))
      return this.#named({ ...at, value: text }, "schema");
    if (shape === "links" && name === "operationRef") {
      const reference = new Reference({ at });
      this.#operationLinks.push([reference, text]);
      return reference;
    }
    if (isOwn || typeof shape !== "string" || shape === "other" || shape === "values") return text;
    if (URL_FIELDS[shape] !== name) return text;
    return shape === "server"
      ? rebasedServer(text, at.resource.document, document)
      : rebased(text, at.resource.uri, document);
  }

  #readSchema(item: Item): void {
    const { position, members, isOwn } = item;
    const dialect = this.#resolver.dialectOf(position.resource);
    if (!dialect) return;
    item.dialect = isOwn ? dialect : dialectIn(this.#host, dialect);
    if (!holdsObject(position)) return;
    const { value: schema, resource } = position;
    if (!isOwn && item.dialect === dialect && resource.dynamicAnchors.size > 0)
      item.whole = this.#wholeResource(position);

    const isVoid = hidesSiblings(schema, dialect);
    const entries = isOwn
      ? Object.entries(schema)
      : movedMembers(position, dialect, item.dialect, !!item.whole);
    for (const [name, member] of entries) {
      const at = inside(position, name, member);
      const keyword = dialect.keywords.get(name);
      const holds = keyword?.subschemas;
      if (keyword?.isReference && typeof member === "string")
        members.set(name, this.#follow(at, "schema", name !== "$ref"));
      else if (isVoid) members.set(name, member);
      else if (holds)
        members.set(name, this.#member(at, holds === "members" || isArray(member) ? ["schema"] : "schema"));
      else members.set(name, this.#member(at, contentAt("schema", name) ?? (keyword ? "values" : "data")));
    }
    if (!isOwn && members.has("discriminator") && !members.has("oneOf") && !members.has("anyOf"))
      for (const heir of heirsBeside(position, this.#resolver)) this.#want(heir, "schema");
  }

  /** A dynamic anchor holds for its resource. Outside any `$id` that is an OpenAPI document, which cannot be kept apart. */
  #wholeResource({ resource }: Position): Item {
    const { document, definitions } = this.#host;
    for (const [name, anchor] of resource.dynamicAnchors) {
      const loose = resource.pointer === "" ? !definitions && document.root.dynamicAnchors.get(name) : anchor;
      if (loose) {
        throw cannotBundle(
          locationOf(loose),
          `the dynamic anchor "${name}" holds for its whole OpenAPI document, and would apply to other schemas in a bundle. Give its Schema Object an "$id".`,
        );
      }
    }
    return this.#want(rootOf(resource), "schema");
  }

  /** The name of a component, which the entry document is asked for first, or else a URI. */
  #named(at: Position & { readonly value: string }, kind: "schema" | "securitySchemes"): Reference | string {
    const { document, minor, definitions } = this.#host;
    const { value: name, resource } = at;
    const find = (holder: Document): Position | undefined =>
      componentIn(holder, componentsFor(kind, minor)!, name, this.#resolver);
    const declared = find(document);
    if (declared && !definitions) return name;
    const found = declared ?? find(resource.document) ?? this.#meantForEntry(name, at);
    if (found) return new Reference({ at, target: this.#want(found, kind) });
    return (kind === "schema" || minor >= 2) && URI_LIKE.test(name) ? this.#follow(at, kind) : name;
  }

  /** Files that are no OpenAPI documents often map to `#/components/…`, which only the entry document has. */
  #meantForEntry(text: string, { resource }: Position): Position | undefined {
    const [, map, name] = /^#\/components\/(\w+)\/([\w.-]+)$/.exec(text) ?? [];
    if (
      !map ||
      !name ||
      resource.document.container ||
      componentIn(resource.document, map, name, this.#resolver)
    )
      return undefined;
    return componentIn(this.#host.document, map, name, this.#resolver);
  }

  #follow(at: Position, shape: Shape, isDynamic: boolean = false): Reference {
    // Only a string is taken for a reference.
    const text = at.value as string;
    const [address, fragment] = splitFragment(text);
    const outside = (): Reference =>
      new Reference({
        at,
        outside: absolute(text, at.resource.uri),
        intact: this.#isOwn(at) ? text : undefined,
      });
    if (this.#staysOut(address, at)) return outside();
    const { found, intact } = this.#find(text, at);
    if (!found) return new Reference({ at, intact });
    const { document, dynamicAnchors } = found.resource;
    if (document !== this.#host.document && this.#isOutside(document)) return outside();

    const isReferable = hasComponents(shape, this.#host);
    if (!this.#isOwn(found)) requireFit(found, shape, at, this.#host);
    const target = isReferable ? this.#want(found, shape) : this.#itemAt(found, shape);
    const isInlined = !isReferable && intact === undefined && !(shape === "pathItems" && target.isOwn);
    const anchor = isDynamic && dynamicAnchors.has(fragment) ? fragment : undefined;
    return new Reference({ at, target, intact, anchor, isInlined });
  }

  #staysOut(address: string, at: Position): boolean {
    return address !== "" && this.#external.has(resolveUri(at.resource.uri, address));
  }

  /** Where a reference leads. One that stays inside the entry document is intact, unless it goes by the file's name. */
  #find(text: string, at: Position): Pick<Edge, "intact"> & { readonly found?: Position | undefined } {
    const [address, fragment] = splitFragment(text);
    const { root, resources, container, source } = this.#host.document;
    try {
      const passed: Position[] = [];
      const found = lookUp(text, at, this.#resolver, passed);
      if (!found || ![at, ...passed, found].every((position) => this.#isOwn(position))) return { found };
      const uri = resolveUri(at.resource.uri, address);
      const hasSelf = isObject(source.value) && container?.identifierOf(source.value) !== undefined;
      const isByName = uri === root.uri ? !hasSelf : (resources.get(uri) ?? root) === root;
      return { found, intact: address === "" || !isByName ? text : undefined };
    } catch (error) {
      if (!(error instanceof RetrievalError) || address !== "" || !this.#isOwn(at)) throw error;
      this.dangling.add(fragment.split("/", 4).join("/"));
      return { intact: text };
    }
  }

  /** An operation that the description does not hold is another API's, whose documents are not retrieved. */
  #linkOperations(): void {
    const documents = new Set(this.items.map(({ position }) => position.resource.document));
    for (const [reference, text] of this.#operationLinks) {
      const { at } = reference.edge;
      const [address] = splitFragment(text);
      const named =
        address === "" ? at.resource : this.#resolver.findResource(resolveUri(at.resource.uri, address), at);
      const { found, intact } = named && documents.has(named.document) ? this.#find(text, at) : {};
      const target = found && this.#known.get(found.value)?.find(({ shape }) => shape === "operation");
      const outside = absolute(text, at.resource.uri);
      reference.edge = { at, target, outside, intact: !found && this.#isOwn(at) ? text : intact };
    }
    this.#resolver.missing.clear();
  }
}
