import { overflowAsLimit } from "../base/exceptions.ts";
import { isObject } from "../base/values/json.ts";
import { countMembers } from "../base/values/members.ts";
import { reachedFrom } from "../compiler/reach.ts";
import type { AssertionNode, SchemaNode } from "../dialects/ast.ts";
import type { Guards } from "./guards.ts";
import { passes, type Interpreter, type Rule } from "./interpreter/interpreter.ts";
import type { Plan } from "./optimizer/plan.ts";
import { Planner } from "./optimizer/planner.ts";
import { NARROWEST_WIDE } from "./wide-objects.ts";

/** Gives verdicts on one schema and on all that it reaches, with the interpreter. It never needs `eval`. */
export class Engine {
  readonly root: SchemaNode;
  readonly interpreter: Interpreter;
  readonly guards: Guards;
  readonly planner: Planner;
  readonly plan: Plan;
  readonly #rule: Rule;
  #asks = 0;
  #size: number | undefined;

  /** Engines that share nodes must share their interpreter. */
  constructor(root: SchemaNode, interpreter: Interpreter, maxWork: number) {
    this.root = root;
    this.interpreter = interpreter;
    this.guards = interpreter.guards;
    this.planner = new Planner(maxWork);
    this.plan = this.planner.planRoot(root);
    this.#rule = interpreter.rule(this.plan);
  }

  /** How many schemas the root reaches. */
  get size(): number {
    return (this.#size ??= reachedFrom(this.root).length);
  }

  is(value: unknown): boolean {
    const outer = this.guards.begin();
    try {
      return passes(this.#rule, value, 0);
    } catch (error) {
      throw overflowAsLimit(error);
    } finally {
      this.guards.end(outer);
    }
  }

  /** Does work that calls `passes`, as one validation: results are remembered until it ends. */
  run<T>(work: () => T): T {
    const outer = this.guards.begin();
    try {
      return work();
    } catch (error) {
      throw overflowAsLimit(error);
    } finally {
      this.guards.end(outer);
    }
  }

  /** The verdict of any subschema, within `run`. */
  passes(schema: SchemaNode, value: unknown, depth: number): boolean {
    const { guards } = this;
    guards.remembersFailures = true;
    // Counting takes a pass too, so it is done now and then.
    if (
      ++this.#asks % 16 === 0 &&
      guards.wide?.[0] !== value &&
      isObject(value) &&
      countMembers(value) >= NARROWEST_WIDE
    )
      guards.wide = [value];
    return passes((schema.rule ??= this.interpreter.rule(this.planner.plan(schema))) as Rule, value, depth);
  }

  /** The value must have a type that the assertion applies to. */
  satisfies(assertion: AssertionNode, value: unknown): boolean {
    return this.interpreter.test(assertion)(value as never, 0, assertion.appliesTo);
  }
}
