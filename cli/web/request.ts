import { setTimeout as sleep } from "node:timers/promises";
import { fetch, type Dispatcher, type Headers, type Response } from "undici";
import { withAgent } from "./agent.ts";
import { timeOf } from "./date.ts";
import { asWebError, refusal, TransientError } from "./failure.ts";
import { WebError, type Download, type WebRequest } from "./web.ts";

/** The milliseconds before each further try. `Retry-After` can lengthen them, up to a limit. */
const PAUSES = [250, 500];
const LONGEST_PAUSE = 3000;

/** In milliseconds. A date is measured by the server's clock, which ours may differ from. */
function waitAskedIn(headers: Headers): number {
  const asked = headers.get("retry-after") ?? "";
  const now = timeOf(headers.get("date") ?? "") || Date.now();
  return (Number.isNaN(Number(asked)) ? timeOf(asked) - now : Number(asked) * 1000) || 0;
}

async function bodyOf({ body }: Response, signal: AbortSignal, maxSize: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of body ?? []) {
      if ((size += chunk.length) > maxSize * 1e6) break;
      chunks.push(chunk);
    }
  } catch (error) {
    // `fetch` has a TypeError for every way in which a body can fail to arrive.
    if (signal.aborted || !(error instanceof TypeError)) throw error;
    throw new TransientError("the response broke off or was damaged");
  }
  if (size > maxSize * 1e6)
    throw new WebError(`it is larger than the limit of ${maxSize} MB. Raise it with --max-size`);
  return Buffer.concat(chunks);
}

async function tryOnce(
  url: string,
  { headers, signal }: WebRequest,
  maxSize: number,
  dispatcher: Dispatcher,
): Promise<Download> {
  const response = await fetch(url, { headers, signal, redirect: "manual", dispatcher });
  const { ok, status } = response;
  if (!ok) await response.body?.cancel();
  if (status >= 400) throw refusal("server", status, waitAskedIn(response.headers));
  const body = ok ? await bodyOf(response, signal, maxSize) : new Uint8Array();
  return { status, headers: Object.fromEntries(response.headers), body };
}

/** One GET, through the proxy that the environment names. It follows no redirect. Each try starts from the first byte. */
export async function request(url: string, asked: WebRequest, maxSize: number): Promise<Download> {
  for (let tries = 0, pause = 0; ; tries++) {
    try {
      if (pause > 0) await sleep(pause, undefined, { signal: asked.signal });
      return await withAgent(new URL(url), (agent) => tryOnce(url, asked, maxSize, agent));
    } catch (error) {
      const failure = asWebError(error);
      const usual = PAUSES[tries];
      if (!(failure instanceof TransientError) || usual === undefined) throw failure;
      pause = Math.min(Math.max(usual, failure.wait), LONGEST_PAUSE);
    }
  }
}
