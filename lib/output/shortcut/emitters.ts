// The statements that find the errors of one stop, for a value of a type that it applies to.

import type { KeywordKind } from "../../dialects/ast.ts";
import { forEachItem } from "../../verdict/generator/arrays.ts";
import { join, js, or, TRUE, unless, type Code } from "../../verdict/generator/code.ts";
import { MOST_BRANCHES } from "../../verdict/generator/objects.ts";
import { describe, notJustOne, repeating, typeFound, typeWanted } from "../messages.ts";
import type { StopOf } from "./itinerary.ts";
import { memberEmitters } from "./members.ts";
import type { FinderWriter } from "./writer.ts";

/** `undefined` leaves the stop to the reporter. */
type Emitter<Of = StopOf<KeywordKind>> = (stop: Of, writer: FinderWriter) => Code | undefined;

export type StopEmitters<Kinds extends KeywordKind> = { readonly [Kind in Kinds]: Emitter<StopOf<Kind>> };

/** For a failure whose message is the same for every value. */
const failure = (stop: StopOf<KeywordKind>, writer: FinderWriter): Code =>
  writer.fail(stop, js`${describe(stop.node, stop.node.keyword, undefined, [])}`);

const assertion: Emitter = (stop, writer) => unless(writer.holds(stop), failure(stop, writer));

const handOverIfBroken: Emitter = (stop, writer) => {
  const holds = writer.holds(stop);
  return holds === TRUE ? js`` : unless(holds, writer.handOver(stop));
};

/** For a keyword that has no verdict apart from its siblings, or that runs a user's code. */
const handOver: Emitter = () => undefined;

const union: Emitter<StopOf<"anyOf" | "oneOf">> = (stop, writer) => {
  const { kind, schemas } = stop.node;
  if (schemas.length > MOST_BRANCHES) return undefined;
  const tests = schemas.map((branch) => writer.passes(branch));
  const matchesNone = js`${failure(stop, writer)}${join(schemas.map((branch) => writer.enter(stop, branch)))}`;
  if (kind === "anyOf") return unless(or(tests), matchesNone);
  const gather = join(tests.map((test, index) => js`if(${test})passed.push(${index});`));
  const matchesMany = writer.fail(stop, js`${writer.link(notJustOne)}(passed)`);
  return js`const passed=[];${gather}if(passed.length===0){${matchesNone}}else if(passed.length>1)${matchesMany}`;
};

const EMITTERS: StopEmitters<KeywordKind> = {
  ...memberEmitters,
  enum: assertion,
  bound: assertion,
  multipleOf: assertion,
  size: assertion,
  pattern: assertion,
  format: assertion,
  not: assertion,
  anyOf: union,
  oneOf: union,
  allOf: handOverIfBroken,
  reference: handOverIfBroken,
  contains: handOverIfBroken,
  dependencies: handOverIfBroken,
  propertyNames: handOverIfBroken,
  annotation: handOver,
  unevaluated: handOver,
  custom: handOver,

  type: (stop, writer) =>
    writer.fail(stop, js`${typeWanted(stop.node)}+${writer.link(typeFound)}(v,${stop.node.types})`),

  unique(stop, writer) {
    const { generator } = writer;
    const repeats = writer.fail(stop, js`${writer.link(repeating)}(pair)`);
    return js`const pair=${generator.helper("findDuplicate")}(v,${generator.maxDepth});if(pair)${repeats}`;
  },

  conditional(stop, writer) {
    const { condition, whenTrue, whenFalse } = stop.node;
    const [yes, no] = [whenTrue, whenFalse].map((schema) =>
      schema ? unless(writer.passes(schema), writer.enter(stop, schema)) : js``,
    );
    return js`if(${writer.passes(condition)}){${yes}}else{${no}}`;
  },

  tuple(stop, writer) {
    const { schemas } = stop.node;
    if (schemas.length > MOST_BRANCHES) return undefined;
    return join(
      schemas.map(
        (schema, index) =>
          js`if(v.length>${index}){const x=v[${index}];${writer.require(stop, schema, index)}}`,
      ),
    );
  },

  items: (stop, writer) => forEachItem(stop.node.from, writer.require(stop, stop.node.schema)),
};

export const emitStop = (stop: StopOf<KeywordKind>, writer: FinderWriter): Code | undefined =>
  // The cast holds because the emitter is chosen by the stop's kind.
  EMITTERS[stop.kind](stop as never, writer);
