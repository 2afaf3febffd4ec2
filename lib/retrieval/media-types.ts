import { parse } from "content-type";
import { messageOf } from "../exceptions.ts";
import type { MediaTypePlugin } from "../extension/keyword-definition.ts";

type Plugins = ReadonlyMap<string, MediaTypePlugin>;

const json: MediaTypePlugin = {
  parse(text) {
    try {
      return JSON.parse(text) as unknown;
    } catch (error) {
      throw new SyntaxError(`it is not JSON: ${messageOf(error)}`);
    }
  },
};

export function acceptHeader(plugins: Plugins): string {
  const added = [...plugins.keys()].filter((type) => !type.includes("*"));
  return ["application/schema+json", "application/json", ...added, "*/*;q=0.1"].join(", ");
}

/** How to read a body, and the dialect that its media type names. Throws if nothing reads that type. */
export function readerFor(
  contentType: string | null,
  url: URL,
  plugins: Plugins,
): { dialect: string | undefined; read(body: Uint8Array): unknown } {
  const { type, parameters } = parse(contentType ?? "text/plain");
  const plugin =
    plugins.get(type) ??
    builtInPlugin(type, url, plugins) ??
    [...plugins].find(([pattern]) => matches(pattern, type))?.[1];
  if (!plugin) throw new Error(`its media type is "${type}", which is not JSON. Use addMediaType to read it`);
  return {
    dialect: parameters.schema?.trim().split(/\s+/)[0] || undefined,
    read: (body) => plugin.parse(decode(body, parameters.charset), url.href),
  };
}

/** Files have no media type and raw file hosts call everything `text/plain`, so there the name decides. */
function builtInPlugin(type: string, url: URL, plugins: Plugins): MediaTypePlugin | undefined {
  if (type !== "text/plain") return type === "application/json" || type.endsWith("+json") ? json : undefined;
  const path = url.pathname.toLowerCase();
  return (
    [...plugins.values()].find(({ extensions }) =>
      extensions?.some((ending) => path.endsWith(ending.toLowerCase())),
    ) ?? json
  );
}

const matches = (pattern: string, type: string): boolean =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`).test(type);

/** A byte-order mark outranks the `charset` parameter. Bytes that are not valid are an error, not a guess. */
function decode(body: Uint8Array, charset: string = "utf-8"): string {
  const mark = (body[0]! << 8) | body[1]!;
  const encoding =
    mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : mark === 0xefbb ? "utf-8" : charset;
  return new TextDecoder(encoding, { fatal: true }).decode(body);
}
