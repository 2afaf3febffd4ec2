import { withinStack } from "../exceptions.ts";
import type { Source } from "../referencing/document.ts";
import type { Environment } from "../referencing/environment.ts";
import { NO_BASE, resolveUri } from "../referencing/uri.ts";
import { copyDocument } from "../values/json.ts";
import { readFile } from "#platform";
import { acceptHeader, readerFor } from "./media-types.ts";
import { isWeb, originOf } from "./policy.ts";

/** A document, or where to look instead. */
export type Answer = Source | URL;

const REDIRECTS = [301, 302, 303, 307, 308];

/** Asks for one URI, and follows no redirect. */
export async function request(uri: string, environment: Environment, signal: AbortSignal): Promise<Answer> {
  const { retrieve, headers: headersFor, limits, allow } = environment.settings;
  const { mediaTypes } = environment.extensions;
  let url = new URL(uri);
  const headers: Record<string, string> = { accept: acceptHeader(mediaTypes) };
  if (url.protocol !== "file:")
    new Headers(await headersFor?.(uri)).forEach((value, name) => (headers[name] = value));
  const init = { headers, signal, redirect: "manual" } as const;

  let found: unknown;
  if (typeof retrieve === "function") found = await retrieve(uri, init);
  else if (url.protocol === "file:") found = new Response(await readFile(url, limits.retrievalBytes));
  else if (!isWeb(url))
    throw new Error(
      `only a "retrieve" function can get a ${url.protocol} URI. Register the schema, or give one`,
    );
  else found = await fetch(url, init);
  if (found === undefined || found === null) throw new Error('the "retrieve" function has no such schema');

  // A browser does not tell where a redirect leads, so it can only be followed if any destination is safe.
  if (found instanceof Response && found.type === "opaqueredirect") {
    if (!allow.includes("*") || headersFor)
      throw new Error('it redirects, which a browser follows only with allow: ["*"] and no "headers"');
    found = await fetch(url, { headers, signal });
  }

  let dialect: string | undefined;
  if (found instanceof Response) {
    const response = found;
    try {
      const location = REDIRECTS.includes(response.status) ? response.headers.get("location") : null;
      if (location !== null) return withoutFragment(new URL(location, url));
      if (!response.ok)
        throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
      if (response.redirected) url = withoutFragment(new URL(response.url));
      const reader = readerFor(response.headers.get("content-type"), url, mediaTypes);
      dialect = reader.dialect;
      found = await reader.read(await readBody(response, limits.retrievalBytes, signal));
    } finally {
      if (!response.bodyUsed) response.body?.cancel().catch(() => {});
    }
  }
  const value = withinStack(() => copyDocument(found, limits));
  return {
    uri: resolveUri(NO_BASE, url.href === new URL(uri).href ? uri : url.href),
    value,
    dialect,
    origin: originOf(url),
  };
}

const withoutFragment = (url: URL): URL => Object.assign(url, { hash: "" });

async function readBody({ body }: Response, maxBytes: number, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = body?.getReader();
  let size = 0;
  try {
    for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
      signal.throwIfAborted();
      if ((size += chunk.length) > maxBytes)
        throw new Error(`it is too large (limits.retrievalBytes is ${maxBytes})`);
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
