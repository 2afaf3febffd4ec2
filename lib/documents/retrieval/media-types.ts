import { parse } from "content-type";
import { messageOf } from "../../base/exceptions.ts";
import type { MediaTypePlugin } from "../../dialects/extension/keyword-definition.ts";

type Plugins = ReadonlyMap<string, MediaTypePlugin>;

const json: MediaTypePlugin = {
  parse(text) {
    try {
      return JSON.parse(text) as unknown;
    } catch (error) {
      // The message may quote several lines of the text.
      throw new SyntaxError(`it is not JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
    }
  },
};

const PLAIN_TEXT = "text/plain";

const BUILT_IN: Plugins = new Map(
  ["application/json", "application/*+json", "*/*+json", PLAIN_TEXT].map((pattern) => [pattern, json]),
);

export function acceptHeader(plugins: Plugins): string {
  const added = [...plugins.keys()].filter((type) => !type.includes("*"));
  return ["application/schema+json", "application/json", ...added, "*/*;q=0.1"].join(", ");
}

/** How to read a body, and the dialect that its media type names. Throws if nothing reads that type. */
export function readerFor(
  contentType: string | null,
  url: URL,
  plugins: Plugins,
): { dialect: string | undefined; read: (body: Uint8Array) => unknown } {
  const { type, parameters } = parse(contentType || PLAIN_TEXT);
  // Files have no media type and raw file hosts call everything `text/plain`, so there the name decides.
  const plugin =
    (type === PLAIN_TEXT ? pluginForName(url, plugins) : undefined) ?? pluginForType(type, plugins);
  if (!plugin) throw new Error(`its media type is "${type}", which is not JSON. Use addMediaType to read it`);
  return {
    dialect: parameters.schema?.trim().split(/\s+/)[0] || undefined,
    read: (body) => plugin.parse(decode(body, parameters.charset), url.href),
  };
}

function pluginForName(url: URL, plugins: Plugins): MediaTypePlugin | undefined {
  const path = url.pathname.toLowerCase();
  return [...plugins.values()].find(({ extensions }) =>
    extensions?.some((ending) => path.endsWith(ending.toLowerCase())),
  );
}

/** The pattern that spells out most of the type wins, and the user's own wins a tie. */
function pluginForType(type: string, plugins: Plugins): MediaTypePlugin | undefined {
  const spelledOut = (pattern: string): number => pattern.replaceAll("*", "").length;
  const candidates = [...plugins, ...BUILT_IN].filter(([pattern]) => matches(pattern, type));
  return candidates.sort(([a], [b]) => spelledOut(b) - spelledOut(a))[0]?.[1];
}

const matches = (pattern: string, type: string): boolean =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`).test(type);

/** No runtime decodes UTF-32. It is here so that the error names it, and first as its mark starts like UTF-16's. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
];

/** A byte-order mark outranks the `charset` parameter. Bytes that are not valid are an error, not a guess. */
function decode(body: Uint8Array, charset: string = "utf-8"): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => body[index] === byte));
  const encoding = marked?.[0] ?? charset;
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(body);
  } catch {
    throw new Error(`it cannot be read as ${encoding}. Save it as UTF-8`);
  }
  if (text.slice(0, 2).includes("\0"))
    throw new Error("it looks like UTF-16 or UTF-32 with no byte-order mark. Save it as UTF-8");
  return text;
}
