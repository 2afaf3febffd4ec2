import { LimitError, RetrievalError } from "../../base/exceptions.ts";
import type { Source } from "../../base/source.ts";
import { equal } from "../../base/values/equality.ts";
import { importForUri } from "../../dialects/missing-import.ts";
import { locationOf } from "../referencing/document.ts";
import type { Environment } from "../referencing/environment.ts";
import type { Referrer } from "../referencing/resolver.ts";
import type { Store } from "../referencing/store.ts";
import { NO_BASE, withoutMadeUpBase } from "../referencing/uri.ts";
import { discreet, Failure } from "./failure.ts";
import { fileFor, retrievedFor } from "./local-copy.ts";
import { isRemote, originOf, refusal } from "./policy.ts";
import { parseUrl } from "./request.ts";
import { sharedRequest } from "./shared-request.ts";
import { TimeLimit } from "./time-limit.ts";

const MOST_AT_ONCE = 16;

const referredFrom = (from: Referrer): string => (from ? ` (referenced at ${locationOf(from)})` : "");

export const unresolved = (uri: string, from: Referrer, advice: string): RetrievalError =>
  new RetrievalError(
    `Cannot resolve ${withoutMadeUpBase(uri)}${referredFrom(from)}: no such schema is known. ${importForUri(uri) ?? advice}`,
    uri,
    { location: from && locationOf(from), reason: "no such schema is known." },
  );

const lookingIn =
  (store: Store): Store["retrievedFor"] =>
  (uri, referrer) =>
    retrievedFor(uri, referrer, store.retrieved);

function unavailable(uri: string, from: Referrer, failure: Failure): RetrievalError {
  const safe = discreet(failure);
  return new RetrievalError(`Cannot retrieve ${uri}${referredFrom(from)}: ${safe.message}.`, uri, {
    cause: "cause" in safe ? safe.cause : safe,
    location: from && locationOf(from),
    reason: `${safe.message}.`,
  });
}

/** The retrieval that one call needs, within the limits on time and on the count of documents. */
export class Retrieval {
  #count = 0;
  #time: TimeLimit | undefined;
  /** A failure is held back while other documents arrive, since one of them may embed the resource. */
  readonly #failures = new Map<string, RetrievalError | LimitError>();
  /** The URIs for which a file has been sought. That is done once, so that a URI has one meaning in a schema. */
  readonly #soughtLocally = new Set<string>();

  /** Retrieves at least one of the documents, or throws for the first. */
  retrieveAll(missing: ReadonlyMap<string, Referrer>, environment: Environment): Promise<void> {
    // Also after a failure, the store may have gained some.
    return this.#retrieveSome(missing, environment).finally(() => environment.store.revision++);
  }

  async #retrieveSome(missing: ReadonlyMap<string, Referrer>, environment: Environment): Promise<void> {
    const { store } = environment;
    store.retrievedFor ??= lookingIn(store);
    const uris = [...missing.keys()];
    const hasFailed = (uri: string): boolean => this.#failures.has(uri);
    const queue = uris.filter((uri) => !hasFailed(uri)).values();
    const work = async (): Promise<void> => {
      for (const uri of queue) {
        try {
          await this.#retrieve(uri, missing.get(uri), environment);
        } catch (error) {
          if (!(error instanceof RetrievalError || error instanceof LimitError)) throw error;
          this.#failures.set(uri, error);
          if (this.#count > environment.settings.limits.documents) throw error;
        }
      }
    };
    const workers = await Promise.allSettled(Array.from({ length: MOST_AT_ONCE }, work));
    for (const worker of workers) if (worker.status === "rejected") throw worker.reason;
    if (uris.every(hasFailed)) await this.#fallBackOnFiles(missing, environment);
    if (uris.every(hasFailed)) throw this.#failures.get(uris[0]!);
  }

  async #retrieve(uri: string, from: Referrer, environment: Environment): Promise<void> {
    const { retrieve, limits } = environment.settings;
    if (!retrieve) throw unresolved(uri, from, 'Register it: the "retrieve" option is false.');
    // An import would bring one iteration of a published schema, and a date may name another.
    const needsImport = importForUri(uri) && !/\/\d{4}-\d\d-\d\d$/.test(uri);
    if (uri.startsWith(NO_BASE) || needsImport) throw unresolved(uri, from, "Register it.");
    const { retrieved } = environment.store;
    try {
      if (++this.#count > limits.documents)
        throw new Failure(`too many documents (limits.documents is ${limits.documents})`);
      // Another call may have got it while this one waited its turn.
      if (retrievedFor(uri, from?.resource.document.source, retrieved)) return;
      this.#time ??= new TimeLimit(limits.retrievalTime);
      remember(uri, await follow(uri, from, environment, this.#time), retrieved);
    } catch (error) {
      throw error instanceof Failure ? unavailable(uri, from, error) : error;
    }
  }

  /** The last resort of a local copy. It has a time of its own, because a silent server may have used up the call's. */
  async #fallBackOnFiles(missing: ReadonlyMap<string, Referrer>, environment: Environment): Promise<void> {
    const { retrieved } = environment.store;
    const time = new TimeLimit(environment.settings.limits.retrievalTime);
    for (const [uri, from] of missing) {
      const file = fileFor(uri, from?.resource.document.source);
      const { message, reason, cause } = this.#failures.get(uri)!;
      // There is a cause only where a request was considered.
      if (file === undefined || cause === undefined || this.#soughtLocally.has(uri)) continue;
      this.#soughtLocally.add(uri);
      try {
        remember(uri, retrieved.get(file) ?? (await follow(file, from, environment, time)), retrieved);
        this.#failures.delete(uri);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const nor = ` Nor can ${file} stand in for it: ${error.message}.`;
        const options = { cause, location: from && locationOf(from), reason: reason + nor };
        this.#failures.set(uri, new RetrievalError(message + nor, uri, options));
      }
    }
  }
}

/** Each URL on the way to a document is judged by the policy before it is requested. */
async function follow(
  uri: string,
  from: Referrer,
  environment: Environment,
  time: TimeLimit,
): Promise<Source> {
  const { allow, limits } = environment.settings;
  const first = parseUrl(uri);
  const origin = from ? from.resource.document.source.origin : originOf(first);
  const reason = refusal(first, { origin, isRemote: from !== undefined && isRemote(origin) }, allow);
  if (reason) throw new Failure(reason);

  for (let next = uri, redirects = 0; redirects <= limits.redirects; redirects++) {
    const { url, source } = await sharedRequest(next, environment, time);
    // A document can come from elsewhere too, if a `retrieve` function followed redirects by itself.
    const objection = url.href !== new URL(next).href && refusal(url, { origin, isRemote: true }, allow);
    if (objection) throw new Failure(`it redirects to ${url.href}, and ${objection}`);
    if (source) return source;
    next = url.href;
  }
  throw new Failure(`too many redirects (limits.redirects is ${limits.redirects})`);
}

/** URIs that redirect to one document share it, unless it has changed in between. */
function remember(uri: string, source: Source, retrieved: Map<string, Source>): void {
  const known = retrieved.get(source.uri);
  const isKnown =
    known?.uri === source.uri && known.dialect === source.dialect && equal(known.value, source.value);
  const kept = isKnown ? known : source;
  retrieved.set(source.uri, kept).set(uri, kept);
}
