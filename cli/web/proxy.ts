// Which proxy the environment names for a URL.

import { BlockList, isIP } from "node:net";
import { WebError } from "./web.ts";

/** The spelling of a variable's name that has a value. Lower case comes first, as for curl. */
const variableSet = (name: string): string | undefined =>
  [name.toLowerCase(), name].find((spelling) => process.env[spelling]);

const valueOf = (name: string | undefined): string => (name && process.env[name]?.trim()) || "";

/** Without the brackets of an IPv6 address, or the dot that ends a full name. */
const bare = (host: string): string => host.replace(/^\[|\]$|\.$/g, "");

/** A name is in no range: it is not looked up, since behind a proxy that often cannot be done. */
function isInRange(host: string, network: string, prefix: string | undefined): boolean {
  const version = isIP(network);
  const [family, width] = version === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const bits = Number(prefix ?? width);
  if (isIP(host) !== version || bits > width) return false;
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(host, family);
}

/** Whether an entry of `NO_PROXY` stands for a URL. */
function covers(entry: string, { protocol, hostname, port }: URL): boolean {
  // The last group of an IPv6 address looks like a port, so that takes brackets.
  const [, written = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && Number(onlyPort) !== Number(port || (protocol === "https:" ? 443 : 80))) return false;
  const [, start = written, prefix] = /^(.*)\/(\d+)$/.exec(written) ?? [];
  const [host, name] = [bare(hostname), bare(start)];
  if (isIP(name)) return isInRange(host, name, prefix);
  if (name === "" || prefix !== undefined) return false;
  // As for curl, a domain stands for its subdomains too.
  return /^[.*]/.test(name) ? host.endsWith(name.replace(/^\*/, "")) : `.${host}`.endsWith(`.${name}`);
}

/** A variable that the URL does not use is not judged, so it can hold what only other programs understand. */
export function proxyFor(url: URL): URL | undefined {
  const name = (url.protocol === "https:" && variableSet("HTTPS_PROXY")) || variableSet("HTTP_PROXY");
  const value = valueOf(name);
  const exceptions = valueOf(variableSet("NO_PROXY"))
    .toLowerCase()
    .split(/[\s,]+/);
  if (value === "" || exceptions.some((entry) => covers(entry, url))) return undefined;

  const address = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // No message repeats the value, which may hold a password.
  const reason = /^socks\w*:/i.test(address) ? ", and SOCKS is not supported" : "";
  throw new WebError(
    `${name} is not the address of an HTTP proxy${reason}. Change it, or add ${bare(url.hostname)} to NO_PROXY`,
  );
}
