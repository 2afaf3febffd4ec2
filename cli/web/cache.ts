// An entry is one file, named by the SHA-256 of its URL. Its first line is the SHA-256 of the rest, its second is JSON
// that describes the response, and the body follows. A new format takes a new folder, and still reads this one.

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import CachePolicy from "http-cache-semantics";
import { systemReason } from "../../lib/features/files/read.ts";
import { timeOf } from "./date.ts";
import type { Download } from "./web.ts";

export interface Entry extends Download {
  /** When the server last vouched for it, in milliseconds since 1970. */
  readonly time: number;
}

/** Nothing else is needed again, and a cookie should not lie on the disk. */
const KEPT_HEADERS =
  /^(?:age|cache-control|content-type|date|etag|expires|last-modified|location|pragma|vary)$/;

/** For a response that does not say how long it is fresh. SchemaStore states the same. */
const DEFAULT_LIFETIME = "max-age=600";

function folder(): string {
  const { XDG_CACHE_HOME: named = "", LOCALAPPDATA: local } = process.env;
  const usual =
    process.platform === "win32" && local
      ? local
      : join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return join(isAbsolute(named) ? named : usual, "jsonverdict", "v1");
}

const digest = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

const fileFor = (url: string): string => join(folder(), digest(url));

/** A run does not need its cache, so it goes on if the system refuses. */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (systemReason(error) === undefined) throw error;
    return undefined;
  }
}

function policyOf({ status, headers, time }: Entry): CachePolicy {
  const control = headers["cache-control"]?.toLowerCase() ?? headers.pragma ?? "";
  const hasLifetime = /\bmax-age=/.test(control) || headers.expires !== undefined;
  // RFC 9111, 4.2.3: on arrival it was as old as its Age says, or as its Date shows if that is more.
  const ageOnArrival = Math.max(0, Number(headers.age) || 0, (time - timeOf(headers.date)) / 1000 || 0);
  const age = Math.floor(ageOnArrival + Math.abs(Date.now() - time) / 1000);
  // The policy knows a star only where it stands alone.
  const vary = headers.vary?.split(",").some((name) => name.trim() === "*") ? "*" : undefined;
  const stated = hasLifetime ? control : `${control},${DEFAULT_LIFETIME}`;
  return new CachePolicy(
    { headers: {} },
    { status, headers: { ...headers, "cache-control": stated, age: String(age), vary } },
    { shared: false },
  );
}

export const isFresh = (entry: Entry): boolean => !policyOf(entry).stale();

/** The headers that ask a server whether an entry still holds. */
export const validatorsOf = (entry: Entry): Record<string, string> =>
  // They are copied from headers that are strings.
  policyOf(entry).revalidationHeaders({ headers: {} }) as Record<string, string>;

/** A damaged entry is a missing one. */
export function readEntry(url: string): Entry | undefined {
  const bytes = ifPossible(() => readFileSync(fileFor(url)));
  if (bytes === undefined) return undefined;
  const rest = bytes.subarray(bytes.indexOf("\n") + 1);
  if (bytes.toString("latin1", 0, bytes.length - rest.length) !== `${digest(rest)}\n`) return undefined;
  const end = rest.indexOf("\n");
  const described: Omit<Entry, "body"> & { url: string } = JSON.parse(rest.toString("utf8", 0, end));
  return described.url === url ? { ...described, body: rest.subarray(end + 1) } : undefined;
}

export const removeEntry = (url: string): void => ifPossible(() => rmSync(fileFor(url), { force: true }));

/** Keeps a response if it may be kept. Another run sees the old entry or the new one, never a part. */
export function writeEntry(url: string, { status, headers: all, body }: Download): void {
  const headers = Object.fromEntries(Object.entries(all).filter(([name]) => KEPT_HEADERS.test(name)));
  const time = Date.now();
  if (!policyOf({ status, headers, body, time }).storable()) return removeEntry(url);
  const rest = Buffer.concat([Buffer.from(`${JSON.stringify({ url, time, status, headers })}\n`), body]);
  const draft = `${fileFor(url)}.${randomUUID()}`;
  ifPossible(() => {
    mkdirSync(folder(), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(`${digest(rest)}\n`), rest]));
      renameSync(draft, fileFor(url));
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
