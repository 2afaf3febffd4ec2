import type { Direction } from "../../../base/settings.ts";
import { addTo, groupBy } from "../../../base/values/grouping.ts";
import { childOf } from "../../../base/values/json.ts";
import { setMember } from "../../../base/values/members.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import type { Description } from "../description/description.ts";
import { Findings, malformed, Refusal, shown } from "../findings.ts";
import { headersOf } from "../headers.ts";
import type { ApiSettings } from "../options.ts";
import { nameBeforeBrackets, readBrackets } from "../parameters/brackets.ts";
import type { Decode, Pairs } from "../parameters/pairs.ts";
import { headersIn } from "../parameters/parameter.ts";
import { readingsOf, Style } from "../parameters/styles.ts";
import type { Check } from "../schemas/check.ts";
import { Layout } from "../schemas/layout.ts";
import type { MessagePart } from "../types.ts";
import { FieldReader, PLAIN_TEXT, type Encoding } from "./field-reader.ts";
import { fieldsOf, type Fields } from "./fields.ts";
import { restored, unwrapped } from "./kept.ts";
import { mediaRangesIn, type MediaRange } from "./media-ranges.ts";
import { Part } from "./multipart.ts";
import { textOf, type Payload } from "./payload.ts";

const NO_ENCODING: Encoding = { mediaTypes: [], headers: [] };

/** The body of one media type as a URL-encoded or a multipart form. */
export class Form {
  readonly #check: Check | undefined;
  readonly #layout: Layout;
  readonly #settings: ApiSettings;
  readonly #encodings = new Map<string, Encoding>();
  #bracketed: readonly string[] | undefined;

  constructor(description: Description, mediaType: Position, check: Check | undefined, direction: Direction) {
    this.#check = check;
    this.#layout = check?.layout ?? new Layout([]);
    this.#settings = description.settings;
    for (const [name, position] of description.fields(description.field(mediaType, "encoding"))) {
      const hasStyle = ["style", "explode", "allowReserved"].some(
        (field) => childOf(position.value, field) !== undefined,
      );
      const contentType = childOf(position.value, "contentType");
      const layout = this.#layout.member(name);
      this.#encodings.set(name, {
        style:
          hasStyle && !layout.isBinary && !layout.item().isBinary
            ? new Style(position, "query", name, layout, this.#settings)
            : undefined,
        mediaTypes: typeof contentType === "string" ? mediaRangesIn(contentType) : [],
        headers: headersIn(description, position, direction),
      });
    }
  }

  read(payload: Payload, actual: MediaRange, part: MessagePart, findings: Findings): unknown {
    this.#bracketed ??= [...this.#layout.names].filter((name) => /^[^[].*\]$/.test(name));
    const fields = fieldsOf(payload, actual, this.#bracketed, this.#settings.maxParameters);
    const reader = new FieldReader(fields.decode, this.#settings.maxNesting);
    const read = this.#objectOf(fields, reader, part, findings);
    const check = this.#check;
    if (check === undefined) return unwrapped(read, "given");
    const plain = reader.keptCount > 0 ? unwrapped(read, "brief") : read;
    const { isValid, value } = check.coerce(plain);
    if (isValid && reader.keptCount === 0) return value;

    const result = restored(isValid ? value : check.nearest(plain), read);
    for (const problem of check.problemsOf(unwrapped(result, "judged")))
      if (!reader.skipped.has(String(problem.path[0]))) findings.problems.push({ ...part, ...problem });
    for (const [name, reason] of reader.unread)
      findings.unchecked.push({ in: part.in, name: shown(name), reason });
    return unwrapped(result, "given");
  }

  /** The name of the member that a field belongs to. */
  #ownerOf(key: string): string {
    if (this.#layout.declares(key)) return key;
    for (const [name, { style }] of this.#encodings) if (style?.claims(key, false)) return name;
    // Other parsers read `[role]` as `role`.
    if (key.startsWith("[")) throw malformed("The name of a field starts with a bracket.");
    const name = nameBeforeBrackets(key);
    return name !== "" && (this.#layout.declares(name) || key.endsWith("]")) ? name : key;
  }

  #objectOf({ pairs, decode }: Fields, reader: FieldReader, part: MessagePart, findings: Findings): object {
    const object = {};
    for (const [name, group] of groupBy(pairs, ([key]) => this.#ownerOf(key))) {
      const encoding = this.#encodings.get(name) ?? NO_ENCODING;
      const layout = this.#layout.member(name);
      try {
        if (encoding.headers.length > 0)
          this.#checkHeaders(
            name,
            group.flatMap(([, values]) => values),
            encoding,
            part,
            findings,
          );
        const value =
          this.#styled(new Map(group), decode, encoding) ??
          readBrackets(new Map(group), name, layout, this.#settings.maxNesting, (values, inner) =>
            reader.readAll(values, inner, name, encoding),
          );
        setMember(object, name, value);
      } catch (error) {
        if (error instanceof Refusal) error.field = name;
        throw error;
      }
    }
    return object;
  }

  /** `undefined` if it has no style, or if its values are no longer text. */
  #styled(pairs: Pairs<unknown>, decode: Decode, { style }: Encoding): unknown {
    if (style === undefined) return undefined;
    const texts = new Map<string, string[]>();
    for (const [key, values] of pairs) {
      for (const value of values) {
        const bytes = value instanceof Part && value.file === undefined ? value.bytes : undefined;
        if (bytes && value instanceof Part) addTo(texts, key, textOf(bytes, value.mediaType ?? PLAIN_TEXT));
        else if (typeof value === "string") addTo(texts, key, value);
        else return undefined;
      }
    }
    return readingsOf(style.kinds, (kind) => style.fromPairs(texts, kind, decode, new Set()))[0];
  }

  #checkHeaders(
    name: string,
    values: readonly unknown[],
    { headers }: Encoding,
    part: MessagePart,
    findings: Findings,
  ): void {
    for (const value of values) {
      if (!(value instanceof Part && value.headers)) {
        findings.unchecked.push({
          in: part.in,
          name,
          reason: "The headers of its part are lost. Pass the form as rawBody.",
        });
        return;
      }
      const [own, given] = [new Findings(), headersOf(value.headers)];
      for (const header of headers) header.read(given.get(header.name.toLowerCase()), own);
      const [problem] = own.problems;
      if (problem)
        throw new Refusal(
          problem.keyword,
          `In the header "${problem.name}" of its part: ${problem.message}`,
          problem.params,
        );
      findings.unchecked.push(...own.unchecked);
    }
  }
}
