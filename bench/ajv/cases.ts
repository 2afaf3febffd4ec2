// Schemas, and documents for each: those that come with it, and others with seeded mistakes.

import { statSync } from "node:fs";
import { join } from "node:path";
import { ALL_DRAFTS, DRAFTS, groupsOf, jsonFilesIn, readJson } from "../../test-suite/official.ts";
import { readSample, storeEntries } from "../../test-suite/schemastore.ts";
import type { Json, JsonObject } from "../datasets/dataset.ts";
import { seededRandom, type Random } from "../datasets/random.ts";
import { constantsIn, MISTAKES, sitesIn, type Site } from "../messages/mistakes.ts";

export interface Case {
  readonly name: string;
  readonly dialect: string;
  readonly schema: JsonObject | boolean;
  /** The documents that it refers to, by URI. */
  readonly others: Readonly<Record<string, JsonObject>>;
  /** `valid` is the published verdict, if there is one. */
  readonly instances: readonly { readonly data: unknown; readonly valid?: boolean }[];
}

export function* officialCases(suite: string): Generator<Case> {
  const remotes = jsonFilesIn(join(suite, "remotes"), true).map(
    (file) => [file, readJson<JsonObject>(join(suite, "remotes", file))] as const,
  );
  for (const draft of ALL_DRAFTS) {
    const dialect = DRAFTS[draft];
    for (const { name, schema, tests } of groupsOf(suite, draft, "required")) {
      const others = JSON.stringify(schema).includes("localhost:1234")
        ? remotes.filter(([file, { $schema }]) =>
            $schema ? $schema === dialect : !/^(?:draft|v1)/.test(file) || file.startsWith(`${draft}/`),
          )
        : [];
      yield {
        name,
        dialect,
        schema: schema as Case["schema"],
        others: Object.fromEntries(others.map(([file, remote]) => [`http://localhost:1234/${file}`, remote])),
        instances: tests,
      };
    }
  }
}

const TAKE_DATA =
  /^(?:const|enum|format|(?:exclusiveM|m)(?:ax|in)imum|m(?:ax|in)(?:Length|Items|Properties)|multipleOf|pattern|required|uniqueItems)$/;
const MAPS = /^(?:properties|patternProperties|dependencies|dependentSchemas|dependentRequired)$/;

/** The schema with a `$data` reference for each value that may be one. The values go to `operands`. */
function referring(schema: Json, operands: Json[], isMap: boolean = false): Json {
  if (Array.isArray(schema)) return schema.map((each) => referring(each, operands));
  if (typeof schema !== "object" || schema === null) return schema;
  const entries = Object.entries(schema).map(([name, value]): [string, Json] =>
    !isMap && TAKE_DATA.test(name) && !(name.startsWith("exclusive") && typeof value === "boolean")
      ? [name, { $data: `/operands/${operands.push(value) - 1}` }]
      : [name, referring(value, operands, !isMap && MAPS.test(name))],
  );
  return Object.fromEntries(entries);
}

/** The cases with their keywords' values moved into the data. A schema moves under a member, so none may have a `$ref`. */
export function* withDataReferences(cases: Iterable<Case>): Generator<Case> {
  for (const each of cases) {
    if (/"(?:\$\w*(?:ref|Ref|id|nchor)|id)"/.test(JSON.stringify(each.schema))) continue;
    const operands: Json[] = [];
    const { $schema: _, ...value } = Object(referring(each.schema, operands));
    if (operands.length === 0 || Object.keys(each.others).length > 0) continue;
    const instances = each.instances.map((test) => ({ ...test, data: { value: test.data, operands } }));
    yield { ...each, schema: { $schema: each.dialect, properties: { value } }, instances };
  }
}

const withValue = ({ path, replacedBy }: Site, value: Json): Json => replacedBy([path.at(-1)!, value]);

/** Beside the common mistakes, what defaults, coercion and removal are there to mend. */
const MUTATIONS: readonly ((site: Site, random: Random, constants: ReadonlySet<Json>) => Json | undefined)[] =
  [
    ...Object.values(MISTAKES).map(
      (plant) =>
        (...parts: Parameters<typeof plant>) =>
          plant(...parts)?.document,
    ),
    (site, random) => withValue(site, random.pick([null, "", -1.5, {}, []])),
    (site) => (typeof site.value === "object" ? undefined : withValue(site, String(site.value))),
    (site) => withValue(site, Array.isArray(site.value) ? (site.value[0] ?? null) : [site.value]),
    ({ path, value, replacedBy }) => replacedBy([path.at(-1)!, value], ["stray", value]),
  ];

function mutated(sample: Json, random: Random, constants: ReadonlySet<Json>): Json {
  let document = sample;
  for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) {
    const sites = sitesIn(document);
    if (sites.length > 0)
      document = random.pick(MUTATIONS)(random.pick(sites), random, constants) ?? document;
  }
  return document;
}

/** Each schema that has samples and is no larger than `mostBytes`, with each sample and so many mutations of it. */
export function* storeCases(
  folder: string,
  mutations: number,
  mostBytes: number = Infinity,
): Generator<Case> {
  const random = seededRandom(1);
  for (const { uri, documents, samples } of storeEntries(folder)) {
    const bytes = Object.values(documents).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
    if (samples.length === 0 || bytes > mostBytes) continue;
    const all = Object.entries(documents).map(
      ([name, file]) => [name, readJson<JsonObject>(join(folder, file))] as const,
    );
    const { [uri]: schema, ...others } = Object.fromEntries(all);
    const constants = constantsIn(all.map(([, document]) => document));
    const instances = samples.flatMap(({ file }) => {
      const sample: Json = JSON.parse(JSON.stringify(readSample(folder, file)));
      return [sample, ...Array.from({ length: mutations }, () => mutated(sample, random, constants))];
    });
    const { $schema } = schema!;
    const dialect = typeof $schema === "string" ? $schema : DRAFTS.draft7;
    yield { name: uri, dialect, schema: schema!, others, instances: instances.map((data) => ({ data })) };
  }
}
