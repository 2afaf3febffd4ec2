// What `type`, `const` and `enum` leave of all values, as a set that can be intersected and joined.

import { amongst, scalarKey } from "../../../base/values/equality.ts";
import {
  ANY,
  typeOf,
  typesNamed,
  TYPES_BY_NAME,
  type TypeName,
  type TypeSet,
} from "../../../base/values/instance-type.ts";
import { excerpt, frozen, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import type { Choices } from "../wording/language.ts";
import { isUnion, rejectsEverything } from "./structure.ts";

/** Every value of the `types`, and the `values`, none of which has one of those types. */
export class Allowed {
  readonly types: TypeSet;
  readonly values: readonly Json[];
  /** The types of which at least one value is allowed. */
  readonly someTypes: TypeSet;
  #isListed: ((value: unknown) => boolean) | undefined;

  constructor(types: TypeSet, values: readonly Json[] = []) {
    const distinct = new Map<unknown, Json>();
    for (const value of values) if ((typeOf(value) & types) === 0) distinct.set(identityOf(value), value);
    this.types = types;
    this.values = frozen([...distinct.values()]);
    this.someTypes = this.values.reduce((all: TypeSet, value) => all | typeOf(value), types);
  }

  /** Whether only constants are allowed. */
  get isPinned(): boolean {
    return this.types === 0 && this.values.length > 0;
  }

  has(value: unknown): boolean {
    return (typeOf(value) & this.types) !== 0 || (this.#isListed ??= amongst(this.values))(value);
  }

  includes(other: Allowed): boolean {
    return (other.types & ~this.types) === 0 && other.values.every((value) => this.has(value));
  }

  get choices(): Choices {
    const types: TypeName[] = [];
    let left = this.types;
    // `number` comes before `integer`, and takes it along.
    for (const [name, type] of TYPES_BY_NAME) {
      if ((left & type) !== type) continue;
      types.push(name as TypeName);
      left &= ~type;
    }
    return { types, values: this.values };
  }
}

/** The quote keeps a string apart from the array or object that it spells. */
const identityOf = (value: Json): unknown =>
  typeof value === "string" ? `"${value}` : isComposite(value) ? excerpt(value, Infinity) : scalarKey(value);

const EVERYTHING = /* @__PURE__ */ new Allowed(ANY);
const NOTHING = /* @__PURE__ */ new Allowed(0);

export const intersection = (sets: readonly Allowed[]): Allowed =>
  sets.reduce((a, b) => {
    if (a === EVERYTHING || b === EVERYTHING) return a === EVERYTHING ? b : a;
    const values = [...a.values.filter((value) => b.has(value)), ...b.values.filter((value) => a.has(value))];
    return new Allowed(a.types & b.types, values);
  }, EVERYTHING);

export const union = (sets: readonly Allowed[]): Allowed =>
  new Allowed(
    sets.reduce((all, { types }) => all | types, 0),
    sets.flatMap(({ values }) => values),
  );

/** By the name of the member that was asked about, or by `undefined` for the value itself. */
const known = new WeakMap<SchemaNode | KeywordNode, Map<string | undefined, Allowed>>();

function remembered(
  subject: SchemaNode | KeywordNode,
  member: string | undefined,
  find: () => Allowed,
): Allowed {
  let answers = known.get(subject);
  if (!answers) known.set(subject, (answers = new Map()));
  if (!answers.has(member)) {
    // A cycle of references finds this answer, which is never too narrow.
    answers.set(member, EVERYTHING);
    answers.set(member, find());
  }
  return answers.get(member)!;
}

/** A set that holds every value that the schema accepts, or with `member`, that it accepts under that name. */
export const allowedBy = (schema: SchemaNode, member?: string): Allowed =>
  schema.rejectsAll
    ? NOTHING
    : remembered(schema, member, () =>
        intersection(schema.keywords.map((node) => allowedByKeyword(node, member))),
      );

export function allowedByKeyword(node: KeywordNode, member?: string): Allowed {
  if (isUnion(node))
    return remembered(node, member, () => union(node.schemas.map((branch) => allowedBy(branch, member))));
  if (node.kind === "conditional" && node.whenFalse) {
    const { condition, whenTrue = condition, whenFalse } = node;
    const ifTrue = (): Allowed => intersection([allowedBy(condition, member), allowedBy(whenTrue, member)]);
    return remembered(node, member, () => union([ifTrue(), allowedBy(whenFalse, member)]));
  }
  if (member !== undefined) {
    const schema = node.kind === "properties" ? node.schemas.get(member) : undefined;
    if (schema) return allowedBy(schema);
  } else if (node.kind === "type") return remembered(node, member, () => new Allowed(node.types));
  else if (node.kind === "enum") return remembered(node, member, () => new Allowed(0, node.values));
  else if (rejectsEverything(node)) return NOTHING;
  return intersection(certainSubschemas(node).map((schema) => allowedBy(schema, member)));
}

export const isRuledOut = (schema: SchemaNode): boolean => allowedBy(schema).someTypes === 0;

const setsByValues = new WeakMap<Choices["values"], Allowed>();

/** The way back from `Allowed.choices`. */
export function allowedIn({ types, values }: Choices): Allowed {
  // The values were read from a schema, and each set has an array of its own.
  if (!setsByValues.has(values))
    setsByValues.set(values, new Allowed(typesNamed(types), values as readonly Json[]));
  return setsByValues.get(values)!;
}
