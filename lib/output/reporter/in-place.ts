import { hasMember, missingFrom, type Members } from "../../base/values/members.ts";
import { exemptionsOf } from "../../compiler/size-limits.ts";
import type { InPlaceKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { traceOf } from "./evaluated.ts";
import type { KeywordReporters, Reporter } from "./reporter.ts";
import type { SchemaResult } from "./results.ts";

export const inPlaceReporters: KeywordReporters<InPlaceKind | "custom"> = {
  reference(node, at, reporter) {
    if (reporter.isExempt(at, exemptionsOf(at.schema, node, node.schema))) return;
    const result = reporter.open(node, at);
    if (isBeingApplied(node.schema, at)) reporter.fail(result);
    else reporter.require(result, node.schema, at.value);
  },

  allOf(node, at, reporter) {
    const result = reporter.open(node, at);
    for (const schema of node.schemas)
      if (!reporter.isExempt(at, exemptionsOf(at.schema, node, schema)))
        reporter.require(result, schema, at.value);
  },

  anyOf: union,
  oneOf: union,

  not(node, at, reporter) {
    const result = reporter.open(node, at);
    if (reporter.probe(result, node.schema, at.value)) reporter.fail(result);
  },

  conditional(node, at, reporter) {
    const holds = reporter.probe(reporter.open(node, at), node.condition, at.value);
    const consequence = holds ? node.whenTrue : node.whenFalse;
    if (consequence)
      reporter.require(reporter.open(node, at, holds ? "then" : "else"), consequence, at.value);
  },

  dependencies(node, at, reporter, object: Members) {
    let result = reporter.open(node, at);
    for (const { name, required, schema } of node.entries) {
      if (!hasMember(object, name)) continue;
      if (schema) reporter.require(result, schema, object);
      const missing = missingFrom(object, required);
      if (missing.length === 0) continue;
      // Each name that lacks its companions is an error of its own.
      if (!result.valid) result = reporter.open(node, at);
      reporter.fail(result, [name, ...missing]);
    }
  },

  custom(node, at, reporter) {
    const result = reporter.open(node, at);
    const { valid, annotation, applications } = traceOf(node, at, reporter);
    result.annotation = annotation;
    if (!valid) reporter.fail(result);
    for (const { subschema, key, instance, passed } of applications) {
      const schema = node.subschemas.get(subschema)!;
      if (!valid && !passed) reporter.require(result, schema, instance, key);
      else if (reporter.wantsPasses) reporter.probe(result, schema, instance, key);
    }
  },
};

function union(node: NodeOf<"anyOf" | "oneOf">, at: SchemaResult, reporter: Reporter): void {
  const result = reporter.open(node, at);
  const passed: number[] = [];
  for (let index = 0; index < node.schemas.length; index++) {
    if (!reporter.probe(result, node.schemas[index]!, at.value)) continue;
    if (node.kind === "anyOf" && !reporter.wantsPasses) return;
    passed.push(index);
  }
  if (passed.length === 0 || (passed.length > 1 && node.kind === "oneOf")) reporter.fail(result, passed);
  // Only now is it known that the branches' failures matter.
  if (passed.length === 0 && !reporter.wantsPasses)
    for (const branch of node.schemas) reporter.require(result, branch, at.value);
}

/** Whether entering the schema would close a cycle that consumes no input. */
function isBeingApplied(schema: SchemaNode, from: SchemaResult): boolean {
  for (let at: SchemaResult | undefined = from; at?.depth === from.depth; at = at.parent?.owner) {
    if (at.schema === schema) return true;
  }
  return false;
}
