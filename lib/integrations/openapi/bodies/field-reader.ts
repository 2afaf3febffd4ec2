import { ANY, ARRAY, NULL, OBJECT, STRING } from "../../../base/values/instance-type.ts";
import { decodeText } from "../../../base/values/text.ts";
import { Refusal } from "../findings.ts";
import type { Decode } from "../parameters/pairs.ts";
import type { Parameter } from "../parameters/parameter.ts";
import type { Style } from "../parameters/styles.ts";
import type { Layout } from "../schemas/layout.ts";
import { Kept } from "./kept.ts";
import { fitOf, isJson, OCTETS, type MediaRange } from "./media-ranges.ts";
import { fileOf, Part } from "./multipart.ts";
import { limitNesting, parseJson, standInFor, textOf } from "./payload.ts";

export const PLAIN_TEXT: MediaRange = { type: "text/plain", parameters: {} };

const LONG_JSON = 1000;

/** An Encoding Object. A style takes the place of the media types. */
export interface Encoding {
  readonly style?: Style | undefined;
  readonly mediaTypes: readonly MediaRange[];
  readonly headers: readonly Parameter[];
}

/** An octet stream is the default for files, and stands for any. */
function requireType(actual: MediaRange, { mediaTypes }: Encoding): void {
  if (mediaTypes.length === 0 || mediaTypes.some((range) => range.type === OCTETS || fitOf(range, actual)))
    return;
  const expected = mediaTypes.map(({ type }) => type);
  throw new Refusal("mediaType", `Expected a file of the type ${expected.join(" or ")}.`, { expected });
}

/** Reads the values of one form. */
export class FieldReader {
  /** By the field's name, why it cannot be read. */
  readonly unread = new Map<string, string>();
  /** Those of them that have nothing in their place that the schema could judge. */
  readonly skipped = new Set<string>();
  keptCount = 0;
  readonly #decode: Decode;
  readonly #maxNesting: number;

  constructor(decode: Decode, maxNesting: number) {
    this.#decode = decode;
    this.#maxNesting = maxNesting;
  }

  /** A name that repeats makes a list, and the media type is that of each item. */
  readAll(values: readonly unknown[], layout: Layout, name: string, encoding: Encoding): unknown {
    const [only] = values;
    const isListed = layout.expects(ARRAY) && !layout.expects(~(ARRAY | NULL));
    if (values.length === 1 && (!isListed || Array.isArray(only)))
      return this.#readOne(only, layout, name, encoding);
    const item = layout.item();
    const items = values.map((value) => this.#readOne(value, item, name, encoding));
    // Many clients send the whole list as one JSON text.
    const [first] = items;
    return items.length === 1 && first instanceof Kept && Array.isArray(first.judged) && !item.expects(ARRAY)
      ? first
      : items;
  }

  #readOne(value: unknown, layout: Layout, name: string, encoding: Encoding): unknown {
    if (value instanceof Part) return this.#readPart(value, layout, name, encoding);
    if (layout.isBinary) requireType(PLAIN_TEXT, encoding);
    return typeof value === "string"
      ? this.#readText(this.#decode(value), undefined, layout, name, encoding)
      : value;
  }

  #readText(
    text: string,
    sent: string | undefined,
    layout: Layout,
    name: string,
    { mediaTypes }: Encoding,
  ): unknown {
    const type = sent ?? (mediaTypes.length === 1 ? mediaTypes[0]!.type : undefined);
    const isStructured = layout.expects(ARRAY | OBJECT);
    if (type && isJson(type)) return this.#keepJson(text);
    if (isStructured && /^\s*[{[]/.test(text)) {
      try {
        return this.#keepJson(text);
      } catch (error) {
        if (!(error instanceof Refusal && layout.expects(STRING))) throw error;
      }
    }
    // Only the document can say that a field has a type without a reader. A client cannot opt out of its check.
    const isUnreadable = (range: MediaRange): boolean =>
      !isJson(range.type) && range.type !== PLAIN_TEXT.type;
    const declared =
      type !== undefined && mediaTypes.some((range) => range.type === type && isUnreadable(range));
    return isStructured && declared ? this.#skip(name, `There is no reader for ${type}.`, text) : text;
  }

  #readPart(part: Part, layout: Layout, name: string, encoding: Encoding): unknown {
    const { size, mediaType, file, bytes } = part;
    const isFile = file !== undefined || (mediaType !== undefined && !/^text\/|json$/.test(mediaType.type));
    const asFile = (): unknown => file ?? fileOf(bytes!, "blob", mediaType?.type);
    if (layout.isBinary || (isFile && layout.types === ANY)) {
      requireType(mediaType ?? PLAIN_TEXT, encoding);
      return new Kept(
        standInFor(size, this.keptCount++),
        (isFile ? undefined : decodeText(bytes!)) ?? asFile(),
      );
    }
    // Some documents, such as Stripe's, call a file a string and no more.
    if (isFile && layout.isAnyString && (!bytes || decodeText(bytes) === undefined)) {
      this.unread.set(name, 'It is a file, and its schema is a string without "format": "binary".');
      return new Kept(standInFor(size, this.keptCount++), asFile());
    }
    if (bytes === undefined) {
      const mayBeData =
        layout.expects(ARRAY | OBJECT) && (isJson(mediaType?.type ?? "") || encoding.mediaTypes.length > 0);
      if (!mayBeData) throw new Refusal("type", "Expected text, but found a file.");
      return this.#skip(
        name,
        "It is a file whose bytes are not at hand. Pass the form as rawBody, or let Multer keep files in memory.",
        file,
      );
    }
    // Clients call any text "text/plain", and any file an octet stream.
    const sent = /^text\/plain$|octet-stream$/.test(mediaType?.type ?? "text/plain")
      ? undefined
      : mediaType!.type;
    return this.#readText(textOf(bytes, mediaType ?? PLAIN_TEXT), sent, layout, name, encoding);
  }

  #keepJson(text: string): Kept {
    const value = parseJson(text);
    limitNesting(value, this.#maxNesting);
    this.keptCount++;
    return new Kept(value, value, text.length > LONG_JSON);
  }

  #skip(name: string, reason: string, given: unknown): Kept {
    this.unread.set(name, reason);
    this.skipped.add(name);
    this.keptCount++;
    return new Kept({}, given);
  }
}
