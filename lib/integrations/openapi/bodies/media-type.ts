import type { Direction } from "../../../base/settings.ts";
import { ANY, ARRAY, OBJECT, STRING } from "../../../base/values/instance-type.ts";
import { decodeText } from "../../../base/values/text.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { stepInto } from "../../../documents/referencing/resolver.ts";
import { mapProblem, type Problem } from "../../../output/problem.ts";
import type { Description } from "../description/description.ts";
import { refuseMisplacedSchema } from "../description/slips.ts";
import { shown, type Findings } from "../findings.ts";
import { Check } from "../schemas/check.ts";
import type { MessagePart } from "../types.ts";
import { Form } from "./form.ts";
import { FORM, isJson, mediaRangesIn, MULTIPART, separatorOf, type MediaRange } from "./media-ranges.ts";
import {
  encoded,
  isBlob,
  isFormData,
  isSearchParams,
  jsonTextOf,
  limitNesting,
  parseJson,
  standInFor,
  textOf,
  Unread,
  type Payload,
  type Raw,
} from "./payload.ts";

const inItem = (index: number, problem: Problem): Problem =>
  mapProblem(problem, ({ path, instanceLocation }) => ({
    path: [index, ...path],
    instanceLocation: `/${index}${instanceLocation}`,
  }));

/** A Media Type Object. The media type that a body really has chooses its reader. */
export class MediaType {
  readonly ranges: readonly MediaRange[];
  readonly range: MediaRange;
  check: Check | undefined;
  #itemCheck: Check | undefined;
  #form: Form | undefined;
  readonly #description: Description;
  readonly #position: Position;
  readonly #direction: Direction;
  readonly #fillsDefaults: boolean;
  readonly #maxNesting: number;

  constructor(
    description: Description,
    position: Position,
    name: string,
    direction: Direction,
    fillsDefaults = false,
  ) {
    this.ranges = mediaRangesIn(name || "*/*");
    this.range = this.ranges[0]!;
    this.#description = description;
    this.#position = position;
    this.#direction = direction;
    this.#fillsDefaults = fillsDefaults;
    this.#maxNesting = direction === "request" ? description.settings.maxNesting : Infinity;
  }

  /** Throws for a fault of the document. */
  compiled(): this {
    if (this.#form) return this;
    const description = this.#description;
    refuseMisplacedSchema(this.#position, "schema", "itemSchema");
    [this.check, this.#itemCheck] = ["schema", "itemSchema"].map((field) => {
      const schema = stepInto(this.#position, field);
      return (
        schema &&
        new Check(
          description.compile(schema, this.#direction),
          description.settings.explain,
          this.#fillsDefaults,
        )
      );
    });
    this.#form = new Form(description, this.#position, this.check, this.#direction);
    return this;
  }

  /** Checks a payload of this type and gives its value. It has to be `compiled`. */
  read(given: Payload, actual: MediaRange, part: MessagePart, findings: Findings): unknown {
    const { type } = actual;
    const isText = given.raw === undefined && typeof given.parsed === "string" && !isJson(type);
    const payload = isText ? { raw: String(given.parsed) } : given;
    const isForm =
      (type === FORM || type === MULTIPART) &&
      !this.#itemCheck &&
      ((this.check?.layout.types ?? ANY) & OBJECT) !== 0;

    if (payload.raw === undefined) {
      const { parsed } = payload;
      if (parsed instanceof Unread) return this.#skip(undefined, parsed.reason, part, findings);
      if (isBlob(parsed)) {
        if (this.#takesBytes(type)) return this.#readBytes(parsed, parsed.size, part, findings);
        return this.#skip(parsed, "It is a Blob, which cannot be read without waiting.", part, findings);
      }
      limitNesting(parsed, this.#maxNesting);
      if (!isForm && (isFormData(parsed) || isSearchParams(parsed)))
        return this.#skip(parsed, `A form cannot be read as ${shown(type)}.`, part, findings);
      if (!isForm) return this.#judge(parsed, part, findings);
    }
    if (payload.raw === undefined || isForm) return this.#form!.read(payload, actual, part, findings);
    return this.#readRaw(payload.raw, actual, part, findings);
  }

  #readRaw(raw: Raw, actual: MediaRange, part: MessagePart, findings: Findings): unknown {
    const { type } = actual;
    const { check } = this;
    if (this.#takesBytes(type)) return this.#readBytes(raw, encoded(raw).length, part, findings);
    const separator = separatorOf(type);
    const types = check?.layout.types ?? ANY;
    if (isJson(type) || (separator && types & (ARRAY | OBJECT))) {
      const text = jsonTextOf(raw, actual);
      const value = separator
        ? text
            .split(separator)
            .filter((line) => /\S/.test(line))
            .map((line, index) => parseJson(line, `Item ${index + 1}`))
        : parseJson(text);
      limitNesting(value, this.#maxNesting);
      return this.#judge(value, part, findings);
    }

    const isText = type.startsWith("text/");
    const text = isText
      ? textOf(raw, actual)
      : typeof raw === "string"
        ? raw
        : decodeText(raw, actual.parameters.charset);
    // Under a range such as `*/*`, plain text is no way around a schema for objects.
    const isReadable =
      type === "text/plain" || types === ANY || (types & STRING && !(types & (ARRAY | OBJECT)));
    if (text === undefined || !isReadable || this.#itemCheck)
      return this.#skip(isText ? text : raw, `There is no reader for ${shown(type)}.`, part, findings);
    if (check === undefined) return text;
    const value = types & (STRING | ARRAY) ? text : check.coerce(text).value;
    check.judge(value, part, findings);
    return value;
  }

  #takesBytes(type: string): boolean {
    if (this.#itemCheck) return false;
    const layout = this.check?.layout;
    if (layout?.isBinary && !layout.expects(ARRAY | OBJECT)) return true;
    return (layout?.types ?? ANY) === ANY && !isJson(type) && !separatorOf(type) && !type.startsWith("text/");
  }

  #readBytes(given: unknown, size: number, part: MessagePart, findings: Findings): unknown {
    this.check?.judge(standInFor(size), part, findings);
    return given;
  }

  #judge(value: unknown, part: MessagePart, findings: Findings): unknown {
    this.check?.judge(value, part, findings);
    if (this.#itemCheck === undefined) return value;
    if (!Array.isArray(value)) return this.#skip(value, "It is no sequence of items.", part, findings);
    const most = findings.problems.length + this.#description.settings.explain.maxErrors;
    for (let index = 0; index < value.length && findings.problems.length < most; index++)
      for (const problem of this.#itemCheck.problemsOf(value[index]))
        findings.problems.push({ ...part, ...inItem(index, problem) });
    return value;
  }

  #skip(given: unknown, reason: string, part: MessagePart, findings: Findings): unknown {
    if (this.check || this.#itemCheck) findings.unchecked.push({ ...part, reason });
    return given;
  }
}
