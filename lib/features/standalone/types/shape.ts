// What TypeScript can say about the values of a schema. Each operation may admit more values than it must, never fewer.

import {
  ARRAY,
  BOOLEAN,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  typeOf,
  type TypeSet,
} from "../../../base/values/instance-type.ts";
import type { Json } from "../../../base/values/json.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { lacksLiteral } from "./text.ts";

/** A type with a name: that of a schema, of only its objects or its arrays, or of the base that its children extend. */
export interface Declaration {
  readonly schema: SchemaNode;
  readonly part?: { readonly of: Declaration; readonly suffix: "Object" | "Array" | "Base" };
  shape: TypeExpression;
  base?: Declaration;
}

/** Values of these types, whatever they hold. */
interface Whole {
  readonly kind: "whole";
  readonly types: TypeSet;
}

/** Objects or arrays, as the keywords about members or items in all the schemas describe them. */
export interface Structure {
  readonly kind: "structure";
  readonly types: TypeSet;
  readonly schemas: readonly SchemaNode[];
}

/** `types` never tells integers from other numbers. */
export type TypeExpression =
  | Whole
  | Structure
  | { readonly kind: "constant"; readonly types: TypeSet; readonly value: Json }
  | { readonly kind: "named"; readonly types: TypeSet; readonly declaration: Declaration }
  | {
      readonly kind: "union" | "intersection";
      readonly types: TypeSet;
      readonly shapes: readonly TypeExpression[];
      /** How many alternatives TypeScript makes of it. */
      readonly width: number;
    };

export const SCALARS: TypeSet = STRING | NUMBER | BOOLEAN | NULL;

/** TypeScript multiplies out an intersection of unions. It slows down, and at 100,000 alternatives it gives up. */
const MOST_ALTERNATIVES = 256;

export const whole = (types: TypeSet): TypeExpression => ({
  kind: "whole",
  types: types & NUMBER ? types | NUMBER : types,
});

export const UNKNOWN: TypeExpression = whole(SCALARS | OBJECT | ARRAY);
export const NEVER: TypeExpression = whole(0);

export const constant = (value: Json): TypeExpression =>
  lacksLiteral(value) ? whole(NUMBER) : { kind: "constant", types: whole(typeOf(value)).types, value };

export const named = (declaration: Declaration): TypeExpression => ({
  kind: "named",
  types: declaration.shape.types,
  declaration,
});

const widthOf = (shape: TypeExpression): number =>
  shape.kind === "named" ? widthOf(shape.declaration.shape) : "width" in shape ? shape.width : 1;

const typesOf = (shapes: readonly TypeExpression[]): TypeSet =>
  shapes.reduce((all, { types }) => all | types, 0);

export const alternativesOf = (shape: TypeExpression): readonly TypeExpression[] =>
  shape.kind === "union" ? shape.shapes : [shape];

/** Equal for shapes that are plainly the same. */
const identityOf = (shape: TypeExpression): unknown =>
  shape.kind === "named" ? shape.declaration : shape.kind === "constant" ? shape.value : shape;

const distinct = (shapes: readonly TypeExpression[]): TypeExpression[] => [
  ...new Map(shapes.map((shape) => [identityOf(shape), shape])).values(),
];

export function union(alternatives: readonly TypeExpression[]): TypeExpression {
  const all = alternatives.flatMap(alternativesOf);
  const covered = typesOf(all.filter(({ kind }) => kind === "whole"));
  const shapes = distinct(all.filter(({ types }) => types & ~covered));
  if (covered !== 0 || shapes.length === 0) shapes.push(whole(covered));
  if (shapes.length === 1) return shapes[0]!;
  const width = shapes.reduce((sum, shape) => sum + widthOf(shape), 0);
  return { kind: "union", types: typesOf(shapes), shapes, width };
}

