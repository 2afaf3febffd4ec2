import { equal } from "../../base/values/equality.ts";
import { groupBy } from "../../base/values/grouping.ts";
import { identifier } from "../../base/values/uniqueness.ts";

/** What one keyword says about one value in an instance. */
export interface Annotation {
  readonly keyword: string;
  readonly value: unknown;
  /** A JSON Pointer into the instance. */
  readonly instanceLocation: string;
  /** A JSON Pointer along the path that was taken through the schema, `$ref` included. */
  readonly keywordLocation: string;
  /** The canonical URI of the keyword. */
  readonly absoluteKeywordLocation: string;
}

/** The annotations of a valid instance. A schema's own come before those of the schemas that it applies. */
export interface Annotations extends Iterable<Annotation> {
  /** The values that a keyword gives to the location at a JSON Pointer. */
  readonly at: (instanceLocation: string, keyword: string) => unknown[];
  /** The locations to which a keyword gives `value` or, without one, anything. Each is listed once. */
  readonly locationsWith: (keyword: string, value?: unknown) => string[];
}

interface AnnotatedLocation {
  readonly pointer: string;
  readonly values: unknown[];
}

export function indexed(annotations: readonly Annotation[]): Annotations {
  const byKeyword = groupBy(annotations, ({ keyword }) => keyword);
  const indexes = new Map<string, Map<number, AnnotatedLocation>>();
  // A pointer would be a poor key, since V8 hashes a long string by its length.
  const identify = identifier(0);

  /** Each keyword's index is made when it is first asked about. */
  function locationsOf(keyword: string): ReadonlyMap<number, AnnotatedLocation> {
    let locations = indexes.get(keyword);
    if (locations) return locations;
    indexes.set(keyword, (locations = new Map()));
    for (const { instanceLocation: pointer, value } of byKeyword.get(keyword) ?? []) {
      const id = identify(pointer, 0);
      if (!locations.get(id)?.values.push(value)) locations.set(id, { pointer, values: [value] });
    }
    return locations;
  }

  return {
    at(instanceLocation, keyword) {
      // An empty answer would pass for "no annotations".
      if (instanceLocation !== "" && !instanceLocation.startsWith("/"))
        throw new TypeError(`"${instanceLocation}" is not a JSON Pointer, such as "" or "/items/0".`);
      return [...(locationsOf(keyword).get(identify(instanceLocation, 0))?.values ?? [])];
    },
    locationsWith: (keyword, wanted) =>
      [...locationsOf(keyword).values()]
        .filter(({ values }) => wanted === undefined || values.some((value) => equal(value, wanted)))
        .map(({ pointer }) => pointer),
    [Symbol.iterator]: () => annotations.values(),
  };
}
