export { ValidationError } from "../../output/problem.ts";
export { assertValid, explain } from "./explain.ts";
export { explainOutput } from "./foreign/explain-output.ts";
export { formatProblems } from "./format-problems.ts";
export { en } from "./languages/en.ts";

export type { Problem } from "../../output/problem.ts";
export type { ExplainOptions } from "./explain.ts";
export type { ForeignOutput } from "./foreign/claims.ts";
export type { Facts, Language, Messages, Phrases } from "./wording/language.ts";
export type { Words } from "./wording/words.ts";
