import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import { isRuledOut } from "./allowed.ts";
import { constraintsUnder } from "./structure.ts";

/** The properties that a schema knows of, in any of its branches. */
export interface Outline {
  readonly names: ReadonlySet<string>;
  /** Those of the names that it, or one of its branches, requires. */
  readonly required: ReadonlySet<string>;
  readonly patterns: readonly Pattern[];
}

const outlines = new WeakMap<SchemaNode, Outline>();

/** To rule a property out is not to know it. */
const affirmed = (node: KeywordNode): readonly SchemaNode[] =>
  node.kind === "not" ? [] : inPlaceSubschemas(node);

export function outlineOf(schema: SchemaNode): Outline {
  const known = outlines.get(schema);
  if (known) return known;
  const names = new Set<string>();
  const required = new Set<string>();
  const patterns: Pattern[] = [];
  for (const { node } of constraintsUnder([schema], affirmed)) {
    if (node.kind === "required")
      for (const name of node.names) [names, required].forEach((set) => set.add(name));
    if (node.kind === "patternProperties") for (const [pattern] of node.entries) patterns.push(pattern);
    if (node.kind === "properties")
      for (const [name, member] of node.schemas) if (!isRuledOut(member)) names.add(name);
  }
  const outline = { names, required, patterns };
  outlines.set(schema, outline);
  return outline;
}
