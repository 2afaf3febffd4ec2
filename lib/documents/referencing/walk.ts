import { append } from "@hyperjump/json-pointer";
import { RetrievalError } from "../../base/exceptions.ts";
import { isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { isKnown, positionIn, rootOf, type Document, type Position } from "./document.ts";
import type { Resolver } from "./resolver.ts";

export type ObjectPosition = Position & { readonly value: JsonObject };

export const holdsObject = (position: Position): position is ObjectPosition => isObject(position.value);

/** The schema at a position and all its subschemas, used or not, parents first. Boolean ones are left out. */
export function schemasFrom(start: Position): ObjectPosition[] {
  const found = [start].filter(holdsObject);
  for (const { resource, pointer, value } of found) {
    if (!isKnown(resource.dialect)) continue;
    forEachSubschema(value, resource.dialect.keywords, pointer, (subschema, at) => {
      found.push({ ...positionIn(resource, at, subschema), value: subschema });
    });
  }
  return found;
}

/** Every schema in a document. */
export function schemasIn(document: Document): ObjectPosition[] {
  const { container, embedded, root } = document;
  if (!container || !isObject(root.root)) return schemasFrom(rootOf(root));
  return [...container.schemasIn(root.root)].flatMap(([, schema]) => {
    const resource = embedded.get(schema);
    return resource ? schemasFrom(rootOf(resource)) : [];
  });
}

export interface ReferenceUse {
  /** The schema that holds the reference. */
  readonly schema: ObjectPosition;
  readonly keyword: string;
  readonly reference: string;
  /** `undefined` where the document is missing, and an error where the fragment is. */
  readonly target: Position | RetrievalError | undefined;
}

/**
 * Every reference in the documents and in all that they lead to, used or not. Built-in documents, and those that
 * `isExcluded` names, are not entered.
 */
export function linksFrom(
  documents: Iterable<Document>,
  resolver: Resolver,
  isExcluded: (document: Document) => boolean = () => false,
): ReferenceUse[] {
  const links: ReferenceUse[] = [];
  const entered = new Set(documents);
  const schemas = new Map<Json, ObjectPosition>();
  const add = (found: readonly ObjectPosition[]): void =>
    found.forEach((schema) => schemas.set(schema.value, schema));
  for (const document of entered) add(schemasIn(document));

  for (const schema of schemas.values()) {
    const { resource, pointer, value } = schema;
    const keywords = resolver.dialectOf(resource)?.keywords;
    for (const [keyword, reference] of Object.entries(value)) {
      if (typeof reference !== "string" || !keywords?.get(keyword)?.isReference) continue;
      const target = orDangling(() =>
        resolver.resolve(reference, { resource, pointer: append(keyword, pointer) }),
      );
      links.push({ schema, keyword, reference, target });
      if (!target || target instanceof RetrievalError) continue;
      const { document } = target.resource;
      if (document.source.isBuiltIn || isExcluded(document)) continue;
      if (!entered.has(document)) add(schemasIn(document));
      entered.add(document);
      // A reference makes a schema even of what lies under an unknown keyword.
      if (!schemas.has(target.value)) add(schemasFrom(target));
    }
  }
  return links;
}

function orDangling<T>(resolve: () => T): T | RetrievalError {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof RetrievalError) return error;
    throw error;
  }
}
