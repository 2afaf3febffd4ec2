import type { Registry, SchemaCursor } from "jsonverdict";
import { toTypes } from "jsonverdict/standalone";
import { isSchemaError } from "../../lib/base/exceptions.ts";
import { DIALECTS, type Arguments } from "../arguments.ts";
import { openApiVersion } from "../openapi/versions.ts";
import { distinct, type Finding } from "../report/finding.ts";
import { asUnusable, faultAt, findingsOfAll, placeNameOf, type Context } from "../schemas/faults.ts";
import { culpritsIn, survey, type Unit } from "../schemas/survey.ts";
import { produce } from "./produce.ts";

/** A schema that is to get a type. */
interface Named {
  readonly uri: string;
  /** What a message calls it. */
  readonly name: string;
}

/** The component schemas of an OpenAPI document, or else a schema and its definitions. */
interface Wanted {
  readonly root?: Named | undefined;
  readonly components: readonly Named[];
  readonly definitions: readonly Named[];
}

const namedIn = (schemas: SchemaCursor | undefined): Named[] =>
  Array.from(schemas ?? [], ([key, { uri }]) => ({ uri, name: JSON.stringify(key) }));

const isReference = (cursor: SchemaCursor | undefined): boolean =>
  typeof cursor?.step("$ref")?.value === "string";

/** OpenAPI allows no `$ref` for a whole map of components, but many teams write one. The bundle has the map itself. */
async function bundledIfSplit(uri: string, registry: Registry): Promise<SchemaCursor> {
  const root = await registry.getSchema(uri);
  const components = openApiVersion(root.value) ? root.step("components") : undefined;
  if (!isReference(components) && !isReference(components?.step("schemas"))) return root;
  const { bundle } = await import("jsonverdict/bundle");
  const bundled = `${uri.replace(/#.*/, "")}?bundled`;
  registry.registerSchema(await bundle(uri, { registry }), bundled);
  return registry.getSchema(bundled);
}

async function wantedAt(uri: string, registry: Registry): Promise<Wanted> {
  const root = await bundledIfSplit(uri, registry);
  const components = openApiVersion(root.value) ? namedIn(root.step("components", "schemas")) : [];
  if (components.length > 0) return { components, definitions: [] };
  const definitions = ["$defs", "definitions"].flatMap((keyword) => namedIn(root.step(keyword)));
  return { root: { uri, name: "the root schema" }, components, definitions };
}

const countOfTypes = (text: string): number => text.split("\nexport ").length;

/** `toTypes` declares what a schema refers to. So the schema that it gets here refers to all that is wanted. */
async function typesOf({ root, components, definitions }: Wanted, registry: Registry): Promise<string> {
  const declare = async (schema: object): Promise<string> =>
    toTypes(await registry.validate({ $schema: DIALECTS.get("draft-2020-12"), ...schema }));
  const anyOf = [...components, ...definitions].map(({ uri }) => ({ $ref: uri }));
  if (components.length > 0) return declare({ anyOf });
  // By itself, `if` decides nothing. A root that is left out must not pass for one that admits everything.
  if (!root) return (await declare({ if: { anyOf } })).replace("export type Instance = unknown;\n\n", "");

  const used = toTypes(await registry.validate(root.uri));
  if (definitions.length === 0) return used;
  // The root gets a second name here, which is worth it only if others are gained.
  const all = await declare({ $ref: root.uri, if: { anyOf } });
  return countOfTypes(all) > countOfTypes(used) + 1 ? all : used;
}

/** What can be had in spite of the faults, if anything, and the findings that tell of those and of the rest. */
async function salvage(
  wanted: Wanted,
  registry: Registry,
  context: Context,
): Promise<[Wanted | undefined, Finding[]]> {
  const { root, components, definitions } = wanted;
  const all = [...(root ? [root] : []), ...components, ...definitions];
  const surveyed = await survey(
    registry,
    all.map(({ uri }) => uri),
  );
  const culprits = culpritsIn(surveyed);
  const namedBy = new Map(surveyed.entries.map((entry, index) => [entry, all[index]!]));
  const namesOf = ({ referrers }: Unit): Named[] =>
    referrers.flatMap((referrer) => namedBy.get(referrer) ?? []);
  const names = new Map(surveyed.units.map((unit) => [unit, namedBy.get(unit) ?? namesOf(unit)[0]]));

  const omissions = new Map<Named, Finding>();
  for (const [entry, named] of namedBy) {
    const culprit = culprits.get(entry);
    if (culprit === undefined) continue;
    const faulty = names.get(culprit);
    const subject = faulty === named ? "it" : `it depends on ${faulty?.name ?? "a schema"}, which`;
    const message = `Left out ${named.name}: ${subject} has a fault at ${placeNameOf(culprit.fault!, context)}.`;
    const { file, place } = faultAt(named.uri, message, context);
    // The fault has its excerpt, and where a schema starts tells nothing.
    omissions.set(named, { kind: "unchecked", file, place: place && { ...place, text: "" }, message });
  }
  const faults = distinct(await findingsOfAll(surveyed.errors, context)).map(asUnusable);
  const isKept = (named: Named): boolean => !omissions.has(named);
  const kept = {
    root: root && isKept(root) ? root : undefined,
    components: components.filter(isKept),
    definitions: definitions.filter(isKept),
  };
  return [all.some(isKept) ? kept : undefined, [...faults, ...omissions.values()]];
}

export const types = (args: Arguments): Promise<number> =>
  produce(args, async (uri, registry, omit, context) => {
    const wanted = await wantedAt(uri, registry);
    try {
      return [{ path: args.outFile, text: await typesOf(wanted, registry) }];
    } catch (error) {
      if (!isSchemaError(error) || wanted.components.length + wanted.definitions.length === 0) throw error;
      const [kept, findings] = await salvage(wanted, registry, context);
      if (findings.length === 0) throw error;
      omit(findings);
      // The meta-schemas have had their say, and they would refuse a whole document for one of its definitions.
      registry.configure({ validateSchemas: false });
      return kept ? [{ path: args.outFile, text: await typesOf(kept, registry) }] : [];
    }
  });
