// The functions that generated code calls. The interpreter calls the same ones.

export { overflowAsLimit } from "../exceptions.ts";
export { passedInPlace, runKeyword } from "../extension/run-keyword.ts";
export { amongst, scalarKey } from "../values/equality.ts";
export { codePointLength } from "../values/length.ts";
export { countMembers, hasMember, isEnumerable, memberOf } from "../values/members.ts";
export { multipleOf } from "../values/multiple-of.ts";
export { findDuplicate } from "../values/uniqueness.ts";
