// The way back from the text of a style to a scalar, a list or an object of strings (OpenAPI, "Style Examples").

import { addTo, groupBy } from "../../../base/values/grouping.ts";
import { ARRAY, NULL, OBJECT } from "../../../base/values/instance-type.ts";
import { childOf } from "../../../base/values/json.ts";
import { setMember } from "../../../base/values/members.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { faultAt } from "../description/description.ts";
import { Refusal } from "../findings.ts";
import { isSetCookie } from "../headers.ts";
import type { ApiSettings } from "../options.ts";
import type { Layout } from "../schemas/layout.ts";
import { isBracketed, nameBeforeBrackets, readBrackets } from "./brackets.ts";
import { nameAndValue, pairsIn, tooMany, type Decode, type Pairs } from "./pairs.ts";

export type Kind = "scalar" | "array" | "object";

/** The styles of each location, with the default first. */
const STYLES = {
  path: ["simple", "label", "matrix"],
  header: ["simple"],
  query: ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
  cookie: ["form", "cookie"],
} as const;

type StyleName = (typeof STYLES)[keyof typeof STYLES][number];

/** A space and a pipe are not allowed in a URL as they are, so they count in any spelling. */
const DELIMITERS: Partial<Record<StyleName, RegExp>> = {
  spaceDelimited: /%20|[+ ]/,
  pipeDelimited: /%7C|\|/i,
};

const oneOrMany = (values: readonly string[], decode: Decode): unknown =>
  values.length === 1 ? decode(values[0]!) : values.map(decode);

function objectOf(pairs: Iterable<readonly [string, readonly string[]]>, decode: Decode): object {
  const object = {};
  for (const [name, values] of pairs) setMember(object, name, oneOrMany(values, decode));
  return object;
}

/** How one parameter, or one field of a form, is written. */
export class Style {
  readonly name: StyleName;
  /** Those that the value may be, by its schema. */
  readonly kinds: readonly Kind[];
  readonly explodes: boolean;
  readonly #parameter: string;
  /** Whether each item or member is a line of a header. */
  readonly #isInLines: boolean;
  readonly #layout: Layout;
  readonly #settings: ApiSettings;

  constructor(
    declaration: Position,
    location: keyof typeof STYLES,
    parameter: string,
    layout: Layout,
    settings: ApiSettings,
  ) {
    const [written, explode] = [childOf(declaration.value, "style"), childOf(declaration.value, "explode")];
    const styles: readonly StyleName[] = STYLES[location];
    const style = styles.find((name) => name === written);
    // Many documents mix these two up, and mean commas by both.
    if (!style && written !== undefined && written !== "form" && written !== "simple")
      throw faultAt(declaration, `"style" must be one of ${styles.join(", ")}.`);
    this.name = style ?? styles[0]!;
    const explodesByDefault = (this.name === "form" || this.name === "cookie") && written !== "simple";
    this.#isInLines = location === "header" && isSetCookie(parameter);
    this.explodes = this.#isInLines || (typeof explode === "boolean" ? explode : explodesByDefault);
    this.#parameter = parameter;
    this.#layout = layout;
    this.#settings = settings;
    const kinds: Kind[] = [];
    if (layout.types & ~(ARRAY | OBJECT | NULL) || !layout.expects(ARRAY | OBJECT)) kinds.push("scalar");
    if (layout.expects(ARRAY)) kinds.push("array");
    if (layout.expects(OBJECT)) kinds.push("object");
    this.kinds = this.name === "deepObject" ? ["object"] : kinds;
  }

