import type { Source } from "../../base/source.ts";
import { childOf, isObject, type Json } from "../../base/values/json.ts";
import { identifierOf } from "./document.ts";

/** A document cannot be indexed before its dialect is known, so a bundled meta-schema is sought where bundles put it. */
export const metaSchemaCandidates = (root: Json): Json[] => [
  root,
  ...["$defs", "definitions"]
    .map((name) => childOf(root, name))
    .filter(isObject)
    .flatMap((schemas) => Object.values(schemas)),
];

export const bundledMetaSchema = ({ value }: Source, uri: string): Json | undefined =>
  metaSchemaCandidates(value).find((schema) => identifierOf(schema) === uri);
