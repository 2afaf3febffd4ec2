// The `$data` option, as another reading of a dialect. A keyword whose value is a reference compiles to a contextual
// custom node, which every later stage knows how to run, and takes for nothing that it could reason about.

import { ANY } from "../../base/values/instance-type.ts";
import { childOf, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import { linearEngine } from "../../base/values/pattern.ts";
import type { Format, KeywordBody } from "../ast.ts";
import { standardFormat } from "../catalog.ts";
import type { Dialect } from "../dialect.ts";
import type { CompileContext, Keyword } from "../keyword.ts";
import { importForPatterns } from "../missing-import.ts";
import { dataCheck } from "./check.ts";
import { dataMessage } from "./messages.ts";
import { parseDataPointer, type DataReference, type DataRule } from "./reference.ts";

/** The keywords that Ajv allows a reference in, each with a plain value that stands in for one. */
const STAND_INS: Readonly<Record<string, Json>> = {
  const: 1,
  enum: [1],
  format: "email",
  maximum: 1,
  minimum: 1,
  exclusiveMaximum: 1,
  exclusiveMinimum: 1,
  maxLength: 1,
  minLength: 1,
  maxItems: 1,
  minItems: 1,
  maxProperties: 1,
  minProperties: 1,
  multipleOf: 1,
  pattern: "a",
  required: ["a"],
  uniqueItems: true,
};

const isReference = (value: Json): value is JsonObject => isObject(value) && Object.hasOwn(value, "$data");

export const standInOf = (name: string, value: object): Json | undefined =>
  Object.hasOwn(STAND_INS, name) && Object.hasOwn(value, "$data") ? STAND_INS[name] : undefined;

/** What the keyword asks for in its dialect shows in what its stand-in compiles to. A format may ask for nothing. */
function ruleOf(name: string, body: KeywordBody | undefined): DataRule | undefined {
  if (name === "const") return { kind: "const" };
  if (body?.kind === "bound" || body?.kind === "size")
    return { kind: body.kind, comparison: body.comparison };
  const kind = (["enum", "multipleOf", "pattern", "format", "required", "unique"] as const).find(
    (each) => each === body?.kind,
  );
  return kind && { kind };
}

function formatsOf({ formats }: Dialect, custom: ReadonlyMap<string, Format>): DataReference["formats"] {
  const standard = [...formats].flatMap(([name, id]) => {
    const format = standardFormat(id);
    return format ? [[name, format] as const] : [];
  });
  return [...new Map([...standard, ...custom])];
}

export function withDataReferences(dialect: Dialect, customFormats: ReadonlyMap<string, Format>): Dialect {
  function compileReference(
    name: string,
    keyword: Keyword,
    value: JsonObject,
    context: CompileContext,
  ): KeywordBody | undefined {
    const text = childOf(value, "$data");
    const pointer = typeof text === "string" && Object.keys(value).length === 1 && parseDataPointer(text);
    if (!pointer)
      return context.fail('"$data" must stand alone, and be a JSON Pointer such as "/limit" or "1/limit"');
    const rule = ruleOf(name, keyword.compile?.(STAND_INS[name]!, context));
    if (!rule) return undefined;
    if (rule.kind === "pattern" && !linearEngine)
      context.fail(`a pattern from the instance needs the engine that cannot stall. ${importForPatterns()}`);
    const formats = rule.kind === "format" ? formatsOf(dialect, customFormats) : undefined;
    const reference = {
      pointer: dialect.respell ? { ...pointer, segments: pointer.segments.map(dialect.respell) } : pointer,
      rule,
      field: pointer.segments.join("/") || text,
      ...(formats && { formats }),
    };
    const message = dataMessage(reference, keyword.appliesTo ?? ANY);
    return {
      kind: "custom",
      definition: { error: () => message },
      run: dataCheck(reference.pointer, rule, { regex: linearEngine, formats }),
      reference,
      isContextual: true,
      isLive: false,
      value,
      siblings: {},
      subschemas: new Map(),
    };
  }

  const keywords = new Map(dialect.keywords);
  for (const [name, standIn] of Object.entries(STAND_INS)) {
    const keyword = keywords.get(name);
    // In draft-04 the exclusive bounds are only flags on a sibling.
    if (!keyword || keyword.lacks) continue;
    keywords.set(name, {
      ...keyword,
      standIn: (value) => (isReference(value) ? standIn : undefined),
      compile: (value, context) =>
        isReference(value)
          ? compileReference(name, keyword, value, context)
          : keyword.compile?.(value, context),
    });
  }
  return { ...dialect, keywords };
}
