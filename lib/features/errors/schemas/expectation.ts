import { ANY, ARRAY, NUMBER, OBJECT, STRING, type TypeSet } from "../../../base/values/instance-type.ts";
import type { KeywordKind, SchemaNode } from "../../../dialects/ast.ts";
import type { Choices, Range, Size } from "../wording/language.ts";
import { allowedBy } from "./allowed.ts";
import { strictestBounds } from "./bounds.ts";
import { annotationOf, constraintsUnder, isUnion, referenceOf, type Constraint } from "./structure.ts";

/** What a schema asks for, in a form that any language can put into a noun phrase. */
export type Expectation =
  | { readonly kind: "choices"; readonly facts: Choices }
  | { readonly kind: "range"; readonly facts: Range }
  | { readonly kind: "length" | "itemCount" | "propertyCount"; readonly facts: Size }
  | { readonly kind: "multipleOf"; readonly divisor: number | bigint }
  | { readonly kind: "pattern" | "format" | "schema"; readonly text: string }
  | { readonly kind: "object"; readonly members: readonly (readonly [string, Expectation | undefined])[] }
  | { readonly kind: "all" | "any"; readonly parts: readonly Expectation[] }
  | {
      readonly kind: "labelled";
      readonly label: string | undefined;
      readonly detail: Expectation | undefined;
    };

/** A description is for a person to read, so it stays small whatever the schema is. */
const DEEPEST = 3;
const WIDEST = 5;

const DESCRIBED: ReadonlySet<KeywordKind> = /* @__PURE__ */ new Set<KeywordKind>([
  "annotation",
  "reference",
  "allOf",
  "anyOf",
  "oneOf",
  "type",
  "enum",
  "bound",
  "size",
  "multipleOf",
  "pattern",
  "format",
  "required",
  "properties",
]);

export function titleOf(schema: SchemaNode): string | undefined {
  const title = annotationOf(schema, "title") ?? annotationOf(referenceOf(schema) ?? schema, "title");
  return typeof title === "string" ? title : undefined;
}

function byName(schema: SchemaNode): Expectation {
  const { base, pointer } = referenceOf(schema) ?? schema;
  return { kind: "schema", text: titleOf(schema) ?? (pointer ? `#${pointer}` : base) };
}

const descriptions = new WeakMap<SchemaNode, Expectation>();

/** What the schema accepts. Where words do not cover all of it, the schema is named too. */
export function describeSchema(schema: SchemaNode): Expectation {
  if (!descriptions.has(schema)) descriptions.set(schema, describe(schema, 1) ?? byName(schema));
  return descriptions.get(schema)!;
}

/** As much of that as words cover, to tell the schema from others by. Of its members' values, only constants are given. */
export const sketchOf = (schema: SchemaNode): Expectation | undefined => describe(schema, 1, true);

/** `undefined` if the schema asks for nothing. */
function describe(schema: SchemaNode, depth: number, isSketch: boolean = false): Expectation | undefined {
  const allowed = allowedBy(schema);
  const choices: Expectation = { kind: "choices", facts: allowed.choices };
  if (allowed.isPinned) return choices;
  if (depth > DEEPEST || allowed.someTypes === 0) return isSketch ? undefined : byName(schema);

  const constraints = constraintsUnder([schema]);
  const parts: Expectation[] = [];
  let impliedTypes: TypeSet = 0;
  let isPartial = false;
  const add = (part: Expectation | undefined, implies: TypeSet): void => {
    if (!part) return;
    parts.push(part);
    impliedTypes |= implies;
  };

  for (const type of [NUMBER, STRING, ARRAY, OBJECT])
    add(strictestBounds(constraints, type & allowed.someTypes)?.expectation, type & (NUMBER | STRING));
  for (const { node } of constraints) {
    if (node.kind === "pattern") add({ kind: "pattern", text: node.pattern.source }, STRING);
    else if (node.kind === "format") add({ kind: "format", text: node.name }, STRING);
    else if (node.kind === "multipleOf") add({ kind: "multipleOf", divisor: node.divisor }, NUMBER);
    else if (isUnion(node) && node.schemas.length <= WIDEST && parts.length === 0) {
      const branches = node.schemas.flatMap(
        (each) => describe(each, depth + 1, isSketch) ?? (isSketch ? [] : byName(each)),
      );
      if (branches.length > 0) add({ kind: "any", parts: branches }, ANY);
    } else isPartial ||= isUnion(node) || !DESCRIBED.has(node.kind);
  }
  const members = [...membersIn(constraints)];
  const shown = members
    .slice(0, WIDEST)
    .map(
      ([name, member]) =>
        [
          name,
          member && (!isSketch || allowedBy(member).isPinned) ? describe(member, depth + 1) : undefined,
        ] as const,
    );
  if (shown.length > 0) add({ kind: "object", members: shown }, OBJECT);

  if (allowed.types !== ANY && impliedTypes !== ANY && allowed.types !== impliedTypes) parts.unshift(choices);
  if (!isSketch && (isPartial || members.length > WIDEST || parts.length > WIDEST)) return byName(schema);
  return parts.length > 1 ? { kind: "all", parts } : parts[0];
}

/** The required properties, and the others that have a schema. */
function membersIn(constraints: readonly Constraint[]): Map<string, SchemaNode | undefined> {
  const members = new Map<string, SchemaNode | undefined>();
  for (const { node } of constraints) {
    if (node.kind === "required") for (const name of node.names) members.set(name, members.get(name));
    if (node.kind === "properties") for (const [name, member] of node.schemas) members.set(name, member);
  }
  return members;
}
