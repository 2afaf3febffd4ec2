import { createRegistry } from "jsonverdict/draft-2020-12";
import type { LanguageName } from "../arguments.ts";
import schema from "../config.schema.json" with { type: "json" };
import { matcherOf } from "../../lib/features/files/patterns.ts";
import { bytesOf, readDocument } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import { unreadable, type Finding, type Origin } from "../report/finding.ts";
import { uriOfDeclared } from "../../lib/features/files/address.ts";
import { placesIn } from "../../lib/features/files/places.ts";

export const CONFIG_NAME = "jsonverdict.config.json";

interface Written {
  readonly schemas?: readonly { readonly files: readonly string[]; readonly schema: string }[];
  readonly ignore?: readonly string[];
}

/** Its paths start at its own folder. */
export interface Config {
  readonly name: string;
  ignores(path: string): boolean;
  ignoresAllIn(folder: string): boolean;
  /** The URI of a file's schema, and where that is written. */
  schemaOf(path: string): { readonly uri: string; readonly namedIn: Origin } | undefined;
}

/** A backslash before a name or a star is how Windows writes a path. Before anything else it is an escape. */
const matcherOfWritten = (patterns: readonly string[]): ((path: string) => boolean) =>
  matcherOf(patterns.map((pattern) => pattern.replace(/\\(?![[\](){}!?])/g, "/")));

/** The configuration in a file, or what is wrong with it. */
export async function readConfig(name: string, language: LanguageName): Promise<Config | Finding[]> {
  const document = await readDocument(name, bytesOf(name), {}).catch((error: unknown) => {
    if (error instanceof ReadError) return error;
    throw error;
  });
  if (document instanceof ReadError) return [unreadable(name, document)];

  const validator = createRegistry({ engine: "interpreter" }).compile(schema);
  if (!validator.is(document.value)) {
    const { explainerIn, locateProblems } = await import("../report/problems.ts");
    const problems = (await explainerIn(language))(validator, document.value);
    return locateProblems(problems, name, document).map((finding) => ({
      ...finding,
      kind: "unchecked",
      message: `Bad configuration: ${finding.message}`,
    }));
  }

  // The schema has just said so.
  const { schemas = [], ignore = [] } = document.value as Written;
  const places = placesIn(
    document,
    schemas.map((_, index) => ({ path: ["schemas", index, "schema"], isAboutKey: false })),
  );
  const mappings = schemas.map((entry, index) => ({
    matches: matcherOfWritten(entry.files),
    schema: { uri: uriOfDeclared(entry.schema, name), namedIn: { file: name, place: places[index] } },
  }));
  const ignores = matcherOfWritten(ignore);
  const hasExceptions = ignore.some((pattern) => pattern.startsWith("!"));
  return {
    name,
    ignores,
    ignoresAllIn: (folder) => !hasExceptions && ignores(folder),
    schemaOf: (path) => mappings.find(({ matches }) => matches(path))?.schema,
  };
}
