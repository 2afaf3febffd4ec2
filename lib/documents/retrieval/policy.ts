import type { Source } from "../../base/source.ts";

const FILE_ORIGIN = "file://";

/** A `..` that URL parsing leaves in the path, and that a server acts on if it decodes before it resolves. */
const HIDDEN_PARENT = /(?:\/|%2f|%5c)(?:\.|%2e){2}(?:$|[/;]|%2f|%5c)/i;

/** Unlike `url.origin`, this tells apart the schemes and hosts that URLs call opaque. Local files are one origin. */
export const originOf = (url: URL): string => `${url.protocol}//${url.host}`;

export const isWeb = (url: URL): boolean => url.protocol === "http:" || url.protocol === "https:";

export const isRemote = (origin: string | undefined): boolean =>
  origin !== undefined && !origin.startsWith(FILE_ORIGIN);

/** A document that was retrieved. */
export interface Retrieved extends Source {
  readonly origin: string;
  /** Whether `allow` covers it. That stays true, because a registry forgets its documents when `allow` changes. */
  readonly isAllowed: boolean;
}

/** A document from the web gets no further than it would if nothing had been retrieved before it. */
export function mayReach(referrer: Source | undefined, source: Source | Retrieved): boolean {
  if (!isRemote(referrer?.origin) || source.origin === undefined) return true;
  if (source.origin === referrer?.origin) return true;
  return isRemote(source.origin) && "isAllowed" in source && source.isAllowed;
}

/** Who asks for a URL. */
export interface Requester {
  /** The origin that it may reach without being allowed to. */
  readonly origin: string | undefined;
  readonly isRemote: boolean;
}

/** Why a URL may not be retrieved, or `undefined` if it may. */
export function refusal(url: URL, requester: Requester, allow: readonly string[]): string | undefined {
  const isFile = url.protocol === "file:";
  if (isFile && requester.isRemote)
    return 'nothing from the web may lead to a file, whatever the "allow" option says';
  if (originOf(url) === requester.origin || isAllowed(url, allow)) return undefined;
  // Only the user's own `retrieve` function can serve other schemes, and they exist for the user's own schemas.
  if (!isFile && !isWeb(url) && !requester.isRemote) return undefined;
  return 'it is not registered, and the "allow" option does not cover it. Register it, or add it to "allow"';
}

export const isAllowed = (url: URL, allow: readonly string[]): boolean =>
  allow.some((entry) => (entry === "*" ? isWeb(url) : startsWith(url, withoutFragment(new URL(entry)))));

function startsWith(url: URL, prefix: URL): boolean {
  const isSameHost = prefix.host === url.host || (prefix.host === "" && url.protocol !== "file:");
  const mayLeavePath = prefix.pathname !== "/" && HIDDEN_PARENT.test(url.pathname);
  return url.href.startsWith(prefix.href) && isSameHost && !mayLeavePath;
}

export const withoutFragment = (url: URL): URL => Object.assign(url, { hash: "" });
