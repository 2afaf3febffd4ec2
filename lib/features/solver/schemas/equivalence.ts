// Two versions of a schema differ in little. This finds the subschemas that say the same in the same way, whatever their
// annotations, their order and their references. Those become one formula, and cancel out without being looked into.

import { regexOf } from "../../../base/linear-regex/linear.ts";
import { groupBy } from "../../../base/values/grouping.ts";
import type { Json } from "../../../base/values/json.ts";
import { identifier } from "../../../base/values/uniqueness.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import type { KeywordNode, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import { originsOf } from "../../../dialects/extension/origins.ts";

/** Whether a keyword can bear on a verdict. */
export const isEffective = (node: KeywordNode): boolean => node.kind !== "annotation";

/** What a keyword says, less its subschemas, and those in an order that does not depend on the document's. */
interface Outline {
  readonly label: number;
  readonly schemas: readonly (SchemaNode | undefined)[];
  readonly isUnordered: boolean;
}

interface Vertex {
  readonly schema: SchemaNode;
  readonly outlines: readonly Outline[];
  readonly parents: Vertex[];
  block: Block;
}

/** Schemas that nothing has told apart yet. */
interface Block {
  readonly id: number;
  size: number;
  first?: SchemaNode;
}

/** Schemas that take more than this to tell apart are not worth it, and nothing of them is merged. */
const MOST_WORK_PER_PART = 200;

const byKey = <T>([a]: readonly [string, T], [b]: readonly [string, T]): number =>
  Number(a > b) - Number(a < b);

export class Equivalence {
  readonly roots: readonly SchemaNode[];
  readonly #vertices = new Map<SchemaNode, Vertex>();
  readonly #targets = new Map<SchemaNode, SchemaNode>();
  readonly #keys = new Map<KeywordNode, string>();
  readonly #objects = new Map<unknown, number>();
  readonly #identify = identifier(Infinity);
  readonly #sharesRegexEngine: boolean;
  #blockCount = 1;

