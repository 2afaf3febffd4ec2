import { addTo } from "../../../base/values/grouping.ts";
import { STRING } from "../../../base/values/instance-type.ts";
import { sizeRange, type Formula, type Literal } from "../logic/formula.ts";
import { Doubts, found, MAX_SIZE, NO_VALUE, sizeOf, type Found, type Outcome } from "../outcome.ts";
import type { Context } from "./context.ts";
import { Exclusions } from "./exclusions.ts";

/** Speaks of the members whose names satisfy `names`. */
interface Clause {
  readonly names: Formula;
  readonly value: Formula;
}

type Member = readonly [name: string, value: Found];

/** One member, or as many to choose from as there are demands. One of those is left whatever the other demands take. */
type Choice = readonly Member[];

export const solveObject = (literals: readonly Literal[], context: Context): Outcome =>
  new ObjectProblem(literals, context).solve();

class ObjectProblem {
  readonly #context: Context;
  readonly #doubts = new Doubts();
  readonly #size: { min: number; max: number };
  readonly #required = new Set<string>();
  /** What the value under each name that is mentioned must satisfy. */
  readonly #named = new Map<string, Formula[]>();
  /** Every such member has such a value. */
  readonly #rules: Clause[] = [];
  /** Some such member has such a value. */
  readonly #demands: Clause[] = [];

  constructor(literals: readonly Literal[], context: Context) {
    this.#context = context;
    this.#size = sizeRange(literals);
    for (const { atom, isTrue } of literals) {
      if (atom.kind !== "member" && atom.kind !== "members") continue;
      const value = context.formulas.signed(atom.value, isTrue);
      if (atom.kind === "members") (isTrue ? this.#rules : this.#demands).push({ names: atom.names, value });
      else {
        addTo(this.#named, atom.name, value);
        if (!isTrue) this.#required.add(atom.name);
      }
    }
  }

  solve(): Outcome {
    const { true: anything } = this.#context.formulas;
    const { min, max } = this.#size;
    if (Math.max(min, this.#required.size) > max) return NO_VALUE;

    const members = new Map<string, Found>();
    // A doubt about a required member does not weaken a proof that the demands cannot be met.
    const unsure = new Doubts();
    for (const name of this.#required) {
      const outcome = this.#context.solve(this.#goalOf(name, anything));
      if (outcome.kind === "none") return outcome;
      const value = unsure.take(outcome);
      if (value) members.set(name, value);
    }
    const demanded =
      this.#demands.every((demand) => this.#demands.length === 1 || this.#isPossible(demand)) &&
      this.#meet(this.#demands, []);
    if (!demanded) return this.#doubts.failure();
    if (!unsure.isEmpty) return unsure.failure();
    for (const [name, value] of demanded) members.set(name, value);

    // Any name that met a demand could have served here too, so no other way of meeting them leaves more names.
    if (members.size < min)
      for (const [name, value] of this.#optional({ names: anything, value: anything })) {
        if (!members.has(name)) members.set(name, value);
        if (members.size >= Math.min(min, MAX_SIZE)) break;
      }
    if (members.size < Math.min(min, MAX_SIZE)) return this.#doubts.failure();

    let size = 1;
    for (const [name, value] of members) size += value.size + sizeOf(name) - 1;
    this.#context.budget.spend(3 * members.size);
    return found(Object.fromEntries(Array.from(members, ([name, { value }]) => [name, value])), size);
  }

  #rulesFor(name: string): Clause[] {
    return this.#rules.filter(({ names }) => this.#context.holds(names, name) === true);
  }

  #goalOf(name: string, extra: Formula): Formula {
    const ruled = this.#rulesFor(name).map(({ value }) => value);
    return this.#context.formulas.and([...(this.#named.get(name) ?? []), ...ruled, extra]);
  }

  #isPossible(clause: Clause): boolean {
    return !this.#among(this.#required, clause).next().done || !this.#optional(clause).next().done;
  }

  /**
   * Members that meet the demands between them, with those that are chosen already. One member may have to meet several,
   * if names or room are scarce. So the first demand is tried alone, and then with each set of the others.
   */
  #meet(demands: readonly Clause[], chosen: readonly Choice[]): readonly Member[] | undefined {
    const [first, ...others] = demands;
    if (first) return this.#meetTogether(first, [], others, chosen);
    const members = new Map<string, Found>();
    for (const choice of chosen.toSorted((a, b) => a.length - b.length))
      members.set(...choice.find(([name]) => !members.has(name))!);
    return [...members];
  }

