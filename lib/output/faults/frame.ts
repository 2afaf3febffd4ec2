import { childLocation } from "../locations.ts";
import type { Key } from "../reporter/results.ts";
import type { Edge, FaultSite } from "./steps.ts";

/** What a chain of edges says of a path, whatever the instance. */
export interface Route {
  readonly schemaPath: string;
  /** The pointer into the instance, unless it has a name or an index that the schema leaves open. */
  readonly pointer: string | undefined;
}

/** An edge or a site mostly comes after the same route each time, so it keeps the text that it last made of one. */
export interface RouteCache<Result> {
  from: Route | undefined;
  to: Result | undefined;
}

/** One schema applied to one value. The chain of frames is the path, both in the schema and in the instance. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly edge: Edge;
  /** Where the value lies in the parent's, or `undefined` if it is the same value. */
  readonly key: Key | undefined;
  /** Only a keyword that modifies the instance replaces it. */
  value: unknown;
  /** The whole instance. */
  readonly root: unknown;
  readonly depth: number;
  readonly route: Route;
  /** Where the route has none, `pointerOf` makes it when it is first needed. */
  pointer: string | undefined;
}

/** `pointer` is where the value lies in a larger instance. */
export function rootFrame(edge: Edge, value: unknown, pointer: string | undefined): Frame {
  const route =
    pointer === undefined
      ? (edge.to ??= { schemaPath: edge.path, pointer: "" })
      : { schemaPath: edge.path, pointer };
  return {
    parent: undefined,
    edge,
    key: undefined,
    value,
    root: value,
    depth: 0,
    route,
    pointer: route.pointer,
  };
}

export function innerFrame(parent: Frame, edge: Edge, key: Key | undefined, value: unknown): Frame {
  const route = edge.from === parent.route ? edge.to! : follow(edge, parent.route);
  const depth = key === undefined ? parent.depth : parent.depth + 1;
  return { parent, edge, key, value, root: parent.root, depth, route, pointer: route.pointer };
}

function follow(edge: Edge, from: Route): Route {
  const { path, restartsPath, segment } = edge;
  edge.from = from;
  return (edge.to = {
    schemaPath: restartsPath ? path : from.schemaPath + path,
    pointer: from.pointer === undefined || segment === undefined ? undefined : from.pointer + segment,
  });
}

/** The JSON Pointer to the frame's value. Frames share the text above them, so a long name is read only once. */
export const pointerOf = (at: Frame): string => at.pointer ?? spellPointer(at);

/** Turning a number into text takes longer than the rest of a pointer. */
const MOST_INDEXES = 256;
const indexSegments: (string | undefined)[] = /* @__PURE__ */ Array.from({ length: MOST_INDEXES });

function spellPointer(at: Frame): string {
  const outer = at.parent!.pointer ?? spellPointer(at.parent!);
  const { segment } = at.edge;
  return (at.pointer = outer + (segment ?? segmentOf(at.key)));
}

function segmentOf(key: Key | undefined): string {
  if (typeof key === "number" && key < MOST_INDEXES) return (indexSegments[key] ??= `/${key}`);
  return typeof key === "string" && isShortAndPlain(key) ? `/${key}` : childLocation("", key);
}

/** For a short name, this is quicker than any search that the runtime has. */
function isShortAndPlain(name: string): boolean {
  if (name.length > 32) return false;
  for (let index = 0; index < name.length; index++)
    if (name[index] === "~" || name[index] === "/") return false;
  return true;
}

/** The path through the schema to a site's keyword. */
export function keywordPathOf(site: FaultSite, { route }: Frame): string {
  if (site.from === route) return site.to!;
  site.from = route;
  return (site.to = route.schemaPath + site.segment);
}

/** The names and indexes that lead to the frame's value. */
export function keysOf(at: Frame): Key[] {
  const keys: Key[] = [];
  for (let frame: Frame | undefined = at; frame; frame = frame.parent)
    if (frame.key !== undefined) keys.push(frame.key);
  return keys.reverse();
}

/** The outermost frame of the same value. Its parent has the object or array that holds the value. */
export function entryFrameOf(at: Frame): Frame {
  let frame = at;
  while (frame.key === undefined && frame.parent) frame = frame.parent;
  return frame;
}