/** The values of a shape that have one of the types. */
function restrict(shape: TypeExpression, types: TypeSet): TypeExpression {
  if ((shape.types & ~types) === 0) return shape;
  if (shape.kind === "union") return union(shape.shapes.map((each) => restrict(each, types)));
  if (shape.kind !== "named" || (shape.types & types) === 0) return whole(shape.types & types);
  // TypeScript does not take `string & { name: string }` for empty. So the objects of a type get a name of their own.
  for (const type of [OBJECT, ARRAY]) if (type & types) splitOff(shape.declaration, type);
  return restrict(shape.declaration.shape, types);
}

function splitOff(of: Declaration, type: TypeSet): void {
  const shape = restrict(of.shape, type);
  if (shape.kind === "whole" || shape.kind === "named") return;
  const suffix = type === OBJECT ? "Object" : "Array";
  of.shape = union([named({ schema: of.schema, part: { of, suffix }, shape }), restrict(of.shape, ~type)]);
}

export function intersection(a: TypeExpression, b: TypeExpression): TypeExpression {
  if (b.kind === "whole" || identityOf(a) === identityOf(b)) return restrict(a, b.types);
  if (a.kind === "whole") return restrict(b, a.types);
  return union(
    [OBJECT, ARRAY, SCALARS].map((group) => {
      const types = group & a.types & b.types;
      const [first, second] = [restrict(a, types), restrict(b, types)];
      if (first.kind === "whole" || second.kind === "whole") return intersection(first, second);
      return group === SCALARS ? commonScalars(first, second) : conjoin(first, second);
    }),
  );
}

/** Each intersection copies what it joins, so a list that is longer than this is joined by halves. */
const MOST_IN_A_ROW = 64;

export function intersectionOfAll(shapes: readonly TypeExpression[]): TypeExpression {
  if (shapes.length <= MOST_IN_A_ROW) return shapes.reduce(intersection);
  const middle = shapes.length >> 1;
  return intersection(intersectionOfAll(shapes.slice(0, middle)), intersectionOfAll(shapes.slice(middle)));
}

const resolved = (shape: TypeExpression): TypeExpression =>
  shape.kind === "named"
    ? resolved(shape.declaration.shape)
    : shape.kind === "union"
      ? union(shape.shapes.map(resolved))
      : shape;

function commonScalars(a: TypeExpression, b: TypeExpression): TypeExpression {
  const [first, second] = [alternativesOf(resolved(a)), alternativesOf(resolved(b))];
  const within = (shapes: readonly TypeExpression[], others: readonly TypeExpression[]): TypeExpression[] => {
    const covered = typesOf(others.filter(({ kind }) => kind === "whole"));
    const constants = new Set(others.map(identityOf));
    return shapes
      .map((shape) => (constants.has(identityOf(shape)) ? shape : restrict(shape, covered)))
      .filter(({ types }) => types !== 0);
  };
  const isAll = (kept: readonly TypeExpression[], shapes: readonly TypeExpression[]): boolean =>
    shapes.every((shape, index) => kept[index] === shape);
  const [ofFirst, ofSecond] = [within(first, second), within(second, first)];
  // One that lies within the other keeps its name.
  return isAll(ofFirst, first) ? a : isAll(ofSecond, second) ? b : union([...ofFirst, ...ofSecond]);
}

/** Of objects alone or arrays alone. Structures merge into one. */
function conjoin(a: TypeExpression, b: TypeExpression): TypeExpression {
  if (widthOf(a) > 1 && widthOf(b) > 1 && widthOf(a) * widthOf(b) > MOST_ALTERNATIVES) return a;
  const { types } = a;
  const all = distinct([a, b].flatMap((shape) => (shape.kind === "intersection" ? shape.shapes : [shape])));
  const schemas = [...new Set(all.flatMap((shape) => (shape.kind === "structure" ? shape.schemas : [])))];
  const shapes: TypeExpression[] = [
    ...all.filter(({ kind }) => kind === "named"),
    ...(schemas.length > 0 ? [{ kind: "structure", types, schemas } as const] : []),
    ...all.filter(({ kind }) => kind !== "named" && kind !== "structure"),
  ];
  if (shapes.length === 1) return shapes[0]!;
  return { kind: "intersection", types, shapes, width: widthOf(a) * widthOf(b) };
}
