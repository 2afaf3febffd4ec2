import { NUMBER } from "../lib/base/values/instance-type.ts";
import type { Comparison } from "../lib/dialects/ast.ts";
import type { Keywords } from "../lib/dialects/dialect.ts";
import type { Keyword } from "../lib/dialects/keyword.ts";
import { needs, readNumber } from "../lib/dialects/keywords/read.ts";

const bound = (flag: string, inclusive: Comparison, exclusive: Comparison): Keyword => ({
  appliesTo: NUMBER,
  compile: (value, context) => ({
    kind: "bound",
    comparison: context.sibling(flag) === true ? exclusive : inclusive,
    limit: readNumber(value, context),
  }),
});

const flagOn = (sibling: string): Keyword => ({
  appliesTo: NUMBER,
  lacks: needs(sibling),
  compile: (value, context) => (typeof value === "boolean" ? undefined : context.fail("must be a boolean")),
});

/** Here the exclusive keywords are booleans that modify `minimum` and `maximum`. */
export const booleanBounds: Keywords = {
  minimum: bound("exclusiveMinimum", ">=", ">"),
  maximum: bound("exclusiveMaximum", "<=", "<"),
  exclusiveMinimum: flagOn("minimum"),
  exclusiveMaximum: flagOn("maximum"),
};
