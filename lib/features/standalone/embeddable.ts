// What a standalone module can carry. The build turns each export into source text.

export * from "../../verdict/generator/runtime.ts";
export { regExpMatcher } from "../../base/values/run-regexp.ts";
export * from "../../output/shortcut/runtime.ts";
export { Guards } from "../../verdict/guards.ts";
export { runKeyword } from "../../dialects/extension/run-keyword.ts";
export { formatTest } from "../../dialects/extension/format-test.ts";
export { standaloneErrors } from "./errors.ts";
export { standaloneValidate } from "./validate.ts";
