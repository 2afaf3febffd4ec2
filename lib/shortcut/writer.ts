import type { KeywordNode, SchemaNode } from "../compiler/ast.ts";
import { schemaLocation } from "../compiler/location.ts";
import { join, js, unless, type Code } from "../generator/code.ts";
import { CHILD, self, type Generator } from "../generator/generator.ts";
import type { Link } from "../generator/load.ts";
import { hasType } from "../generator/type-tests.ts";
import type { Plan } from "../optimizer/plan.ts";
import type { Planner } from "../optimizer/planner.ts";
import { childLocation } from "../output/locations.ts";
import { forbidden } from "../output/messages.ts";
import type { Key } from "../reporter/results.ts";
import { ANY } from "../values/instance-type.ts";
import { emitStop } from "./emitters.ts";
import { itineraryOf, type Stop } from "./itinerary.ts";
import type { Search } from "./search.ts";

/** Adds the errors of a value that fails a schema. In source, its parameters are `v`, `d`, `p`, `l`, `y`, `h`, `s`. */
export type Finder = (
  value: unknown,
  depth: number,
  /** The keyword location of the schema, and the instance location of the value. */
  path: string,
  location: string,
  /** Where the value lies in its parent, unless the schema applies in place. */
  key: Key | undefined,
  /** How many failures lie around this one. */
  level: number,
  search: Search,
) => void;

export interface Target {
  find: Finder;
}

/** What the finders of one AST share. */
export interface Shared {
  readonly planner: Planner;
  readonly keywordPlans: Map<KeywordNode, Plan>;
  readonly targetOf: (schema: SchemaNode) => Target;
}

/** Beyond this the reporter takes over, with its limits on depth and on the count of results. */
const MOST_LEVELS = 64;
/** And beyond this, because it looks names up where many small schemas would each pass over a wide object. */
const MOST_NAMES_PASSED = 100_000;

/** Writes the finder of one schema. */
export class FinderWriter {
  readonly schema: SchemaNode;
  readonly generator: Generator;
  readonly link: Link;
  readonly #shared: Shared;

  constructor(schema: SchemaNode, shared: Shared, generator: Generator, link: Link) {
    this.schema = schema;
    this.generator = generator;
    this.link = link;
    this.#shared = shared;
  }

  write(): Code {
    const checks = itineraryOf(this.schema).map((stop) => {
      const { node, schemaPath } = stop;
      if (node === undefined)
        return this.fail(
          stop,
          schemaPath.includes("/allOf") ? js`${forbidden(undefined)}` : js`${this.link(forbidden)}(y)`,
        );
      return js`if(${hasType(js`v`, node.appliesTo, ANY)}){${emitStop({ ...stop, node }, this)}}`;
    });
    const mustStop = js`h>${MOST_LEVELS}||d>=${this.generator.maxDepth}||s.namesPassed>${MOST_NAMES_PASSED}`;
    return js`function find(v,d,p,l,y,h,s){if(${mustStop})s.abandon();${join(checks)}}`;
  }

  /** Whether the value passes a subschema. */
  passes(schema: SchemaNode): Code {
    return this.generator.test(this.#shared.planner.plan(schema), self(ANY));
  }

  /** Whether the value passes the stop's keyword, taken alone. */
  holds({ node, schema }: Stop<KeywordNode>): Code {
    const { planner, keywordPlans } = this.#shared;
    if (!keywordPlans.has(node)) keywordPlans.set(node, planner.planKeyword(node, schema));
    return this.generator.test(keywordPlans.get(node)!, self(node.appliesTo));
  }

  fail({ node, schema, schemaPath }: Stop, message: Code): Code {
    const segment = node ? `/${node.keyword}` : "";
    return js`s.fail(p+${schemaPath + segment},${schemaLocation(schema) + segment},l,${message});`;
  }

  handOver(stop: Stop): Code {
    return js`s.handOver(${this.link(stop)},v,d,p,l,y);`;
  }

  /** Goes on to a subschema that the value is known to fail. */
  enter(stop: Stop, schema: SchemaNode): Code {
    return this.#call(stop, schema, js`v,d`, js`l,undefined`);
  }

  /** Goes on to a subschema if `x` fails it. That is the member or item at `key`, or else at `k`. */
  require(stop: Stop, schema: SchemaNode, key?: Key): Code {
    const place =
      key === undefined ? js`${this.link(childLocation)}(l,k),k` : js`l+${childLocation("", key)},${key}`;
    return unless(
      this.generator.test(this.#shared.planner.plan(schema), CHILD),
      this.#call(stop, schema, js`x,d+1`, place),
    );
  }

  #call({ schemaPath }: Stop, schema: SchemaNode, valueAndDepth: Code, locationAndKey: Code): Code {
    const target = this.link(this.#shared.targetOf(schema));
    return js`${target}.find(${valueAndDepth},p+${schemaPath + schema.path},${locationAndKey},h+1,s);`;
  }
}
