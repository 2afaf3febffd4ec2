// The functions that generated code calls. The interpreter calls the same ones.

export { overflowAsLimit } from "../../base/exceptions.ts";
export { passedInPlace } from "../../dialects/extension/run-keyword.ts";
export { amongst, scalarKey } from "../../base/values/equality.ts";
export { codePointLength } from "../../base/values/length.ts";
export { countMembers, hasMember, isEnumerable, memberOf } from "../../base/values/members.ts";
export { multipleOf } from "../../base/values/multiple-of.ts";
export { findDuplicate } from "../../base/values/uniqueness.ts";
