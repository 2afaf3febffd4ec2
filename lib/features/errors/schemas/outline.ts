import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import { isRuledOut } from "./allowed.ts";
import { constraintsUnder } from "./structure.ts";

/** The properties that a schema knows of, in any of its branches. */
export interface Outline {
  readonly names: ReadonlySet<string>;
  /** Those of the names that it, or one of its branches, requires. */
  readonly required: ReadonlySet<string>;
  /** Those that have a schema for their value. */
  readonly declared: ReadonlySet<string>;
  readonly patterns: readonly Pattern[];
}

/** To rule a property out is not to know it. */
const affirmed = (node: KeywordNode): readonly SchemaNode[] =>
  node.kind === "not" ? [] : inPlaceSubschemas(node);

function outliner(
  follow: typeof affirmed,
  counts: (member: SchemaNode) => boolean,
): (schema: SchemaNode) => Outline {
  const outlines = new WeakMap<SchemaNode, Outline>();
  return (schema) => {
    const known = outlines.get(schema);
    if (known) return known;
    const [names, required, declared] = [new Set<string>(), new Set<string>(), new Set<string>()];
    const patterns: Pattern[] = [];
    for (const { node } of constraintsUnder([schema], follow)) {
      if (node.kind === "required")
        for (const name of node.names) [names, required].forEach((set) => set.add(name));
      if (node.kind === "dependencies")
        for (const entry of node.entries) for (const name of entry.required) names.add(name);
      if (node.kind === "patternProperties") for (const [pattern] of node.entries) patterns.push(pattern);
      if (node.kind === "properties")
        for (const [name, member] of node.schemas)
          if (counts(member)) [names, declared].forEach((set) => set.add(name));
    }
    const outline = { names, required, declared, patterns };
    outlines.set(schema, outline);
    return outline;
  };
}

/** The properties that a schema has room for. */
export const outlineOf = /* @__PURE__ */ outliner(affirmed, (member) => !isRuledOut(member));

/** The properties that its verdict can turn on, which include those that it rules out. */
export const questionsOf = /* @__PURE__ */ outliner(inPlaceSubschemas, () => true);
