// What a standalone module can carry. The build turns each export into source text, with what it needs. So none of them
// may rest on a statement at the top level that is not a declaration.

export * from "../../verdict/generator/runtime.ts";
export { regExpMatcher } from "../../base/values/run-regexp.ts";
export { concludeTally } from "../../output/faults/tally.ts";
export * from "../../output/faults/message-makers.ts";
export { evaluatedBy } from "../../output/reporter/evaluated.ts";
export { ContextualGuards } from "../../verdict/contextual-guards.ts";
export { Guards } from "../../verdict/guards.ts";
export { runKeyword } from "../../dialects/extension/run-keyword.ts";
export { dataCheck } from "../../dialects/data-references/check.ts";
export { formatTest } from "../../dialects/extension/format-test.ts";
export { standaloneErrors } from "./errors.ts";
