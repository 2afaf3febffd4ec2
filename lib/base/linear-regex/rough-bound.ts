// A bound on backtracking that needs no parser, because it supposes that every character matches everything.
//
// Let a step that is taken after reading k characters weigh x^k, for some x up to 1. The weight of all the steps that
// a pattern can ever take follows from its shape by sums, products and geometric series. On a string of length n no
// step weighs less than x^n, so there are at most weight / x^n of them. Any x gives a true bound.

/** From the best for patterns without loops to the best for nested ones. */
const WEIGHTS = [1, 0.998, 0.95, 0.8, 0.58, 0.4, 0.2];

const MAX_LENGTH = 2000;

/** In the grammar of the `u` flag: one that stands for a character, the start of a group, a repeat, or any other. */
const TOKEN =
  /\\(?:[pPu]\{.*?\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c?.)|\[(?:\\.|[^\\\]])*\]|\((?:\?.*?[:=!>])?|(?:[*+?]|\{.*?\})\??|./gsu;

/** Backreferences, lookbehinds and modifier groups. */
const OUT_OF_REACH = /\\[1-9k]|\(\?(?:<[=!]|[-a-z])/;

/** The weight of the steps that a part of a pattern takes, and that of the ways in which it matches. */
type Cost = readonly [steps: number, ways: number];

/**
 * The most steps that backtracking can take on a string of some length, apart from finding that `^` fails at each
 * position. The search for a better bound ends at one that is low `enough`.
 */
export function roughBound({
  source,
  unicode,
}: Pick<RegExp, "source" | "unicode">): (length: number, enough: number) => number {
  if (!unicode || source.length > MAX_LENGTH || OUT_OF_REACH.test(source)) return () => Infinity;
  const totals: number[] = [];
  return (length, enough) => {
    let least = Infinity;
    for (let index = 0; index < WEIGHTS.length && least > enough; index++) {
      const x = WEIGHTS[index]!;
      const steps = (totals[index] ??= weigh(source.match(TOKEN) ?? [], x)) / x ** length;
      // A series that does not converge can leave NaN, which is never the least.
      if (steps < least) least = steps;
    }
    return least;
  };
}

function weigh(tokens: readonly string[], x: number): number {
  let next = 0;

  function disjunction(isWhole: boolean): Cost {
    let steps = 0;
    let ways = 0;
    do {
      const starts = isWhole && tokens[next] !== "^" ? 1 / (1 - x) : 1;
      let reaching = starts;
      while (next < tokens.length && tokens[next] !== "|" && tokens[next] !== ")") {
        const cost = repeated(atom());
        steps += reaching * cost[0];
        reaching *= cost[1];
      }
      steps += starts;
      ways += reaching;
    } while (tokens[next++] === "|");
    return [steps, ways];
  }

  function atom(): Cost {
    const token = tokens[next++]!;
    if (token[0] !== "(")
      return [1, token === "^" || token === "$" || token === "\\b" || token === "\\B" ? 1 : x];
    const body = disjunction(false);
    return token === "(?=" || token === "(?!" ? [body[0], 1] : body;
  }

  function repeated(cost: Cost): Cost {
    const token = tokens[next];
    if (!token || !"*+?{".includes(token[0]!)) return cost;
    next++;
    const [min, max] = countsOf(token);
    const ways = cost[1];
    return [(cost[0] + 1) * series(ways, max + 1), ways ** min * series(ways, max - min + 1)];
  }

  return disjunction(true)[0];
}

function countsOf(repeat: string): readonly [min: number, max: number] {
  if (repeat[0] !== "{") return [repeat[0] === "+" ? 1 : 0, repeat[0] === "?" ? 1 : Infinity];
  const [min, max = min] = repeat.slice(1, repeat.indexOf("}")).split(",");
  return [Number(min), max === "" ? Infinity : Number(max)];
}

/** 1 + ratio + ratio² + … */
const series = (ratio: number, terms: number): number =>
  ratio === 1 ? terms : (1 - ratio ** terms) / (1 - ratio);
