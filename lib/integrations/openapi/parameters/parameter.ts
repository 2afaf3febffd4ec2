import type { Direction } from "../../../base/settings.ts";
import { childOf } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { stepInto } from "../../../documents/referencing/resolver.ts";
import { deepCopy } from "../../../features/transform/copying.ts";
import type { Outcome } from "../../../features/transform/transformation.ts";
import { MediaType } from "../bodies/media-type.ts";
import { FORM } from "../bodies/media-ranges.ts";
import type { Description } from "../description/description.ts";
import { isRequired, refuseMisplacedSchema } from "../description/slips.ts";
import { Refusal, type Findings } from "../findings.ts";
import { isSetCookie } from "../headers.ts";
import { Check } from "../schemas/check.ts";
import { Layout } from "../schemas/layout.ts";
import type { MessagePart, ParameterLocation } from "../types.ts";
import { decodeForm, decodePercents, verbatim, type Decode, type Pairs } from "./pairs.ts";
import { readingsOf, Style, type Kind } from "./styles.ts";

export const NOUNS: Readonly<Record<ParameterLocation, string>> = {
  path: "path parameter",
  query: "query parameter",
  header: "header",
  cookie: "cookie",
  querystring: "query string",
};

export const isLocation = (name: unknown): name is ParameterLocation =>
  typeof name === "string" && Object.hasOwn(NOUNS, name);

/** Headers, and cookies in their own style, have no percent-encoding. */
const DECODERS: Readonly<Record<ParameterLocation, Decode>> = {
  path: decodePercents,
  query: decodeForm,
  header: (text) => text.trim(),
  cookie: (text) => decodePercents(/^".*"$/.test(text) ? text.slice(1, -1) : text),
  querystring: decodePercents,
};

const NO_NAMES: ReadonlySet<string> = new Set();

/** A Parameter Object, or a Header Object with its name. */
export class Parameter {
  readonly name: string;
  readonly location: ParameterLocation;
  readonly #part: MessagePart;
  readonly #isRequired: boolean;
  readonly #allowsEmpty: boolean;
  readonly #decode: Decode;
  readonly #check: Check | undefined;
  /** It is written in one of these two ways. */
  readonly #form: Style | MediaType;
  #fallback: Outcome | undefined;

  constructor(
    description: Description,
    declaration: Position,
    name: string,
    location: ParameterLocation,
    direction: Direction,
  ) {
    const { settings } = description;
    this.name = name;
    this.location = location;
    this.#part = { in: location, name };
    this.#isRequired = isRequired(declaration);
    this.#allowsEmpty = location === "query" && childOf(declaration.value, "allowEmptyValue") === true;
    const fillsDefaults = direction === "request";
    refuseMisplacedSchema(declaration, "schema", "content");
    const schema = stepInto(declaration, "schema");
    const [content] = schema ? [] : description.fields(description.field(declaration, "content"));
    if (content || location === "querystring") {
      const [range, position] = content ?? [FORM, declaration];
      this.#form = new MediaType(description, position, range, direction, fillsDefaults).compiled();
      this.#check = this.#form.check;
      this.#decode =
        location === "querystring" && this.#form.range.type === FORM ? verbatim : DECODERS[location];
      return;
    }
    this.#check =
      schema && new Check(description.compile(schema, direction), settings.explain, fillsDefaults);
    this.#form = new Style(declaration, location, name, this.#check?.layout ?? new Layout([]), settings);
    this.#decode = this.#form.name === "cookie" ? verbatim : DECODERS[location];
  }

  /** Whether it describes one `Set-Cookie` line, and not the list or the object of them all. */
  get isForEachLine(): boolean {
    return isSetCookie(this.name) && (this.#form instanceof MediaType || this.#form.kinds.includes("scalar"));
  }

  claims(key: string, isTaken: boolean): boolean {
    return this.#form instanceof Style ? this.#form.claims(key, isTaken) : key === this.name;
  }

  /**
   * Its value, from its own text or from among pairs, where `taken` are the names of all the parameters. `undefined` if
   * it has none.
   */
  read(
    given: string | Pairs | undefined,
    findings: Findings,
    taken: ReadonlySet<string> = NO_NAMES,
  ): unknown {
    const form = this.#form;
    try {
      if (given === undefined) return this.#absent();
      if (form instanceof MediaType) return this.#readContent(form, given, findings);
      const readAs = (kind: Kind): unknown =>
        typeof given === "string"
          ? form.fromText(given, kind, this.#decode)
          : form.fromPairs(this.#own(given, kind), kind, this.#decode, taken);
      const readings = readingsOf(form.kinds, readAs);
      return readings.length > 0 ? this.#choose(readings, findings) : this.#absent();
    } catch (error) {
      return findings.blame(this.#part, error);
    }
  }

  /** Of cookies with one name, a browser sends the one for the nearest path first. */
  #own(pairs: Pairs, kind: Kind): Pairs {
    if (this.location !== "cookie") return pairs;
    if (kind !== "scalar" && this.#form instanceof Style) return this.#form.unpacked(pairs);
    const values = pairs.get(this.name);
    return values && values.length > 1 ? new Map([[this.name, values.slice(0, 1)]]) : pairs;
  }

  #absent(): unknown {
    if (!this.#isRequired) return this.#default();
    throw new Refusal("required", `Missing the required ${NOUNS[this.location]} "${this.name}".`);
  }

  /** An empty value that is allowed means "unused". But a required flag, as in AWS's `?tagging`, says yes by being there. */
  #empty(): unknown {
    const isFlag = this.#isRequired && this.#check?.coerce("true").value === true;
    return isFlag && this.#check!.problemsOf(true).length === 0 ? true : this.#absent();
  }

  #default(): unknown {
    const fallback = (this.#fallback ??= this.#check?.coerce(undefined));
    if (!fallback?.isValid) return undefined;
    return isComposite(fallback.value) ? deepCopy(fallback.value, 0, Infinity) : fallback.value;
  }

  #readContent(mediaType: MediaType, given: string | Pairs, findings: Findings): unknown {
    const values = typeof given === "string" ? [given] : this.#own(given, "scalar").get(this.name);
    if (values === undefined) return this.#absent();
    if (values.length > 1) throw new Refusal("style", "Expected it to be given once.");
    if (values[0] === "" && this.#allowsEmpty) return this.#empty();
    return mediaType.read({ raw: this.#decode(values[0]!) }, mediaType.range, this.#part, findings);
  }

  /** The first reading that is valid. */
  #choose(readings: readonly unknown[], findings: Findings): unknown {
    const check = this.#check;
    const [first] = readings;
    if (check === undefined) return first;
    for (const reading of readings) {
      const { isValid, value } = check.coerce(reading);
      if (isValid) return value;
    }
    if (
      this.#allowsEmpty &&
      (first === "" || (Array.isArray(first) && first.length === 1 && first[0] === ""))
    )
      return this.#empty();
    const nearest = check.nearest(first);
    check.judge(nearest, this.#part, findings);
    return nearest;
  }
}

/** Those of a Response or an Encoding Object. The media type says all there is about `Content-Type`. */
export const headersIn = (description: Description, holder: Position, direction: Direction): Parameter[] =>
  description
    .fields(description.field(holder, "headers"))
    .filter(([name]) => name.toLowerCase() !== "content-type")
    .map(([name, position]) => new Parameter(description, position, name, "header", direction));
