import type { Direction } from "../../../base/settings.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import type { Description } from "../description/description.ts";
import { refuseMisplacedSchema } from "../description/slips.ts";
import { Refusal, type Findings } from "../findings.ts";
import type { MessagePart } from "../types.ts";
import {
  fitOf,
  FORM,
  isAmbiguous,
  isJson,
  mediaRangeOf,
  MULTIPART,
  OCTETS,
  type MediaRange,
} from "./media-ranges.ts";
import { MediaType } from "./media-type.ts";
import { isFormData, isSearchParams, type Payload } from "./payload.ts";

export const BODY: MessagePart = { in: "body" };

type Choice = readonly [mediaType: MediaType | undefined, actual: MediaRange];

/** The `content` of a request body or a response. */
export class Content {
  readonly mediaTypes: readonly MediaType[];
  readonly #names: readonly string[];
  /** Clients seldom vary the header. */
  #last: readonly [header: string, choice: Choice] | undefined;

  constructor(description: Description, holder: Position | undefined, direction: Direction) {
    refuseMisplacedSchema(holder, "content");
    const entries = description.fields(description.field(holder, "content"));
    this.#names = entries.map(([name]) => name);
    this.mediaTypes = entries.map(
      ([name, position]) => new MediaType(description, position, name, direction),
    );
  }

  /** The value of a body. It is `undefined`, and the body is ignored, if no media type is declared. */
  read(payload: Payload, contentType: string | undefined, findings: Findings): unknown {
    if (this.mediaTypes.length === 0) return undefined;
    if (contentType && this.#last?.[0] !== contentType)
      this.#last = [contentType, this.#choose(mediaRangeOf(isAmbiguous(contentType) ? "*/*" : contentType))];
    const [mediaType, actual] = contentType ? this.#last![1] : this.#choose(this.#impliedBy(payload));
    mediaType?.compiled();
    try {
      if (mediaType) return mediaType.read(payload, actual, BODY, findings);
      const expected = this.#names;
      const found = contentType ? "another" : "none";
      throw new Refusal(
        "mediaType",
        `Expected the content type ${expected.join(" or ")}, but found ${found}.`,
        { expected },
        415,
      );
    } catch (error) {
      return findings.blame(BODY, error);
    }
  }

  #choose(actual: MediaRange): Choice {
    let [best, bestFit]: [MediaType | undefined, number] = [undefined, 0];
    // A range is no type, and a list of types may be read as either.
    if (/[*,\s]/.test(actual.type)) return [best, actual];
    for (const mediaType of this.mediaTypes) {
      const fit = Math.max(...mediaType.ranges.map((range) => fitOf(range, actual)));
      if (fit > bestFit) [best, bestFit] = [mediaType, fit];
    }
    return [best, actual];
  }

  /** Bytes without a type are an octet stream (RFC 9110, section 8.3). A parsed value has the type that it fits. */
  #impliedBy(payload: Payload): MediaRange {
    if (payload.raw !== undefined) return mediaRangeOf(OCTETS);
    const { parsed } = payload;
    const ranges = this.mediaTypes.map(({ range }) => range).filter(({ type }) => !type.includes("*"));
    if (isFormData(parsed) || isSearchParams(parsed))
      return ranges.find(({ type }) => type === FORM || type === MULTIPART) ?? mediaRangeOf(MULTIPART);
    return ranges.find(({ type }) => isJson(type)) ?? ranges[0] ?? mediaRangeOf("application/json");
  }
}
