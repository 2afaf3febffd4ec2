import { addTo, NONE } from "../../base/values/grouping.ts";
import { ANY, ARRAY, OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import { matchesAny } from "../../base/values/pattern.ts";
import { isUpperLimit } from "../../compiler/size-limits.ts";
import type {
  ChildKind,
  InPlaceKind,
  KeywordKind,
  KeywordNode,
  LeafKind,
  NodeOf,
  SchemaNode,
} from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import { Prospects } from "./prospects.ts";
import { isDefault, reachesDefault, reachesUserCode } from "./reach.ts";
import type { ShapeTable } from "./shape-table.ts";

/** A keyword whose subschemas apply or not, depending on the value. */
export type Choice = NodeOf<"anyOf" | "oneOf" | "conditional" | "dependencies">;

/** What a shape says about one member or item. */
export interface Slot {
  readonly shape: Shape;
  /** The schemas that `additionalProperties` applies to it. */
  readonly additional: readonly SchemaNode[];
  /** Whether one of those is `false`. */
  readonly isUnknown: boolean;
  /** Whether it is among the shape's defaults. */
  readonly hasDefault: boolean;
}

/** A member or item that has a default. */
export interface Default {
  readonly key: Key;
  /** The schema whose `properties` or tuple declares it. */
  readonly owner: SchemaNode;
  readonly shape: Shape;
}

export const COMPOSITE: TypeSet = ARRAY | OBJECT;

/** What these say is all in a shape's `types`, `required` and slots. */
export const STRUCTURAL: ReadonlySet<KeywordKind> = /* @__PURE__ */ new Set<KeywordKind>([
  "annotation",
  "reference",
  "allOf",
  "type",
  "required",
  "properties",
  "patternProperties",
  "additionalProperties",
  "tuple",
  "items",
]);

/**
 * All the schemas that apply to one value whatever it holds: some given ones, and those that `$ref` and `allOf` lead
 * to. Each counts once however many paths reach it, and the value's children are visited once for all of them.
 */
export class Shape {
  /** A value passes all the schemas if it passes these. */
  readonly given: readonly SchemaNode[];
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
  /** Whether more than one shape may come to a value that has this one. */
  readonly hasBranches: boolean;
  /** The branches of its only choice, if that is a union and nothing else applies to members or items. */
  readonly alternatives: readonly SchemaNode[] | undefined;
  readonly keywords: readonly KeywordNode[];
  /** The keywords that a value can come to fail by gaining a valid default, at any depth. */
  readonly fragile: readonly KeywordNode[];
  /** The names in `properties`, and those in `required`. */
  readonly declared: ReadonlySet<string>;
  readonly required: ReadonlySet<string>;
  readonly hasPatterns: boolean;
  readonly tupleLength: number;
  readonly limitsSize: boolean;
  /** Whether it has no choice, and references aside, no more than one schema that says anything. */
  readonly isOneSchema: boolean;
  readonly #table: ShapeTable;
  /** Only by the names and indexes that the schemas declare, so that no instance can make it grow. */
  readonly #slots = new Map<Key, Slot>();
  /** The positions in `keywords` of each `properties` that has a name, and of the keywords that may apply to any name. */
  readonly #declaring = new Map<string, number[]>();
  readonly #forAnyName: number[] = [];
  #otherMembers: Slot | undefined;
  /** All the items beyond the longest tuple are alike. */
  #otherItems: Slot | undefined;
  #prospects: Prospects | undefined;
  #mayFill: boolean | undefined;
  #isConstant: boolean | undefined;
  #acceptsFallback: boolean | undefined;
  #memberDefaults: readonly Default[] | undefined;
  #itemDefaults: readonly Default[] | undefined;

  constructor(given: readonly SchemaNode[], table: ShapeTable) {
    const schemas = new Set(given);
    for (const { keywords } of schemas) {
      for (const node of keywords) {
        if (node.kind === "reference") schemas.add(node.schema);
        else if (node.kind === "allOf") node.schemas.forEach((schema) => schemas.add(schema));
      }
    }
    this.given = given;
    this.schemas = schemas;
    this.#table = table;
    this.keywords = [...schemas].flatMap(({ keywords }) => keywords);
    this.types = this.#ofKind("type").reduce((all, { types }) => all & types, ANY);
    this.typeNames = [...new Set(this.#ofKind("type").flatMap(({ names }) => names))];
    this.fallback = this.keywords.find(isDefault)?.value;
    this.choices = this.#ofKind("anyOf", "oneOf", "conditional", "dependencies");
    this.unevaluated = [...schemas]
      .flatMap((holder) =>
        holder.keywords.flatMap((node) => (node.kind === "unevaluated" ? [[holder, node] as const] : [])),
      )
      .toReversed();
    this.hasBranches = this.choices.length > 0 || this.unevaluated.length > 0;
    const [union] = this.#ofKind("anyOf", "oneOf");
    const others = this.#ofKind(
      "properties",
      "patternProperties",
      "additionalProperties",
      "tuple",
      "items",
      "unevaluated",
    );
    this.alternatives = this.choices.length === 1 && others.length === 0 ? union?.schemas : undefined;
    this.keywords.forEach((node, position) => {
      if (node.kind === "properties")
        for (const name of node.schemas.keys()) addTo(this.#declaring, name, position);
      else if (node.kind === "patternProperties" || node.kind === "additionalProperties")
        this.#forAnyName.push(position);
    });
    this.declared = new Set(this.#declaring.keys());
    this.required = new Set(this.#ofKind("required").flatMap(({ names }) => names));
    this.hasPatterns = this.#ofKind("patternProperties").length > 0;
    this.tupleLength = this.#ofKind("tuple").reduce((most, node) => Math.max(most, node.schemas.length), 0);
    this.limitsSize = this.keywords.some(isUpperLimit);
    const says = ({ kind }: KeywordNode): boolean => kind !== "annotation" && kind !== "reference";
    this.isOneSchema =
      !this.hasBranches && [...schemas].filter(({ keywords }) => keywords.some(says)).length < 2;
    this.fragile = this.keywords.filter(
      (node) => node.appliesTo & this.types & COMPOSITE && this.#isFragile(node),
    );
  }

  get prospects(): Prospects {
    return (this.#prospects ??= new Prospects(this));
  }

  /** Whether there is a `default` in any schema that it leads to. */
  get mayFill(): boolean {
    return (this.#mayFill ??= this.given.some(reachesDefault));
  }

  /** Whether its verdict on a value is the same each time. */
  get isConstant(): boolean {
    return (this.#isConstant ??= !this.given.some(reachesUserCode));
  }

  /** Within `engine.run`. */
  accepts(value: unknown, depth: number, engine: Engine): boolean {
    for (const schema of this.given) if (!engine.passes(schema, value, depth)) return false;
    return true;
  }

  /** The same for what has been made of `fallback`, which is mostly that itself. */
  acceptsDefault(value: unknown, depth: number, engine: Engine): boolean {
    if (value !== this.fallback || !this.isConstant) return this.accepts(value, depth, engine);
    return (this.#acceptsFallback ??= this.accepts(value, depth, engine));
  }

  slot(key: Key): Slot {
    if (typeof key === "number" && key >= this.tupleLength) return (this.#otherItems ??= this.#item(key));
    let slot = this.#slots.get(key);
    if (slot) return slot;
    if (typeof key === "string" && !this.declared.has(key))
      return this.hasPatterns ? this.#member(key) : this.otherMembers;
    this.#slots.set(key, (slot = typeof key === "number" ? this.#item(key) : this.#member(key)));
    return slot;
  }

  /** For the names that are not declared and match no pattern. */
  get otherMembers(): Slot {
    if (this.#otherMembers) return this.#otherMembers;
    const schemas = this.#ofKind("additionalProperties").map(({ schema }) => schema);
    return (this.#otherMembers = this.#slot(schemas, false, schemas));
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
        const { shape, hasDefault } = this.slot(key);
        if (hasDefault && !found.has(key)) found.set(key, { key, owner, shape });
      }
    }
    return [...found.values()];
  }

  #member(name: string): Slot {
    const schemas: SchemaNode[] = [];
    const additional: SchemaNode[] = [];
    // Asking every keyword about every name would take time quadratic in the length of an `allOf`.
    const positions = [...(this.#declaring.get(name) ?? []), ...this.#forAnyName].sort((a, b) => a - b);
    for (const node of positions.map((position) => this.keywords[position]!)) {
      if (node.kind === "properties") {
        const schema = node.schemas.get(name);
        if (schema) schemas.push(schema);
      } else if (node.kind === "patternProperties") {
        for (const [{ matcher }, schema] of node.entries) if (matcher.test(name)) schemas.push(schema);
      } else if (node.kind === "additionalProperties") {
        if (node.declared.has(name) || matchesAny(node.patterns, name)) continue;
        schemas.push(node.schema);
        additional.push(node.schema);
      }
    }
    return this.#slot(schemas, this.declared.has(name), additional.length > 0 ? additional : undefined);
  }

  #item(index: number): Slot {
    const schemas = this.#ofKind("tuple", "items").flatMap((node) =>
      node.kind === "tuple" ? (node.schemas[index] ?? []) : index >= node.from ? node.schema : [],
    );
    return this.#slot(schemas, index < this.tupleLength);
  }

  #slot(schemas: readonly SchemaNode[], isDeclared: boolean, additional: readonly SchemaNode[] = NONE): Slot {
    const shape = this.#table.shapeOf(schemas);
    const isUnknown = additional.some(({ rejectsAll }) => rejectsAll);
    return {
      shape,
      additional,
      isUnknown,
      hasDefault: isDeclared && !isUnknown && shape.fallback !== undefined,
    };
  }

  #isFragile(node: KeywordNode): boolean {
    switch (node.kind) {
      case "enum":
        return node.values.some(isComposite);
      case "size":
        return isUpperLimit(node) && (node.appliesTo === OBJECT || this.tupleLength > 0);
      case "format":
        return (node.format.types & COMPOSITE) !== 0;
      default:
        node satisfies NodeOf<LeafKind | ChildKind | InPlaceKind | "custom">;
        return !STRUCTURAL.has(node.kind);
    }
  }

  #ofKind<Kind extends KeywordKind>(...kinds: readonly Kind[]): NodeOf<Kind>[] {
    return this.keywords.filter((node): node is NodeOf<Kind> => kinds.some((kind) => kind === node.kind));
  }
}
