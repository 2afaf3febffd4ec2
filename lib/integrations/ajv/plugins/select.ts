// `select`, from `ajv-keywords`, with `selectCases` and `selectDefault`. It compiles to one condition for each case,
// so that `unevaluated*` and the changes to data follow the case as they follow `then`.

import { childOf, isObject } from "../../../base/values/json.ts";
import type { SchemaContext } from "../../../compiler/context.ts";
import type { KeywordBody, KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { comparing } from "../data/comparison.ts";
import type { Operand } from "../data/operand.ts";
import { operandWording, type Wording } from "../errors/wording.ts";
import { madeUp } from "../made-up.ts";
import type { PluginKeyword } from "./recognition.ts";

export interface Selection {
  readonly operand: Operand;
  readonly cases: ReadonlyMap<string, SchemaNode>;
  readonly fallback: SchemaNode | undefined;
  /** The error that follows those of a case. */
  readonly wording: () => Wording;
}

const selections = new WeakMap<object, Selection>();

export const selectionOf = (node: KeywordNode): Selection | undefined => selections.get(node);

const SCHEMA_TYPES = "string,number,boolean,null";

/** The name of the case that an operand asks for. Only a scalar has one. */
export const caseNameOf = (operand: unknown): string | undefined =>
  operand === null || ["string", "number", "boolean"].includes(typeof operand) ? String(operand) : undefined;

export const unfitWording = (): Wording => operandWording("select", SCHEMA_TYPES);

function casesIn(context: SchemaContext): Map<string, SchemaNode> {
  const given = childOf(context.schema, "selectCases");
  if (!isObject(given)) return context.fail('needs an object as "selectCases"');
  // Their paths and pointers are those of the sibling.
  context.keyword = "selectCases";
  const cases = new Map(Object.entries(given).map(([name, each]) => [name, context.subschema(each, name)]));
  context.keyword = "select";
  return cases;
}

/** Whichever case has failed, the plugin names the last. */
const wordingFor = (last: string | undefined): Wording =>
  last === undefined
    ? { params: { failingDefault: true }, message: "should match default case schema" }
    : { params: { failingCase: last }, message: `should match case "${last}" schema` };

/** For each case, "if the operand names it, then its schema". All pass if the operand is missing. */
function conditionsOf({ operand, cases, fallback }: Selection, context: SchemaContext): SchemaNode[] {
  function nameIs(holds: (name: string | undefined) => boolean): SchemaNode {
    const test = (_: unknown, found: unknown): boolean => holds(caseNameOf(found));
    return madeUp(comparing({ operand, test, word: unfitWording, chooses: true }), context);
  }
  const unless = (holds: (name: string | undefined) => boolean, whenFalse: SchemaNode): SchemaNode =>
    madeUp({ kind: "conditional", condition: nameIs(holds), whenTrue: undefined, whenFalse }, context);
  return [
    nameIs((name) => name !== undefined),
    ...Array.from(cases, ([own, schema]) => unless((name) => name !== own, schema)),
    ...(fallback ? [unless((name) => name === undefined || cases.has(name), fallback)] : []),
  ];
}

export const select: PluginKeyword = {
  schemaTypes: SCHEMA_TYPES,
  sample: "sample",
  writes: /^elseIf\(.*== "sample"\)\nsubschema\(.*\nmergeEvaluated\(/m,
  implement:
    () =>
    ({ value, pointer, context }) => {
      const cases = casesIn(context);
      const fallback = context.siblingSubschema("selectDefault");
      const last = fallback ? undefined : [...cases.keys()].at(-1);
      const selection = {
        operand: pointer ?? { constant: value },
        cases,
        fallback,
        wording: () => wordingFor(last),
      };
      const schemas = pointer
        ? conditionsOf(selection, context)
        : [cases.get(String(value)) ?? fallback ?? []].flat();
      const body: KeywordBody = { kind: "allOf", schemas };
      selections.set(body, selection);
      return body;
    },
};
