import { childOf, isComposite, type Path, type Spot } from "./document.ts";

/** Where the members and items of a value were written, noted while the value is built. */
export class Spots {
  readonly #children = new Map<object, Map<string, Spot>>();

  note(parent: object, key: string | number, spot: Spot): void {
    const children = this.#children.get(parent) ?? new Map<string, Spot>();
    this.#children.set(parent, children.set(String(key), spot));
  }

  of(parent: object, key: string | number): Spot | undefined {
    return this.#children.get(parent)?.get(String(key));
  }

  follow(root: unknown, rootSpot: Spot, path: Path): Spot {
    let [value, spot] = [root, rootSpot];
    for (const key of path) {
      if (!isComposite(value)) break;
      spot = this.of(value, key) ?? spot;
      value = childOf(value, key);
    }
    return spot;
  }
}
