// The keyword AST: a graph in which references, dynamic scope, sibling keywords and the differences
// between drafts are all settled. It is private.

import type { Link } from "../base/source.ts";
import type { TypeSet } from "../base/values/instance-type.ts";
import type { Json, JsonObject } from "../base/values/json.ts";
import type { Numeric } from "../base/values/multiple-of.ts";
import type { Matcher } from "../base/values/pattern.ts";
import type { DataReference } from "./data-references/reference.ts";
import type { KeywordDefinition } from "./extension/keyword-definition.ts";
import type { runKeyword } from "./extension/run-keyword.ts";

export interface SchemaNode {
  /** No two nodes have the same. */
  readonly id: number;
  /** The canonical URI of the schema's resource. */
  readonly base: string;
  /** From the root of that resource. */
  readonly pointer: string;
  /** From the schema that holds this one, as in `/properties/name`. Empty until that is compiled. */
  path: string;
  /** `base` and `pointer` as a URI, once `schemaLocation` has been asked for it. */
  location: string | undefined;
  /** The schema in its document, for those who quote it. What it means is in `keywords`. */
  readonly json: Json;
  /** The schema `false`. */
  readonly rejectsAll: boolean;
  /** Whether it leads to a keyword whose verdict depends on where the value lies. Nothing else pays for keeping track of that. */
  isContextual: boolean;
  /** In the schema's order, except that upper limits on size come first, and costly checks and `unevaluated*` last. */
  keywords: KeywordNode[];
  /** The documents that its references led to, and their meta-schemas, each with the URI that found it. */
  links: readonly Link[] | undefined;

  // What later stages have made of it. Kept here, that is shared by all who share the node and goes when it goes.
  // Each stage knows the type of its own.
  planned: unknown;
  rule: unknown;
  entries: unknown;
  routine: unknown;
}

let nodeCount = 0;

export const schemaNode = (
  base: string,
  pointer: string,
  json: Json,
  path: string = "",
  isContextual: boolean = false,
): SchemaNode => ({
  id: nodeCount++,
  base,
  pointer,
  path,
  location: undefined,
  json,
  rejectsAll: json === false,
  isContextual,
  keywords: [],
  links: undefined,
  planned: undefined,
  rule: undefined,
  entries: undefined,
  routine: undefined,
});

/** A new node in the same place, which has no keywords yet. */
export const blankCopyOf = ({ base, pointer, json, path, isContextual }: SchemaNode): SchemaNode =>
  schemaNode(base, pointer, json, path, isContextual);

export interface Pattern {
  readonly source: string;
  readonly matcher: Matcher;
}

export interface Format {
  /** The name of the implementation, which may carry the draft whose meaning it has: `hostname@draft-06`. */
  readonly id: string;
  readonly isCustom: boolean;
  /** `test` is only given instances of these types. Others pass. */
  readonly types: TypeSet;
  readonly test: (value: never) => boolean;
}

export type Comparison = "<" | "<=" | ">" | ">=";

/** Judges a value with no help from a subschema. */
export type Assertion =
  | { readonly kind: "enum"; readonly values: readonly Json[] }
  | { readonly kind: "bound"; readonly comparison: Comparison; readonly limit: Numeric }
  | { readonly kind: "multipleOf"; readonly divisor: Numeric }
  | { readonly kind: "size"; readonly comparison: "<=" | ">="; readonly limit: number }
  | { readonly kind: "pattern"; readonly pattern: Pattern }
  | { readonly kind: "format"; readonly name: string; readonly format: Format }
  | { readonly kind: "unique" };

export interface Dependency {
  readonly name: string;
  readonly required: readonly string[];
  readonly schema: SchemaNode | undefined;
}

