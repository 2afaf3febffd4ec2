// The four mistakes that people make most, planted one at a time in a valid document.

import type { Problem } from "jsonverdict";
import type { Json, JsonObject } from "../datasets/dataset.ts";
import type { Random } from "../datasets/random.ts";

type Path = Problem["path"];

export interface Planted {
  readonly document: Json;
  /** Where the value that was changed lay. */
  readonly path: Path;
  readonly isNamedBy: (problem: Problem) => boolean;
}

/** A member or an item, with the means to put others in its place. */
export interface Site {
  readonly path: Path;
  readonly value: Json;
  readonly siblings: Json;
  readonly replacedBy: (...entries: [key: string | number, value: Json][]) => Json;
}

export function sitesIn(holder: Json, outer: Path = [], rebuild = (value: Json): Json => value): Site[] {
  if (typeof holder !== "object" || holder === null) return [];
  const entries: [string | number, Json][] = Array.isArray(holder)
    ? [...holder.entries()]
    : Object.entries(holder);
  return entries.flatMap(([key, value], index) => {
    const path = [...outer, key];
    const replacedBy: Site["replacedBy"] = (...others) => {
      const changed = entries.toSpliced(index, 1, ...others);
      return rebuild(Array.isArray(holder) ? changed.map(([, item]) => item) : Object.fromEntries(changed));
    };
    return [
      { path, value, siblings: holder, replacedBy },
      ...sitesIn(value, path, (inner) => replacedBy([key, inner])),
    ];
  });
}

/** The strings that a `const` or an `enum` holds anywhere in the schemas. */
export function constantsIn(schemas: readonly JsonObject[]): Set<Json> {
  const lists = schemas
    .flatMap((schema) => sitesIn(schema))
    .filter(({ path }) => path.at(-1) === "const" || path.at(-1) === "enum");
  return new Set(lists.flatMap(({ value }) => value));
}

/** Swaps two letters, drops one or doubles one. A word of under four letters has no recognisable misspelling. */
function misspelt(word: string, random: Random): string | undefined {
  const pairs = [...word.matchAll(/(?=([a-z])(?!\1)([a-z]))/gi)];
  if (word.length < 4 || pairs.length === 0) return undefined;
  const { index, 1: a = "", 2: b = "" } = random.pick(pairs);
  return word.slice(0, index) + random.pick([b + a, a, a + b + b]) + word.slice(index + 2);
}

const isAt = (problem: Problem, path: Path): boolean => JSON.stringify(problem.path) === JSON.stringify(path);

/** Whether the problem is that of an object, and names this property of it, unless all that it lacks is a count. */
const asksFor = (problem: Problem, path: Path): boolean =>
  isAt(problem, path.slice(0, -1)) &&
  (problem.keyword === "minProperties" ||
    JSON.stringify(problem.params).includes(JSON.stringify(path.at(-1))));

const withValue = ({ path, replacedBy }: Site, value: Json): Planted => ({
  document: replacedBy([path.at(-1)!, value]),
  path,
  isNamedBy: (problem) => isAt(problem, path),
});

/** Gives `undefined` for a site where the mistake cannot be made. */
type Planter = (site: Site, random: Random, constants: ReadonlySet<Json>) => Planted | undefined;

export const MISTAKES: Readonly<Record<string, Planter>> = {
  "Wrong type": (site, random) =>
    withValue(site, random.pick([42, true, "text"].filter((other) => typeof other !== typeof site.value))),

  "Misspelt name"({ path, value, siblings, replacedBy }, random) {
    const key = path.at(-1);
    const name = typeof key === "string" ? misspelt(key, random) : undefined;
    if (name === undefined || Object.hasOwn(siblings as JsonObject, name)) return undefined;
    const isNamedBy = (problem: Problem): boolean =>
      isAt(problem, path.with(-1, name)) || asksFor(problem, path);
    return { document: replacedBy([name, value]), path, isNamedBy };
  },

  "Misspelt constant"(site, random, constants) {
    const { value } = site;
    const word = typeof value === "string" && constants.has(value) ? misspelt(value, random) : undefined;
    return word === undefined ? undefined : withValue(site, word);
  },

  "Missing property": ({ path, replacedBy }) =>
    typeof path.at(-1) === "string"
      ? { document: replacedBy(), path, isNamedBy: (problem) => asksFor(problem, path) }
      : undefined,
};