  /** One member meets `group`, which any of `joinable` may still join. Those `apart` get other members. */
  #meetTogether(
    group: Clause,
    apart: readonly Clause[],
    joinable: readonly Clause[],
    chosen: readonly Choice[],
  ): readonly Member[] | undefined {
    const { budget, formulas } = this.#context;
    budget.enter();
    budget.spend(10 + apart.length + joinable.length + 2 * chosen.length);
    const rest = [...apart, ...joinable];
    let result: readonly Member[] | undefined;
    let isPossible = false;
    for (const choice of this.#choices(group, chosen)) {
      isPossible = true;
      if ((result = this.#meet(rest, [...chosen, choice]))) break;
    }
    for (let index = 0; isPossible && !result && index < joinable.length; index++) {
      const { names, value } = joinable[index]!;
      result = this.#meetTogether(
        { names: formulas.and([group.names, names]), value: formulas.and([group.value, value]) },
        [...apart, ...joinable.slice(0, index)],
        joinable.slice(index + 1),
        chosen,
      );
    }
    return budget.leave(result);
  }

  *#choices(clause: Clause, chosen: readonly Choice[]): Generator<Choice> {
    const taken = new Set(chosen.flatMap((choice) => (choice.length === 1 ? choice[0]![0] : [])));
    for (const member of this.#among(this.#required, clause)) if (!taken.has(member[0])) yield [member];
    const added = chosen.filter((choice) => !this.#required.has(choice[0]![0]));
    if (this.#required.size + added.length >= this.#size.max) return;
    const members: Member[] = [];
    for (const member of this.#optional(clause))
      if (members.push(member) === this.#demands.length) return yield members;
    for (const member of members) if (!taken.has(member[0])) yield [member];
  }

  *#among(names: Iterable<string>, clause: Clause): Generator<Member> {
    for (const name of names) {
      if (this.#context.holds(clause.names, name) === false) continue;
      const value = this.#doubts.take(this.#context.solve(this.#goalOf(name, clause.value)));
      if (value) yield [name, value];
    }
  }

  /** Every member that satisfies a clause and is not required, one for each name. */
  *#optional(clause: Clause): Generator<Member> {
    const context = this.#context;
    const { formulas } = context;
    const named = [...this.#named.keys()];
    yield* this.#among(
      named.filter((name) => !this.#required.has(name)),
      clause,
    );
    const spent = new Exclusions(formulas);
    spent.add(named);
    const isHopeless = ({ value }: Clause): boolean =>
      context.solve(formulas.and([clause.value, value])).kind === "none";

    // A name that no value fits rules out all the names to which the same rules apply.
    for (let open = clause.names; ;) {
      const unspent = formulas.and([open, spent.others]);
      const name = this.#doubts.take(context.solveAs(STRING, unspent))?.value;
      if (typeof name !== "string") return;
      const value = this.#doubts.take(context.solve(this.#goalOf(name, clause.value)));
      spent.add([name]);
      if (value) yield [name, value];
      else {
        const rules = this.#rulesFor(name);
        const culprit = rules.find(isHopeless);
        const region = culprit?.names ?? formulas.and(rules.map(({ names }) => names));
        open = formulas.and([open, formulas.not(region)]);
      }
    }
  }
}
