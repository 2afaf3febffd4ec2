import type { Registry } from "jsonverdict";
// The analysis is no public export. The command is bundled with the library, so it can be had here.
import { canBeSlow } from "../../lib/base/linear-regex/chooser.ts";
import { DefaultMatcher } from "../../lib/base/values/pattern.ts";
import { subschemasOf } from "../../lib/compiler/reach.ts";
import type { SchemaNode } from "../../lib/dialects/ast.ts";
import { isComposite, type Path } from "../../lib/features/files/document.ts";
import type { SchemaFile } from "../../lib/features/files/locations.ts";
import { placesIn } from "../../lib/features/files/places.ts";
import { workingsOf } from "../../lib/registry/validator.ts";
import { type Finding } from "../report/finding.ts";
import "jsonverdict/linear-regex";

interface Use {
  readonly path: Path;
  readonly isAboutKey: boolean;
}

function usesOf(sources: ReadonlySet<string>, root: unknown): Use[] {
  const uses: Use[] = [];
  const path: string[] = [];
  function visit(value: unknown): void {
    if (!isComposite(value)) return;
    const hasPatternsAsKeys = path.at(-1) === "patternProperties";
    for (const key of Object.keys(value)) {
      const child = value[key];
      path.push(key);
      if (hasPatternsAsKeys && sources.has(key)) uses.push({ path: [...path], isAboutKey: true });
      if (key === "pattern" && typeof child === "string" && sources.has(child))
        uses.push({ path: [...path], isAboutKey: false });
      visit(child);
      path.pop();
    }
  }
  visit(root);
  return uses;
}

/** The source of each pattern in these schemas and in all that they lead to. */
function patternsFrom(roots: readonly SchemaNode[]): Set<string> {
  const sources = new Set<string>();
  const reached = new Set(roots);
  for (const { keywords } of reached) {
    for (const node of keywords) {
      if (node.kind === "pattern") sources.add(node.pattern.source);
      if (node.kind === "patternProperties") for (const [{ source }] of node.entries) sources.add(source);
      for (const schema of subschemasOf(node)) reached.add(schema);
    }
  }
  return sources;
}

/** A note at each pattern in these files that the schema at a URI uses, and that `RegExp` can take long over. */
export const slowPatternNotes = async (
  uri: string,
  files: Iterable<SchemaFile>,
  registry: Registry,
): Promise<Finding[]> => slowPatternNotesFrom([workingsOf(await registry.validate(uri)).engine.root], files);

/** The same for schemas that have been compiled. */
export function slowPatternNotesFrom(roots: readonly SchemaNode[], files: Iterable<SchemaFile>): Finding[] {
  const slow = new Set(
    [...patternsFrom(roots)].filter((source) => canBeSlow(new DefaultMatcher(source).regex)),
  );
  if (slow.size === 0) return [];

  return [...files].flatMap(({ name, document }) => {
    const uses = usesOf(slow, document.value);
    return placesIn(document, uses).map((place) => ({
      kind: "note",
      file: name,
      place,
      message:
        "This pattern can be slow under RegExp, which other validators use, and so does a module compiled without --linear-regex.",
    }));
  });
}
