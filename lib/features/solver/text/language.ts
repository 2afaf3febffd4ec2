import { addTo } from "../../../base/values/grouping.ts";
import type { Budget } from "../budget.ts";
import { pick, type Random } from "../random.ts";
import { PRINTABLE, type CharacterClass } from "./alphabet.ts";
import type { Product, State } from "./product.ts";

interface Transition {
  readonly from: State;
  readonly to: State;
  readonly characters: CharacterClass;
}

/** The states that strings of one length lead to, each with the rank of the worst character that it takes to get there. */
type Layer = ReadonlyMap<State, number>;

const isVowel = (code: number): boolean => "aeiou".includes(String.fromCodePoint(code));

/**
 * The strings that an automaton accepts, by their length. Each layer follows from the one before, so the layers repeat
 * from some point on, and a great length costs no more to decide than a small one.
 */
export class Language {
  readonly #product: Product;
  readonly #budget: Budget;
  readonly #layers: Layer[];
  readonly #lengthsByKey = new Map<string, number>();
  readonly #outgoing = new Map<State, Transition[]>();
  readonly #incoming = new Map<State, Transition[]>();
  readonly #accepting = new Map<State, boolean>();
  /** The length whose layer comes again after the last one. */
  #repeatsFrom: number | undefined;

  constructor(product: Product, budget: Budget) {
    this.#product = product;
    this.#budget = budget;
    this.#layers = [new Map([[product.start, 0]])];
  }

  /** A length in the range that some string has: the wanted one, else a shorter one, else a longer one. */
  lengthNear(wanted: number, min: number, max: number): number | undefined {
    const start = Math.min(Math.max(wanted, min), max);
    const has = (length: number): boolean => this.#endsAt(length).length > 0;
    for (let length = start; length >= Math.max(min, Math.min(start, 1)); length--)
      if (has(length)) return length;
    // A layer with no new state leads to none either.
    const seen = new Set<State>();
    for (let length = start, count = -1; length <= max && seen.size > count; length++) {
      if (has(length)) return length;
      count = seen.size;
      for (const state of this.#layer(length).keys()) seen.add(state);
    }
    return min === 0 && has(0) ? 0 : undefined;
  }

  /** A string of a length that `lengthNear` gave. It is made from its end, of the most readable characters that will do. */
  stringOf(length: number, random: Random): string {
    const ends = this.#endsAt(length);
    const layer = this.#layer(length);
    const worst = Math.max(
      ends.reduce((least, state) => Math.min(least, layer.get(state)!), Infinity),
      PRINTABLE,
    );
    let state = pick(
      ends.filter((each) => layer.get(each)! <= worst),
      random,
    );
    const characters: string[] = [];
    for (let position = length - 1; position >= 0; position--) {
      const before = this.#layer(position);
      const incoming = this.#incoming.get(state)!;
      this.#budget.spend(4 + (incoming.length >> 1));
      const ways = incoming.filter(
        ({ from, characters }) => Math.max(before.get(from) ?? Infinity, characters.rank) <= worst,
      );
      const best = ways.reduce((least, { characters }) => Math.min(least, characters.rank), Infinity);
      // Now and then a lesser character is taken, or the last repeat of a pattern would get all of the length.
      const tolerated = best + (random(4) === 3 ? PRINTABLE - 1 : 0);
      const way = pick(
        ways.filter(
          ({ characters }) => characters.rank <= Math.max(best, Math.min(tolerated, PRINTABLE - 1)),
        ),
        random,
      );
      const { members } = way.characters;
      const speakable = members.filter((code) => isVowel(code) === (position % 2 === 1));
      characters.push(
        String.fromCodePoint(pick(members.length > 12 && speakable.length > 0 ? speakable : members, random)),
      );
      state = way.from;
    }
    return characters.reverse().join("");
  }

  #endsAt(length: number): State[] {
    const layer = this.#layer(length);
    this.#budget.spend(1 + layer.size);
    return [...layer.keys()].filter((state) => {
      if (!this.#accepting.has(state)) this.#accepting.set(state, this.#product.accepts(state));
      return this.#accepting.get(state);
    });
  }

  #layer(length: number): Layer {
    const layers = this.#layers;
    while (length >= layers.length && this.#repeatsFrom === undefined) {
      const next = new Map<State, number>();
      for (const [state, rank] of layers.at(-1)!)
        for (const { to, characters } of this.#transitionsFrom(state))
          next.set(to, Math.min(next.get(to) ?? Infinity, Math.max(rank, characters.rank, PRINTABLE)));
      this.#budget.spend(10 + 4 * next.size);
      const key = Int32Array.from(next, ([{ id }, rank]) => id * 8 + rank)
        .sort()
        .join();
      this.#repeatsFrom = this.#lengthsByKey.get(key);
      if (this.#repeatsFrom === undefined) this.#lengthsByKey.set(key, layers.push(next) - 1);
    }
    const from = this.#repeatsFrom ?? 0;
    return layers[length] ?? layers[from + ((length - from) % (layers.length - from))]!;
  }

  #transitionsFrom(from: State): readonly Transition[] {
    let transitions = this.#outgoing.get(from);
    if (!transitions) {
      transitions = this.#product.classes.flatMap((characters) =>
        this.#product.after(from, characters.members[0]!).map((to) => ({ from, to, characters })),
      );
      this.#outgoing.set(from, transitions);
      for (const transition of transitions) addTo(this.#incoming, transition.to, transition);
    }
    this.#budget.spend(transitions.length);
    return transitions;
  }
}
