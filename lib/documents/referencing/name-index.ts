import { addTo } from "../../base/values/grouping.ts";

/** For each name, the first of the owners that claim it. No operation takes longer for there being more owners. */
export class NameIndex<Owner> {
  readonly #owners = new Map<string, Owner[]>();
  readonly #names = new Map<Owner, readonly string[]>();
  /** Those whose names nobody has needed yet, oldest first. */
  readonly #unread: Set<Owner>;
  readonly #namesOf: (owner: Owner) => Iterable<string>;

  constructor(namesOf: (owner: Owner) => Iterable<string>, owners: Iterable<Owner>) {
    this.#namesOf = namesOf;
    this.#unread = new Set(owners);
  }

  add(owner: Owner): void {
    this.#unread.add(owner);
  }

  delete(owner: Owner): void {
    for (const name of this.#names.get(owner) ?? []) {
      const owners = this.#owners.get(name)!;
      owners.splice(owners.indexOf(owner), 1);
      if (owners.length === 0) this.#owners.delete(name);
    }
    this.#names.delete(owner);
    this.#unread.delete(owner);
  }

  first(name: string): Owner | undefined {
    for (const owner of this.#unread) {
      const names = [...this.#namesOf(owner)];
      for (const each of names) addTo(this.#owners, each, owner);
      this.#names.set(owner, names);
      this.#unread.delete(owner);
    }
    return this.#owners.get(name)?.[0];
  }
}
