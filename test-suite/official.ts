import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  createRegistry,
  type Options,
  type OutputFormat,
  type Registry,
  type Schema,
  type Validator,
} from "jsonverdict";

/** The suite's folder for each draft, and the draft's URI. */
export const DRAFTS = {
  draft4: "http://json-schema.org/draft-04/schema#",
  draft6: "http://json-schema.org/draft-06/schema#",
  draft7: "http://json-schema.org/draft-07/schema#",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
} as const;

export type Draft = keyof typeof DRAFTS;
export type Section = "required" | "optional" | "format";
export type EngineName = Validator["engine"];

export const ALL_DRAFTS = Object.keys(DRAFTS) as Draft[];
export const ENGINES: readonly EngineName[] = ["interpreter", "generated"];
export const OUTPUT_FORMATS: readonly OutputFormat[] = ["FLAG", "BASIC", "DETAILED", "VERBOSE"];

export interface Group {
  /** The file and the description. */
  readonly name: string;
  readonly schema: Schema;
  readonly assertsFormats: boolean;
  readonly tests: readonly {
    readonly description: string;
    readonly data: unknown;
    readonly valid: boolean;
  }[];
}

export const readJson = <T = unknown>(path: string): T => JSON.parse(readFileSync(path, "utf8")) as T;

export const jsonFilesIn = (folder: string, recursive: boolean = false): string[] =>
  readdirSync(folder, { recursive, encoding: "utf8" })
    .filter((file) => file.endsWith(".json"))
    .map((file) => file.replaceAll("\\", "/"))
    .sort();

export function groupsOf(suite: string, draft: Draft, section: Section): Group[] {
  const folder = join(
    suite,
    "tests",
    draft,
    { required: "", optional: "optional", format: "optional/format" }[section],
  );
  return jsonFilesIn(folder).flatMap((file) =>
    readJson<(Pick<Group, "schema" | "tests"> & { description: string })[]>(join(folder, file)).map(
      (group) => ({
        ...group,
        name: `${draft}/${section}/${file}: ${group.description}`,
        assertsFormats: section === "format" || (section === "optional" && file === "content.json"),
      }),
    ),
  );
}

/** A registry that holds the suite's remote documents, so that nothing has to be served. */
export function registryFor(suite: string, draft: Draft, options: Options = {}): Registry {
  const registry = createRegistry({ defaultDialect: DRAFTS[draft], retrieve: false, ...options });
  for (const file of jsonFilesIn(join(suite, "remotes"), true)) {
    registry.registerSchema(readJson<Schema>(join(suite, "remotes", file)), `http://localhost:1234/${file}`);
  }
  return registry;
}

/** Gives the verdicts of one schema, in as many ways as it likes. All must be right. */
export type Judge = (group: Group, registry: Registry) => Verdicts | Promise<Verdicts>;
type Verdicts = (instance: unknown) => readonly boolean[];

/** `is` and every output format, in one engine. */
export const inEngine =
  (engine: EngineName): Judge =>
  ({ schema }, registry) => {
    registry.configure({ engine });
    const validator = registry.compile(schema);
    return (instance) => {
      const verdicts = [
        validator.is(instance),
        ...OUTPUT_FORMATS.map((format) => validator(instance, format).valid),
      ];
      if (validator.engine !== engine)
        throw new Error(`The ${validator.engine} engine ran in place of the ${engine} one.`);
      return verdicts;
    };
  };

export interface Score {
  readonly total: number;
  readonly failures: readonly string[];
}

export async function score(suite: string, draft: Draft, section: Section, judge: Judge): Promise<Score> {
  const registry = registryFor(suite, draft);
  const failures: string[] = [];
  let total = 0;
  for (const group of groupsOf(suite, draft, section)) {
    registry.configure({ assertFormats: group.assertsFormats });
    const verdicts = Promise.resolve().then(() => judge(group, registry));
    for (const { description, data, valid } of group.tests) {
      total++;
      try {
        if ((await verdicts)(data).some((verdict) => verdict !== valid))
          failures.push(`${group.name}: ${description}`);
      } catch (error) {
        failures.push(`${group.name}: ${description}: ${String(error)}`);
      }
    }
  }
  return { total, failures };
}

/** `1.0` and `1` are one number once parsed, so no validator of JavaScript values can tell that draft-04 does. */
export const IMPOSSIBLE_TEST =
  "draft4/optional/zeroTerminatedFloats.json: some languages do not distinguish between different types of numeric value: a float is not an integer even without fractional part";
