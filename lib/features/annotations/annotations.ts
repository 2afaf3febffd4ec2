import { equal } from "../../base/values/equality.ts";
import { addTo } from "../../base/values/grouping.ts";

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

export function indexed(annotations: readonly Annotation[]): Annotations {
  const byKeyword = new Map<string, Map<string, unknown[]>>();
  for (const { keyword, instanceLocation, value } of annotations) {
    let byLocation = byKeyword.get(keyword);
    if (byLocation === undefined) byKeyword.set(keyword, (byLocation = new Map()));
    addTo(byLocation, instanceLocation, value);
  }

  return {
    at(instanceLocation, keyword) {
      // An empty answer would pass for "no annotations".
      if (instanceLocation !== "" && !instanceLocation.startsWith("/"))
        throw new TypeError(`"${instanceLocation}" is not a JSON Pointer, such as "" or "/items/0".`);
      return [...(byKeyword.get(keyword)?.get(instanceLocation) ?? [])];
    },
    locationsWith: (keyword, wanted) =>
      [...(byKeyword.get(keyword) ?? [])]
        .filter(([, values]) => wanted === undefined || values.some((value) => equal(value, wanted)))
        .map(([location]) => location),
    [Symbol.iterator]: () => annotations.values(),
  };
}
