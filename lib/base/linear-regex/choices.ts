import type { AST } from "@eslint-community/regexpp";
import type { CharacterElement } from "./character-set.ts";

/** Nodes, with counted repeats written out. */
const MAX_SIZE = 10_000;
/** A greater count is taken for a loop, which has every path that the count has. */
const MAX_COUNT = 100;

/**
 * A step of a backtracking matcher. `set` is an index into the pattern's sets. A `doubt` is a test that is not
 * modelled: a path may get past it, or not.
 */
export type Choice =
  | { readonly kind: "read"; readonly id: number; readonly set: number; readonly next: Choice }
  | { readonly kind: "start" | "end" | "doubt"; readonly next: Choice }
  | { readonly kind: "fork"; readonly targets: Choice[] }
  | { readonly kind: "accept" };

/** Within a lookbehind the text is not followed, so every character is a doubt and every loop is endless. */
interface Reading {
  readonly isBackward: boolean;
  readonly isBlind: boolean;
}

/**
 * A graph with every path that a backtracking matcher can take from one starting position, in the order in which it
 * tries them. The automaton's program would not do: it forgets that order, and reads lookaheads backward.
 */
export function choicesOf(pattern: AST.Pattern): { entry: Choice; sets: CharacterElement[] } {
  const sets: CharacterElement[] = [];
  const setsBySource = new Map<string, number>();
  let size = 0;

  function disjunction(alternatives: readonly AST.Alternative[], next: Choice, reading: Reading): Choice {
    const targets = alternatives.map(({ elements }) =>
      (reading.isBackward ? elements : elements.toReversed()).reduce(
        (rest, element) => term(element, rest, reading),
        next,
      ),
    );
    return targets.length === 1 ? targets[0]! : { kind: "fork", targets };
  }

  function term(element: AST.Element, next: Choice, reading: Reading): Choice {
    if (++size > MAX_SIZE) throw new SyntaxError("The pattern is too large to analyse");
    switch (element.type) {
      case "Character":
      case "CharacterSet":
      case "CharacterClass":
        return reading.isBlind ? doubt(next) : { kind: "read", id: size, set: indexOf(element), next };
      case "Group":
      case "CapturingGroup":
        return disjunction(element.alternatives, next, reading);
      case "Quantifier":
        return repeat(element, next, reading);
      case "Assertion":
        return assertion(element, next, reading);
      case "Backreference":
      case "ExpressionCharacterClass":
        throw new SyntaxError(`${element.raw} cannot be analysed`);
    }
  }

  function indexOf(set: CharacterElement): number {
    if (!setsBySource.has(set.raw)) setsBySource.set(set.raw, sets.push(set) - 1);
    return setsBySource.get(set.raw)!;
  }

  function repeat({ element, min, max, greedy }: AST.Quantifier, next: Choice, reading: Reading): Choice {
    const inOrder = (body: Choice): Choice[] => (greedy ? [body, next] : [next, body]);
    // An optional round fails if it matches nothing, as a group may, or if it goes beyond the count.
    const isSure = element.type.startsWith("Character") && (max <= MAX_COUNT || max === Infinity);
    const round = (rest: Choice): Choice => term(element, isSure ? rest : doubt(rest), reading);

    let entry = next;
    if (max > MAX_COUNT) {
      entry = { kind: "fork", targets: [] };
      entry.targets.push(...inOrder(round(entry)));
    } else {
      for (let count = min; count < max; count++) entry = { kind: "fork", targets: inOrder(round(entry)) };
    }
    if (min > MAX_COUNT) return doubt(entry);
    for (let count = 0; count < min; count++) entry = term(element, entry, reading);
    return entry;
  }

  function assertion(element: AST.Assertion, next: Choice, { isBlind }: Reading): Choice {
    if (element.kind !== "lookahead" && element.kind !== "lookbehind")
      return { kind: isBlind || element.kind === "word" ? "doubt" : element.kind, next };
    const isBackward = element.kind === "lookbehind";
    const deadEnd: Choice = { kind: "fork", targets: [] };
    const body = disjunction(element.alternatives, deadEnd, { isBackward, isBlind: isBlind || isBackward });
    return doubt({ kind: "fork", targets: [body, next] });
  }

  const entry = disjunction(pattern.alternatives, { kind: "accept" }, { isBackward: false, isBlind: false });
  return { entry, sets };
}

const doubt = (next: Choice): Choice => ({ kind: "doubt", next });
