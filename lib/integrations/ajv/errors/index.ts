import type { ErrorObject } from "../types.ts";
import { Walk, type Subject, type WalkOptions } from "./walk.ts";

/** The errors of a value, or `null` if it is valid. The schema must have no asynchronous keyword. */
export function errorsOf(options: WalkOptions, subject: Subject): ErrorObject[] | null {
  const walk = new Walk(options, subject);
  return walk.advance() === true ? null : walk.list.errors;
}

/** The same for any schema. One asynchronous keyword is awaited before the next is called. */
export async function awaitErrorsOf(options: WalkOptions, subject: Subject): Promise<ErrorObject[] | null> {
  const walk = new Walk(options, subject);
  let step = walk.advance();
  while (typeof step !== "boolean") step = walk.advance(await step);
  return step ? null : walk.list.errors;
}

/** For a value that failed, and passed when its errors were sought. A format that changes its mind can do that. */
export const unexplained = (): ErrorObject[] => [
  { instancePath: "", schemaPath: "#", keyword: "", params: {}, message: "must be valid" },
];
