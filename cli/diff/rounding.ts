// The solver reads a schema's numbers as doubles and bigints. These find where that is not what was written.

import type { Validator } from "jsonverdict";
import { groupBy } from "../../lib/base/values/grouping.ts";
import { schemaLocation } from "../../lib/compiler/location.ts";
import { reachedFromAll } from "../../lib/compiler/reach.ts";
import type { SchemaNode } from "../../lib/dialects/ast.ts";
import { Decimal } from "../../lib/features/files/decimal.ts";
import { locationAt } from "../../lib/features/files/locations.ts";
import { mapNumbers, type WrittenNumber } from "../../lib/features/files/numbers.ts";
import { operandsOf } from "../../lib/features/text/exact-validator.ts";
import { workingsOf } from "../../lib/registry/validator.ts";

export interface Operand {
  readonly schema: SchemaNode;
  readonly keyword: string;
  readonly number: WrittenNumber;
}

/** All the schemas that any of them leads to. */
export const schemasOf = (validators: readonly Validator[]): SchemaNode[] =>
  reachedFromAll(validators.map((validator) => workingsOf(validator).engine.root));

export function operandsIn(schemas: readonly SchemaNode[]): Operand[] {
  const operands: Operand[] = [];
  for (const schema of schemas)
    for (const node of schema.keywords)
      mapNumbers(operandsOf(node, schema), (number) =>
        operands.push({ schema, keyword: node.keyword, number }),
      );
  return operands;
}

export const locationOfOperand = ({ schema, keyword }: Operand): string =>
  locationAt(schemaLocation(schema), [keyword]);

/** A large double is compared by its bits, and was written as its shortest spelling. */
const isRounded = ({ number }: Operand): boolean =>
  number instanceof Decimal ||
  (typeof number === "number" &&
    Math.abs(number) > 2 ** 53 &&
    BigInt(number) !== Decimal.of(number).toBigInt());

export const roundedKeywordsOf = (validator: Validator): string[] => [
  ...new Set(
    operandsIn(schemasOf([validator]))
      .filter(isRounded)
      .map(locationOfOperand),
  ),
];

/** Those of one version whose rounding may hide a difference from the other. */
export function doubtfulAmong(own: readonly Operand[], others: readonly Operand[]): Operand[] {
  const rounded = own.filter(isRounded);
  if (rounded.length === 0) return [];
  const written = ({ number }: Operand): Decimal => Decimal.of(number);
  const useOf = (each: Operand): string => `${each.schema.pointer} ${each.keyword} ${written(each).key}`;
  const unchanged = new Set(others.map(useOf));
  const byDouble = groupBy([...own, ...others], (each) => written(each).rounded);
  return rounded.filter(
    (operand) =>
      (operand.number instanceof Decimal && !unchanged.has(useOf(operand))) ||
      byDouble.get(written(operand).rounded)!.some((each) => written(each).key !== written(operand).key),
  );
}
