import type { Source } from "../../base/source.ts";
import { childOf, isObject, type Json } from "../../base/values/json.ts";
import { identifierOf } from "./document.ts";
import type { Store } from "./store.ts";

/** A document cannot be indexed before its dialect is known, so a bundled meta-schema is sought where bundles put it. */
const candidatesIn = (root: Json): Json[] => [
  root,
  ...["$defs", "definitions"]
    .map((name) => childOf(root, name))
    .filter(isObject)
    .flatMap((schemas) => Object.values(schemas)),
];

export const bundledMetaSchema = ({ value }: Source, uri: string): Json | undefined =>
  candidatesIn(value).find((schema) => identifierOf(schema) === uri);

/** The first registered document that has the meta-schema bundled. */
export const bundlerOf = (uri: string, store: Store): Source | undefined =>
  store.holderOf(uri, "meta-schemas", ({ value }) =>
    candidatesIn(value).flatMap((schema) => identifierOf(schema) ?? []),
  );
