import type { Registry, Schema } from "jsonverdict";
// The analysis is no public export. The command is bundled with the library, so it can be had here.
import { canBeSlow } from "../../lib/base/linear-regex/chooser.ts";
import { DefaultMatcher } from "../../lib/base/values/pattern.ts";
import { isComposite, type Path } from "../../lib/features/files/document.ts";
import type { SchemaFile } from "../../lib/features/files/locations.ts";
import { placesIn, type Finding } from "../report/finding.ts";
import "jsonverdict/linear-regex";

interface Use {
  readonly source: string;
  readonly path: Path;
  readonly isAboutKey: boolean;
}

function* patternsIn(value: unknown, path: Path): Generator<Use> {
  if (!isComposite(value)) return;
  for (const [key, child] of Object.entries(value)) {
    const inner = [...path, key];
    if (path.at(-1) === "patternProperties") yield { source: key, path: inner, isAboutKey: true };
    if (key === "pattern" && typeof child === "string")
      yield { source: child, path: inner, isAboutKey: false };
    yield* patternsIn(child, inner);
  }
}

/** A note at each pattern in these files that the schema uses, and that `RegExp` can take long over. It sets the registry's `regex`. */
export async function slowPatternNotes(
  schema: Schema | string,
  files: Iterable<SchemaFile>,
  registry: Registry,
): Promise<Finding[]> {
  const slow = new Set<string>();
  registry.configure({
    regex(source) {
      const matcher = new DefaultMatcher(source);
      if (canBeSlow(matcher.regex)) slow.add(source);
      return matcher;
    },
  });
  await registry.validate(schema);
  if (slow.size === 0) return [];

  return [...files].flatMap(({ name, document }) => {
    const uses = [...patternsIn(document.value, [])].filter(({ source }) => slow.has(source));
    return placesIn(document, uses).map((place) => ({
      kind: "note",
      file: name,
      place,
      message:
        "This pattern can be slow under RegExp, which other validators use, and so does a module compiled without --linear-regex.",
    }));
  });
}
