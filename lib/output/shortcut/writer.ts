// In a finder's source, `at` and `search` are its parameters. As in all generated code, `v` is the value and `d` its
// depth, and `x` is its member or item at the key `k`.

import { ANY } from "../../base/values/instance-type.ts";
import type { KeywordKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { join, js, unless, type Code } from "../../verdict/generator/code.ts";
import { CHILD, self, type Generator } from "../../verdict/generator/generator.ts";
import type { LinkConstant } from "../../verdict/generator/load.ts";
import { hasType } from "../../verdict/generator/type-tests.ts";
import { stepPlan } from "../../verdict/optimizer/plan.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import { childLocation } from "../locations.ts";
import { forbidden } from "../messages.ts";
import { shieldsOf } from "../reporter/costly.ts";
import type { Key } from "../reporter/results.ts";
import { emitStop } from "./emitters.ts";
import { itineraryOf, type Stop, type StopOf } from "./itinerary.ts";
import { targetOf } from "./search.ts";

/** A finder that is this long leaves its remaining stops to the reporter. */
const MOST_SOURCE = 100_000;

/** Writes the finder of one schema. */
export class FinderWriter {
  readonly generator: Generator;
  readonly link: LinkConstant;
  readonly #planner: Planner;

  constructor(planner: Planner, generator: Generator, link: LinkConstant) {
    this.generator = generator;
    this.link = link;
    this.#planner = planner;
  }

  write(schema: SchemaNode): Code {
    // The reporter knows which checks a broken limit spares.
    const shields = shieldsOf(schema).map((limit) => unless(this.keeps(limit), js`search.end("abandoned")`));
    return js`function find(at,search){${this.body([...shields, ...this.checks(itineraryOf(schema))])}}`;
  }

  protected body(statements: readonly Code[]): Code {
    return js`search.arrive(at);const v=at.value,d=at.depth;${join(statements)}`;
  }

  /** A statement for each stop. */
  protected checks(stops: readonly Stop[]): Code[] {
    let length = 0;
    return stops.map((stop) => {
      const check =
        stop.kind === "false"
          ? this.#refuse(stop)
          : ((length < MOST_SOURCE ? emitStop(stop, this) : undefined) ?? this.handOver(stop));
      length += check.text.length;
      return js`if(${hasType(js`v`, stop.appliesTo, ANY)}){${check}}`;
    });
  }

  /** Whether the value keeps within a limit on size. */
  protected keeps(limit: NodeOf<"size">): Code {
    return this.generator.test(stepPlan(limit), self(ANY));
  }

  protected finderOf(schema: SchemaNode): Code {
    return js`${this.link(targetOf(schema))}.find`;
  }

  /** Whether the value passes a subschema. */
  passes(schema: SchemaNode): Code {
    return this.generator.test(this.#planner.plan(schema), self(ANY));
  }

  /** Whether the value passes the stop's keyword, taken alone. */
  holds({ node, schema, appliesTo }: StopOf<KeywordKind>): Code {
    return this.generator.test(this.#planner.planKeyword(node, schema), self(appliesTo));
  }

  fail({ keywordPath, absoluteLocation }: Stop, message: Code): Code {
    return js`search.fail(at.path+${keywordPath},${absoluteLocation},at.location,${message});`;
  }

  handOver(stop: StopOf<KeywordKind>): Code {
    return js`search.handOver(${this.link(stop)},at);`;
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
    const passes = this.generator.test(this.#planner.plan(schema), CHILD);
    return unless(passes, this.#find(stop, schema, js`value:x,depth:d+1`, place));
  }

  /** Behind `$ref`, the schema `false` still forbids the member or item. Under `allOf` it is about the value in place. */
  #refuse(stop: Stop): Code {
    return this.fail(
      stop,
      js`${this.link(forbidden)}(${stop.schemaPath.includes("/allOf") ? undefined : js`at.key`})`,
    );
  }

  /** The fields are in the order of every other `Failure`, so that all have one shape. */
  #find({ schemaPath }: Stop, schema: SchemaNode, subject: Code, place: Code): Code {
    const failure = js`{${subject},path:at.path+${schemaPath + schema.path},${place},level:at.level+1}`;
    return js`${this.finderOf(schema)}(${failure},search);`;
  }
}
