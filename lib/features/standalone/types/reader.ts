import { ARRAY, OBJECT, type TypeSet } from "../../../base/values/instance-type.ts";
import { schemaLocation } from "../../../compiler/location.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { ChildKind, KeywordNode, LeafKind, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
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

/** The compiler makes a node for each use of a boolean schema. All of them are one definition. */
const identityOf = (schema: SchemaNode): unknown =>
  schema.keywords.length === 0 ? `${schema.rejectsAll} ${schemaLocation(schema)}` : schema;

/** Gives schemas their shapes. It reads only what applies in place, so recursion through members and items is no cycle. */
export class ShapeReader {
  /** The root's, and one for each schema that a reference leads to. */
  readonly declarations: readonly Declaration[];
  readonly #declared = new Map<unknown, Declaration>();
  readonly #shapes = new Map<unknown, TypeExpression>();
  readonly #settled = new Set<KeywordNode>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    const { root } = engine;
    const targets = reachedFrom(root).flatMap(({ keywords }) =>
      keywords.flatMap((node) => (node.kind === "reference" ? node.schema : [])),
    );
    for (const schema of [root, ...targets])
      this.#declared.set(identityOf(schema), { schema, shape: UNKNOWN });
    this.declarations = [...this.#declared.values()];
    // Targets come after what refers to them, so in this order a long chain needs no deep call stack.
    for (const { schema } of this.declarations.toReversed()) this.shapeOf(schema);
  }

  shapeOf(schema: SchemaNode): TypeExpression {
    const identity = identityOf(schema);
    let shape = this.#shapes.get(identity);
    if (shape) return shape;
    // A cycle that consumes no input comes back to this.
    this.#shapes.set(identity, UNKNOWN);
    shape = this.#read(schema);
    const declaration = this.#declared.get(identity);
    if (declaration) shape = named(Object.assign(declaration, { shape }));
    this.#shapes.set(identity, shape);
    return shape;
  }

  /** The values of a shape that pass all the schemas. */
  shapeOfAll(schemas: readonly SchemaNode[], among: TypeExpression = UNKNOWN): TypeExpression {
    return intersectionOfAll([among, ...schemas.map((schema) => this.shapeOf(schema))]);
  }

  #read(schema: SchemaNode): TypeExpression {
    if (schema.rejectsAll) return NEVER;
    const structure = (types: TypeSet): TypeExpression =>
      describesStructure(schema, types) ? { kind: "structure", types, schemas: [schema] } : whole(types);
    const own = union([structure(OBJECT), structure(ARRAY), whole(UNKNOWN.types & ~OBJECT & ~ARRAY)]);
    // What is ruled out first needs no name later.
    const keywords = schema.keywords.toSorted(
      (a, b) => Number(b.kind === "type") - Number(a.kind === "type"),
    );
    const cases = this.#readCases(schema);
    return [...keywords.map((node) => this.#readKeyword(node)), cases].reduce(intersection, own);
  }

  #readCases(schema: SchemaNode): TypeExpression {
    const found = casesOf(schema, this.#engine, this.#settled);
    if (!found) return UNKNOWN;
    for (const node of found.settled) this.#settled.add(node);
    const objects = found.cases.map((schemas) => this.shapeOfAll(schemas, whole(OBJECT)));
    return union([...objects, whole(UNKNOWN.types & ~OBJECT)]);
  }

  #readKeyword(node: KeywordNode): TypeExpression {
    switch (node.kind) {
      case "type":
        return whole(node.types);
      case "enum":
        return union(node.values.map(constant));
      case "reference":
        return this.shapeOf(node.schema);
      case "allOf":
        return this.shapeOfAll(node.schemas);
      case "anyOf":
      case "oneOf":
        return union(node.schemas.map((branch) => this.shapeOf(branch)));
      case "conditional": {
        const { condition, whenTrue, whenFalse } = node;
        if (!whenTrue || !whenFalse || this.#settled.has(node)) return UNKNOWN;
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
