import { parse } from "content-type";
import { decodeText } from "../../base/values/text.ts";
import type { MediaTypePlugin } from "../../dialects/extension/keyword-definition.ts";
import { Failure, outside } from "./failure.ts";

type Plugins = ReadonlyMap<string, MediaTypePlugin>;

const json: MediaTypePlugin = {
  parse(text) {
    try {
      return JSON.parse(text) as unknown;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // The message may quote several lines of the text.
      throw new SyntaxError(`it is not JSON: ${error.message.replace(/\s+/g, " ")}`);
    }
  },
};

const PLAIN_TEXT = "text/plain";

/** What servers call a file of a kind that they do not know. The second is Amazon S3's. */
const UNKNOWN_TYPES = ["application/octet-stream", "binary/octet-stream"];

const JSON_TYPES = ["application/json", "application/*+json", "*/*+json", PLAIN_TEXT];

export function acceptHeader(plugins: Plugins): string {
  const added = [...plugins.keys()].filter((type) => !type.includes("*"));
  return ["application/schema+json", "application/json", ...added, "*/*;q=0.1"].join(", ");
}

/** How to read a body, and the dialect that its media type names. Throws if nothing reads that type. */
export function readerFor(
  contentType: string | null,
  url: URL,
  plugins: Plugins,
): { dialect: string | undefined; read: (body: Uint8Array) => Promise<unknown> } {
  const values = valuesOf(contentType || PLAIN_TEXT);
  const plugin = values.map(({ type }) => pluginFor(type, url, plugins)).findLast(Boolean);
  if (!plugin)
    throw new Failure(
      `its media type is "${values[0]?.type}", which is not JSON. Use addMediaType to read it`,
    );
  const parameter = (name: string): string | undefined =>
    values.map(({ parameters }) => parameters[name]).findLast(Boolean);
  return {
    dialect: parameter("schema")?.trim().split(/\s+/)[0] || undefined,
    read(body) {
      const text = decode(body, parameter("charset"));
      return outside(() => plugin.parse(text, url.href));
    },
  };
}

/** A header that was sent more than once arrives as one, with commas. */
function valuesOf(header: string): ReturnType<typeof parse>[] {
  const values = [];
  for (let start = 0; start < header.length; start = values.at(-1)!.index + 1)
    values.push(parse(header, { comma: true, start }));
  return values;
}

function pluginFor(type: string, url: URL, plugins: Plugins): MediaTypePlugin | undefined {
  const byType = pluginForType(type, plugins);
  // Files have no media type and raw file hosts call everything `text/plain`, so there the name decides.
  if (type === PLAIN_TEXT) return pluginForName(url, plugins) ?? byType;
  if (byType || !UNKNOWN_TYPES.includes(type)) return byType;
  const isJson = url.pathname.toLowerCase().endsWith(".json");
  return pluginForName(url, plugins) ?? (isJson ? pluginForType("application/json", plugins) : undefined);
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
  const candidates = [...plugins, ...JSON_TYPES.map((pattern) => [pattern, json] as const)].filter(
    ([pattern]) => matches(pattern, type),
  );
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

/** No JSON holds NUL or ESC. They give away UTF-16 and ISO-2022, whose bytes can be valid UTF-8. */
const isReallyUtf8 = (text: string): boolean => !text.includes("\0") && !text.includes("\x1b");

/**
 * Servers add a `charset` by habit, and JSON has none (RFC 8259, section 11), so it counts only for what has no
 * byte-order mark and is not UTF-8. Bytes that are not valid are an error, not a guess.
 */
function decode(body: Uint8Array, charset: string = "utf-8"): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => body[index] === byte));
  const utf8 = marked ? undefined : decodeText(body);
  if (utf8 !== undefined && isReallyUtf8(utf8)) return utf8;
  const [encoding, mark] = marked ?? [charset, []];
  const text = decodeText(body.subarray(mark.length), encoding);
  if (text === undefined) throw new Failure(`it cannot be read as ${encoding}. Save it as UTF-8`);
  if (text.slice(0, 2).includes("\0"))
    throw new Failure("it looks like UTF-16 or UTF-32 with no byte-order mark. Save it as UTF-8");
  return text;
}
