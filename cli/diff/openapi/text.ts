// Parameters, headers and the fields of forms travel as text, in which the integer 1 and the string "1" are the same.

import type { Validator } from "jsonverdict";
import { equal } from "../../../lib/base/values/equality.ts";
import { ANY, BOOLEAN, NULL, NUMBER, STRING } from "../../../lib/base/values/instance-type.ts";
import type { Json } from "../../../lib/base/values/json.ts";
import { isComposite } from "../../../lib/base/values/members.ts";
import { inPlaceSubschemas } from "../../../lib/compiler/in-place.ts";
import { withFollowed } from "../../../lib/compiler/rewriting.ts";
import { blankCopyOf, type KeywordNode, type SchemaNode } from "../../../lib/dialects/ast.ts";
import type { LocatedBreak as Break } from "../../../lib/features/compare/comparer.ts";
import { allowedBy } from "../../../lib/features/errors/schemas/allowed.ts";
import { mapChildren } from "../../../lib/features/transform/copying.ts";
import { Check } from "../../../lib/integrations/openapi/schemas/check.ts";
import { Layout } from "../../../lib/integrations/openapi/schemas/layout.ts";
import { createValidator, workingsOf } from "../../../lib/registry/validator.ts";
import { Engine } from "../../../lib/verdict/engine.ts";
import { toJson } from "../../json-text.ts";
import type { Question } from "../comparison.ts";

const WORDS = [true, false, null];

const UNDECIDED = "The types differ, but the value travels as text, and no text was found that is refused.";

/** `levels` is how many objects deep the scalars are text. */
function textOf(value: unknown, levels: number): unknown {
  if (!isComposite(value)) return String(value);
  const left = Array.isArray(value) ? levels : levels - 1;
  return left < 0 ? value : mapChildren(value, (child) => textOf(child, left));
}

/** The value of another type that has the same text. */
function respelled(value: Json): Json[] {
  if (typeof value !== "string") return isComposite(value) ? [] : [toJson(value)];
  const number = Number.isFinite(Number(value)) ? Number(value) : null;
  return [...WORDS, number].filter((each) => String(each) === value);
}

/** Whether each subschema alone judges the values that it gets, so that it can be widened by itself. */
function isSeparable({ keywords }: SchemaNode): boolean {
  const asserting = keywords.filter(({ kind }) => kind !== "annotation");
  if (asserting.length === 1 && /^(?:reference|anyOf)$/.test(asserting[0]!.kind)) return true;
  return asserting.every(
    (node) =>
      inPlaceSubschemas(node).length === 0 &&
      !/^(?:patternProperties|contains|unevaluated|enum|custom)$/.test(node.kind),
  );
}

/** A validator that also accepts those values of other types whose text is sure to be accepted, and the `unsent`. */
function widened(validator: Validator, outerLevels: number, unsent: readonly Json[]): Validator {
  const { engine, settings } = workingsOf(validator);
  const copies = new Map<string, SchemaNode>();
  const nodeWith = (schema: SchemaNode, keywords: KeywordNode[]): SchemaNode =>
    Object.assign(blankCopyOf({ ...schema, json: {} }), { keywords });

  function widen(schema: SchemaNode, levels: number): SchemaNode {
    const key = `${schema.id} ${levels}`;
    if (copies.has(key)) return copies.get(key)!;
    const wide = nodeWith(schema, []);
    copies.set(key, wide);
    const inner = (node: KeywordNode): KeywordNode => {
      const left = /properties$/i.test(node.kind) ? levels - 1 : levels;
      return left < 0 ? node : withFollowed(node, (each) => (each.rejectsAll ? each : widen(each, left)));
    };
    const own =
      isSeparable(schema) && !schema.rejectsAll ? nodeWith(schema, schema.keywords.map(inner)) : schema;
    const judge = new Engine(schema, engine.interpreter, settings.limits.schemaSize);
    const accepted = [...allowedBy(schema).values, ...WORDS, ...WORDS.map(String)].filter((each) =>
      judge.is(each),
    );
    const types = new Layout([schema]).isAnyString && judge.is("") ? NULL | BOOLEAN | NUMBER | STRING : 0;
    const values = accepted.flatMap(respelled);
    const schemas = [own];
    if (types !== 0)
      schemas.push(nodeWith(schema, [{ kind: "type", keyword: "type", appliesTo: ANY, types, names: [] }]));
    else if (values.length > 0)
      schemas.push(nodeWith(schema, [{ kind: "enum", keyword: "enum", appliesTo: ANY, values }]));
    wide.keywords = [{ kind: "anyOf", keyword: "anyOf", appliesTo: ANY, schemas }];
    return wide;
  }
  const schemas = [
    widen(engine.root, outerLevels),
    nodeWith(engine.root, [{ kind: "enum", keyword: "enum", appliesTo: ANY, values: unsent }]),
  ];
  return createValidator(
    {
      root: nodeWith(engine.root, [{ kind: "anyOf", keyword: "anyOf", appliesTo: ANY, schemas }]),
      borrowed: [],
    },
    engine.interpreter,
    settings,
    String,
  );
}

/** Keeps the breaks whose text `after` refuses. If there are none, it takes a proof to call the change compatible. */
export const asText =
  (after: Validator, levels: number, unsent: readonly Json[]): Question["revise"] =>
  (answer, compare) => {
    if (answer.breaks.length === 0) return answer;
    const check = new Check(after, {}, false);
    function isRefused({ example }: Break): boolean {
      if (unsent.some((value) => equal(value, example))) return false;
      const text = textOf(example, levels);
      // One item of a list looks like a scalar.
      const readings = [
        text,
        isComposite(text) ? text : [text],
        Array.isArray(text) && text.length === 1 ? text[0] : text,
      ];
      return !readings.some((reading) => check.coerce(reading).isValid);
    }
    /** A number may be refused for its type, and its text for a pattern. */
    function reworded(each: Break): Break {
      const problems = check.problemsOf(check.nearest(textOf(each.example, levels)));
      const { keyword, instanceLocation } = each.problems[0] ?? {};
      if (problems.some((other) => other.keyword === keyword && other.instanceLocation === instanceLocation))
        return each;
      return { ...each, problems, afterLocation: problems[0]?.schemaLocations[0] ?? each.afterLocation };
    }
    const refused = answer.breaks.filter(isRefused);
    if (refused.length > 0) return { ...answer, breaks: refused.map(reworded) };

    const { breaks, undecided } = compare(widened(after, levels, unsent));
    const doubts = breaks.flatMap((each) =>
      isRefused(each) ? [] : { location: each.afterLocation, reason: UNDECIDED },
    );
    return { breaks: breaks.filter(isRefused).map(reworded), undecided: [...undecided, ...doubts] };
  };
