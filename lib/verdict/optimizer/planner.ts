import { limitReached } from "../../base/exceptions.ts";
import { ANY, ARRAY, OBJECT, typeOf } from "../../base/values/instance-type.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { planConditional } from "./conditional.ts";
import { Conjoiner } from "./conjunction.ts";
import { planUnevaluated } from "./coverage.ts";
import { membersPlan, namesPlan, requiring } from "./members.ts";
import { literalPrefix } from "./patterns.ts";
import { ALWAYS, NEVER, planOf, stepPlan, type CustomCall, type Plan } from "./plan.ts";
import { planUnion } from "./union.ts";

/** A dearer plan is guarded, so that sharing it cannot multiply work without the guards noticing. */
const MOST_UNGUARDED_COST = 256;
/** Planning recurses no deeper. What lies below is guarded, and planned when an engine gets there. */
const MOST_UNGUARDED_HEIGHT = 100;

/** What planning has made of one schema. */
interface Planned {
  plan: Plan | undefined;
  isUnderWay: boolean;
  guard: Plan | undefined;
}

/** Turns schemas into plans, within the limits of one compile. It leaves each plan with its node, for all to share. */
export class Planner {
  readonly conjoiner: Conjoiner = new Conjoiner();
  readonly #maxWork: number;
  readonly #ownPlans: Map<SchemaNode, Planned> | undefined;
  #work = 0;
  #height = 0;

  /** Where a cycle gets its guard depends on where planning entered it. One that stands apart starts from nothing. */
  constructor(maxWork: number, standsApart: boolean = false) {
    this.#maxWork = maxWork;
    this.#ownPlans = standsApart ? new Map() : undefined;
  }

  planRoot(root: SchemaNode): Plan {
    try {
      return this.plan(root);
    } catch (error) {
      // Guards that this has left with shared nodes will come back to it, for other validators.
      this.#work = 0;
      throw error;
    }
  }

  plan(schema: SchemaNode): Plan {
    const planned = this.#plannedOf(schema);
    if (planned.isUnderWay || (!planned.plan && this.#height >= MOST_UNGUARDED_HEIGHT))
      return this.#guarded(schema, planned);
    const plan = planned.plan ?? this.#build(schema, planned);
    return plan.cost > MOST_UNGUARDED_COST ? this.#guarded(schema, planned) : plan;
  }

  /** Counts work that can grow with the square of a schema's size, such as many schemas that each inherit many names. */
  charge(work: number): void {
    if ((this.#work += work) > this.#maxWork)
      throw limitReached("schemaSize", this.#maxWork, "The schema is too large once it is expanded");
  }

  customCall(node: NodeOf<"custom">): CustomCall {
    return {
      keyword: node,
      plans: new Map(Array.from(node.subschemas, ([name, schema]) => [name, this.plan(schema)])),
    };
  }

  #plannedOf(schema: SchemaNode): Planned {
    const own = this.#ownPlans;
    // Only this method fills the slot.
    let planned = own ? own.get(schema) : (schema.planned as Planned | undefined);
    if (planned === undefined) {
      planned = { plan: schema.rejectsAll ? NEVER : undefined, isUnderWay: false, guard: undefined };
      if (own) own.set(schema, planned);
      else schema.planned = planned;
    }
    return planned;
  }

  #guarded(schema: SchemaNode, planned: Planned): Plan {
    return (planned.guard ??= planOf(
      ANY,
      [
        {
          kind: "guarded",
          appliesTo: ANY,
          schema,
          target: () => planned.plan ?? this.#build(schema, planned),
        },
      ],
      schema.isContextual,
    ));
  }

  #build(schema: SchemaNode, planned: Planned): Plan {
    planned.isUnderWay = true;
    this.#height++;
    this.conjoiner.earn();
    try {
      const parts = [membersPlan(schema, this)];
      for (const node of schema.keywords) parts.push(this.planKeyword(node, schema));
      const plan = this.conjoiner.allOf(parts);
      return (planned.plan = schema.isContextual ? planOf(plan.types, plan.steps, true) : plan);
    } finally {
      // Planning can start on a call stack that is nearly full, and must be possible again after it overflows.
      planned.isUnderWay = false;
      this.#height--;
    }
  }

  /** The four keywords about members have no plan each. `membersPlan` gives one for them all. */
  planKeyword(node: KeywordNode, schema: SchemaNode): Plan {
    switch (node.kind) {
      case "annotation":
      case "properties":
      case "patternProperties":
      case "additionalProperties":
      case "required":
        return ALWAYS;
      case "type":
        return planOf(node.types, []);
      case "enum":
        return planOf(
          node.values.reduce((types: number, value) => types | typeOf(value), 0),
          [node],
        );
      case "size":
        return node.comparison === ">=" && node.limit <= 0 ? ALWAYS : stepPlan(node);
      case "bound":
      case "multipleOf":
      case "unique":
        return stepPlan(node);
      case "pattern":
        return literalPrefix(node.pattern) === "" ? ALWAYS : stepPlan(node);
      case "format":
        return stepPlan({ ...node, appliesTo: node.appliesTo & node.format.types });
      case "dependencies":
        return this.conjoiner.allOf(
          node.entries.map(({ name, required, schema: dependent }) => {
            const plan = dependent ? this.plan(dependent) : requiring(required);
            return plan === ALWAYS ? plan : stepPlan({ kind: "dependent", appliesTo: OBJECT, name, plan });
          }),
        );
      case "propertyNames":
        return namesPlan(this.plan(node.schema));
      case "tuple":
        return this.conjoiner.elements(
          node.schemas.map((item) => this.plan(item)),
          ALWAYS,
        );
      case "items":
        return this.conjoiner.elements(
          Array.from({ length: node.from }, () => ALWAYS),
          this.plan(node.schema),
        );
      case "contains": {
        const { min = 1, max = Infinity } = node;
        if (min <= 0 && max === Infinity) return ALWAYS;
        return stepPlan({ kind: "contains", appliesTo: ARRAY, plan: this.plan(node.schema), min, max });
      }
      case "reference":
        return this.plan(node.schema);
      case "allOf":
        return this.conjoiner.allOf(node.schemas.map((member) => this.plan(member)));
      case "anyOf":
      case "oneOf":
        return planUnion(
          node.schemas.map((branch) => this.plan(branch)),
          node.kind === "oneOf",
        );
      case "not":
        return negation(this.plan(node.schema));
      case "conditional": {
        const whenTrue = node.whenTrue ? this.plan(node.whenTrue) : ALWAYS;
        const whenFalse = node.whenFalse ? this.plan(node.whenFalse) : ALWAYS;
        if (whenTrue === whenFalse) return whenTrue;
        return planConditional(this.plan(node.condition), whenTrue, whenFalse, this.conjoiner);
      }
      case "unevaluated":
        return planUnevaluated(node, schema, this);
      case "custom":
        return stepPlan({ kind: "custom", appliesTo: node.appliesTo, call: this.customCall(node) });
    }
  }
}

export const negation = (plan: Plan): Plan =>
  plan.steps.length === 0 ? planOf(ANY & ~plan.types, []) : stepPlan({ kind: "not", appliesTo: ANY, plan });
