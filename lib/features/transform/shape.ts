import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import type { KeywordKind, KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";

/** A keyword whose subschemas apply or not, depending on the value. */
export type Choice = NodeOf<"anyOf" | "oneOf" | "conditional" | "dependencies">;

/** What a shape says about one member or item. */
export interface Slot {
  readonly shape: Shape;
  /** Whether an `additionalProperties: false` refuses it. */
  readonly isUnknown: boolean;
}

/** A member or item that has a default. */
export interface Default {
  readonly key: Key;
  /** The schema whose `properties` or tuple declares it. */
  readonly owner: SchemaNode;
  readonly shape: Shape;
}

export const isDefault = (node: KeywordNode): node is NodeOf<"annotation"> =>
  node.kind === "annotation" && node.keyword === "default";

/**
 * All the schemas that apply to one value whatever it holds: some given ones, and those that `$ref` and `allOf` lead
 * to. Each counts once however many paths reach it, and the value's children are visited once for all of them.
 */
export class Shape {
  /** A schema comes before those that it leads to. */
  readonly schemas: ReadonlySet<SchemaNode>;
  /** The types that all the schemas allow, and their names in the order written. */
  readonly types: TypeSet;
  readonly typeNames: readonly string[];
  /** The nearest `default`. */
  readonly fallback: Json | undefined;
  readonly choices: readonly Choice[];
  /** Innermost first, since what an inner one evaluates is no concern of an outer one. */
  readonly unevaluated: readonly (readonly [holder: SchemaNode, node: NodeOf<"unevaluated">])[];
  readonly #table: ShapeTable;
  readonly #keywords: readonly KeywordNode[];
  readonly #hasPatterns: boolean;
  readonly #tupleLength: number;
  /** Only by the names and indexes that the schemas declare, so that no instance can make it grow. */
  readonly #slots = new Map<Key, Slot>();
  #otherMembers: Slot | undefined;
  #memberDefaults: readonly Default[] | undefined;
  #itemDefaults: readonly Default[] | undefined;
  readonly #declared: ReadonlySet<string>;

  constructor(given: readonly SchemaNode[], table: ShapeTable) {
    const schemas = new Set(given);
    for (const { keywords } of schemas) {
      for (const node of keywords) {
        if (node.kind === "reference") schemas.add(node.schema);
        else if (node.kind === "allOf") node.schemas.forEach((schema) => schemas.add(schema));
      }
    }
    this.schemas = schemas;
    this.#table = table;
    this.#keywords = [...schemas].flatMap(({ keywords }) => keywords);
    this.types = this.#ofKind("type").reduce((all, { types }) => all & types, ANY);
    this.typeNames = [...new Set(this.#ofKind("type").flatMap(({ names }) => names))];
    this.fallback = this.#keywords.find(isDefault)?.value;
    this.choices = this.#ofKind("anyOf", "oneOf", "conditional", "dependencies");
    this.unevaluated = [...schemas]
      .flatMap((holder) =>
        holder.keywords.flatMap((node) => (node.kind === "unevaluated" ? [[holder, node] as const] : [])),
      )
      .toReversed();
    this.#declared = new Set(this.#ofKind("properties").flatMap((node) => [...node.schemas.keys()]));
    this.#hasPatterns = this.#ofKind("patternProperties").length > 0;
    this.#tupleLength = this.#ofKind("tuple").reduce((most, node) => Math.max(most, node.schemas.length), 0);
  }

  slot(key: Key): Slot {
    // All the items beyond the longest tuple are alike.
    const like = typeof key === "number" ? Math.min(key, this.#tupleLength) : key;
    let slot = this.#slots.get(like);
    if (slot) return slot;
    if (typeof like === "string" && !this.#declared.has(like))
      return this.#hasPatterns ? this.#member(like) : (this.#otherMembers ??= this.#member(like));
    this.#slots.set(like, (slot = typeof like === "number" ? this.#item(like) : this.#member(like)));
    return slot;
  }

  get memberDefaults(): readonly Default[] {
    return (this.#memberDefaults ??= this.#defaults((node) =>
      node.kind === "properties" ? node.schemas.keys() : [],
    ));
  }

  /** In the order of their indexes. */
  get itemDefaults(): readonly Default[] {
    return (this.#itemDefaults ??= this.#defaults((node) =>
      node.kind === "tuple" ? node.schemas.keys() : [],
    ).toSorted((a, b) => Number(a.key) - Number(b.key)));
  }

  #defaults(keysOf: (node: KeywordNode) => Iterable<Key>): Default[] {
    const found = new Map<Key, Default>();
    for (const owner of this.schemas) {
      for (const key of owner.keywords.flatMap((node) => [...keysOf(node)])) {
        const { shape, isUnknown } = this.slot(key);
        if (shape.fallback !== undefined && !isUnknown && !found.has(key))
          found.set(key, { key, owner, shape });
      }
    }
    return [...found.values()];
  }

  #member(name: string): Slot {
    const schemas: SchemaNode[] = [];
    let isUnknown = false;
    for (const node of this.#keywords) {
      if (node.kind === "properties") {
        const schema = node.schemas.get(name);
        if (schema) schemas.push(schema);
      } else if (node.kind === "patternProperties") {
        for (const [{ matcher }, schema] of node.entries) if (matcher.test(name)) schemas.push(schema);
      } else if (node.kind === "additionalProperties") {
        if (node.declared.has(name) || node.patterns.some(({ matcher }) => matcher.test(name))) continue;
        schemas.push(node.schema);
        isUnknown ||= node.schema.rejectsAll;
      }
    }
    return { shape: this.#table.shapeOf(schemas), isUnknown };
  }

  #item(index: number): Slot {
    const schemas = this.#ofKind("tuple", "items").flatMap((node) =>
      node.kind === "tuple" ? (node.schemas[index] ?? []) : index >= node.from ? node.schema : [],
    );
    return { shape: this.#table.shapeOf(schemas), isUnknown: false };
  }

  #ofKind<Kind extends KeywordKind>(...kinds: readonly Kind[]): NodeOf<Kind>[] {
    return this.#keywords.filter((node): node is NodeOf<Kind> => kinds.some((kind) => kind === node.kind));
  }
}

/** The shapes of one validator, each made when a value first needs it. */
export class ShapeTable {
  readonly #shapes = new Map<number | string, Shape>();

  get size(): number {
    return this.#shapes.size;
  }

  shapeOf(schemas: readonly SchemaNode[]): Shape {
    const key = schemas.length === 1 ? schemas[0]!.id : schemas.map(({ id }) => id).join();
    let shape = this.#shapes.get(key);
    if (shape === undefined) this.#shapes.set(key, (shape = new Shape(schemas, this)));
    return shape;
  }
}

/** Instances choose which sets of schemas meet, and there can be very many sets. A table that outgrows this is dropped. */
const SPARE_SHAPES = 10_000;

const tables = new WeakMap<Engine, ShapeTable>();

export function shapeTableOf(engine: Engine): ShapeTable {
  let table = tables.get(engine);
  if (table === undefined || table.size > engine.size + SPARE_SHAPES)
    tables.set(engine, (table = new ShapeTable()));
  return table;
}
