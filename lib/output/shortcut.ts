// BASIC errors are what a server sends for each bad request, and most of their cost is the result tree above a
// wrong leaf. This goes straight down through the commonest keywords and builds no tree. Every other keyword is
// handed to the reporter, and a property test holds the errors to those that the reporter alone gives.

import type { KeywordNode, NodeOf, SchemaNode } from "../compiler/ast.ts";
import { findCycle } from "../compiler/in-place.ts";
import type { Engine } from "../engine/engine.ts";
import { InvalidSchemaError, overflowAsLimit } from "../exceptions.ts";
import { missingFrom } from "../reporter/assertions.ts";
import { matchesAny, MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import { Reporter, type ReportLimits } from "../reporter/reporter.ts";
import type { Key } from "../reporter/results.ts";
import { typeOf } from "../values/instance-type.ts";
import { memberOf, type Members } from "../values/members.ts";
import { collectUnits, rootUnit } from "./basic.ts";
import { itineraryOf, type Stop } from "./itinerary.ts";
import { childLocation } from "./locations.ts";
import { describe, forbidden } from "./messages.ts";
import type { Output, OutputUnit } from "./output.ts";

/** Beyond this the reporter takes over, with its limits on depth and on the count of results. */
const MOST_LEVELS = 64;
const NO_DETAILS: readonly Key[] = [];

/** By the id of the schema. */
type Itineraries = (readonly Stop[] | undefined)[];

/** An engine whose schemas have an endless cycle has none, because only the reporter knows where to cut that. */
const itineraries = new WeakMap<Engine, Itineraries | null>();

/** The BASIC output of an invalid instance, or `undefined` where only the reporter knows what to do. */
export function basicErrors(engine: Engine, instance: unknown, limits: ReportLimits): Output | undefined {
  let known = itineraries.get(engine);
  if (known === undefined) {
    known = findCycle(engine.schemas) ? null : Array.from<undefined>({ length: engine.schemas.length });
    itineraries.set(engine, known);
  }
  if (known === null) return undefined;
  const search = new Search(engine, limits, known);
  try {
    search.visit({
      schema: engine.root,
      value: instance,
      depth: 0,
      level: 0,
      path: "",
      location: "",
      key: undefined,
    });
  } catch (error) {
    if (error instanceof InvalidSchemaError) return undefined;
    throw overflowAsLimit(error);
  } finally {
    engine.guards.reset();
  }
  if (search.state === "abandoned") return undefined;
  const output: Output = rootUnit(engine.root, false, search.errors);
  if (search.state === "truncated") output.truncated = true;
  return output;
}

/** A schema that fails, and the value that it fails on. */
interface Failure {
  readonly schema: SchemaNode;
  readonly value: unknown;
  readonly depth: number;
  /** How many failures lie around this one. */
  readonly level: number;
  /** The keyword location of the schema, and the instance location of the value. */
  readonly path: string;
  readonly location: string;
  readonly key: Key | undefined;
}

class Search {
  readonly errors: OutputUnit[] = [];
  state: "open" | "truncated" | "abandoned" = "open";
  readonly #engine: Engine;
  readonly #limits: ReportLimits;
  readonly #itineraries: Itineraries;
  #reporter: Reporter | undefined;

  constructor(engine: Engine, limits: ReportLimits, known: Itineraries) {
    this.#engine = engine;
    this.#limits = limits;
    this.#itineraries = known;
  }

  visit(at: Failure): void {
    if (at.level > MOST_LEVELS || at.depth >= this.#engine.guards.maxDepth) this.state = "abandoned";
    const stops = (this.#itineraries[at.schema.id] ??= itineraryOf(at.schema));
    const type = typeOf(at.value);
    for (let index = 0; index < stops.length && this.state === "open"; index++) {
      const stop = stops[index]!;
      if ((stop.appliesTo & type) !== 0) this.#check(stop, at);
    }
  }

  /** The value has a type that the keyword applies to, which is what the casts here stand for. */
  #check(stop: Stop, at: Failure): void {
    const { value } = at;
    const object = value as Members;
    switch (stop.kind) {
      case "false":
        return this.#fail(stop, at, forbidden(stop.schemaPath.includes("/allOf") ? undefined : at.key));
      case "type":
        return this.#fail(stop, at, describe(stop.node, "type", value, NO_DETAILS));
      case "enum":
      case "bound":
      case "size":
      case "pattern": {
        const { node } = stop;
        if (this.#engine.satisfies(node, value)) return;
        // What follows a broken size limit is skipped, by rules that the reporter has.
        if (node.kind === "size" && node.comparison === "<=") this.state = "abandoned";
        else this.#fail(stop, at, describe(node, node.keyword, value, NO_DETAILS));
        return;
      }
      case "required": {
        const missing = missingFrom(object, stop.node.names);
        if (missing.length > 0) this.#fail(stop, at, describe(stop.node, "required", value, missing));
        return;
      }
      case "properties": {
        const { schemas } = stop.node;
        if (schemas.size <= MOST_NAMES_LOOKED_UP) {
          for (const [name, schema] of schemas)
            this.#requireOfMember(stop, at, schema, memberOf(object, name), name);
          return;
        }
        for (const name in object) {
          const schema = schemas.get(name);
          if (schema !== undefined) this.#requireOfMember(stop, at, schema, object[name], name);
        }
        return;
      }
      case "additionalProperties": {
        const { schema, declared, patterns } = stop.node;
        for (const name in object) {
          if (!declared.has(name) && !matchesAny(patterns, name))
            this.#requireOfMember(stop, at, schema, object[name], name);
        }
        return;
      }
      case "items": {
        const { schema, from } = stop.node;
        const items = value as unknown[];
        for (let index = from; index < items.length && this.state === "open"; index++) {
          if (!this.#engine.passes(schema, items[index], at.depth + 1))
            this.#enter(stop, at, schema, items[index], index);
        }
        return;
      }
      case "conditional": {
        const { condition, whenTrue, whenFalse } = stop.node;
        const schema = this.#engine.passes(condition, value, at.depth) ? whenTrue : whenFalse;
        if (schema && !this.#engine.passes(schema, value, at.depth))
          this.#enter(stop, at, schema, value, undefined);
        return;
      }
      case "anyOf":
      case "oneOf":
        return this.#checkUnion(stop, stop.node, at);
      default:
        return this.#handOver(stop, stop.node, at);
    }
  }

  #checkUnion(stop: Stop, node: NodeOf<"anyOf" | "oneOf">, at: Failure): void {
    const { schemas, kind } = node;
    const passed: number[] = [];
    for (let index = 0; index < schemas.length; index++) {
      if (!this.#engine.passes(schemas[index]!, at.value, at.depth)) continue;
      if (kind === "anyOf") return;
      passed.push(index);
    }
    if (passed.length === 1) return;
    this.#fail(stop, at, describe(node, kind, at.value, passed));
    if (passed.length === 0) for (const branch of schemas) this.#enter(stop, at, branch, at.value, undefined);
  }

  #requireOfMember(stop: Stop, at: Failure, schema: SchemaNode, member: unknown, name: string): void {
    if (member === undefined || this.state !== "open") return;
    if (!this.#engine.passes(schema, member, at.depth + 1)) this.#enter(stop, at, schema, member, name);
  }

  #enter(stop: Stop, at: Failure, schema: SchemaNode, value: unknown, key: Key | undefined): void {
    if (this.state !== "open") return;
    const depth = key === undefined ? at.depth : at.depth + 1;
    const path = at.path + stop.schemaPath + schema.path;
    this.visit({
      schema,
      value,
      depth,
      level: at.level + 1,
      path,
      location: childLocation(at.location, key),
      key,
    });
  }

  #handOver(stop: Stop, node: KeywordNode, { value, depth, path, location, key }: Failure): void {
    const reporter = (this.#reporter ??= new Reporter(this.#engine, "errors", this.#limits));
    const result = reporter.evaluateKeyword(stop.schema, node, value, depth, key);
    if (result.valid) return;
    collectUnits(result, path + stop.schemaPath, location, this.errors);
    this.#cap();
    if (result.isOversized) this.state = "abandoned";
    else if (reporter.isTruncated) this.state = "truncated";
  }

  #fail({ keywordPath, absoluteLocation }: Stop, { path, location }: Failure, error: string): void {
    this.errors.push({
      valid: false,
      keywordLocation: path + keywordPath,
      absoluteKeywordLocation: absoluteLocation,
      instanceLocation: location,
      error,
    });
    this.#cap();
  }

  #cap(): void {
    const most = Math.min(this.#limits.maxErrors, this.#limits.outputUnits);
    if (this.errors.length <= most) return;
    this.errors.length = Math.floor(most);
    this.state = "truncated";
  }
}
