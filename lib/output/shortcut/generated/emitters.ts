// The statements that find the errors of one stop, for a value of a type that it applies to.

import type { KeywordKind } from "../../../dialects/ast.ts";
import { forEachItem } from "../../../verdict/generator/arrays.ts";
import { join, js, or, unless, type Code } from "../../../verdict/generator/code.ts";
import { MOST_BRANCHES } from "../../../verdict/generator/objects.ts";
import { describe, typeFound, typeWanted } from "../../messages.ts";
import type { Stop, StopOf } from "../itinerary.ts";
import { memberEmitters } from "./members.ts";
import type { FinderWriter } from "./writer.ts";

/** `undefined` leaves the stop to the walker. */
type Emitter<Of = StopOf<KeywordKind>> = (stop: Of, writer: FinderWriter) => Code | undefined;

export type StopEmitters<Kinds extends KeywordKind> = { readonly [Kind in Kinds]: Emitter<StopOf<Kind>> };

/** For a failure whose message is the same for every value. */
const failure = (stop: StopOf<KeywordKind>, writer: FinderWriter): Code =>
  writer.fail(stop, js`${describe(stop.node, stop.node.keyword, undefined, [])}`);

const assertion: Emitter = (stop, writer) =>
  unless(writer.holds(stop), stop.shields ? writer.walk(stop) : failure(stop, writer));

const walkIfBroken: Emitter = (stop, writer) => unless(writer.holds(stop), writer.walk(stop));

/** For a keyword that has no verdict apart from its siblings, or that runs a user's code. */
const walk: Emitter = () => undefined;

const union: Emitter<StopOf<"anyOf" | "oneOf">> = (stop, writer) => {
  const { kind, schemas } = stop.node;
  if (schemas.length > MOST_BRANCHES) return undefined;
  const tests = schemas.map((branch) => writer.passes(branch));
  const matchesNone = js`${failure(stop, writer)}${join(schemas.map((branch) => writer.enter(stop, branch)))}`;
  if (kind === "anyOf") return unless(or(tests), matchesNone);
  const count = join(tests.map((test) => js`if(${test})passed++;`));
  return js`let passed=0;${count}if(passed===0){${matchesNone}}else if(passed>1)${writer.walk(stop)}`;
};

const EMITTERS: StopEmitters<KeywordKind> = {
  ...memberEmitters,
  enum: assertion,
  bound: assertion,
  multipleOf: assertion,
  size: assertion,
  pattern: assertion,
  format: assertion,
  anyOf: union,
  oneOf: union,
  not: walkIfBroken,
  allOf: walkIfBroken,
  reference: walkIfBroken,
  unique: walkIfBroken,
  contains: walkIfBroken,
  dependencies: walkIfBroken,
  propertyNames: walkIfBroken,
  annotation: walk,
  unevaluated: walk,
  custom: walk,

  type: (stop, writer) =>
    writer.fail(stop, js`${typeWanted(stop.node)}+${writer.link(typeFound)}(v,${stop.node.types})`),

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

export const emitStop = (stop: Stop, writer: FinderWriter): Code | undefined =>
  // The cast holds because the emitter is chosen by the stop's kind.
  stop.kind === "false" ? undefined : EMITTERS[stop.kind](stop as never, writer);
