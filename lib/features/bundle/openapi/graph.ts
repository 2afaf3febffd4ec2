// An OpenAPI description as a graph: its objects, from whichever document, and the references between them.

import { equal } from "../../../base/values/equality.ts";
import { isArray, isObject, type Json } from "../../../base/values/json.ts";
import type { Dialect } from "../../../dialects/dialect.ts";
import { componentsFor, type FieldContent } from "../../../dialects/openapi/objects.ts";
import { locationOf, type Document, type Position } from "../../../documents/referencing/document.ts";
import { cannotBundle } from "../refusal.ts";

/** What the bundle is to be. */
export interface Host {
  /** The entry document, whose names hold for the whole description. */
  readonly document: Document;
  /** Of its version, 3.`minor`. */
  readonly minor: number;
  /** That of the bundle's schemas, where they name no other. */
  readonly dialect: Dialect;
  /** Where the bundle is one schema and not the document, the keyword that holds its definitions. */
  readonly definitions: string | undefined;
}

/** "other" is any other structure of OpenAPI's. The members of "values", such as those of an `enum`, are data. */
export type Shape = FieldContent | "other" | "values";

/** The map of the Components Object that takes items of a shape. */
export const mapFor = (shape: Shape, { minor }: Host): string | undefined =>
  typeof shape !== "string" || shape === "other" || shape === "values"
    ? undefined
    : componentsFor(shape, minor);

export const hasComponents = (shape: Shape, host: Host): boolean => mapFor(shape, host) !== undefined;

export interface Edge {
  /** Where the reference is written. */
  readonly at: Position;
  readonly target?: Item | undefined;
  /** The URI of a target that may stay outside the bundle. */
  readonly outside?: string | undefined;
  /** The text, if it means the same in the bundle. */
  readonly intact?: string | undefined;
  /** The dynamic anchor by which the target is named. */
  readonly anchor?: string | undefined;
  /** Whether no reference may stand there in the bundle, so that the target takes its place. */
  readonly isInlined?: boolean;
}

/** A member whose value or name is a reference. A class, so that it can be told from data. */
export class Reference {
  edge: Edge;

  constructor(edge: Edge) {
    this.edge = edge;
  }
}

export type Member = Item | Reference | Json;
export type Members = Map<string | Reference, Member>;

/** One value of a description, read as one shape. */
export class Item {
  readonly position: Position;
  readonly shape: Shape;
  /** Whether it is in the entry document, and so stays where it is. */
  readonly isOwn: boolean;
  readonly members: Members = new Map();
  /** For a schema, the dialect that it has in the bundle. */
  dialect: Dialect | undefined;
  /** For a schema in a resource that is moved whole, because dynamic scope depends on it, the root of that. */
  whole: Item | undefined;

  constructor(position: Position, shape: Shape, isOwn: boolean) {
    this.position = position;
    this.shape = shape;
    this.isOwn = isOwn;
  }

  get edge(): Edge | undefined {
    const reference = this.members.get("$ref");
    return reference instanceof Reference ? reference.edge : undefined;
  }

  /** What it refers to, if it says nothing else. */
  get aliased(): Item | undefined {
    return this.members.size === 1 ? this.edge?.target : undefined;
  }
}

export const isData = (member: Member): member is Json =>
  !(member instanceof Item || member instanceof Reference);

export const leadsToItself = (item: Item): Error =>
  cannotBundle(`${locationOf(item.position)}/$ref`, "this reference leads back to itself.");

/** An item, and each that is inlined in its place. `stops` can keep a reference as it is. */
export function inlinedChain(item: Item, stops: (target: Item) => boolean = () => false): Item[] {
  const chain = new Set([item]);
  for (const { edge } of chain) {
    if (!edge?.isInlined || !edge.target || stops(edge.target)) break;
    if (chain.has(edge.target)) throw leadsToItself(item);
    chain.add(edge.target);
  }
  return [...chain];
}

const valueOf = (member: Member): Json | undefined =>
  member instanceof Item ? member.position.value : isData(member) ? member : undefined;

/** The members of all in a chain as those of one object. As in a Reference Object, the nearer description wins. */
export function merged(chain: readonly Item[]): Members {
  return chain.slice(0, -1).reduceRight((inner, { members, position }) => {
    const end = chain.at(-1)!.position.value;
    const result: Members = new Map();
    for (const [name, member] of members) {
      if (name === "$ref") {
        for (const [key, value] of inner) if (!members.has(key) || key === "$ref") result.set(key, value);
        continue;
      }
      const rival = inner.get(name);
      const isRepeated = rival === undefined || (isData(member) && equal(member, valueOf(rival)));
      if (!isObject(end) || !(isRepeated || name === "summary" || name === "description")) {
        const target = isObject(end) ? "has it too" : `is ${isArray(end) ? "a list" : "no object"}`;
        const field = typeof name === "string" ? `"${name}"` : "a name";
        throw cannotBundle(
          `${locationOf(position)}/$ref`,
          `${field} stands beside this reference, whose target ${target}. OpenAPI gives that no meaning.`,
        );
      }
      result.set(name, member);
    }
    return result;
  }, chain.at(-1)!.members);
}

/** The members that an item has in the bundle. Anything else has none. */
export const membersOf = (member: Member | undefined): Members =>
  member instanceof Item ? merged(inlinedChain(member)) : new Map();
