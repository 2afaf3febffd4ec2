// The short English text of a failure. It names what the schema asked for, and never quotes a value of the instance.

import { ARRAY, INTEGER, STRING, typeNameOf, type TypeSet } from "../base/values/instance-type.ts";
import { excerpt, type Json } from "../base/values/json.ts";
import type { ChildKind, KeywordNode, NodeOf } from "../dialects/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "./reporter/results.ts";

const MOST_LISTED = 10;

const list = (values: readonly Json[]): string =>
  values
    .slice(0, MOST_LISTED)
    .map((value) => excerpt(value))
    .join(", ") + (values.length > MOST_LISTED ? ` and ${values.length - MOST_LISTED} more` : "");

const counted = (count: number, one: string, many: string = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

const properties = (names: readonly Key[]): string =>
  `${names.length === 1 ? "property" : "properties"} ${list(names)}`;

const BOUNDS = { "<": "less than", "<=": "at most", ">": "greater than", ">=": "at least" };

export const typeWanted = ({ names }: NodeOf<"type">): string =>
  `must be of type ${names.length === 1 ? names[0] : names.join(" or ")}, not `;

export const typeFound = (instance: unknown, wanted: TypeSet): string =>
  wanted & INTEGER && Number.isFinite(instance) ? "a fraction" : typeNameOf(instance);

export const lacking = (names: readonly Key[], trigger?: Key): string =>
  `must have the ${properties(names)}${trigger === undefined ? "" : ` because it has ${excerpt(trigger)}`}`;

/** The count of matching items follows. */
export function containing({ min, max }: NodeOf<"contains">, keyword: string): string {
  const bound =
    keyword === "maxContains"
      ? `at most ${counted(max!, "item")}`
      : `at least ${counted(keyword === "minContains" ? min! : 1, "item")}`;
  return `must have ${bound} matching "contains", but has `;
}

export const unwanted = (name: string): string => `must not have the property ${excerpt(name)}`;

/** For a message that is about the name of a member and not its value. */
export const ofName = (name: Key, message: string): string => `the property name ${excerpt(name)} ${message}`;

export const repeating = (indexes: readonly Key[]): string =>
  `must have unique items, but items ${indexes[0]} and ${indexes[1]} are equal`;

export const notJustOne = (passed: readonly Key[]): string =>
  `must match exactly one schema in "oneOf", but matches ${passed.length === 0 ? "none" : `those at ${list(passed)}`}`;

export const notAmong = (values: readonly Json[]): string =>
  values.length === 0 ? NOTHING_ALLOWED : `must be ${values.length > 1 ? "one of " : ""}${list(values)}`;

/** Quoting constants is the dearest part of reporting an error, so it is done once. */
const enumMessages = new WeakMap<KeywordNode, string>();

export function describe(
  node: KeywordNode,
  keyword: string,
  instance: unknown,
  details: readonly Key[],
): string {
  switch (node.kind) {
    case "type":
      return typeWanted(node) + typeFound(instance, node.types);
    case "enum": {
      let message = enumMessages.get(node);
      if (message === undefined) enumMessages.set(node, (message = notAmong(node.values)));
      return message;
    }
    case "bound":
      return `must be ${BOUNDS[node.comparison]} ${node.limit}`;
    case "multipleOf":
      return `must be a multiple of ${node.divisor}`;
    case "size": {
      const { appliesTo, limit } = node;
      const size =
        appliesTo === STRING
          ? counted(limit, "character")
          : appliesTo === ARRAY
            ? counted(limit, "item")
            : counted(limit, "property", "properties");
      return `must have ${BOUNDS[node.comparison]} ${size}`;
    }
    case "pattern":
      return `must match the pattern /${node.pattern.source}/`;
    case "format":
      return `must be a valid ${node.name}`;
    case "unique":
      return repeating(details);
    case "required":
      return lacking(details);
    case "dependencies":
      return lacking(details.slice(1), details[0]);
    case "contains":
      return containing(node, keyword) + details[0]!;
    case "anyOf":
      return 'must match at least one schema in "anyOf"';
    case "oneOf":
      return notJustOne(details);
    case "not":
      return 'must not match the schema in "not"';
    case "reference":
      return "enters a cycle of references that consumes no input";
    case "custom":
      return node.definition.error?.(instance, node.value) ?? `must satisfy "${keyword}"`;
    default:
      node satisfies NodeOf<ChildKind | "allOf" | "conditional" | "annotation">;
      return `must satisfy "${keyword}"`;
  }
}

const NOTHING_ALLOWED = "no value is allowed here";

/** The name of the member, if it is the name that is being judged and not the value. */
function judgedName(from: SchemaResult): Key | undefined {
  let at = from;
  while (at.key === undefined && at.parent) at = at.parent.owner;
  return at.parent?.node.kind === "propertyNames" ? at.key : undefined;
}

export function keywordMessage(result: KeywordResult): string {
  const message = describe(result.node, result.keyword, result.owner.value, result.fault ?? []);
  const name = judgedName(result.owner);
  return name === undefined ? message : ofName(name, message);
}

/** For the schema `false`. */
export function rejectionMessage(from: SchemaResult): string {
  let at = from;
  while (at.parent?.node.kind === "reference") at = at.parent.owner;
  const { key, parent, schema } = at;
  const trigger =
    parent?.node.kind === "dependencies" && parent.node.entries.find((entry) => entry.schema === schema);
  return trigger ? unwanted(trigger.name) : forbidden(key);
}

/** For the schema `false` at a member or an item, or with no key, in place. */
export function forbidden(key: Key | undefined): string {
  if (key === undefined) return NOTHING_ALLOWED;
  return typeof key === "number"
    ? `no item is allowed at index ${key}`
    : `the property ${excerpt(key)} is not allowed`;
}
