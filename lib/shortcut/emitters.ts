// The statements that find the errors of one keyword, for a value `v` of a type that it applies to.

import type { KeywordKind, KeywordNode, NodeOf } from "../compiler/ast.ts";
import { forEachItem } from "../generator/arrays.ts";
import { join, js, or, unless, type Code } from "../generator/code.ts";
import { MOST_BRANCHES } from "../generator/objects.ts";
import { describe, typeFound, typeWanted } from "../output/messages.ts";
import { hasCostlyKeyword } from "../reporter/costly.ts";
import type { Stop } from "./itinerary.ts";
import { memberEmitters } from "./members.ts";
import type { FinderWriter } from "./writer.ts";

/** `undefined` leaves the keyword to the reporter. */
type Emitter<Node extends KeywordNode> = (stop: Stop<Node>, writer: FinderWriter) => Code | undefined;

export type StopEmitters<Kinds extends KeywordKind> = { readonly [Kind in Kinds]: Emitter<NodeOf<Kind>> };

/** For a failure whose message is the same for every value. */
const failure = (stop: Stop<KeywordNode>, writer: FinderWriter): Code =>
  writer.fail(stop, js`${describe(stop.node, stop.node.keyword, undefined, [])}`);

const assertion: Emitter<KeywordNode> = (stop, writer) => unless(writer.holds(stop), failure(stop, writer));

const reportIfBroken: Emitter<KeywordNode> = (stop, writer) =>
  unless(writer.holds(stop), writer.handOver(stop));

/** For a keyword that has no verdict apart from its siblings, or that runs a user's code. */
const report: Emitter<KeywordNode> = () => undefined;

const union: Emitter<NodeOf<"anyOf" | "oneOf">> = (stop, writer) => {
  const { kind, schemas } = stop.node;
  if (schemas.length > MOST_BRANCHES) return undefined;
  const tests = schemas.map((branch) => writer.passes(branch));
  const matchesNone = js`${failure(stop, writer)}${join(schemas.map((branch) => writer.enter(stop, branch)))}`;
  if (kind === "anyOf") return unless(or(tests), matchesNone);
  const count = join(tests.map((test) => js`if(${test})n++;`));
  return js`let n=0;${count}if(n===0){${matchesNone}}else if(n>1)${writer.handOver(stop)}`;
};

const EMITTERS: StopEmitters<KeywordKind> = {
  ...memberEmitters,
  enum: assertion,
  bound: assertion,
  multipleOf: assertion,
  pattern: assertion,
  format: assertion,
  not: assertion,
  anyOf: union,
  oneOf: union,
  allOf: reportIfBroken,
  reference: reportIfBroken,
  unique: reportIfBroken,
  contains: reportIfBroken,
  dependencies: reportIfBroken,
  propertyNames: reportIfBroken,
  annotation: report,
  unevaluated: report,
  custom: report,

  type: (stop, writer) =>
    unless(
      writer.holds(stop),
      writer.fail(stop, js`${typeWanted(stop.node)}+${writer.link(typeFound)}(v,${stop.node.types})`),
    ),

  size(stop, writer) {
    const { comparison, appliesTo } = stop.node;
    // Costly checks are skipped after a broken limit on size, by rules that the reporter has.
    const shields = comparison === "<=" && hasCostlyKeyword(writer.schema, appliesTo);
    return unless(writer.holds(stop), shields ? js`s.abandon();` : failure(stop, writer));
  },

  conditional(stop, writer) {
    const { condition, whenTrue, whenFalse } = stop.node;
    const [yes, no] = [whenTrue, whenFalse].map((schema) =>
      schema ? unless(writer.passes(schema), writer.enter(stop, schema)) : js``,
    );
    return js`if(${writer.passes(condition)}){${yes}}else{${no}}`;
  },

  tuple: (stop, writer) =>
    join(
      stop.node.schemas.map(
        (schema, index) =>
          js`if(v.length>${index}){const x=v[${index}];${writer.require(stop, schema, index)}}`,
      ),
    ),

  items: (stop, writer) => forEachItem(stop.node.from, writer.require(stop, stop.node.schema)),
};

export const emitStop = (stop: Stop<KeywordNode>, writer: FinderWriter): Code =>
  // The cast holds because the emitter is chosen by the node's kind.
  EMITTERS[stop.node.kind](stop as never, writer) ?? writer.handOver(stop);
