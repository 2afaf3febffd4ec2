import type { Evaluation, EvaluationPlugin, Outcome, OutputUnit } from "../base/output.ts";
import { keywordUnit, nest, schemaUnit, type LocatedUnit } from "./locations.ts";
import { keywordMessage, rejectionMessage } from "./messages.ts";
import type { KeywordResult, SchemaResult } from "./reporter/results.ts";

/** A unit for every schema and keyword (core, section 12.4.4). The plugins are told of each as it is made. */
export function verbose(root: SchemaResult, plugins: readonly EvaluationPlugin[] = []): OutputUnit {
  /** A schema that fails keeps no annotations, nor does anything below it. */
  function ofSchema(at: SchemaResult, outer: OutputUnit | undefined, mayAnnotate: boolean): OutputUnit {
    const unit = schemaUnit(at, outer);
    for (const plugin of plugins) plugin.beforeSchema?.(evaluationOf(unit, at));
    const nested: OutputUnit[] = [];
    for (const result of at.keywords) nested.push(ofKeyword(result, unit, mayAnnotate && at.valid));
    if (at.schema.rejectsAll) unit.error = rejectionMessage(at);
    for (const plugin of plugins) plugin.afterSchema?.(evaluationOf(unit, at), outcomeOf(unit));
    return nested.length > 0 ? nest(unit, nested) : unit;
  }

  function ofKeyword(result: KeywordResult, owner: OutputUnit, mayAnnotate: boolean): OutputUnit {
    const { keyword, node, annotation } = result;
    const unit = keywordUnit(result, owner);
    for (const plugin of plugins) plugin.beforeKeyword?.({ ...evaluationOf(unit, result.owner), keyword });
    const nested: OutputUnit[] = [];
    for (const child of result.children) {
      const childUnit = ofSchema(child, owner, mayAnnotate && node.kind !== "propertyNames");
      // As in the specification's example, a subschema that has no keywords and passes gets no unit.
      if (!child.valid || child.keywords.length > 0) nested.push(childUnit);
    }
    if (result.fault) unit.error = keywordMessage(result);
    else if (!result.valid && nested.length === 0) unit.error = `must satisfy "${keyword}"`;
    else if (mayAnnotate && annotation !== undefined) unit.annotation = annotation;
    for (const plugin of plugins)
      plugin.afterKeyword?.({ ...evaluationOf(unit, result.owner), keyword }, outcomeOf(unit));
    return nested.length > 0 ? nest(unit, nested) : unit;
  }

  const unit = ofSchema(root, undefined, true);
  // Every format but FLAG has a list at its root.
  return unit.errors || unit.annotations ? unit : nest(unit, []);
}

const evaluationOf = (unit: LocatedUnit, { value }: SchemaResult): Evaluation => ({
  keywordLocation: unit.keywordLocation,
  absoluteKeywordLocation: unit.absoluteKeywordLocation,
  instanceLocation: unit.instanceLocation,
  instance: value,
});

const outcomeOf = ({ valid, error, annotation }: OutputUnit): Outcome => ({ valid, error, annotation });
