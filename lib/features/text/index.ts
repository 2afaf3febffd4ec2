export {
  validateText,
  type TextOptions,
  type TextProblem,
  type TextResult,
  type TextSyntax,
} from "./validate-text.ts";
