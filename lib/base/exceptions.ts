import { withoutCredentials } from "./credentials.ts";
import type { Limits } from "./limits.ts";
import { withoutMadeUpBase } from "./no-base.ts";
import type { Output } from "./output.ts";

/** A schema that cannot work: it breaks its meta-schema, holds a bad pattern, or never stops. */
export class InvalidSchemaError extends Error {
  override readonly name = "InvalidSchemaError";
  /** What is wrong, as the meta-schema's output if that found it. Each `instanceLocation` points into the schema. */
  readonly output: Output;
  /** What is wrong and in which document. The message lists the first of these. */
  readonly faults: readonly SchemaFault[];

  constructor(
    message: string,
    output: Output,
    options?: ErrorOptions & { readonly faults?: readonly SchemaFault[] },
  ) {
    super(withoutCredentials(message), options);
    this.faults = (options?.faults ?? []).map((fault) => ({
      ...fault,
      location: withoutCredentials(fault.location),
      message: withoutCredentials(fault.message),
    }));
    this.output = output;
  }
}

/** A reference that cannot be resolved, or a document that cannot be retrieved. */
export class RetrievalError extends Error {
  override readonly name = "RetrievalError";
  readonly uri: string;
  /** Where the reference stands, unless the caller named the URI. */
  readonly location: string | undefined;
  /** Why, without the reference and its place. */
  readonly reason: string;

  constructor(
    message: string,
    uri: string,
    options?: ErrorOptions & { readonly location?: string | undefined; readonly reason?: string },
  ) {
    super(withoutCredentials(message), options);
    this.location = options?.location && withoutCredentials(options.location);
    this.uri = withoutCredentials(uri);
    this.reason = withoutCredentials(options?.reason ?? message);
  }
}

/** An input beyond one of the `limits`, or a string too long for `RegExp` to match against a `"pattern"`. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  readonly limit: keyof Limits | "pattern";
  /** The message without its advice for programs. */
  readonly reason: string;

  constructor(message: string, limit: LimitError["limit"], reason: string = message) {
    super(message);
    this.limit = limit;
    this.reason = reason;
  }
}

export function limitReached(limit: keyof Limits, value: number, what: string): LimitError {
  const reason = `${what} (limits.${limit} is ${value}).`;
  return new LimitError(`${reason} Raise the limit if you trust the input.`, limit, reason);
}

export const instanceTooDeep = (maxDepth: number): LimitError =>
  limitReached("depth", maxDepth, "The instance is cyclic or nested too deeply");

export interface SchemaFault {
  /** Where the fault is: a URI whose fragment is a JSON Pointer. */
  readonly location: string;
  readonly message: string;
  /** The message for those who can change only the schema, where it has advice for programs. */
  readonly reason?: string;
}

/** An `InvalidSchemaError` for faults that no meta-schema found. */
export function invalidSchema(faults: readonly SchemaFault[], options?: ErrorOptions): InvalidSchemaError {
  const unit = { valid: false, keywordLocation: "", instanceLocation: "" };
  const errors = faults.map(({ location, message }) => ({
    ...unit,
    instanceLocation: decodeURIComponent(location.split("#")[1] ?? ""),
    error: message,
  }));
  return new InvalidSchemaError(describeFaults(faults), { ...unit, errors }, { ...options, faults });
}

const FAULTS_SHOWN = 10;

export function describeFaults(faults: readonly SchemaFault[]): string {
  const lines = faults
    .slice(0, FAULTS_SHOWN)
    .map(({ location, message }) => `${withoutMadeUpBase(location) || "#"}: ${message}`);
  if (faults.length > FAULTS_SHOWN) lines.push(`and ${faults.length - FAULTS_SHOWN} more`);
  return lines.length === 1 ? `Invalid schema at ${lines[0]}` : `Invalid schema:\n  ${lines.join("\n  ")}`;
}

/** The stack can run out before `limits.depth` does. That is the same refusal; any other error stays itself. */
export function overflowAsLimit(error: unknown): unknown {
  return error instanceof Error && /^(?:Maximum call stack|too much recursion)/.test(error.message)
    ? new LimitError("The input needs more depth than the call stack has (see limits.depth).", "depth")
    : error;
}

export function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw overflowAsLimit(error);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** What a document is to blame for. Any other error is a fault of the program. */
export type SchemaError = InvalidSchemaError | RetrievalError | LimitError;

export const isSchemaError = (error: unknown): error is SchemaError =>
  error instanceof InvalidSchemaError || error instanceof RetrievalError || error instanceof LimitError;
