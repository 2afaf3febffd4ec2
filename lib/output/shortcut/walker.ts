import { typeOf } from "../../base/values/instance-type.ts";
import { memberOf, type Members } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { childLocation } from "../locations.ts";
import { describe, forbidden } from "../messages.ts";
import { missingFrom } from "../reporter/assertions.ts";
import { matchesAny, MOST_NAMES_LOOKED_UP } from "../reporter/children.ts";
import type { Key } from "../reporter/results.ts";
import type { Stop, StopOf } from "./itinerary.ts";
import type { Failure, Finder, Search, Target } from "./search.ts";

const NO_DETAILS: readonly Key[] = [];

const fail = (stop: Stop, { path, location }: Failure, search: Search, error: string): void =>
  search.fail(path + stop.keywordPath, stop.absoluteLocation, location, error);

/** Finds errors without `eval`. Generated finders do what this does, and call it for all that is rare. */
export class Walker {
  readonly targetOf: (schema: SchemaNode) => Target;
  readonly #engine: Engine;

  constructor(engine: Engine, targetOf: (schema: SchemaNode) => Target) {
    this.targetOf = targetOf;
    this.#engine = engine;
  }

  finder(itinerary: readonly Stop[]): Finder {
    return (at, search) => {
      search.arrive(at);
      const type = typeOf(at.value);
      for (let index = 0; index < itinerary.length; index++) {
        const stop = itinerary[index]!;
        if ((stop.appliesTo & type) !== 0) this.check(stop, at, search);
      }
    };
  }

  /** The value has a type that the stop applies to, which is what the casts here stand for. */
  check(stop: Stop, at: Failure, search: Search): void {
    const { value, depth } = at;
    const engine = this.#engine;
    switch (stop.kind) {
      case "false":
        // Behind `$ref` it still forbids the member or item. Under `allOf` it is about the value in place.
        return fail(stop, at, search, forbidden(stop.schemaPath.includes("/allOf") ? undefined : at.key));
      case "type":
        return fail(stop, at, search, describe(stop.node, "type", value, NO_DETAILS));
      case "enum":
      case "bound":
      case "multipleOf":
      case "size":
      case "pattern":
      case "format":
        if (engine.satisfies(stop.node, value)) return;
        if (stop.shields) search.end("abandoned");
        return fail(stop, at, search, describe(stop.node, stop.node.keyword, value, NO_DETAILS));
      case "required": {
        const missing = missingFrom(value as Members, stop.node.names);
        if (missing.length > 0) fail(stop, at, search, describe(stop.node, "required", value, missing));
        return;
      }
      case "properties":
      case "patternProperties":
      case "additionalProperties":
        return this.#checkMembers(stop, value as Members, at, search);
      case "tuple":
      case "items":
        return this.#checkItems(stop, value as unknown[], at, search);
      case "conditional": {
        const { condition, whenTrue, whenFalse } = stop.node;
        const schema = engine.passes(condition, value, depth) ? whenTrue : whenFalse;
        if (schema && !engine.passes(schema, value, depth)) this.#enter(stop, at, search, schema, value);
        return;
      }
      case "anyOf":
      case "oneOf":
        return this.#checkUnion(stop, at, search);
      default:
        return search.handOver(stop, at);
    }
  }

  #checkMembers(
    stop: StopOf<"properties" | "patternProperties" | "additionalProperties">,
    object: Members,
    at: Failure,
    search: Search,
  ): void {
    const checkMember = (schema: SchemaNode, member: unknown, name: string): void => {
      if (member !== undefined && !this.#engine.passes(schema, member, at.depth + 1))
        this.#enter(stop, at, search, schema, member, name);
    };
    if (stop.kind === "additionalProperties") {
      const { schema, declared, patterns } = stop.node;
      for (const name in object)
        if (!declared.has(name) && !matchesAny(patterns, name)) checkMember(schema, object[name], name);
    } else if (stop.kind === "patternProperties") {
      for (const name in object) {
        for (const [{ matcher }, schema] of stop.node.entries)
          if (matcher.test(name)) checkMember(schema, object[name], name);
      }
    } else if (stop.node.schemas.size <= MOST_NAMES_LOOKED_UP) {
      for (const [name, schema] of stop.node.schemas) checkMember(schema, memberOf(object, name), name);
    } else {
      const { schemas } = stop.node;
      for (const name in object) {
        const schema = schemas.get(name);
        if (schema !== undefined) checkMember(schema, object[name], name);
      }
    }
  }

  #checkItems(stop: StopOf<"tuple" | "items">, items: unknown[], at: Failure, search: Search): void {
    for (let index = stop.kind === "items" ? stop.node.from : 0; index < items.length; index++) {
      const schema = stop.kind === "items" ? stop.node.schema : stop.node.schemas[index];
      if (schema === undefined) return;
      if (!this.#engine.passes(schema, items[index], at.depth + 1))
        this.#enter(stop, at, search, schema, items[index], index);
    }
  }

  #checkUnion(stop: StopOf<"anyOf" | "oneOf">, at: Failure, search: Search): void {
    const { schemas, kind } = stop.node;
    const passed: number[] = [];
    for (let index = 0; index < schemas.length; index++) {
      if (!this.#engine.passes(schemas[index]!, at.value, at.depth)) continue;
      if (kind === "anyOf") return;
      passed.push(index);
    }
    if (passed.length === 1) return;
    fail(stop, at, search, describe(stop.node, kind, at.value, passed));
    if (passed.length === 0) for (const branch of schemas) this.#enter(stop, at, search, branch, at.value);
  }

  /** Goes on to a subschema of the stop, which fails on the member or item at `key`, or else in place. */
  #enter(stop: Stop, at: Failure, search: Search, schema: SchemaNode, value: unknown, key?: Key): void {
    const depth = key === undefined ? at.depth : at.depth + 1;
    const path = at.path + stop.schemaPath + schema.path;
    const location = childLocation(at.location, key);
    this.targetOf(schema).find({ value, depth, path, location, key, level: at.level + 1 }, search);
  }
}
