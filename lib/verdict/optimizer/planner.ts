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

/** Turns the schemas of one AST into plans. */
export class Planner {
  readonly conjoiner: Conjoiner;
  readonly #plans: (Plan | "inProgress" | undefined)[];
  readonly #guards = new Map<SchemaNode, Plan>();
  readonly #maxWork: number;
  #work = 0;
  #height = 0;

  constructor(schemaCount: number, maxWork: number) {
    this.#maxWork = maxWork;
    this.conjoiner = new Conjoiner(schemaCount);
    this.#plans = Array.from({ length: schemaCount });
  }

  plan(schema: SchemaNode): Plan {
    const known = this.#plans[schema.id];
    if (known === "inProgress" || (!known && this.#height >= MOST_UNGUARDED_HEIGHT))
      return this.#guarded(schema);
    const plan = known ?? this.#build(schema);
    return plan.cost > MOST_UNGUARDED_COST ? this.#guarded(schema) : plan;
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

  #guarded(schema: SchemaNode): Plan {
    let guarded = this.#guards.get(schema);
    if (guarded === undefined) {
      const target = (): Plan => {
        const known = this.#plans[schema.id];
        return typeof known === "object" ? known : this.#build(schema);
      };
      this.#guards.set(
        schema,
        (guarded = stepPlan({ kind: "guarded", appliesTo: ANY, id: schema.id, target })),
      );
    }
    return guarded;
  }

  #build(schema: SchemaNode): Plan {
    if (schema.rejectsAll) return NEVER;
    let plan: Plan | undefined;
    this.#plans[schema.id] = "inProgress";
    this.#height++;
    try {
      const parts = [membersPlan(schema, this)];
      for (const node of schema.keywords) parts.push(this.planKeyword(node, schema));
      return (plan = this.conjoiner.allOf(parts));
    } finally {
      // Planning can start on a call stack that is nearly full, and must be possible again after it overflows.
      this.#plans[schema.id] = plan;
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