  /** If the schemas have one engine for patterns, equal patterns mean the same even if it is a user's own. */
  constructor(roots: readonly SchemaNode[], sharesRegexEngine: boolean) {
    this.roots = roots;
    this.#sharesRegexEngine = sharesRegexEngine;
    const block = { id: 0, size: 0 };
    const vertexOf = (written: SchemaNode): Vertex => {
      const schema = this.targetOf(written);
      if (!this.#vertices.has(schema)) {
        const outlines = schema.keywords.filter(isEffective).map((node) => this.#outline(node));
        this.#vertices.set(schema, { schema, outlines, parents: [], block });
        block.size++;
      }
      return this.#vertices.get(schema)!;
    };
    roots.forEach(vertexOf);
    let parts = 0;
    for (const vertex of this.#vertices.values()) {
      parts += weightOf(vertex);
      for (const { schemas } of vertex.outlines)
        for (const schema of schemas) if (schema) vertexOf(schema).parents.push(vertex);
    }
    this.#refine(parts * MOST_WORK_PER_PART);
    for (const { schema, block } of this.#vertices.values()) block.first ??= schema;
  }

  /** The first of the schemas that are equivalent to this one. */
  representativeOf(schema: SchemaNode): SchemaNode {
    const target = this.targetOf(schema);
    return this.#vertices.get(target)?.block.first ?? target;
  }

  /** Where a schema that is only a reference leads in the end. Any other is its own target. */
  targetOf(start: SchemaNode): SchemaNode {
    const chain = new Set<SchemaNode>();
    let schema = start;
    for (
      let next;
      !this.#targets.has(schema) && !chain.has(schema) && (next = aliasOf(schema));
      schema = next
    )
      chain.add(schema);
    const target = this.#targets.get(schema) ?? schema;
    for (const link of chain.add(schema)) this.#targets.set(link, target);
    return target;
  }

  /** The same text for keywords that are equivalent, in equivalent surroundings if those matter. */
  keyOf(node: KeywordNode): string {
    if (!this.#keys.has(node)) this.#keys.set(node, this.#spell(this.#outline(node)));
    return this.#keys.get(node)!;
  }

  keyOfPattern({ source, matcher }: Pattern): string {
    return `${this.#sharesRegexEngine || regexOf(matcher) ? "" : this.numberOf(matcher)}/${source}`;
  }

  /** The same text for a keyword's definition, or a format's test, in every registry that was given it. */
  keyOfCode(code: object): string {
    return originsOf(code)
      .map((origin) => this.numberOf(origin))
      .join();
  }

  /** A number for an object that only its identity tells from others. */
  numberOf(object: unknown): number {
    if (!this.#objects.has(object)) this.#objects.set(object, this.#objects.size);
    return this.#objects.get(object)!;
  }

  /**
   * Schemas count as equivalent until something tells them apart, so cycles need no care. Only the parents of schemas that
   * have left their block are looked at again, and those differ from all that are not.
   */
  #refine(maxWork: number): void {
    let work = 0;
    for (let changed = new Set(this.#vertices.values()); changed.size > 0;) {
      const moving: Vertex[][] = [];
      for (const [block, members] of groupBy(changed, (vertex) => vertex.block)) {
        if (block.size === 1) continue;
        for (const member of members) work += weightOf(member);
        const groups = [...groupBy(members, (member) => this.#signatureOf(member)).values()];
        groups.sort((a, b) => b.length - a.length);
        for (const group of members.length === block.size ? groups.slice(1) : groups) moving.push(group);
      }
      if (work > maxWork) return this.#separateAll();
      changed = new Set();
      for (const group of moving) {
        const block = { id: this.#blockCount++, size: group.length };
        for (const vertex of group) {
          vertex.block.size--;
          vertex.block = block;
          for (const parent of vertex.parents) changed.add(parent);
          work += vertex.parents.length;
        }
      }
    }
  }

  #separateAll(): void {
    for (const vertex of this.#vertices.values()) vertex.block = { id: this.#blockCount++, size: 1 };
  }

  #signatureOf({ schema, outlines }: Vertex): number {
    const keywords = outlines.map((outline) => this.#spell(outline));
    return this.#identify(schema.rejectsAll || keywords.sort().join(";"), 0);
  }

  #spell({ label, schemas, isUnordered }: Outline): string {
    const blocks = schemas.map((schema) =>
      schema ? this.#vertices.get(this.targetOf(schema))!.block.id : -1,
    );
    return `${label}:${(isUnordered ? blocks.sort((a, b) => a - b) : blocks).join()}`;
  }

  #outline(node: KeywordNode): Outline {
    const outline = (
      facts: readonly unknown[],
      schemas: Outline["schemas"] = subschemasOf(node),
    ): Outline => ({
      label: this.#identify(JSON.stringify([node.kind, node.appliesTo, ...facts]), 0),
      schemas,
      isUnordered: node.kind === "allOf" || node.kind === "anyOf" || node.kind === "oneOf",
    });
    const keyed = (entries: [string, SchemaNode | undefined][], ...facts: unknown[]): Outline =>
      outline(
        [...facts, ...entries.sort(byKey).map(([key]) => key)],
        entries.map(([, schema]) => schema),
      );
    const idOf = (value: Json): number => this.#identify(value, 0);

    switch (node.kind) {
      case "type":
        return outline([node.types]);
      case "enum":
        return outline(node.values.map(idOf).sort((a, b) => a - b));
      case "bound":
      case "size":
        return outline([node.comparison, idOf(node.limit)]);
      case "multipleOf":
        return outline([String(node.divisor)]);
      case "pattern":
        return outline([this.keyOfPattern(node.pattern)]);
      case "format":
        return outline([node.format.types, this.keyOfCode(node.format.test)]);
      case "required":
        return outline(node.names.toSorted());
      case "dependencies":
        return keyed(
          node.entries.map(({ name, required, schema }) => [
            JSON.stringify([name, required.toSorted()]),
            schema,
          ]),
        );
      case "properties":
        return keyed([...node.schemas]);
      case "patternProperties":
        return keyed(node.entries.map(([pattern, schema]) => [this.keyOfPattern(pattern), schema]));
      case "additionalProperties":
        return outline([
          [...node.declared].sort(),
          node.patterns.map((each) => this.keyOfPattern(each)).sort(),
        ]);
      case "items":
        return outline([node.from]);
      case "contains":
        return outline([String(node.min), String(node.max), node.evaluates]);
      case "conditional":
        return outline([], [node.condition, node.whenTrue, node.whenFalse]);
      case "custom": {
        const { reference, definition, value, siblings } = node;
        const formats = reference?.formats?.map(([name, { test }]) => [name, this.keyOfCode(test)]);
        // A user's keyword can read its siblings, annotations included.
        return reference
          ? outline([reference.pointer, reference.rule, formats])
          : keyed([...node.subschemas], this.keyOfCode(definition), idOf(value), idOf(siblings));
      }
      case "annotation":
      case "unique":
      case "propertyNames":
      case "tuple":
      case "allOf":
      case "anyOf":
      case "oneOf":
      case "not":
      case "reference":
      case "unevaluated":
        return outline([]);
    }
  }
}

const weightOf = ({ outlines }: Vertex): number =>
  outlines.reduce((sum, { schemas }) => sum + 1 + schemas.length, 1);

function aliasOf({ keywords }: SchemaNode): SchemaNode | undefined {
  const [only, ...others] = keywords.filter(isEffective);
  if (others.length > 0) return undefined;
  if (only?.kind === "reference") return only.schema;
  return only?.kind === "allOf" && only.schemas.length === 1 ? only.schemas[0] : undefined;
}
