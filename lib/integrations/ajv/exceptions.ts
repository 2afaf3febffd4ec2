import { splitFragment } from "../../base/fragment.ts";
import { absolute, asWritten } from "./names.ts";
import type { ErrorObject } from "./types.ts";

/** What an `$async` schema rejects with. An asynchronous keyword may throw one to give its errors. */
export class ValidationError extends Error {
  readonly errors: Partial<ErrorObject>[];
  readonly ajv = true;
  readonly validation = true;

  constructor(errors: Partial<ErrorObject>[]) {
    super("validation failed");
    this.errors = errors;
  }
}

/** A keyword from a plugin throws the class of the Ajv that it was built with. */
export const isValidationError = (error: unknown): error is ValidationError =>
  error instanceof Error && "ajv" in error && "errors" in error && Array.isArray(error.errors);

export class MissingRefError extends Error {
  readonly missingRef: string;
  /** `missingRef` without its fragment. */
  readonly missingSchema: string;

  constructor(baseId: string, reference: string) {
    super(`can't resolve reference ${reference} from id ${baseId || "#"}`);
    this.missingRef = asWritten(absolute(reference, baseId));
    [this.missingSchema] = splitFragment(this.missingRef);
  }
}

export const unsupported = (what: string, wayForward: string): Error =>
  new Error(`jsonverdict/ajv does not support ${what}. ${wayForward}`);

export const unknownSchema = (name: string): Error => new Error(`no schema with key or ref "${name}"`);
