// What a standalone module can carry. The build turns each export into source text.

export * from "../generator/runtime.ts";
export { Guards } from "../engine/guards.ts";
export { formatTest } from "../extension/format-test.ts";
export { standaloneValidate } from "./validate.ts";