  /** Whether the pair with this name is part of the value. `isTaken` says that another parameter has that name. */
  claims(key: string, isTaken: boolean): boolean {
    if (key === this.#parameter) return true;
    if (this.name === "deepObject") return !isTaken && isBracketed(key, this.#parameter);
    return this.explodes && this.kinds.includes("object") && this.#isMember(key, isTaken);
  }

  /** An exploded `form` joins its pairs by "&" (RFC 6570), so one cookie may hold them all. */
  unpacked(cookies: Pairs): Pairs {
    if (this.name !== "form" || !this.explodes) return cookies;
    const { maxParameters } = this.#settings;
    const pairs = new Map<string, string[]>();
    let count = 0;
    for (const [name, values] of cookies)
      for (const value of this.claims(name, false) ? values : []) {
        const [first, ...rest] = value.split("&");
        const more = rest.map(nameAndValue);
        const isPacked = rest.every(
          (piece, index) => piece.includes("=") && this.claims(more[index]![0], false),
        );
        addTo(pairs, name, isPacked ? first! : value);
        for (const [key, each] of isPacked ? more : []) {
          if (++count > maxParameters) throw tooMany(maxParameters);
          addTo(pairs, key, each);
        }
      }
    return pairs;
  }

  /** From a path or a header. */
  fromText(text: string, kind: Kind, decode: Decode): unknown {
    if (this.name === "simple") return this.#split(text, kind, this.#isInLines ? "\n" : ",", decode);
    const mark = this.name === "label" ? "." : ";";
    if (!text.startsWith(mark)) throw this.#foreign(`it starts with "${mark}"`);
    if (this.name === "label") return this.#split(text.slice(1), kind, this.explodes ? "." : ",", decode);
    const pairs = pairsIn(text, ";", this.#settings.maxParameters, decode);
    if (kind === "object" && this.explodes) return objectOf(pairs, decode);
    const values = pairs.size === 1 && pairs.get(this.#parameter);
    if (!values) throw this.#foreign(`";${this.#parameter}" is the only name`);
    return this.#fromValues(values, kind, decode);
  }

  /** From a query, cookies or a form, or `undefined` if it is not there. `taken` are the names of other parameters. */
  fromPairs(pairs: Pairs, kind: Kind, decode: Decode, taken: ReadonlySet<string>): unknown {
    const parameter = this.#parameter;
    if (this.name === "deepObject") {
      const own = new Map([...pairs].filter(([key]) => this.claims(key, taken.has(key))));
      return this.#bracketed(own, parameter, this.#layout, decode);
    }
    const values = pairs.get(parameter);
    if (kind !== "object" || !this.explodes) return values && this.#fromValues(values, kind, decode);
    const members = [...pairs].filter(([key]) => this.#isMember(key, key !== parameter && taken.has(key)));
    if (members.length > 0) return this.#nested(members, decode);
    if (values && this.kinds.length === 1) throw this.#foreign("each member is a parameter of its own");
    return undefined;
  }

  #isMember(key: string, isTaken: boolean): boolean {
    const layout = this.#layout;
    return layout.declares(key) || (!isTaken && (layout.takes(key) || this.#memberFor(key) !== key));
  }

  /** No style nests, and clients write `page[size]` for what is inside the member `page`. */
  #memberFor(key: string): string {
    const layout = this.#layout;
    const name = nameBeforeBrackets(key);
    return name && layout.declares(name) && !layout.declares(key) ? name : key;
  }

  #nested(members: readonly (readonly [string, readonly string[]])[], decode: Decode): object {
    const object = {};
    for (const [name, group] of groupBy(members, ([key]) => this.#memberFor(key)))
      setMember(object, name, this.#bracketed(new Map(group), name, this.#layout.member(name), decode));
    return object;
  }

  #bracketed(pairs: Pairs, name: string, layout: Layout, decode: Decode): unknown {
    return readBrackets(pairs, name, layout, this.#settings.maxNesting, (values) =>
      oneOrMany(values, decode),
    );
  }

  #fromValues(values: readonly string[], kind: Kind, decode: Decode): unknown {
    if (kind === "scalar") return oneOrMany(values, decode);
    if (kind === "array" && this.explodes) return values.map(decode);
    if (values.length > 1) throw this.#foreign("it is given once");
    return this.#split(values[0]!, kind, DELIMITERS[this.name] ?? ",", decode);
  }

  #split(text: string, kind: Kind, delimiter: string | RegExp, decode: Decode): unknown {
    if (kind === "scalar") return decode(text);
    const { maxParameters } = this.#settings;
    const pieces = text === "" ? [] : text.split(delimiter);
    if (pieces.length > maxParameters) throw tooMany(maxParameters);
    if (kind === "array") return pieces.map(decode);
    if (this.explodes ? !pieces.every((piece) => piece.includes("=")) : pieces.length % 2 === 1)
      throw this.#foreign(this.explodes ? "each member is name=value" : "names and values take turns");
    const members = new Map<string, string[]>();
    for (let index = 0; index < pieces.length; index++) {
      const [name, value] = this.explodes ? nameAndValue(pieces[index]!) : [pieces[index]!, pieces[++index]!];
      addTo(members, decode(name), value);
    }
    return objectOf(members, decode);
  }

  #foreign(rule: string): Refusal {
    const params = { style: this.name, explode: this.explodes };
    return new Refusal("style", `Expected the style "${this.name}", in which ${rule}.`, params);
  }
}

const isList = (value: unknown): boolean => Array.isArray(value) && value.length > 1;

/** The value as each kind that it can be read as, the likeliest first. Throws if it is there and can be read as none. */
export function readingsOf(kinds: readonly Kind[], readAs: (kind: Kind) => unknown): unknown[] {
  const readings: unknown[] = [];
  let refusal: Refusal | undefined;
  for (const kind of kinds) {
    try {
      const reading = readAs(kind);
      if (isList(reading)) readings.unshift(reading);
      else if (reading !== undefined) readings.push(reading);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
    }
  }
  if (refusal && readings.length === 0) throw refusal;
  return readings;
}
