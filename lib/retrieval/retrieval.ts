import { importForUri } from "../dialect/missing-import.ts";
import { LimitError, messageOf, RetrievalError } from "../exceptions.ts";
import { locationOf, type Source } from "../referencing/document.ts";
import type { Environment } from "../referencing/environment.ts";
import type { Referrer } from "../referencing/resolver.ts";
import { NO_BASE, withoutMadeUpBase } from "../referencing/uri.ts";
import { isRemote, originOf, refusal, type Requester } from "./policy.ts";
import { request, type Answer } from "./request.ts";
import { withinTime } from "./time-limit.ts";

const MOST_AT_ONCE = 16;

const referredFrom = (from: Referrer): string => (from ? ` (referenced at ${locationOf(from)})` : "");

export const unresolved = (uri: string, from: Referrer, advice: string): RetrievalError =>
  new RetrievalError(
    `Cannot resolve ${withoutMadeUpBase(uri)}${referredFrom(from)}: no such schema is known. ${importForUri(uri) ?? advice}`,
    uri,
  );

/** The requests that are under way for each cache, so that those for one URL are shared. */
const underWay = new WeakMap<object, Map<string, Promise<Answer>>>();

/** The retrieval that one call needs, within the limits on time and on the count of documents. */
export class Retrieval {
  #count = 0;
  #startedAt: number | undefined;

  async retrieveAll(missing: ReadonlyMap<string, Referrer>, environment: Environment): Promise<void> {
    const { retrieve, limits } = environment.settings;
    const { retrieved } = environment.store;
    this.#startedAt ??= Date.now();
    const queue = [...missing];
    for (const [uri, from] of queue) {
      if (!retrieve) throw unresolved(uri, from, 'Register it: the "retrieve" option is false.');
      if (uri.startsWith(NO_BASE) || importForUri(uri)) throw unresolved(uri, from, "Register it.");
    }
    for (let start = 0; start < queue.length; start += MOST_AT_ONCE) {
      const timeLeft = limits.retrievalTime - (Date.now() - this.#startedAt);
      await Promise.all(
        queue.slice(start, start + MOST_AT_ONCE).map(async ([uri, from]) => {
          try {
            if (++this.#count > limits.documents)
              throw new Error(`too many documents (limits.documents is ${limits.documents})`);
            const source = await withinTime(timeLeft, limits.retrievalTime, (signal) =>
              follow(uri, from, environment, signal),
            );
            if (!retrieved.has(source.uri)) retrieved.set(source.uri, source);
            retrieved.set(uri, retrieved.get(source.uri)!);
          } catch (cause) {
            if (cause instanceof LimitError) throw cause;
            throw new RetrievalError(
              `Cannot retrieve ${uri}${referredFrom(from)}: ${describe(cause)}.`,
              uri,
              { cause },
            );
          }
        }),
      );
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
  signal: AbortSignal,
): Promise<Source> {
  const { allow, limits } = environment.settings;
  let url = new URL(uri);
  const origin = from ? from.resource.document.source.origin : originOf(url);
  let requester: Requester = { origin, isRemote: from !== undefined && isRemote(origin) };
  function judge(target: URL): void {
    const reason = refusal(target, requester, allow);
    if (reason)
      throw new Error(
        target.href === new URL(uri).href ? reason : `it redirects to ${target.href}, and ${reason}`,
      );
  }

  for (let redirects = 0; redirects <= limits.redirects && !signal.aborted; redirects++) {
    judge(url);
    const answer = await sharedRequest(redirects === 0 ? uri : url.href, environment);
    requester = { origin, isRemote: true };
    if (answer instanceof URL) url = answer;
    else {
      // A `retrieve` function may have followed redirects by itself.
      if (new URL(answer.uri).href !== url.href) judge(new URL(answer.uri));
      return answer;
    }
  }
  throw new Error(`too many redirects (limits.redirects is ${limits.redirects})`);
}

function sharedRequest(uri: string, environment: Environment): Promise<Answer> {
  const { retrieved } = environment.store;
  const requests = underWay.get(retrieved) ?? new Map<string, Promise<Answer>>();
  underWay.set(retrieved, requests);
  let answer = requests.get(uri);
  if (answer === undefined) {
    const { retrievalTime } = environment.settings.limits;
    answer = withinTime(retrievalTime, retrievalTime, (signal) => request(uri, environment, signal)).finally(
      () => requests.delete(uri),
    );
    requests.set(uri, answer);
  }
  return answer;
}
