import type { SchemaNode } from "../../dialects/ast.ts";

/** A new name for a schema's definition: the key that it stands under, or else the name of its file. */
export function nameFor({ base, pointer }: SchemaNode, taken: Set<string>): string {
  const path = pointer || base.split("?")[0]!.replace(/\.\w+$/, "");
  const stem =
    path
      .split(/[/:]/)
      .pop()!
      .replace(/[^\p{L}\w.-]+/gu, "_") || "schema";
  let name = stem;
  for (let number = taken.size; taken.has(name);) name = `${stem}_${++number}`;
  taken.add(name);
  return name;
}
