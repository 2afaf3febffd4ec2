// A parent may list its children in a union, while each child extends the parent by a reference. That is a cycle, and
// TypeScript has no circular aliases. So a child extends only the parent's base: all that the parent says but the list.

import { inPlaceSubschemas, certainSubschemas } from "../../../compiler/in-place.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { keywordsOf } from "./structure.ts";

type Step = (node: KeywordNode) => readonly SchemaNode[];

const branches: Step = (node) =>
  node.kind === "anyOf" || node.kind === "oneOf" || node.kind === "conditional"
    ? inPlaceSubschemas(node)
    : [];
const parts: Step = (node) => (node.kind === "allOf" ? node.schemas : []);

/** The schemas whose shapes go into the shape of this one. */
const ingredientsOf = ({ keywords }: SchemaNode): SchemaNode[] =>
  keywords.flatMap((node) => [...certainSubschemas(node), ...branches(node)]);

/** Gives schemas the same number if each is an ingredient of the other, at any remove. It is Tarjan's algorithm. */
function componentsOf(schemas: readonly SchemaNode[]): Map<SchemaNode, number> {
  const components = new Map<SchemaNode, number>();
  const order = new Map<SchemaNode, number>();
  const open: SchemaNode[] = [];
  const enter = (schema: SchemaNode) => {
    const index = order.size;
    order.set(schema, index);
    return { index, lowest: index, start: open.push(schema) - 1, next: ingredientsOf(schema) };
  };
  for (const schema of schemas) {
    const path = order.has(schema) ? [] : [enter(schema)];
    for (let top; (top = path.at(-1));) {
      const next = top.next.pop();
      if (next === undefined) {
        path.pop();
        if (top.lowest === top.index)
          for (const each of open.splice(top.start)) components.set(each, top.index);
        else path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, top.lowest);
      } else if (!order.has(next)) path.push(enter(next));
      else if (!components.has(next)) top.lowest = Math.min(top.lowest, order.get(next)!);
    }
  }
  return components;
}

const isAlias = ({ keywords }: SchemaNode): boolean =>
  keywords.every(({ kind }) => kind === "reference" || kind === "annotation");

export class Inheritance {
  /** The unions and conditionals that lead back to the schema that has them. */
  readonly lists = new Set<KeywordNode>();
  readonly #components: ReadonlyMap<SchemaNode, number>;
  readonly #children = new Map<SchemaNode, ReadonlySet<SchemaNode>>();
  readonly #inherited = new Map<SchemaNode, readonly ReadonlySet<SchemaNode>[]>();
  /** The references by which a child extends a parent. */
  readonly #extensions = new Set<KeywordNode>();

  /** `schemas` are all that the root reaches, and `targets` are those that references lead to. */
  constructor(schemas: readonly SchemaNode[], targets: readonly SchemaNode[]) {
    this.#components = componentsOf(schemas);
    for (const schema of schemas)
      for (const node of schema.keywords)
        if (branches(node).some((branch) => this.inOneCycle(schema, branch))) this.lists.add(node);
    if (this.lists.size === 0) return;
    for (const child of targets.filter((target) => !isAlias(target)))
      for (const node of this.#within(child, parts).flatMap((part) => keywordsOf(part, "reference")))
        if (
          this.inOneCycle(child, node.schema) &&
          this.#listsFor(node.schema).some((list) => list.has(child))
        )
          this.#extensions.add(node);
  }

  inOneCycle(a: SchemaNode, b: SchemaNode): boolean {
    return this.#components.get(a) === this.#components.get(b);
  }

  extendsParent(reference: KeywordNode): boolean {
    return this.#extensions.has(reference);
  }

  /** A schema, and what the steps reach without leaving its cycle. */
  #within(schema: SchemaNode, step: Step): SchemaNode[] {
    return reachedFrom(schema, (node) => step(node).filter((next) => this.inOneCycle(schema, next)));
  }

  /** The children of a schema, and those of each schema that it extends. */
  #listsFor(parent: SchemaNode): readonly ReadonlySet<SchemaNode>[] {
    const lists =
      this.#inherited.get(parent) ??
      this.#within(parent, certainSubschemas)
        .filter(({ keywords }) => keywords.some((node) => this.lists.has(node)))
        .map((each) => this.#childrenOf(each));
    this.#inherited.set(parent, lists);
    return lists;
  }

  /** What the lists of a schema refer to, and what those list or stand for in turn. */
  #childrenOf(parent: SchemaNode): ReadonlySet<SchemaNode> {
    const known = this.#children.get(parent);
    if (known) return known;
    const children = new Set<SchemaNode>();
    const addTargets = (branch: SchemaNode): void => {
      for (const each of this.#within(branch, (node) => [...parts(node), ...branches(node)]))
        for (const { schema } of keywordsOf(each, "reference"))
          if (this.inOneCycle(parent, schema)) children.add(schema);
    };
    parent.keywords.flatMap(branches).forEach(addTargets);
    for (const child of children)
      if (isAlias(child)) addTargets(child);
      else
        for (const { keywords } of this.#within(child, parts)) keywords.flatMap(branches).forEach(addTargets);
    this.#children.set(parent, children);
    return children;
  }
}
