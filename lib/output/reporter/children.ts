// Keywords that apply subschemas to members and items. Their annotations are those of core, sections 10.3 and 11.

import { memberNames, memberOf, type Members } from "../../base/values/members.ts";
import { matchesAny } from "../../base/values/pattern.ts";
import type { ChildKind, KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import { evaluatedBy } from "./evaluated.ts";
import type { KeywordReporters, Reporter } from "./reporter.ts";
import type { KeywordResult, SchemaResult } from "./results.ts";

/** Schemas with this few properties come in numbers, and must not each cross a wide object. */
export const MOST_NAMES_LOOKED_UP = 2;

export const childReporters: KeywordReporters<ChildKind> = {
  properties(node, at, reporter, object: Members) {
    const { schemas } = node;
    const result = reporter.open(node, at);
    const names: string[] | undefined = reporter.wantsPasses ? [] : undefined;
    if (schemas.size > MOST_NAMES_LOOKED_UP) {
      for (const name of reporter.namesAmong(object, schemas, reporter.guards))
        requireOfMember(result, reporter, schemas.get(name), object[name], name, names);
    } else {
      for (const [name, schema] of schemas)
        requireOfMember(result, reporter, schema, memberOf(object, name), name, names);
    }
    result.annotation = names;
  },

  additionalProperties(node, at, reporter, object: Members) {
    const { declared, patterns, schema } = node;
    requireOfMembers(node, at, reporter, object, (name) =>
      declared.has(name) || matchesAny(patterns, name) ? undefined : schema,
    );
  },

  patternProperties(node, at, reporter, object: Members) {
    const result = reporter.open(node, at);
    const matched: string[] = [];
    for (const name of memberNames(object)) {
      for (const [{ matcher }, schema] of node.entries) {
        if (!matcher.test(name)) continue;
        reporter.require(result, schema, object[name], name);
        if (matched.at(-1) !== name) matched.push(name);
      }
    }
    result.annotation = matched;
  },

  propertyNames(node, at, reporter, object: Members) {
    // What is said of a name is not said of any location in the instance.
    if (reporter.interest === "annotations") return;
    const result = reporter.open(node, at);
    for (const name of memberNames(object)) reporter.require(result, node.schema, name, name);
  },

  tuple(node, at, reporter, items: unknown[]) {
    const result = reporter.open(node, at);
    const count = Math.min(items.length, node.schemas.length);
    for (let index = 0; index < count; index++)
      reporter.require(result, node.schemas[index]!, items[index], index);
    if (count > 0) result.annotation = count === items.length || count - 1;
  },

  items(node, at, reporter, items: unknown[]) {
    const result = reporter.open(node, at);
    for (let index = node.from; index < items.length && reporter.wants(result, index); index++)
      reporter.require(result, node.schema, items[index], index);
    if (items.length > node.from) result.annotation = true;
  },

  contains(node, at, reporter, items: unknown[]) {
    const result = reporter.open(node, at);
    const matched: number[] = [];
    for (let index = 0; index < items.length; index++) {
      if (reporter.probe(result, node.schema, items[index], index)) matched.push(index);
    }
    if (node.evaluates) result.annotation = matched;
    const count = matched.length;
    const { min, max } = node;
    const bound = (keyword: string, isValid: boolean): void => {
      const counted = reporter.open(node, at, keyword);
      if (!isValid) reporter.fail(counted, [count]);
    };
    if (count === 0 && min === undefined) reporter.fail(result, [count]);
    if (min !== undefined) bound("minContains", count >= min);
    if (max !== undefined) bound("maxContains", count <= max);
  },

  unevaluated(node, at, reporter, value: Members | unknown[]) {
    const isEvaluated = evaluatedBy(at, reporter);
    if (!Array.isArray(value)) {
      return requireOfMembers(node, at, reporter, value, (name) =>
        isEvaluated(name) ? undefined : node.schema,
      );
    }
    const result = reporter.open(node, at);
    for (let index = 0; index < value.length; index++) {
      if (isEvaluated(index)) continue;
      reporter.require(result, node.schema, value[index], index);
      result.annotation = true;
    }
  },
};

function requireOfMembers(
  node: KeywordNode,
  at: SchemaResult,
  reporter: Reporter,
  object: Members,
  schemaFor: (name: string) => SchemaNode | undefined,
): void {
  const result = reporter.open(node, at);
  const names: string[] | undefined = reporter.wantsPasses ? [] : undefined;
  for (const name in object) requireOfMember(result, reporter, schemaFor(name), object[name], name, names);
  result.annotation = names;
}

function requireOfMember(
  result: KeywordResult,
  reporter: Reporter,
  schema: SchemaNode | undefined,
  member: unknown,
  name: string,
  names: string[] | undefined,
): void {
  if (schema === undefined || member === undefined) return;
  reporter.require(result, schema, member, name);
  names?.push(name);
}
