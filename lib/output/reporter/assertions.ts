import { typeOf } from "../../base/values/instance-type.ts";
import { frozen } from "../../base/values/json.ts";
import { missingFrom, type Members } from "../../base/values/members.ts";
import { findDuplicate } from "../../base/values/uniqueness.ts";
import type { AssertionNode, LeafKind } from "../../dialects/ast.ts";
import type { KeywordReporters, Reporter } from "./reporter.ts";
import type { SchemaResult } from "./results.ts";

/** Where only annotations are wanted, the schema is known to pass. */
const holds = (node: AssertionNode, reporter: Reporter, value: unknown): boolean =>
  reporter.interest === "annotations" || reporter.engine.satisfies(node, value);

const assertion = (node: AssertionNode, at: SchemaResult, reporter: Reporter): void =>
  reporter.judge(node, at, holds(node, reporter, at.value));

export const assertionReporters: KeywordReporters<LeafKind> = {
  enum: assertion,
  bound: assertion,
  multipleOf: assertion,
  size: assertion,
  pattern: assertion,

  type: (node, at, reporter) => reporter.judge(node, at, (typeOf(at.value) & node.types) !== 0),

  format(node, at, reporter) {
    if (typeOf(at.value) & node.format.types && !holds(node, reporter, at.value))
      reporter.judge(node, at, false);
    else if (reporter.wantsPasses) reporter.open(node, at).annotation = node.name;
  },

  unique(node, at, reporter, items: unknown[]) {
    const duplicate =
      reporter.interest === "annotations" ? undefined : findDuplicate(items, reporter.guards.maxDepth);
    reporter.judge(node, at, !duplicate, duplicate);
  },

  required(node, at, reporter, object: Members) {
    const missing = missingFrom(object, node.names);
    reporter.judge(node, at, missing.length === 0, missing);
  },

  annotation(node, at, reporter) {
    if (reporter.wantsPasses) reporter.open(node, at).annotation = frozen(node.value);
  },
};
