import { unusedName } from "../spelling.ts";
import { Item, leadsToItself, mapFor, membersOf, type Host } from "./graph.ts";
import { asKey, ownNameOf, wordsFor } from "./names.ts";
import type { Survey } from "./survey.ts";

export interface Component {
  readonly map: string;
  readonly name: string;
  /** The item that it is named after, which may only refer to the content. */
  readonly namesake: Item;
  content: Item;
  /** Whether the entry document has it already. */
  readonly isDeclared: boolean;
}

/** An entry of an index only leads to a schema. A whole file is one in its own right. */
const filesAmong = (items: readonly Item[]): number =>
  items.filter(({ position }) => position.pointer === "").length;

/** Which component each item of another document becomes. */
export class Components {
  /** Those that the entry document lacks. */
  readonly added: Component[] = [];
  readonly #host: Host;
  readonly #dangling: ReadonlySet<string>;
  readonly #byItem = new Map<Item, Component>();
  readonly #taken = new Set<string>();

  constructor({ root, wanted, dangling }: Survey, host: Host) {
    this.#host = host;
    this.#dangling = dangling;
    const declared = host.definitions ? [] : this.#declare(root);
    // A component that only refers to another document takes what it refers to. The nearest has the first claim, so that
    // a file which only refers to another file stays the alias that it is, and each name stays a tag.
    const chains = declared.map((component) => ({
      component,
      aliases: this.#aliasesFrom(component.content.aliased),
    }));
    for (const { component, aliases } of chains.sort(
      (a, b) => filesAmong(a.aliases) - filesAmong(b.aliases),
    )) {
      const taken = aliases.findIndex((alias) => alias.isOwn || this.of(alias));
      const content = taken < 0 ? aliases.at(-1) : aliases[taken - 1];
      if (!content || !this.#needsComponent(content)) continue;
      component.content = content;
      this.#byItem.set(content, component);
    }
    for (const item of wanted) {
      const aliases = this.#aliasesFrom(item);
      const content = aliases.at(-1)!;
      if (this.#needsComponent(content))
        this.add(content, aliases.find((alias) => wordsFor(alias).length === 1) ?? content);
    }
  }

  /** The component that an item is, or has given its place to. */
  of(item: Item): Component | undefined {
    return this.#byItem.get(item);
  }

  /** What a reference to an item leads to in the bundle. */
  destinationOf(item: Item): Item {
    const end = this.#aliasesFrom(item).at(-1)!;
    return this.of(end)?.content ?? end;
  }

  add(content: Item, namesake: Item = content): Component {
    const map = mapFor(content.shape, this.#host)!;
    const prefix = `/components/${map}/`;
    const name = unusedName(asKey(ownNameOf(namesake)) || String(content.shape), {
      has: (candidate) => this.#taken.has(prefix + candidate) || this.#dangling.has(prefix + candidate),
    });
    const component = { map, name, namesake, content, isDeclared: false };
    this.#taken.add(prefix + name);
    this.#byItem.set(content, component);
    this.added.push(component);
    return component;
  }

  #declare(root: Item): Component[] {
    const declared: Component[] = [];
    for (const [map, entries] of membersOf(membersOf(root).get("components"))) {
      for (const [name, content] of membersOf(entries)) {
        if (typeof map !== "string" || typeof name !== "string") continue;
        this.#taken.add(`/components/${map}/${name}`);
        if (!(content instanceof Item) || mapFor(content.shape, this.#host) !== map || this.of(content))
          continue;
        const component = { map, name, namesake: content, content, isDeclared: true };
        declared.push(component);
        this.#byItem.set(content, component);
      }
    }
    return declared;
  }

  #needsComponent(item: Item): boolean {
    return !item.isOwn && !this.of(item) && (item.whole ?? item) === item;
  }

  /** An item and, while it is nothing but a reference in another document, what it stands for. */
  #aliasesFrom(start: Item | undefined): Item[] {
    const aliases = new Set(start && [start]);
    for (const item of aliases) {
      const next =
        item.isOwn || item.whole || item.edge?.isInlined || this.of(item) ? undefined : item.aliased;
      if (next && aliases.has(next)) throw leadsToItself(next);
      if (next) aliases.add(next);
    }
    return [...aliases];
  }
}
