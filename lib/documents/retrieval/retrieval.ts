import { LimitError, messageOf, RetrievalError } from "../../base/exceptions.ts";
import type { Source } from "../../base/source.ts";
import { equal } from "../../base/values/equality.ts";
import { importForUri } from "../../dialects/missing-import.ts";
import { locationOf } from "../referencing/document.ts";
import type { Environment } from "../referencing/environment.ts";
import type { Referrer } from "../referencing/resolver.ts";
import { NO_BASE, withoutMadeUpBase } from "../referencing/uri.ts";
import { isRemote, mayReach, originOf, refusal } from "./policy.ts";
import { sharedRequest } from "./shared-request.ts";
import { TimeLimit } from "./time-limit.ts";

const MOST_AT_ONCE = 16;

const referredFrom = (from: Referrer): string => (from ? ` (referenced at ${locationOf(from)})` : "");

export const unresolved = (uri: string, from: Referrer, advice: string): RetrievalError =>
  new RetrievalError(
    `Cannot resolve ${withoutMadeUpBase(uri)}${referredFrom(from)}: no such schema is known. ${importForUri(uri) ?? advice}`,
    uri,
    { location: from && locationOf(from) },
  );

/** The retrieval that one call needs, within the limits on time and on the count of documents. */
export class Retrieval {
  #count = 0;
  #time: TimeLimit | undefined;
  /** A failure is held back while other documents arrive, since one of them may embed the resource. */
  readonly #failures = new Map<string, unknown>();

  /** Retrieves at least one of the documents, or throws for the first. */
  async retrieveAll(missing: ReadonlyMap<string, Referrer>, environment: Environment): Promise<void> {
    const uris = [...missing.keys()];
    const queue = uris.filter((uri) => !this.#failures.has(uri)).values();
    const work = async (): Promise<void> => {
      for (const uri of queue) {
        try {
          await this.#retrieve(uri, missing.get(uri), environment);
        } catch (error) {
          this.#failures.set(uri, error);
          if (this.#count > environment.settings.limits.documents) throw error;
        }
      }
    };
    const workers = await Promise.allSettled(Array.from({ length: MOST_AT_ONCE }, work));
    for (const worker of workers) if (worker.status === "rejected") throw worker.reason;
    if (uris.every((uri) => this.#failures.has(uri))) throw this.#failures.get(uris[0]!);
  }

  async #retrieve(uri: string, from: Referrer, environment: Environment): Promise<void> {
    const { retrieve, limits } = environment.settings;
    if (!retrieve) throw unresolved(uri, from, 'Register it: the "retrieve" option is false.');
    if (uri.startsWith(NO_BASE) || importForUri(uri)) throw unresolved(uri, from, "Register it.");
    const { retrieved } = environment.store;
    try {
      if (++this.#count > limits.documents)
        throw new Error(`too many documents (limits.documents is ${limits.documents})`);
      // Another call may have got it while this one waited its turn.
      const cached = retrieved.get(uri);
      if (cached && mayReach(from?.resource.document.source, cached)) return;
      this.#time ??= new TimeLimit(limits.retrievalTime);
      remember(uri, await follow(uri, from, environment, this.#time), retrieved);
    } catch (cause) {
      if (cause instanceof LimitError) throw cause;
      const message = `Cannot retrieve ${uri}${referredFrom(from)}: ${describe(cause)}.`;
      throw new RetrievalError(message, uri, { cause, location: from && locationOf(from) });
    }
  }
}

/** `fetch` says only "fetch failed", and keeps the reason in its cause. */
const describe = (error: unknown): string =>
  messageOf(error).replace(/\.$/, "") +
  (error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : "");

/** Each URL on the way to a document is judged by the policy before it is requested. */
async function follow(
  uri: string,
  from: Referrer,
  environment: Environment,
  time: TimeLimit,
): Promise<Source> {
  const { allow, limits } = environment.settings;
  const first = new URL(uri);
  const origin = from ? from.resource.document.source.origin : originOf(first);
  const reason = refusal(first, { origin, isRemote: from !== undefined && isRemote(origin) }, allow);
  if (reason) throw new Error(reason);

  for (let next = uri, redirects = 0; redirects <= limits.redirects; redirects++) {
    const { url, source } = await sharedRequest(next, environment, time);
    // A document can come from elsewhere too, if a `retrieve` function followed redirects by itself.
    const objection = url.href !== new URL(next).href && refusal(url, { origin, isRemote: true }, allow);
    if (objection) throw new Error(`it redirects to ${url.href}, and ${objection}`);
    if (source) return source;
    next = url.href;
  }
  throw new Error(`too many redirects (limits.redirects is ${limits.redirects})`);
}

/** URIs that redirect to one document share it, unless it has changed in between. */
function remember(uri: string, source: Source, retrieved: Map<string, Source>): void {
  const known = retrieved.get(source.uri);
  const kept = known && known.dialect === source.dialect && equal(known.value, source.value) ? known : source;
  retrieved.set(source.uri, kept).set(uri, kept);
}
