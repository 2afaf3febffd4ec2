import { excludedCount, exclusionsOf, sizeRange, type Literal } from "../logic/formula.ts";
import { found, MAX_LENGTH, NO_VALUE, TOO_LARGE, unknown, type Outcome } from "../outcome.ts";
import { FIRST, seeded, type Random } from "../random.ts";
import { Language } from "../text/language.ts";
import { Product, type Factor } from "../text/product.ts";
import { listOfStrings } from "../text/regular.ts";
import { wordsOfLength } from "../text/words.ts";
import { violates, type Context } from "./context.ts";

/** How many strings of a language are drawn before the excluded ones are put into its automaton. */
const MOST_DRAWS = 24;

export function solveString(literals: readonly Literal[], context: Context, random: Random): Outcome {
  const { budget } = context;
  const { min, max } = sizeRange(literals);
  if (min > max) return NO_VALUE;
  const serial = excludedCount(literals);
  const patterns = literals.flatMap(({ atom, isTrue }) =>
    atom.kind === "pattern" ? { regular: atom.regular, isTrue } : [],
  );
  const varied = random === FIRST && serial > 0 ? seeded(serial) : random;

  if (min <= MAX_LENGTH) {
    budget.spend(min >> 4);
    const known = literals.filter(({ atom }) => atom.kind !== "opaque");
    // A format comes after those that are wider.
    const examples = patterns
      .toReversed()
      .flatMap(({ regular, isTrue }) => (isTrue && regular.examples?.(varied)) || []);
    const plain = [...examples, ...wordsOfLength(min, max, serial, varied)].find(
      (text) => !known.some((literal) => violates(text, literal, context)),
    );
    if (plain !== undefined) return found(plain);
  }

  const exclusions = exclusionsOf(literals);
  function draw(factors: readonly Factor[], avoided: typeof exclusions): Outcome {
    const language = new Language(new Product(factors, budget), budget);
    if (min > MAX_LENGTH)
      return language.lengthNear(0, MAX_LENGTH, Infinity) === undefined ? NO_VALUE : unknown(TOO_LARGE);
    const shortest = language.lengthNear(1, min, max);
    if (shortest === undefined) return NO_VALUE;
    const wanted = random === FIRST ? shortest : shortest + 3 + random(6);
    for (let tries = 0; tries < MOST_DRAWS; tries++) {
      const text = language.stringOf(language.lengthNear(wanted + tries, min, max)!, varied);
      if (!avoided.some(({ has }) => has(text))) return found(text);
    }
    // In a formula about strings, the constants are strings.
    const excluded = avoided.flatMap(({ values }) => values as string[]);
    return draw([...factors, { machine: listOfStrings(excluded, budget), isTrue: false }], []);
  }

  const factors = patterns.flatMap(({ regular: { machine }, isTrue }) =>
    machine ? { machine, isTrue } : [],
  );
  const outcome = draw(factors, exclusions);
  const exact = factors.filter(({ machine }) => machine.isExact);
  return outcome.kind === "none" && exact.length < factors.length ? draw(exact, exclusions) : outcome;
}
