// Why one try at a request failed, and whether another may do better.

import { STATUS_CODES } from "node:http";
import { WebError } from "./web.ts";

/** A failure that is worth another try. */
export class TransientError extends WebError {
  /** The milliseconds that the server asks to be left alone for. */
  readonly wait: number;

  constructor(message: string, wait: number = 0) {
    super(message);
    this.wait = wait;
  }
}

/** The codes of a connection that was made and then broke. */
const BROKEN: ReadonlySet<unknown> = new Set(["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"]);

export const isBroken = (error: unknown): boolean =>
  error instanceof Error && "code" in error && BROKEN.has(error.code);

export function refusal(who: "server" | "proxy", status: number, wait?: number): WebError {
  const message = `the ${who} answered ${status} ${STATUS_CODES[status] ?? ""}`.trim();
  return status === 429 || status >= 500 ? new TransientError(message, wait) : new WebError(message);
}

/** `fetch` says only "fetch failed", and keeps the reason in its causes. */
export function asWebError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof WebError) return error;
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  if (cause instanceof Error) return asWebError(cause);
  // A URL that is refused is quoted, with any password.
  const message = error.message.replace(/\/\/\S*@/, "//");
  return isBroken(error) ? new TransientError(message) : new WebError(message);
}
