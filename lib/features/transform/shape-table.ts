import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Interpreter } from "../../verdict/interpreter/interpreter.ts";
import { Shape } from "./shape.ts";

/** The shape of one list of schemas, and the entries of the lists that are one longer. */
interface Entry {
  shape?: Shape;
  longer?: WeakMap<SchemaNode, Entry>;
}

/** The shapes of the validators that share nodes, each made when a value first needs it. It keeps no schema alive. */
export class ShapeTable {
  /** How many shapes have been made of several schemas. */
  combinations = 0;
  readonly #start: Entry = {};

  shapeOf(schemas: readonly SchemaNode[]): Shape {
    let entry = this.#start;
    for (const schema of schemas) {
      const longer = (entry.longer ??= new WeakMap());
      let next = longer.get(schema);
      if (next === undefined) longer.set(schema, (next = {}));
      entry = next;
    }
    if (entry.shape === undefined && schemas.length > 1) this.combinations++;
    return (entry.shape ??= new Shape(schemas, this));
  }

  /** For a schema that is only a `$ref`, the shape of its target, which is the same to all but hooks. */
  behindReferences(shape: Shape): Shape {
    if (shape.given.length !== 1) return shape;
    for (const schema of shape.schemas) {
      if (schema.keywords.length !== 1 || schema.keywords[0]!.kind !== "reference")
        return this.shapeOf([schema]);
    }
    return shape;
  }
}

/** Instances choose which sets of schemas meet, and there can be very many sets. A table that outgrows this is dropped. */
const SPARE_SHAPES = 10_000;

const tables = new WeakMap<Interpreter, ShapeTable>();

export function shapeTableOf(engine: Engine): ShapeTable {
  let table = tables.get(engine.interpreter);
  // The engine's size takes a walk over all its schemas, so it is asked for last.
  if (
    table === undefined ||
    (table.combinations > SPARE_SHAPES && table.combinations > SPARE_SHAPES + engine.size)
  )
    tables.set(engine.interpreter, (table = new ShapeTable()));
  return table;
}
