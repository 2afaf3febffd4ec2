// In a finder's source, `at` and `search` are its parameters. As in all generated code, `v` is the value and `d` its
// depth, and `x` is its member or item at the key `k`.

import { ANY } from "../../../base/values/instance-type.ts";
import type { KeywordKind, KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { join, js, unless, type Code } from "../../../verdict/generator/code.ts";
import { CHILD, self, type Generator } from "../../../verdict/generator/generator.ts";
import type { Link } from "../../../verdict/generator/load.ts";
import { hasType } from "../../../verdict/generator/type-tests.ts";
import type { Plan } from "../../../verdict/optimizer/plan.ts";
import type { Planner } from "../../../verdict/optimizer/planner.ts";
import { childLocation } from "../../locations.ts";
import type { Key } from "../../reporter/results.ts";
import type { Stop, StopOf } from "../itinerary.ts";
import type { Walker } from "../walker.ts";
import { emitStop } from "./emitters.ts";

/** What the finders of one AST share. */
interface Shared {
  readonly planner: Planner;
  readonly keywordPlans: Map<KeywordNode, Plan>;
  readonly walker: Walker;
}

/** A finder that is this long leaves its remaining stops to the walker. */
const MOST_SOURCE = 100_000;

/** Writes the finder of one schema. */
export class FinderWriter {
  readonly generator: Generator;
  readonly link: Link;
  readonly #shared: Shared;

  constructor(shared: Shared, generator: Generator, link: Link) {
    this.generator = generator;
    this.link = link;
    this.#shared = shared;
  }

  write(itinerary: readonly Stop[]): Code {
    let length = 0;
    const checks = itinerary.map((stop) => {
      const check = (length < MOST_SOURCE ? emitStop(stop, this) : undefined) ?? this.walk(stop);
      length += check.text.length;
      return js`if(${hasType(js`v`, stop.appliesTo, ANY)}){${check}}`;
    });
    return js`function find(at,search){search.arrive(at);const v=at.value,d=at.depth;${join(checks)}}`;
  }

  /** Whether the value passes a subschema. */
  passes(schema: SchemaNode): Code {
    return this.generator.test(this.#shared.planner.plan(schema), self(ANY));
  }

  /** Whether the value passes the stop's keyword, taken alone. */
  holds({ node, schema, appliesTo }: StopOf<KeywordKind>): Code {
    const { planner, keywordPlans } = this.#shared;
    if (!keywordPlans.has(node)) keywordPlans.set(node, planner.planKeyword(node, schema));
    return this.generator.test(keywordPlans.get(node)!, self(appliesTo));
  }

  fail({ keywordPath, absoluteLocation }: Stop, message: Code): Code {
    return js`search.fail(at.path+${keywordPath},${absoluteLocation},at.location,${message});`;
  }

  walk(stop: Stop): Code {
    return js`${this.link(this.#shared.walker)}.check(${this.link(stop)},at,search);`;
  }

  /** Goes on to a subschema that the value is known to fail. */
  enter(stop: Stop, schema: SchemaNode): Code {
    return this.#find(stop, schema, js`value:v,depth:d`, js`location:at.location,key:undefined`);
  }

  /** Goes on to a subschema if `x` fails it. That is the member or item at `key`, or else at `k`. */
  require(stop: Stop, schema: SchemaNode, key?: Key): Code {
    const place =
      key === undefined
        ? js`location:${this.link(childLocation)}(at.location,k),key:k`
        : js`location:at.location+${childLocation("", key)},key:${key}`;
    const passes = this.generator.test(this.#shared.planner.plan(schema), CHILD);
    return unless(passes, this.#find(stop, schema, js`value:x,depth:d+1`, place));
  }

  /** The fields are in the order of every other `Failure`, so that all have one shape. */
  #find({ schemaPath }: Stop, schema: SchemaNode, subject: Code, place: Code): Code {
    const failure = js`{${subject},path:at.path+${schemaPath + schema.path},${place},level:at.level+1}`;
    return js`${this.link(this.#shared.walker.targetOf(schema))}.find(${failure},search);`;
  }
}
