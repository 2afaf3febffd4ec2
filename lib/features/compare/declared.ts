// `declaredOnly`, as a formula: an object has only the properties that its schemas declare, if they declare any. In doubt
// an object is left open, which can only find more breaks.

import { groupBy } from "../../base/values/grouping.ts";
import { ARRAY, OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { applyingSchemas } from "../solver/schemas/applying.ts";
import { inPlaceFrom, keywordsOf } from "../solver/schemas/subschemas.ts";
import type { Solver } from "../solver/solver.ts";
import { Closing, mayBeComposite } from "./closing.ts";

export class Declarations {
  readonly #solver: Solver;
  readonly #probe: Declarations | undefined;

  /**
   * Closing can leave nothing of a schema, and then any change to it would be proven compatible. The probe finds those
   * schemas. It has a solver of its own, because it is asked in the middle of this one's searches.
   */
  constructor(solver: Solver, probe?: Declarations) {
    this.#solver = solver;
    this.#probe = probe;
  }

  /**
   * A general formula for a value, and all that is in it. `asking` are schemas that only ask about the value, as those of
   * `if`, `not` and `contains` do. The properties that they name may be there, but they close no object.
   */
  only(declaring: readonly SchemaNode[], asking: readonly SchemaNode[] = []): Formula {
    const { formulas, translation } = this.#solver;
    const distinct = (schemas: readonly SchemaNode[]): SchemaNode[] =>
      [...new Set(schemas.map((schema) => translation.equivalence.representativeOf(schema)))].filter(
        (schema) => mayBeComposite(schema, translation),
      );
    const [roots, askers] = [distinct(declaring), distinct(asking)];
    if (roots.length === 0) return formulas.true;
    const key = [roots, askers].map((schemas) => schemas.map(({ id }) => id).sort((a, b) => a - b)).join(";");

    return formulas.deferred(`declared ${key}`, (type) => {
      if (!(type & (OBJECT | ARRAY))) return formulas.true;
      const closing = new Closing(translation, type, roots, askers, (...schemas) => this.only(...schemas));
      const emptied = this.#probe && this.#probe.#emptied(type, roots, askers);
      return formulas.or([closing.whenApplies((schema) => !!emptied?.has(schema)), closing.formula()]);
    });
  }

  /** Those of the roots, and of the branches of their unions, that have values but no closed one. */
  #emptied(type: TypeSet, roots: readonly SchemaNode[], asking: readonly SchemaNode[]): Set<SchemaNode> {
    const solver = this.#solver;
    const { formulas, translation } = solver;
    const schemas = inPlaceFrom(roots, translation);
    const demands = keywordsOf(schemas, "oneOf", "not", "conditional", "contains", "size", "propertyNames");
    if (!demands.some(({ appliesTo }) => appliesTo & type)) return new Set();

    const guards = new Map(
      applyingSchemas(roots, type, translation, false).map(([guard, schema]) => [schema, guard]),
    );
    const all = formulas.and(roots.map((root) => translation.schema(root)));
    const closed = this.only(roots, asking);
    const hasValue = (cases: readonly SchemaNode[], restriction: Formula): boolean => {
      const apply = formulas.only(
        type,
        formulas.every(cases, (schema) => guards.get(schema)!),
      );
      return solver.solveAs(type, formulas.and([all, apply, restriction])).kind !== "none";
    };

    // One value can often vouch for a branch of each union.
    const unions = [roots.slice(0, 1), ...keywordsOf(schemas, "anyOf", "oneOf").map((node) => node.schemas)];
    const places = unions
      .flatMap((branches) => [...branches.entries()])
      .filter(([, branch]) => guards.has(branch));
    const emptied = new Set<SchemaNode>();
    for (const group of groupBy(places, ([index]) => index).values()) {
      const cases = group.map(([, branch]) => branch);
      if (hasValue(cases, closed)) continue;
      for (const each of cases)
        if (!hasValue([each], closed) && hasValue([each], formulas.true)) emptied.add(each);
    }
    return emptied;
  }
}
