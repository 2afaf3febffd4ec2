// Path templates as a tree of segments, so that finding a path takes no longer in a large document than in a small one.

import { addTo } from "../../../base/values/grouping.ts";
import { percentDecoded } from "./target.ts";

const TEMPLATE = /\{([^{}]*)\}/g;

export const namesInTemplate = (path: string): string[] =>
  Array.from(path.matchAll(TEMPLATE), ([, name]) => name!);

/** How a path is compared with the literal text of templates. */
export interface Comparison {
  readonly decodes: boolean;
  readonly ignoresCase: boolean;
  /** Whether one variable may take several segments. */
  readonly spans: boolean;
}

/** `values` are not decoded. `spanning` is the index of the one that has several segments. `true` ends the search. */
export type Visit<T> = (
  leaves: readonly T[],
  values: readonly string[],
  spanning: number | undefined,
) => boolean;

/** It keeps the length, which `toLowerCase` does not. */
const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** What stands between the literal pieces of a segment. The first variable takes all that the others leave. */
function valuesBetween(pieces: readonly string[], segment: string, compared: string): string[] | undefined {
  const [start, last] = [pieces[0]!.length, pieces.at(-1)!];
  if (!compared.startsWith(pieces[0]!) || !compared.endsWith(last)) return undefined;
  const values: string[] = [];
  let end = segment.length - last.length;
  for (let index = pieces.length - 2; index > 0; index--) {
    const piece = pieces[index]!;
    const at = compared.lastIndexOf(piece, end - piece.length - 1);
    if (at <= start) return undefined;
    values.unshift(segment.slice(at + piece.length, end));
    end = at;
  }
  return end > start ? [segment.slice(start, end), ...values] : undefined;
}

class Branch<T> {
  readonly leaves: T[] = [];
  readonly #literals = new Map<string, Branch<T>>();
  #byLowerCase: Map<string, Branch<T>[]> | undefined;
  /** Those with more literal text come first. */
  readonly templates: { readonly key: string; readonly pieces: string[]; readonly branch: Branch<T> }[] = [];

  grow(segment: string): Branch<T> {
    const pieces = segment.includes("{")
      ? segment.split(TEMPLATE).filter((_, index) => index % 2 === 0)
      : [segment];
    const key = pieces.length > 1 ? pieces.join("/") : (percentDecoded(segment) ?? segment);
    const known =
      pieces.length > 1 ? this.templates.find((each) => each.key === key)?.branch : this.#literals.get(key);
    if (known) return known;
    const branch = new Branch<T>();
    if (pieces.length === 1) this.#literals.set(key, branch);
    else {
      this.templates.push({ key, pieces, branch });
      this.templates.sort((a, b) => b.key.length - a.key.length);
    }
    return branch;
  }

  literalsFor(segment: string, { decodes, ignoresCase }: Comparison): readonly Branch<T>[] {
    const text = decodes ? (percentDecoded(segment) ?? segment) : segment;
    const exact = this.#literals.get(text);
    if (!ignoresCase) return exact ? [exact] : [];
    if (this.#byLowerCase === undefined) {
      this.#byLowerCase = new Map();
      for (const [key, branch] of this.#literals) addTo(this.#byLowerCase, key.toLowerCase(), branch);
    }
    const alike = this.#byLowerCase.get(text.toLowerCase()) ?? [];
    return exact && alike.length > 1 ? [exact, ...alike.filter((branch) => branch !== exact)] : alike;
  }
}

function matchTemplate(
  pieces: readonly string[],
  segment: string,
  comparison: Comparison,
): string[] | undefined {
  const match = (text: string): string[] | undefined =>
    comparison.ignoresCase
      ? valuesBetween(pieces.map(lowerAscii), text, lowerAscii(text))
      : valuesBetween(pieces, text, text);
  const values = match(segment);
  if (values || !comparison.decodes || !segment.includes("%")) return values;
  // A client may have encoded the literal text, such as the colon in `{name}:cancel`.
  return match(percentDecoded(segment) ?? "")?.map((value) => value.replaceAll("%", "%25"));
}

export class PathTree<T> {
  readonly #root = new Branch<T>();

  add(template: string, leaves: readonly T[]): void {
    const branch = template.split("/").reduce((outer, segment) => outer.grow(segment), this.#root);
    branch.leaves.push(...leaves);
  }

  /** Visits the templates that match, best first: segment by segment, literal text comes before a variable. */
  search(path: string, comparison: Comparison, visit: Visit<T>): void {
    const segments = path.split("/");
    type Span = readonly [index: number, from: number, to: number];

    function descend(branch: Branch<T>, at: number, values: readonly string[], span?: Span): boolean {
      const segment = segments[at];
      if (segment === undefined) {
        if (branch.leaves.length === 0) return false;
        const all = span ? values.with(span[0], segments.slice(span[1], span[2]).join("/")) : values;
        return visit(branch.leaves, all, span?.[0]);
      }
      for (const next of branch.literalsFor(segment, comparison))
        if (descend(next, at + 1, values, span)) return true;
      if (segment === "") return false;
      for (const { key, pieces, branch: next } of branch.templates) {
        const found = key === "/" ? [segment] : matchTemplate(pieces, segment, comparison);
        if (!found) continue;
        const more = [...values, ...found];
        if (descend(next, at + 1, more, span)) return true;
        if (!comparison.spans || span || key !== "/") continue;
        for (let to = at + 2; to <= segments.length && segments[to - 1] !== ""; to++)
          if (descend(next, to, more, [values.length, at, to])) return true;
      }
      return false;
    }
    descend(this.#root, 0, []);
  }
}
