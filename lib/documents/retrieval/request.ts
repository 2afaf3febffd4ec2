import { readFile } from "#platform";
import { withinStack } from "../../base/exceptions.ts";
import type { Settings } from "../../base/settings.ts";
import { copyDocument } from "../../base/values/json.ts";
import type { Environment } from "../referencing/environment.ts";
import { NO_BASE, resolveUri } from "../referencing/uri.ts";
import { isResponse, readBody } from "./body.ts";
import { acceptHeader, readerFor } from "./media-types.ts";
import { isAllowed, isWeb, originOf, withoutFragment, type Retrieved } from "./policy.ts";

export interface Answer {
  /** Where the document really came from or, if there is none, where to look instead. */
  readonly url: URL;
  readonly source?: Retrieved;
}

const REDIRECTS = [301, 302, 303, 307, 308];

/** Asks for one URI, and follows no redirect. */
export async function request(uri: string, environment: Environment, signal: AbortSignal): Promise<Answer> {
  const { settings } = environment;
  const { mediaTypes } = environment.extensions;
  const asked = new URL(uri);

  function answer(url: URL, document: unknown, dialect?: string): Answer {
    const source = {
      uri: resolveUri(NO_BASE, url === asked ? uri : url.href),
      value: withinStack(() => copyDocument(document, settings.limits)),
      dialect,
      origin: originOf(url),
      isAllowed: isAllowed(url, settings.allow),
    };
    return { url, source };
  }

  // The user's functions get a web address as the policy read it, so that no other parser can read it otherwise.
  const found = await send(isWeb(asked) ? asked.href : uri, acceptHeader(mediaTypes), settings, signal);
  if (found === undefined || found === null) throw new Error('the "retrieve" function has no such schema');
  // Bytes are an object too, and as a schema they would accept everything.
  if (ArrayBuffer.isView(found) || found instanceof ArrayBuffer || found instanceof Blob)
    throw new Error('the "retrieve" function gave bytes. Parse them, or wrap them in a Response');
  if (!isResponse(found)) return answer(asked, found);

  try {
    const url = found.redirected ? withoutFragment(new URL(found.url)) : asked;
    const location = REDIRECTS.includes(found.status) ? found.headers.get("location") : null;
    if (location !== null) return { url: withoutFragment(new URL(location, url)) };
    if (found.type === "opaqueredirect")
      throw new Error(
        'it redirects, which a browser follows only with allow: ["*"], no "headers" and no "retrieve"',
      );
    if (!found.ok) throw new Error(`the server answered ${found.status} ${found.statusText}`.trim());
    const { dialect, read } = readerFor(found.headers.get("content-type"), url, mediaTypes);
    return answer(url, await read(await readBody(found, settings.limits.retrievalBytes, signal)), dialect);
  } finally {
    if (!found.bodyUsed) found.body?.cancel().catch(() => {});
  }
}

/** A `Response`, or whatever the `retrieve` function gives. */
async function send(uri: string, accept: string, settings: Settings, signal: AbortSignal): Promise<unknown> {
  const { retrieve, headers: headersFor, limits, allow } = settings;
  const url = new URL(uri);
  const isFile = url.protocol === "file:";
  const headers = { accept, ...Object.fromEntries(new Headers(isFile ? {} : await headersFor?.(uri))) };
  const init = { headers, signal, redirect: "manual" } as const;

  if (typeof retrieve === "function") return retrieve(uri, init);
  if (isFile) return new Response(await readFile(url, limits.retrievalBytes));
  if (!isWeb(url))
    throw new Error(
      `only a "retrieve" function can get a ${url.protocol} URI. Register the schema, or give one`,
    );
  const response = await fetch(url, init);
  // A browser does not tell where a redirect leads, so it can only be followed if any destination is safe.
  const mayFollow = response.type === "opaqueredirect" && allow.includes("*") && !headersFor;
  return mayFollow ? fetch(url, { headers, signal }) : response;
}
