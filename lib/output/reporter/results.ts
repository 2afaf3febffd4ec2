// The result tree. Every output format, and every explanation, is a projection of it.

import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";

/** A member's name or an item's index. */
export type Key = string | number;

/** One schema applied to one value. */
export interface SchemaResult {
  readonly schema: SchemaNode;
  readonly value: unknown;
  readonly depth: number;
  /** The keyword that applied the schema. The root has none. */
  readonly parent: KeywordResult | undefined;
  /** Where the value lies in the parent's, or `undefined` if it is the same value. */
  readonly key: Key | undefined;
  keywords: readonly KeywordResult[];
  valid: boolean;
}

export interface KeywordResult {
  readonly owner: SchemaResult;
  readonly node: KeywordNode;
  /** The node's keyword, or a sibling that the node speaks for: `then`, `else`, `minContains`, `maxContains`. */
  readonly keyword: string;
  children: readonly SchemaResult[];
  valid: boolean;
  /**
   * Set if the keyword has something to say by itself, and does not only fail because a child does. It lists:
   * for `required`, the missing names; for `dependencies`, the name that is present and then the missing ones;
   * for `unique`, two equal items; for `oneOf`, the branches that passed; for `contains`, how many items matched.
   */
  fault: readonly Key[] | undefined;
  annotation: unknown;
}

/**
 * What is recorded. "errors": what makes an invalid instance fail, without entering what passes. "annotations":
 * what passes in a valid instance. "all": everything.
 */
export type Interest = "errors" | "annotations" | "all";

export interface Report {
  readonly root: SchemaResult;
  /** A limit kept something out. Verdicts are right all the same. */
  readonly isTruncated: boolean;
}