export type KeywordBody =
  | Assertion
  | { readonly kind: "type"; readonly types: TypeSet; readonly names: readonly string[] }
  | { readonly kind: "required"; readonly names: readonly string[] }
  | { readonly kind: "dependencies"; readonly entries: readonly Dependency[] }
  | { readonly kind: "properties"; readonly schemas: ReadonlyMap<string, SchemaNode> }
  | { readonly kind: "patternProperties"; readonly entries: readonly (readonly [Pattern, SchemaNode])[] }
  | {
      readonly kind: "additionalProperties";
      readonly schema: SchemaNode;
      readonly declared: ReadonlySet<string>;
      readonly patterns: readonly Pattern[];
    }
  | { readonly kind: "propertyNames"; readonly schema: SchemaNode }
  | { readonly kind: "tuple"; readonly schemas: readonly SchemaNode[] }
  | { readonly kind: "items"; readonly schema: SchemaNode; readonly from: number }
  | {
      readonly kind: "contains";
      readonly schema: SchemaNode;
      readonly min: number | undefined;
      readonly max: number | undefined;
      /** Whether the items that match count as evaluated. */
      readonly evaluates: boolean;
    }
  | { readonly kind: "allOf"; readonly schemas: readonly SchemaNode[] }
  | { readonly kind: "anyOf"; readonly schemas: readonly SchemaNode[] }
  | { readonly kind: "oneOf"; readonly schemas: readonly SchemaNode[] }
  | { readonly kind: "not"; readonly schema: SchemaNode }
  | {
      readonly kind: "conditional";
      readonly condition: SchemaNode;
      readonly whenTrue: SchemaNode | undefined;
      readonly whenFalse: SchemaNode | undefined;
    }
  | { readonly kind: "reference"; readonly schema: SchemaNode }
  /** Of properties or of items, as `appliesTo` says. */
  | { readonly kind: "unevaluated"; readonly schema: SchemaNode }
  /** With `withholds`, a property that has this schema may not travel in the direction that is being validated. */
  | {
      readonly kind: "annotation";
      readonly value: Json;
      readonly withholds?: true;
      readonly isUnknown?: true;
    }
  | {
      readonly kind: "custom";
      readonly definition: KeywordDefinition;
      readonly value: Json;
      readonly siblings: JsonObject;
      /** Whether the definition is given something other than `value`, which cannot be stored. */
      readonly isLive: boolean;
      /** Whether its verdict depends on where the value lies. */
      readonly isContextual: boolean;
      /** Set if it is a standard keyword whose value is read from the instance. */
      readonly reference?: DataReference;
      /** Set if it does the work of `multipleOf`. */
      readonly divisor?: Numeric;
      /** It comes with the node, so that a program with no keyword of its own does not carry it. */
      readonly run: typeof runKeyword;
      /** By name or index within the value; under "" if the value is itself the schema. */
      readonly subschemas: ReadonlyMap<string, SchemaNode>;
    };

export type KeywordNode = KeywordBody & {
  /** The name as the schema spells it. */
  readonly keyword: string;
  /** Instances of other types pass. */
  readonly appliesTo: TypeSet;
};

export type KeywordKind = KeywordNode["kind"];
export type NodeOf<Kind extends KeywordKind> = Extract<KeywordNode, { readonly kind: Kind }>;
export type AssertionNode = NodeOf<Assertion["kind"]>;

// Where a `switch` on a kind has a `default`, that says with `satisfies` which kinds it stands for. The type checker then
// names the switch when a kind is added, so read each of those before adding the new kind to one of these groups.

/** The kinds that hold no subschema. */
export type LeafKind =
  | "type"
  | "enum"
  | "bound"
  | "multipleOf"
  | "size"
  | "pattern"
  | "format"
  | "unique"
  | "required"
  | "annotation";

/** The kinds that apply subschemas to the members, names or items of a value. */
export type ChildKind =
  | "properties"
  | "patternProperties"
  | "additionalProperties"
  | "propertyNames"
  | "tuple"
  | "items"
  | "contains"
  | "unevaluated";

/** The kinds that apply subschemas to the value itself. */
export type InPlaceKind = "reference" | "allOf" | "anyOf" | "oneOf" | "not" | "conditional" | "dependencies";
