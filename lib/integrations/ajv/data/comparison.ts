// A keyword that judges a value by an operand. The verdict engine runs it as a contextual node, and the error engine
// as a step that reads the operand from its frame.

import type { Surroundings } from "../../../base/values/ancestry.ts";
import type { KeywordBody, KeywordNode } from "../../../dialects/ast.ts";
import { traceOf } from "../../../dialects/data-references/check.ts";
import type { Wording } from "../errors/wording.ts";
import { operandOf, type Operand } from "./operand.ts";

export interface Comparison {
  /** The keyword passes if nothing is there. */
  readonly operand: Operand;
  /** One that `test` is given too, whether anything is there or not. */
  readonly second?: Operand;
  /** The keyword's `appliesTo` sees to the type of the value. */
  readonly test: (value: never, operand: unknown, surroundings: Surroundings, second: unknown) => boolean;
  /** Without `allErrors` only the first is told. */
  readonly word: (operand: unknown, value: never, surroundings: Surroundings) => Wording | Wording[];
  /** Whether it chooses a subschema. Any other passes while the transform makes its draft. */
  readonly chooses?: boolean;
}

const comparisons = new WeakMap<object, Comparison>();

export const comparisonOf = (node: KeywordNode): Comparison | undefined => comparisons.get(node);

export function comparing(comparison: Comparison): Extract<KeywordBody, { kind: "custom" }> {
  const { operand, second, test, chooses } = comparison;
  const [passed, failed] = [traceOf(true), traceOf(false)];
  const body: ReturnType<typeof comparing> = {
    kind: "custom",
    definition: {},
    value: null,
    siblings: {},
    isLive: true,
    isContextual: true,
    subschemas: new Map(),
    run(_keyword, _checks, value, depth, surroundings) {
      if (surroundings.isTentative && !chooses) return passed;
      const ancestry = surroundings.ancestryAt(depth);
      const found = operandOf(operand, value, ancestry);
      if (found === undefined) return passed;
      const other = second && operandOf(second, value, ancestry);
      return test(value as never, found, surroundings, other) ? passed : failed;
    },
  };
  comparisons.set(body, comparison);
  return body;
}
