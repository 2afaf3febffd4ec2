import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The text of each file, by its path from the root. */
export type Site = ReadonlyMap<string, string>;

/** Bundles the page with the built package, as a user's bundler would. */
export async function buildSite(): Promise<Site> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL("page", import.meta.url)),
    entryPoints: ["index.html", "icon.svg", "style.css", "main.ts", "worker.ts"],
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: "site",
    write: false,
    bundle: true,
    minify: true,
    format: "esm",
    logLevel: "silent",
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** The page states its own policy, so that it holds on any static host. */
export function policyOf(site: Site): string {
  const policy = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(site.get("index.html") ?? "")?.[1];
  if (policy === undefined) throw new Error("index.html has no Content-Security-Policy.");
  return policy;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

export interface Served {
  readonly server: Server;
  readonly url: string;
}

/** Serves from memory, on loopback. A worker takes its policy from a header and not from the page, so it is sent too. */
export async function serveSite(site: Site, policy: string, port: number): Promise<Served> {
  const server = createServer(({ url = "/" }, response) => {
    const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html").slice(1);
    const text = site.get(path);
    if (text === undefined) response.statusCode = 404;
    else response.setHeader("content-type", `${MEDIA_TYPES[extname(path)]}; charset=utf-8`);
    response.setHeader("content-security-policy", policy).setHeader("cache-control", "no-cache").end(text);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  // Only a server on a pipe has a string for an address.
  const address = server.address() as AddressInfo;
  return { server, url: `http://${address.address}:${address.port}/` };
}
