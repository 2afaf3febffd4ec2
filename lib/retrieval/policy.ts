import type { Source } from "../referencing/document.ts";

const FILE_ORIGIN = "file://";

/** Unlike `url.origin`, this tells apart the schemes and hosts that URLs call opaque. Local files are one origin. */
export const originOf = (url: URL): string => `${url.protocol}//${url.host}`;

export const isWeb = (url: URL): boolean => url.protocol === "http:" || url.protocol === "https:";

export const isRemote = (origin: string | undefined): boolean =>
  origin !== undefined && !origin.startsWith(FILE_ORIGIN);

/** Nothing from the web reaches a file, not even one that has been read before. */
export const mayReach = (referrer: Source | undefined, { origin }: Source): boolean =>
  !isRemote(referrer?.origin) || origin === undefined || isRemote(origin);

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
  if (originOf(url) === requester.origin || allow.some((entry) => covers(entry, url))) return undefined;
  // Only the user's own `retrieve` function can serve other schemes, and they exist for the user's own schemas.
  if (!isFile && !isWeb(url) && !requester.isRemote) return undefined;
  return 'it is not registered, and the "allow" option does not cover it. Register it, or add it to "allow"';
}

function covers(entry: string, url: URL): boolean {
  if (entry === "*") return isWeb(url);
  const prefix = new URL(entry);
  return (
    url.href.startsWith(prefix.href) &&
    (prefix.host === url.host || (prefix.host === "" && url.protocol !== "file:"))
  );
}
