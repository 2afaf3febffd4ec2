import { readFile } from "#platform";
import { withinStack } from "../../base/exceptions.ts";
import type { Settings } from "../../base/settings.ts";
import { bytesOf, decodeText } from "../../base/values/text.ts";
import { copyDocument } from "../intake/copy.ts";
import type { Environment } from "../referencing/environment.ts";
import { NO_BASE, resolveUri } from "../referencing/uri.ts";
import { discard, isResponse, readBody } from "./body.ts";
import { discreet, Failure, outside, secretsIn } from "./failure.ts";
import { acceptHeader, readerFor } from "./media-types.ts";
import { isAllowed, isWeb, originOf, withoutFragment, type Retrieved } from "./policy.ts";

export interface Answer {
  /** Where the document really came from or, if there is none, where to look instead. */
  readonly url: URL;
  readonly source?: Retrieved;
}

const REDIRECTS = [301, 302, 303, 307, 308];

type HeaderValues = Readonly<Record<string, string>>;

export function parseUrl(text: string, base?: URL): URL {
  if (!URL.canParse(text, base?.href)) throw new Failure(`Invalid URL "${text}"`);
  return new URL(text, base);
}

/** Asks for one URI, and follows no redirect. */
export async function request(uri: string, environment: Environment, signal: AbortSignal): Promise<Answer> {
  const { settings, extensions } = environment;
  const asked = parseUrl(uri);
  // The user's functions get a web address as the policy read it, so that no other parser can read it otherwise.
  const address = isWeb(asked) ? asked.href : uri;
  // In Node, the first use of `Headers` loads all of `fetch`, which a `retrieve` function may not need.
  const own = asked.protocol === "file:" || !settings.headers ? {} : await headersFor(address, settings);
  const headers = { accept: acceptHeader(extensions.mediaTypes), ...own };
  try {
    const found = await outside(() => send(address, headers, settings, signal));
    return await answerFrom(found, uri, environment, signal);
  } catch (error) {
    throw error instanceof Failure ? discreet(error, secretsIn(own)) : error;
  }
}

async function headersFor(address: string, { headers }: Settings): Promise<HeaderValues> {
  const invalid =
    'the "headers" function gave a name or a value that HTTP does not allow, such as one with a line break';
  try {
    return Object.fromEntries(new Headers(await outside(() => headers?.(address))));
  } catch (error) {
    // It is no cause, because it quotes the value. By name, as in a sandbox it comes from another realm.
    throw (error as Error).name === "TypeError" ? new Failure(invalid) : error;
  }
}

/** A header arrives as bytes, one to a character, and servers write UTF-8 into them. */
function headerOf({ headers }: Response, name: string): string | null {
  const value = headers.get(name);
  return value === null || /[\u0100-\uffff]/.test(value) ? value : (decodeText(bytesOf(value)) ?? value);
}

/** To make a `Response` of a file would load all of `fetch`, and copy the bytes several times. */
class FileContent {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
}

async function answerFrom(
  found: unknown,
  uri: string,
  environment: Environment,
  signal: AbortSignal,
): Promise<Answer> {
  const { settings } = environment;
  const { mediaTypes } = environment.extensions;
  const asked = new URL(uri);

  async function answer(url: URL, document: unknown, dialect?: string): Promise<Answer> {
    const source = {
      uri: resolveUri(NO_BASE, url === asked ? uri : url.href),
      // Copying runs the document's getters, and refuses what is no schema.
      value: await outside(() => withinStack(() => copyDocument(document, settings.limits))),
      dialect,
      origin: originOf(url),
      isAllowed: isAllowed(url, settings.allow),
    };
    return { url, source };
  }

  if (found instanceof FileContent)
    return answer(asked, await readerFor(null, asked, mediaTypes).read(found.bytes));
  if (found === undefined || found === null) throw new Failure('the "retrieve" function has no such schema');
  // Bytes are an object too, and as a schema they would accept everything.
  if (ArrayBuffer.isView(found) || found instanceof ArrayBuffer || found instanceof Blob)
    throw new Failure('the "retrieve" function gave bytes. Parse them, or wrap them in a Response');
  if (!isResponse(found)) return answer(asked, found);

  try {
    const url = found.redirected ? withoutFragment(parseUrl(found.url)) : asked;
    const location = REDIRECTS.includes(found.status) ? headerOf(found, "location") : null;
    if (location !== null) return { url: withoutFragment(parseUrl(location, url)) };
    if (found.type === "opaqueredirect")
      throw new Failure(
        'it redirects, which a browser follows only with allow: ["*"], no "headers" and no "retrieve"',
      );
    if (!found.ok) throw new Failure(`the server answered ${found.status} ${found.statusText}`.trim());
    const { dialect, read } = readerFor(headerOf(found, "content-type"), url, mediaTypes);
    return answer(url, await read(await readBody(found, settings.limits.retrievalBytes, signal)), dialect);
  } finally {
    if (found.body && !found.bodyUsed) discard(found.body);
  }
}

/** A `Response`, a file, or whatever the `retrieve` function gives. */
async function send(
  uri: string,
  headers: HeaderValues,
  settings: Settings,
  signal: AbortSignal,
): Promise<unknown> {
  const { retrieve, limits, allow } = settings;
  const url = new URL(uri);
  const init = { headers, signal, redirect: "manual" } as const;

  if (typeof retrieve === "function") return retrieve(uri, init);
  if (url.protocol === "file:") return new FileContent(await readFile(url, limits.retrievalBytes));
  if (!isWeb(url))
    throw new Failure(
      `only a "retrieve" function can get a ${url.protocol} URI. Register the schema, or give one`,
    );
  if (url.username || url.password)
    throw new Failure('fetch takes no user name or password in a URL. Send them with the "headers" option');
  const response = await fetch(url, init);
  // A browser does not tell where a redirect leads, so it can only be followed if any destination is safe.
  const mayFollow = response.type === "opaqueredirect" && allow.includes("*") && !settings.headers;
  return mayFollow ? fetch(url, { headers, signal }) : response;
}
