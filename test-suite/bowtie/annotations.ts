import { append, pointerSegments } from "@hyperjump/json-pointer";
import { BASIC, type SchemaCursor, type Validator } from "jsonverdict";

/** The canonical URI of each place in a document, with the URI fragment that leads there from the root. */
function* placesIn(cursor: SchemaCursor, pointer: string): Generator<[uri: string, fragment: string]> {
  const uri = cursor.uri.includes("#") ? cursor.uri : `${cursor.uri}#`;
  yield [uri, `#${encodeURI(pointer).replaceAll("#", "%23")}`];
  for (const [key, child] of cursor) yield* placesIn(child, append(key, pointer));
}

/** Answers a test with its annotations. Bowtie locates a keyword from the case's root, and not from its resource. */
export function annotator(validator: Validator, root: SchemaCursor): (instance: unknown) => object {
  const fragments = new Map(placesIn(root, ""));
  const fromRoot = (uri: string): string =>
    uri.replace(/^.*(?=\/)/, (schema) => fragments.get(schema) ?? schema);
  return (instance) => {
    const { valid, annotations = [] } = validator(instance, BASIC);
    return {
      valid,
      annotations: annotations.map(
        ({ keywordLocation, absoluteKeywordLocation, instanceLocation, annotation }) => ({
          keyword: [...pointerSegments(keywordLocation)].at(-1),
          keywordLocation: fromRoot(absoluteKeywordLocation ?? `#${keywordLocation}`),
          instanceLocation,
          annotation,
        }),
      ),
    };
  };
}
