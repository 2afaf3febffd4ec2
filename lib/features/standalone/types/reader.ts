import { ARRAY, OBJECT, type TypeSet } from "../../../base/values/instance-type.ts";
import { schemaLocation } from "../../../compiler/location.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { ChildKind, KeywordNode, LeafKind, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { Inheritance } from "./inheritance.ts";
import {
  constant,
  intersection,
  intersectionOfAll,
  named,
  NEVER,
  union,
  UNKNOWN,
  whole,
  type Declaration,
  type TypeExpression,
} from "./shape.ts";
import { describesStructure, restricts } from "./structure.ts";
import { casesOf } from "./tags.ts";
import { withoutTwins } from "./twins.ts";

/** The compiler makes a node for each use of a boolean schema. All of them are one definition. */
const identityOf = (schema: SchemaNode): unknown =>
  schema.keywords.length === 0 ? `${schema.rejectsAll} ${schemaLocation(schema)}` : schema;

/** A schema is read in full, or as the base that its children extend. */
interface Reading {
  readonly shapes: Map<unknown, TypeExpression>;
  /** The keywords that add nothing, because cases stand for them or because a base leaves them out. */
  readonly settled: Set<KeywordNode>;
}

/** Gives schemas their shapes. It reads only what applies in place, so recursion through members and items is no cycle. */
export class ShapeReader {
  /** The root's, and one for each schema that a reference leads to. */
  readonly declarations: readonly Declaration[];
  readonly #declared = new Map<unknown, Declaration>();
  readonly #full: Reading = { shapes: new Map(), settled: new Set() };
  readonly #base: Reading;
  readonly #unfinished = new Set<SchemaNode>();
  readonly #inheritance: Inheritance;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    const root = withoutTwins(engine.root);
    const schemas = reachedFrom(root);
    const targets = schemas.flatMap(({ keywords }) =>
      keywords.flatMap((node) => (node.kind === "reference" ? node.schema : [])),
    );
    for (const schema of [root, ...targets])
      this.#declared.set(identityOf(schema), { schema, shape: UNKNOWN });
    this.declarations = [...this.#declared.values()];
    this.#inheritance = new Inheritance(schemas, [...new Set(targets)]);
    this.#base = { shapes: new Map(), settled: new Set(this.#inheritance.lists) };
    // Targets come after what refers to them, so in this order a long chain needs no deep call stack.
    for (const { schema } of this.declarations.toReversed()) this.shapeOf(schema);
  }

  shapeOf(schema: SchemaNode): TypeExpression {
    const identity = identityOf(schema);
    let shape = this.#full.shapes.get(identity);
    if (shape) return shape;
    // A cycle that consumes no input has come back to this schema.
    if (this.#unfinished.has(schema)) return this.#baseOf(schema);
    this.#unfinished.add(schema);
    shape = this.#read(schema, this.#full);
    this.#unfinished.delete(schema);
    const declaration = this.#declared.get(identity);
    if (declaration) shape = named(Object.assign(declaration, { shape }));
    this.#full.shapes.set(identity, shape);
    return shape;
  }

  /** The values of a shape that pass all the schemas. */
  shapeOfAll(schemas: readonly SchemaNode[], among: TypeExpression = UNKNOWN): TypeExpression {
    return intersectionOfAll([among, ...schemas.map((schema) => this.shapeOf(schema))]);
  }

  /** Of its own cycle, a base names only other bases. So no alias is circular. */
  #baseOf(schema: SchemaNode): TypeExpression {
    const { shapes } = this.#base;
    let shape = shapes.get(schema);
    if (shape) return shape;
    // Schemas that extend each other come back to this.
    shapes.set(schema, UNKNOWN);
    shape = this.#read(schema, this.#base);
    const of = this.#declared.get(schema);
    if (of && shape.kind !== "whole" && shape.kind !== "named")
      shape = named((of.base = { schema, part: { of, suffix: "Base" }, shape }));
    shapes.set(schema, shape);
    return shape;
  }

  #read(schema: SchemaNode, reading: Reading): TypeExpression {
    if (schema.rejectsAll) return NEVER;
    const structure = (types: TypeSet): TypeExpression =>
      describesStructure(schema, types) ? { kind: "structure", types, schemas: [schema] } : whole(types);
    const own = union([structure(OBJECT), structure(ARRAY), whole(UNKNOWN.types & ~OBJECT & ~ARRAY)]);
    // What is ruled out first needs no name later.
    const keywords = schema.keywords.toSorted(
      (a, b) => Number(b.kind === "type") - Number(a.kind === "type"),
    );
    const cases = this.#readCases(schema, reading);
    const extended = (part: SchemaNode): TypeExpression =>
      reading === this.#base && this.#inheritance.inOneCycle(schema, part)
        ? this.#baseOf(part)
        : this.shapeOf(part);
    const shapes = keywords.map((node) =>
      reading.settled.has(node) ? UNKNOWN : this.#readKeyword(node, extended),
    );
    return [...shapes, cases].reduce(intersection, own);
  }

  #readCases(schema: SchemaNode, { settled }: Reading): TypeExpression {
    const found = casesOf(schema, this.#engine, settled);
    if (!found) return UNKNOWN;
    for (const node of found.settled) settled.add(node);
    const objects = found.cases.map((schemas) => this.shapeOfAll(schemas, whole(OBJECT)));
    return union([...objects, whole(UNKNOWN.types & ~OBJECT)]);
  }

  #readKeyword(node: KeywordNode, extended: (part: SchemaNode) => TypeExpression): TypeExpression {
    switch (node.kind) {
      case "type":
        return whole(node.types);
      case "enum":
        return union(node.values.map(constant));
      case "reference":
        return this.#inheritance.extendsParent(node) ? this.#baseOf(node.schema) : extended(node.schema);
      case "allOf":
        return intersectionOfAll([UNKNOWN, ...node.schemas.map(extended)]);
      case "anyOf":
      case "oneOf":
        return union(node.schemas.map((branch) => this.shapeOf(branch)));
      case "conditional": {
        const { condition, whenTrue, whenFalse } = node;
        if (!whenTrue || !whenFalse) return UNKNOWN;
        return union([this.shapeOfAll([condition, whenTrue]), this.shapeOf(whenFalse)]);
      }
      case "not":
        return restricts(node.schema) ? UNKNOWN : NEVER;
      default:
        node satisfies NodeOf<LeafKind | ChildKind | "dependencies" | "custom">;
        return UNKNOWN;
    }
  }
}
