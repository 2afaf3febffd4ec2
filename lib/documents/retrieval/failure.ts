import { withoutCredentials } from "../../base/credentials.ts";
import { LimitError, messageOf } from "../../base/exceptions.ts";
import { isComposite } from "../../base/values/members.ts";

/** Why a document may not or cannot be had. Any other error in retrieval is a limit, or a fault of ours. */
export class Failure extends Error {}

/** Runs what is not ours, and so may throw anything: the network, the file system, a parser, the user's functions. */
export async function outside<T>(work: () => T): Promise<Awaited<T>> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof Failure || cause instanceof LimitError) throw cause;
    throw new Failure(describe(cause), { cause });
  }
}

/** `fetch` says only "fetch failed", and keeps the reason in its cause. */
const describe = (error: unknown): string =>
  messageOf(error).replace(/\.$/, "") +
  (error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : "");

/** A shorter text, such as the "2" of a version header, would be found in messages by chance. */
const SHORTEST_SECRET = 6;

/** Each value, and each part of one, such as the token after "Bearer". The longest come first. */
export const secretsIn = (headers: Readonly<Record<string, string>>): string[] =>
  Object.entries(headers)
    .flatMap(([name, value]) => (name.startsWith("accept") ? [] : [value, ...value.split(/[\s;,=]+/)]))
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length);

/** The failure without these secrets and any URL's credentials. A cause that holds one is cut down to its message. */
export function discreet(failure: Failure, secrets: readonly string[] = []): Failure {
  const hide = (text: string): string =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), withoutCredentials(text));
  if (!holdsText(failure, (text) => hide(text) !== text)) return failure;
  const options = "cause" in failure ? { cause: new Error(hide(describe(failure.cause))) } : undefined;
  return new Failure(hide(failure.message), options);
}

/** An HTTP client's error may hold its whole request, at any depth. No getter is run. */
function holdsText(root: unknown, matches: (text: string) => boolean): boolean {
  const reached = new Set([root]);
  for (const value of reached) {
    if (typeof value === "string" || value instanceof URL) {
      if (matches(String(value))) return true;
    } else if (value instanceof Map || value instanceof Headers) {
      for (const entry of value) reached.add(entry);
    } else if (isComposite(value) && !ArrayBuffer.isView(value)) {
      for (const key of Reflect.ownKeys(value))
        reached.add(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
  return false;
}
