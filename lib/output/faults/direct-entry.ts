// A step asks the verdict engine about a subschema, and enters it only if that fails. So the way to a fault is read
// once more for each level above it. Where a routine is as quick as the verdict, it is better entered without asking.

import { certainSubschemas } from "../../compiler/in-place.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { KeywordKind, KeywordNode, SchemaNode } from "../../dialects/ast.ts";

/** The verdict engine remembers results and routines do not, so this bounds the routines that one value can enter unasked. */
const MOST_ENTRIES = 16;

/** For these the optimizer has a quicker way than a routine has, or the step is a closure. */
const QUICKER_AS_VERDICT: ReadonlySet<KeywordKind> = /* @__PURE__ */ new Set<KeywordKind>([
  "anyOf",
  "oneOf",
  "conditional",
  "contains",
  "dependencies",
  "unevaluated",
  "custom",
]);

const known = new WeakMap<SchemaNode, number>();

/** At most how many routines one value enters unasked, from this schema on. It is `Infinity` if that is not worth it. */
function entriesOf(schema: SchemaNode, height: number = 0): number {
  let entries = known.get(schema);
  if (entries !== undefined || height > MOST_ENTRIES) return entries ?? NaN;
  // `NaN` stands for a count that is not known yet. A schema that meets one, as in a cycle, is asked about.
  known.set(schema, NaN);
  entries = 1;
  for (const node of schema.keywords) {
    if (QUICKER_AS_VERDICT.has(node.kind)) entries = Infinity;
    for (const inner of certainSubschemas(node)) entries += entriesOf(inner, height + 1);
    // Each member has a value of its own, so the dearest counts. One that is asked about counts as one.
    if (node.kind === "properties")
      entries += subschemasOf(node).reduce(
        (most, inner) => Math.max(most, finite(entriesOf(inner, height + 1))),
        0,
      );
  }
  known.set(schema, (entries = entries <= MOST_ENTRIES ? entries : Infinity));
  return entries;
}

const finite = (entries: number): number => (entries === Infinity ? 1 : entries);

/** Whether a keyword of `holder` enters `subschema` without asking for its verdict. */
export function entersDirectly(holder: SchemaNode, node: KeywordNode, subschema: SchemaNode): boolean {
  const isInPlace = certainSubschemas(node).length > 0;
  // The holder's verdict is that of its only subschema, and has been asked for already.
  if (isInPlace && certainSubschemas(node).length === 1 && node === soleKeywordOf(holder)) return true;
  // Items and unnamed members come in numbers, and most pass. A schema without subschemas is tested in line.
  if (!isInPlace && node.kind !== "properties") return false;
  return entriesOf(subschema) < Infinity && subschema.keywords.some((each) => subschemasOf(each).length > 0);
}

/** The schema's keyword, if it has only one that can fail. */
export function soleKeywordOf({ keywords }: SchemaNode): KeywordNode | undefined {
  const [only, other] = keywords.filter(({ kind }) => kind !== "annotation");
  return other ? undefined : only;
}
