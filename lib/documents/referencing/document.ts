import { splitFragment, uriWithPointer } from "../../base/fragment.ts";
import type { Link, Source } from "../../base/source.ts";
import { childOf, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import type { Container, Dialect } from "../../dialects/dialect.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { NO_BASE, resolveUri } from "./uri.ts";

/** A dialect whose meta-schema at `uri` is not at hand or, if there is a `fault`, cannot be used. */
export interface UnknownDialect {
  readonly uri: string;
  readonly fault?: string;
  /** The meta-schema whose `$schema` this is, if the resource does not name it itself. */
  readonly namedBy?: Source;
}

export const isKnown = (dialect: Dialect | UnknownDialect): dialect is Dialect => "keywords" in dialect;

export interface Resource {
  readonly document: Document;
  readonly uri: string;
  readonly root: Json;
  /** Empty, except for a schema in a container that has no identifier: it shares the container's URI. */
  readonly pointer: string;
  readonly dialect: Dialect | UnknownDialect;
  /** The resource around this one, if one meta-schema covers both. */
  readonly coveredBy: Resource | undefined;
  readonly anchors: Map<string, Position>;
  readonly dynamicAnchors: Map<string, Position>;
}

export interface Position {
  readonly resource: Resource;
  readonly pointer: string;
  readonly value: Json;
}

export const rootOf = (resource: Resource): Position => ({
  resource,
  pointer: resource.pointer,
  value: resource.root,
});

export const locationOf = ({ resource, pointer }: Omit<Position, "value">): string =>
  uriWithPointer(resource.uri, pointer);

/** The position of a value inside a resource, which is the start of another if the value has an identifier. */
export function positionIn(resource: Resource, pointer: string, value: Json): Position {
  const embedded = resource.document.embedded.get(value);
  return embedded ? rootOf(embedded) : { resource, pointer, value };
}

export interface Reading {
  /** For what has no `$schema`. */
  readonly defaultDialect: string;
  readonly container: Container | undefined;
  /** The default dialect of the documents that this one refers to, if it is a container or a part of one. */
  readonly lentDialect: string | undefined;
  /** `findDialect` adds to this the meta-schemas that it reads. */
  readonly metaSchemas: readonly Link[];
  findDialect(uri: string): Dialect | UnknownDialect;
}

/** The resources and anchors in a source. Where two claim one name, the first has it. */
export class Document {
  readonly source: Source;
  readonly container: Container | undefined;
  readonly lentDialect: string | undefined;
  readonly metaSchemas: readonly Link[];
  /** Whether it may be a collection of schemas and other things, and not itself a schema. */
  readonly holdsParts: boolean;
  readonly root: Resource;
  readonly resources = new Map<string, Resource>();
  /** Every resource but the root, by its value. */
  readonly embedded = new Map<Json, Resource>();

  constructor(source: Source, reading: Reading) {
    const { value } = source;
    const { container } = reading;
    this.source = source;
    this.container = container;
    this.lentDialect = reading.lentDialect;
    this.metaSchemas = reading.metaSchemas;

    const holdsSchemas = container && isObject(value);
    const dialect = reading.findDialect(
      holdsSchemas ? container.dialectOf(value) : (declaredDialect(value) ?? reading.defaultDialect),
    );
    const id = holdsSchemas ? container.identifierOf(value) : identifierOf(value, dialect);
    this.root = this.#add(resolveUri(source.uri, id ?? ""), value, dialect, undefined);
    if (source.uri !== NO_BASE) this.resources.set(source.uri, this.root);
    this.holdsParts =
      this.lentDialect !== undefined ||
      (isKnown(dialect) && !!dialect.allowsParts && !declaredDialect(value));

    if (!holdsSchemas) {
      if (isObject(value)) this.#read(value, this.root, "", reading);
      return;
    }
    for (const [pointer, schema] of container.schemasIn(value)) {
      if (!isObject(schema)) continue;
      const declared = declaredDialect(schema);
      const own = declared === undefined ? dialect : reading.findDialect(declared);
      const ownId = identifierOf(schema, own);
      const resource = ownId
        ? this.#add(resolveUri(this.root.uri, ownId), schema, own, undefined)
        : { ...this.root, root: schema, pointer, dialect: own };
      this.embedded.set(schema, resource);
      this.#read(schema, resource, resource.pointer, reading);
    }
  }

  #add(uri: string, root: Json, dialect: Dialect | UnknownDialect, around: Resource | undefined): Resource {
    const resource: Resource = {
      document: this,
      uri,
      root,
      pointer: "",
      dialect,
      coveredBy: around?.dialect.uri === dialect.uri ? (around.coveredBy ?? around) : undefined,
      anchors: new Map(),
      dynamicAnchors: new Map(),
    };
    if (!this.resources.has(uri)) this.resources.set(uri, resource);
    return resource;
  }

  #read(schema: JsonObject, resource: Resource, pointer: string, reading: Reading): void {
    const { dialect, anchors, dynamicAnchors } = resource;
    if (!isKnown(dialect)) return;
    const isRoot = schema === resource.root;
    if (isRoot || !hidesSiblings(schema, dialect)) {
      for (const name of Object.keys(schema)) {
        const anchor = dialect.keywords.get(name)?.anchor?.(schema[name]!, isRoot);
        if (anchor === undefined) continue;
        const position = { resource, pointer, value: schema };
        if (!anchors.has(anchor.name)) anchors.set(anchor.name, position);
        if (anchor.isDynamic && !dynamicAnchors.has(anchor.name)) dynamicAnchors.set(anchor.name, position);
      }
    }
    forEachSubschema(schema, dialect.keywords, pointer, (subschema, at) => {
      const embedded = this.#embeddedAt(subschema, resource, dialect, reading);
      this.#read(subschema, embedded ?? resource, embedded ? "" : at, reading);
    });
  }

  /** `$schema` counts only beside an identifier, in the spelling of either dialect. */
  #embeddedAt(schema: JsonObject, around: Resource, outer: Dialect, reading: Reading): Resource | undefined {
    const declared = declaredDialect(schema);
    if (declared === undefined && hidesSiblings(schema, outer)) return undefined;
    const dialect = declared === undefined ? outer : reading.findDialect(declared);
    const id = identifierOf(schema, dialect) ?? identifierOf(schema, outer);
    if (!id) return undefined;
    const uri = resolveUri(around.uri, id);
    if (uri === around.uri) return undefined;
    const resource = this.#add(uri, schema, dialect, around);
    this.embedded.set(schema, resource);
    return resource;
  }
}

export const hidesSiblings = (schema: JsonObject, dialect: Dialect): boolean =>
  dialect.refHidesSiblings && typeof schema.$ref === "string";

/** `http://json-schema.org/schema` once meant the latest draft. It names none, and so leaves the choice to the default. */
export function declaredDialect(schema: Json): string | undefined {
  const declared = isObject(schema) ? schema.$schema : undefined;
  return typeof declared === "string" && !/^https?:\/\/json-schema\.org\/schema#?$/.test(declared)
    ? declared
    : undefined;
}

/** The URI reference that a schema gives itself, without any fragment. */
export function identifierOf(schema: Json, dialect?: Dialect | UnknownDialect): string | undefined {
  const isCertain = dialect !== undefined && isKnown(dialect);
  const id = isCertain
    ? dialect.identifier && childOf(schema, dialect.identifier)
    : (childOf(schema, "$id") ?? childOf(schema, "id"));
  return typeof id === "string" ? splitFragment(id)[0] : undefined;
}
