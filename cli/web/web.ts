import { SYNTAXES } from "../../lib/features/files/syntax.ts";
import type { Arguments } from "../arguments.ts";
import { headersByOrigin } from "./headers.ts";

/** Why a request has no answer that can be used. */
export class WebError extends Error {}

export interface WebRequest {
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

/** A whole response that is no failure. Only a success has a body. */
export interface Download {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

export const redirectOf = ({ status, headers: { location } }: Download, url: string): string | undefined =>
  [301, 302, 303, 307, 308].includes(status) && location !== undefined && URL.canParse(location, url)
    ? Object.assign(new URL(location, url), { hash: "" }).href
    : undefined;

/** A download that is under way or done, and the signal of the request that started it. */
interface Started {
  readonly download: Promise<Download>;
  readonly signal: AbortSignal;
}

/** Every request of a run goes through this. What it needs is loaded on first use, as most runs make none. */
export class Web {
  readonly #args: Arguments;
  readonly #headersFor: (url: string) => Record<string, string>;
  /** Where requests with the user's headers were redirected. What is there is as private as they are. */
  readonly #private = new Set<string>();
  readonly #downloads = new Map<string, Started>();

  /** `named` are the addresses on the command line. */
  constructor(args: Arguments, named: readonly string[]) {
    this.#args = args;
    this.#headersFor = headersByOrigin(args.headers, named);
  }

  /** What a server answers, or has answered before. It follows no redirect. */
  async get(url: string, request: WebRequest): Promise<Download> {
    const own = this.#headersFor(url);
    const isPrivate = Object.keys(own).length > 0 || this.#private.has(url);
    const headers = { ...request.headers };
    for (const [name, value] of Object.entries(own)) headers[name.toLowerCase()] = value;
    const download = await this.#shared(url, request.signal, () =>
      this.#args.usesCache && !isPrivate
        ? this.#throughCache(url, request)
        : this.#send(url, { ...request, headers }),
    );
    const next = redirectOf(download, url);
    if (isPrivate && next !== undefined) this.#private.add(next);
    return download;
  }

  /** Reads what came from a URL. What turns out to be no document, such as a login page, does not stay in the cache. */
  async reading<T>(url: string, read: () => Promise<T>): Promise<T> {
    try {
      return await read();
    } catch (error) {
      if (this.#args.usesCache && !this.#args.isOffline) (await import("./cache.ts")).removeEntry(url);
      throw error;
    }
  }

  /** All who ask for a URL share one download. A failure is not remembered. */
  async #shared(url: string, signal: AbortSignal, start: () => Promise<Download>): Promise<Download> {
    const started = this.#downloads.get(url) ?? { download: start(), signal };
    this.#downloads.set(url, started);
    try {
      return await started.download;
    } catch (error) {
      if (this.#downloads.get(url) === started) this.#downloads.delete(url);
      // That the first to ask has run out of time is no answer for one who still has some.
      if (started.signal.aborted && !signal.aborted) return this.#shared(url, signal, start);
      throw error;
    }
  }

  async #throughCache(url: string, request: WebRequest): Promise<Download> {
    const { isFresh, readEntry, validatorsOf, writeEntry } = await import("./cache.ts");
    const kept = readEntry(url);
    if (kept && (this.#args.isOffline || isFresh(kept))) return kept;
    const headers = { ...request.headers, ...(kept && validatorsOf(kept)) };
    const answer = await this.#send(url, { ...request, headers });
    const renewed = { age: "0", date: new Date().toUTCString() };
    const download =
      kept && answer.status === 304
        ? { ...kept, headers: { ...kept.headers, ...renewed, ...answer.headers } }
        : answer;
    if (download.status === 200 || redirectOf(download, url)) writeEntry(url, download);
    return download;
  }

  async #send(url: string, request: WebRequest): Promise<Download> {
    const { isOffline, usesCache, maxSize = SYNTAXES.json.maxSize } = this.#args;
    if (isOffline) throw new WebError(`--offline is set${usesCache ? ", and it is not in the cache" : ""}`);
    return (await import("./request.ts")).request(url, request, maxSize);
  }
}
