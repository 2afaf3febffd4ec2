import { overflowAsLimit } from "../base/exceptions.ts";
import type { Limits } from "../base/limits.ts";
import { cycleLocations } from "../compiler/in-place.ts";
import type { AssertionNode, SchemaNode } from "../dialects/ast.ts";
import { Guards } from "./guards.ts";
import { Interpreter, passes, type Precompiled, type Rule } from "./interpreter/interpreter.ts";
import type { Plan } from "./optimizer/plan.ts";
import { Planner } from "./optimizer/planner.ts";

/** Gives verdicts on the schemas of one AST, with the interpreter. It never needs `eval`. */
export class Engine {
  /** By id. The first is the root. */
  readonly schemas: readonly SchemaNode[];
  readonly root: SchemaNode;
  readonly guards: Guards;
  readonly planner: Planner;
  readonly plan: Plan;
  readonly is: (value: unknown) => boolean;
  #interpreter: Interpreter;
  #rules: (Rule | undefined)[] = [];

  constructor(schemas: readonly SchemaNode[], limits: Limits) {
    const guards = new Guards(limits.depth, (id) => cycleLocations(schemas[id]!));
    this.schemas = schemas;
    this.root = schemas[0]!;
    this.guards = guards;
    this.planner = new Planner(schemas.length, limits.schemaSize);
    this.plan = this.planner.plan(this.root);
    this.#interpreter = new Interpreter(guards);
    const rule = this.#interpreter.rule(this.plan);
    this.is = (value) => {
      try {
        return passes(rule, value, 0);
      } catch (error) {
        throw overflowAsLimit(error);
      } finally {
        guards.reset();
      }
    };
  }

  /** From now on, verdicts on subschemas use these functions wherever there is one for a step. */
  adopt(precompiled: Precompiled): void {
    this.#interpreter = new Interpreter(this.guards, precompiled);
    this.#rules = [];
  }

  /** The verdict of any subschema. Results are remembered from call to call, until the caller resets the guards. */
  passes(schema: SchemaNode, value: unknown, depth: number): boolean {
    return passes(
      (this.#rules[schema.id] ??= this.#interpreter.rule(this.planner.plan(schema))),
      value,
      depth,
    );
  }

  /** The value must have a type that the assertion applies to. */
  satisfies(assertion: AssertionNode, value: unknown): boolean {
    return this.#interpreter.test(assertion)(value as never, 0, assertion.appliesTo);
  }
}
