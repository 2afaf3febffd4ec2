import { typesNamed } from "../../base/values/instance-type.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { KeywordOrder } from "./errors/order.ts";
import { AjvRoutines } from "./errors/routines.ts";
import type { KeywordDefinition } from "./types.ts";
import { isNameOnly, userKeyword, type Host } from "./user-keyword.ts";

/** The keywords that have been added to one instance or removed from it, and the order of all. */
export class KeywordTable {
  readonly order: KeywordOrder;
  readonly routines: AjvRoutines;
  readonly #host: Host;
  readonly #standard: ReadonlyMap<string, Keyword>;
  readonly #added = new Map<string, KeywordDefinition>();
  readonly #removed = new Set<string>();

  /** `standard` has those of the class's own draft. */
  constructor(host: Host, standard: ReadonlyMap<string, Keyword>) {
    const { allErrors, coerceTypes, discriminator } = host.self.opts;
    this.order = new KeywordOrder(coerceTypes);
    this.routines = new AjvRoutines(this.order, !!allErrors);
    this.#host = host;
    this.#standard = standard;
    if (discriminator) this.order.add("discriminator", { type: "object" });
  }

  add(definition: KeywordDefinition): void {
    const names = [definition.keyword].flat();
    if (names.length === 0) throw new Error("addKeywords: keyword must be string or non-empty array");
    const types = [definition.type ?? []].flat();
    if (types.length > 0 && !typesNamed(types))
      throw new Error(`type must be JSONType or JSONType[]: ${types.join()}`);
    for (const name of names) {
      if (this.#added.has(name) || this.#isStandard(name))
        throw new Error(`Keyword ${name} is already defined`);
      if (typeof name !== "string" || !/^[a-z_$][\w$:-]*$/i.test(name))
        throw new Error(`Keyword ${name} has invalid name`);
    }
    for (const name of names) {
      this.#added.set(name, { ...definition });
      if (isNameOnly(definition)) continue;
      this.order.remove(name);
      this.order.add(name, definition);
    }
    for (const keyword of definition.implements ?? []) this.add({ keyword });
  }

  get(name: string): KeywordDefinition | false {
    return this.#added.get(name) ?? (this.#isStandard(name) && { keyword: name });
  }

  remove(name: string): void {
    if (!this.#added.delete(name)) this.#removed.add(name);
  }

  /** Changes the keywords of a dialect. A name alone does not take its meaning from a keyword of another draft. */
  applyTo(keywords: Map<string, Keyword>): void {
    for (const name of this.#removed) keywords.delete(name);
    for (const [name, definition] of this.#added)
      if (!isNameOnly(definition) || !keywords.has(name))
        keywords.set(name, userKeyword(name, definition, this.#host));
  }

  #isStandard(name: string): boolean {
    return this.#standard.has(name) && this.order.has(name) && !this.#removed.has(name);
  }
}
