// What can be told of a shape's changes without making them. It lets the reshaper leave out work that would be in vain.

import { OBJECT, STRING } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { peek, type Members } from "../../base/values/members.ts";
import { inPlaceSubschemas } from "../../compiler/in-place.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Changes } from "./options.ts";
import type { Shape } from "./shape.ts";

/** The subschemas in place that can change a value. A condition and `not` only look at it. */
const changing = (node: KeywordNode): readonly SchemaNode[] =>
  node.kind === "not" ? [] : inPlaceSubschemas(node).slice(Number(node.kind === "conditional"));

export class Prospects {
  /** The members and items that the shape's choices may change: those of some names, or any. */
  readonly #reach: ReadonlySet<Key> | "any";
  /** The members that must be one of some strings, which no coercion makes of another string. */
  readonly #tags: readonly (readonly [name: string, values: ReadonlySet<unknown>])[];
  readonly #shape: Shape;

  constructor(shape: Shape) {
    this.#shape = shape;
    const branches = new Set(shape.choices.flatMap(changing));
    for (const { keywords } of branches) for (const inner of keywords.flatMap(changing)) branches.add(inner);
    const forChildren = [...branches]
      .flatMap(({ keywords }) => keywords)
      .filter((node) => subschemasOf(node).length > inPlaceSubschemas(node).length);
    const named = forChildren.filter((node) => node.kind === "properties");
    this.#reach =
      named.length < forChildren.length
        ? "any"
        : new Set(named.flatMap(({ schemas }) => [...schemas.keys()]));
    this.#tags = [...shape.required].flatMap((name) => {
      const { keywords, types, hasBranches, fallback } = shape.slot(name).shape;
      const values = keywords.find((node) => node.kind === "enum")?.values;
      // A default could stand in for a property that is no member, or for one that a choice removes.
      const isTag = types & STRING && !hasBranches && fallback === undefined && !this.mayChange(name);
      return isTag && values?.every((value) => typeof value === "string")
        ? [[name, new Set(values)] as const]
        : [];
    });
  }

  /** Whether one of the shape's choices may still change the member or item at a key, or with no key, any. */
  mayChange(key?: Key): boolean {
    return this.#reach === "any" || (key === undefined ? this.#reach.size > 0 : this.#reach.has(key));
  }

  /** Whether an object lacks a required member that neither a default nor a choice can supply. */
  lacksMember(object: Members, { defaults }: Changes): boolean {
    for (const name of this.#shape.required) {
      if (peek(object, name) !== undefined) continue;
      if (!defaults || !(this.#shape.slot(name).hasDefault || this.mayChange(name))) return true;
    }
    return false;
  }

  /** Whether no change can make the value pass. This makes no pass over an object, which may be wide. */
  isHopeless(value: unknown, changes: Changes): boolean {
    if (changes.before || !isObject(value) || (this.#shape.types & OBJECT) === 0) return false;
    return this.hasWrongTag(value) || this.lacksMember(value, changes);
  }

  hasWrongTag(object: Members): boolean {
    for (const [name, values] of this.#tags) {
      const tag = peek(object, name);
      if (typeof tag === "string" && !values.has(tag)) return true;
    }
    return false;
  }
}
