// The standard keywords under the `$data` option. The library says what each asks of a value. Here they get Ajv's
// errors, and its verdict on the operands that only JavaScript gives a meaning.

import type { Surroundings } from "../../../base/values/ancestry.ts";
import type { TypeSet } from "../../../base/values/instance-type.ts";
import { hasMember, isComposite, type Members } from "../../../base/values/members.ts";
import { linearEngine } from "../../../base/values/pattern.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { dataTest } from "../../../dialects/data-references/check.ts";
import { standInOf } from "../../../dialects/data-references/keywords.ts";
import type { DataRule } from "../../../dialects/data-references/reference.ts";
import type { Dialect } from "../../../dialects/dialect.ts";
import type { Keyword } from "../../../dialects/keyword.ts";
import { mapChildren } from "../../../features/transform/copying.ts";
import { withDataReferences as asLibraryReads } from "../../../registry/stages.ts";
import {
  boundWording,
  constWording,
  duplicateWordings,
  enumWording,
  formatWording,
  missingWording,
  multipleWording,
  operandWording,
  patternWording,
  sizeWording,
  textOf,
} from "../errors/wording.ts";
import { placeOf } from "../place.ts";
import { comparing, type Comparison } from "./comparison.ts";
import { referenceIn } from "./operand.ts";

/** Reading this many names takes about one unit of `limits.contextualWork`. */
const NAMES_PER_UNIT = 8;

function missingNames(object: Members, names: readonly unknown[], surroundings: Surroundings): unknown[] {
  surroundings.spend(Math.floor(names.length / NAMES_PER_UNIT));
  return names.filter((name) => !hasMember(object, textOf(name)));
}

function testOf(rule: DataRule): Comparison["test"] {
  const test = dataTest(rule, { regex: linearEngine });
  // Programs write `Infinity` for "no limit".
  if (rule.kind === "bound" || rule.kind === "size")
    return (value, limit, surroundings) =>
      limit === Infinity || limit === -Infinity
        ? limit > 0 === rule.comparison.startsWith("<")
        : test(value, limit, surroundings);
  // A name may be a number.
  if (rule.kind === "required")
    return (object, names, surroundings) =>
      test(object, names, surroundings) ||
      (Array.isArray(names) && missingNames(object, names, surroundings).length === 0);
  return test;
}

function wordOf(rule: DataRule, appliesTo: TypeSet, schema: SchemaNode): Comparison["word"] {
  switch (rule.kind) {
    case "const":
      return constWording;
    case "enum":
      return (values) => [
        ...(Array.isArray(values) ? [] : [operandWording("enum", "array")]),
        enumWording(values),
      ];
    case "bound":
      return (limit) => boundWording(rule.comparison, limit);
    case "size":
      return (limit) => sizeWording(rule.comparison, appliesTo, limit);
    case "multipleOf":
      return multipleWording;
    case "pattern":
      return patternWording;
    case "format":
      return formatWording;
    case "required":
      return (names, object, surroundings) =>
        Array.isArray(names)
          ? missingNames(object, names, surroundings).map(missingWording)
          : operandWording("required", "array");
    case "unique":
      return (flag, items) =>
        flag === true ? duplicateWordings(items, schema) : operandWording("uniqueItems", "boolean");
  }
}

const asAjvReads = (keyword: Keyword): Keyword => ({
  ...keyword,
  compile(value, context) {
    const { node } = placeOf(context);
    const operand = referenceIn(node, value);
    const body = keyword.compile?.(value, context);
    if (!operand || body?.kind !== "custom" || !body.reference) return body;
    const { reference } = body;
    const word = wordOf(reference.rule, keyword.appliesTo ?? 0, node);
    const compared = comparing({ operand, test: testOf(reference.rule), word });
    // With `reference`, generated code compares two members of one object directly. It knows of no `rootData`.
    return operand.up < 0 ? compared : Object.assign(compared, { reference });
  },
});

export function withDataReferences(dialect: Dialect): Dialect {
  const { keywords } = asLibraryReads(dialect, new Map());
  return {
    ...dialect,
    keywords: new Map(Array.from(keywords, ([name, each]) => [name, each.standIn ? asAjvReads(each) : each])),
  };
}

/** A schema as its meta-schema is to see it: with a plain value in place of each reference that is allowed. */
export const withStandIns = (schema: unknown): unknown =>
  mapChildren(schema, (child, key) =>
    isComposite(child) ? (standInOf(String(key), child) ?? withStandIns(child)) : child,
  );
