// A client that was made for one document talks to a server that follows the other.

import "jsonverdict";
import { groupBy } from "../../../lib/base/values/grouping.ts";
import { ownNamesIn } from "../../../lib/integrations/openapi/description/description.ts";
import { operationsIn } from "../../../lib/integrations/openapi/routing/router.ts";
import { basePathsOf } from "../../../lib/integrations/openapi/routing/servers.ts";
import type { Comparison } from "../comparison.ts";
import { Unusable, type Side } from "../side.ts";
import { compareSecurity, compareServers } from "./access.ts";
import { compareRequestBodies, compareResponses } from "./bodies.ts";
import { compareParameters } from "./parameters.ts";
import { Fault, Part } from "./part.ts";
import { inBoth, only, Scope, swapped, type Pair } from "./scope.ts";

export interface Operation {
  readonly method: string;
  /** The key of its Path Item Object: a path, a webhook's name or a callback's expression. */
  readonly path: string;
  readonly part: Part;
  /** Its Path Item Object, and those that the `$ref` there leads to. */
  readonly items: readonly Part[];
}

type Kind = "operation" | "webhook" | "callback";

function operationsOf(map: Part): Operation[] {
  return map.read((description, position) =>
    ownNamesIn(position).flatMap((path) => {
      const chain = description.chainFrom(map.member(path).position);
      const items = chain.map((item) => map.at(item));
      return Array.from(operationsIn(description, chain), ([method, at]) => ({
        method,
        path,
        part: map.at(at),
        items,
      }));
    }),
  );
}

const serversOf = ({ part, items }: Operation): Part =>
  [part, ...items].map((holder) => holder.field("servers")).find(({ exists }) => exists) ??
  part.root.field("servers");

/** From the surest to the loosest. A prefix may have moved between `servers` and the paths. */
function keysOf(operation: Operation, kind: Kind): string[] {
  const { method, path } = operation;
  if (kind !== "operation") return [`${method} ${path}`];
  const shape = path.replace(/\{[^{}]*\}/g, "{}");
  const bases = basePathsOf(serversOf(operation).value) ?? [""];
  const urls = [path, shape].flatMap((rest) => bases.map((base) => `${method} at ${base}${rest}`));
  return [...urls, `${method} ${path}`, `${method} ${shape}`];
}

/** `around` are the operations whose callbacks these are. */
function compareOperations(scope: Scope, kind: Kind, maps: Pair, lists: Operation[][], around: Part[]): void {
  const [used = [], offered = []] = lists;
  const keyed = offered.flatMap((operation) => keysOf(operation, kind).map((key) => ({ key, operation })));
  const byKey = groupBy(keyed, ({ key }) => key);
  for (const own of used) {
    const name = `${own.method} ${own.path}`;
    const key = keysOf(own, kind).find((each) => byKey.has(each));
    if (key === undefined) {
      const item = maps[1].member(own.path);
      scope.tell("invalid", [own.part, item], only(own.part, `has the ${kind} ${name}`));
      continue;
    }
    if (around.some(({ value }) => value === own.part.value)) continue;
    const other = byKey.get(key)![0]!.operation;
    const { path } = own.part.side.age === "new" ? own : other;
    const label = `${kind === "operation" ? "" : `${kind} `}${own.method} ${path}`;
    const operation = kind === "callback" ? `${label} of ${scope.use!.operation}` : label;
    scope.within({ operation }, (inner) => {
      if (kind === "operation")
        compareServers(inner, [serversOf(own), serversOf(other)], key.includes(" at "));
      compareOperation(inner, kind, [own, other], around);
    });
  }
}

/** The first of the two is that of the party which has to be served. */
function compareOperation(
  scope: Scope,
  kind: Kind,
  both: readonly [Operation, Operation],
  around: Part[],
): void {
  const [caller, called] = kind === "operation" ? both : [both[1], both[0]];
  const pair: Pair = [caller.part, called.part];
  scope.warnIfChanged(
    inBoth(pair, (part) => part.member("operationId")),
    "operationId",
    ({ value }) => value,
  );
  compareParameters(scope, caller, called);
  scope.within({ part: "request body" }, (inner) => compareRequestBodies(inner, pair));
  compareResponses(scope, swapped(pair), caller.method);
  compareSecurity(scope, pair, kind === "operation");
  const callbacks = inBoth([both[0].part, both[1].part], (part) => part.field("callbacks"));
  const lists = callbacks.map((map) => [...map.fields().values()].flatMap(operationsOf));
  compareOperations(scope, "callback", callbacks, lists, [...around, both[0].part]);
}

export async function compareApis(comparison: Comparison): Promise<void> {
  const roots = new Map<Side, Part>();
  for (const side of comparison.sides) roots.set(side, await side.attempt(() => Part.rootOf(side)));
  try {
    for (const { mode, base, other } of comparison.ways) {
      const scope = new Scope(comparison, mode, base);
      let count = 0;
      for (const [kind, field] of [
        ["operation", "paths"],
        ["webhook", "webhooks"],
      ] as const) {
        const maps = inBoth([roots.get(base)!, roots.get(other)!], (root) => root.field(field));
        const lists = maps.map(operationsOf);
        count += lists.flat().length;
        compareOperations(scope, kind, maps, lists, []);
      }
      const message =
        'Neither document has an operation. Point at their schemas, with "#/components/schemas/Name".';
      if (count === 0) scope.tell("unchecked", [roots.get(base)!, roots.get(other)!], message);
    }
  } catch (error) {
    throw error instanceof Fault ? new Unusable(await error.side.findingsOf(error.error)) : error;
  }
}
