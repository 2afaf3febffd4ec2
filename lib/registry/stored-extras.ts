// What a serialized validator says of its options and extensions. It comes with whatever sets one of those.

import { compiledFor } from "../compiler/direction.ts";
import type { Format, KeywordNode, SchemaNode } from "../dialects/ast.ts";
import type { Environment } from "../documents/referencing/environment.ts";
import type { Contents } from "./serialization.ts";

export interface StoredExtras extends Pick<Contents, "needs"> {
  readonly version: number;
  readonly options: Partial<Contents["options"]>;
  /** All that had to be compiled. */
  readonly schemas: readonly SchemaNode[];
}

/** A stored validator would give such a keyword another value, and so give other verdicts. */
export function refuseLiveValues(nodes: readonly KeywordNode[]): void {
  const live = nodes.find((node) => node.kind === "custom" && node.isLive);
  if (live)
    throw new TypeError(`The validator cannot be stored: the value of "${live.keyword}" is not JSON.`);
}

function formatsOf(node: KeywordNode): readonly Format[] {
  if (node.kind === "format") return [node.format];
  return (node.kind === "custom" && node.reference?.formats?.map(([, format]) => format)) || [];
}

export function storedExtras({ settings, extensions }: Environment, root: SchemaNode): () => StoredExtras {
  // Extensions that are added later have no part in this validator.
  const [customKeywords, vocabularies] = [[...extensions.keywords.keys()], [...extensions.vocabularies]];
  return () => {
    const schemas = compiledFor(root);
    const nodes = schemas.flatMap(({ keywords }) => keywords);
    refuseLiveValues(nodes);
    const used = new Set(nodes.map(({ keyword }) => keyword));
    const { assertContent, direction, lenient, $data, looseNullable, limits } = settings;
    const isSecond = assertContent !== undefined || direction || lenient;
    return {
      version: looseNullable ? 4 : $data || limits.contextualWork !== undefined ? 3 : isSecond ? 2 : 1,
      options: {
        ...(isSecond && { assertContent, direction, lenient }),
        ...($data && { $data }),
        ...(looseNullable && { looseNullable }),
      },
      schemas,
      needs: {
        keywords: customKeywords.filter((name) => used.has(name)),
        vocabularies: vocabularies
          .filter(([, { keywords }]) => Object.keys(keywords).some((name) => used.has(name)))
          .map(([uri]) => uri),
        formats: [...new Set(nodes.flatMap(formatsOf).flatMap(({ id, isCustom }) => (isCustom ? id : [])))],
        regex: settings.regex !== undefined,
      },
    };
  };
}
