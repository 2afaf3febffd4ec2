// The verdicts in a fitter's code. They come from the plans, so that no keyword's meaning is written out again.

import type { KeywordNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { assertionEmitters } from "../../verdict/generator/assertions.ts";
import { js, type Code } from "../../verdict/generator/code.ts";
import { self, type Generator, type Subject } from "../../verdict/generator/generator.ts";
import type { LinkConstant } from "../../verdict/generator/load.ts";
import { passes } from "../../verdict/interpreter/interpreter.ts";
import { NEVER, type Plan, type Step } from "../../verdict/optimizer/plan.ts";
import type { Shape } from "./shape.ts";

export class CheckWriter {
  readonly #engine: Engine;
  readonly #generator: Generator;
  readonly #link: LinkConstant;

  constructor(engine: Engine, generator: Generator, link: LinkConstant) {
    this.#engine = engine;
    this.#generator = generator;
    this.#link = link;
  }

  /** Whether the subject passes the shape. */
  verdict({ given }: Shape, subject: Subject): Code {
    return this.#test(
      given.map((schema) => this.#engine.planner.plan(schema)),
      subject,
    );
  }

  /** Whether `v`, which has one of the shape's types, passes some of its keywords. */
  holds({ schemas, types }: Shape, isWanted: (node: KeywordNode) => boolean): Code {
    const { planner } = this.#engine;
    const plans = [...schemas].flatMap((schema) =>
      schema.rejectsAll
        ? NEVER
        : schema.keywords.filter(isWanted).map((node) => planner.planKeyword(node, schema)),
    );
    return this.#test(plans, self(types));
  }

  /** As one plan, in which a limit on size comes before the costly checks that it spares. */
  #test(plans: readonly Plan[], subject: Subject): Code {
    const { planner, interpreter } = this.#engine;
    const plan = planner.conjoiner.allOf(plans);
    if (plan.steps.every((step) => this.#needsNoFunction(step))) return this.#generator.test(plan, subject);
    return js`${this.#link(passes)}(${this.#link(interpreter.rule(plan))},${subject.value},${subject.depth})`;
  }

  /**
   * A function written here would serve every validator with that step. That would keep the fitter alive, and with it
   * a schema that may have been passed by value.
   */
  #needsNoFunction(step: Step): boolean {
    if (step.kind === "union") return this.#needsNoFunction(step.dispatch());
    return step.kind in assertionEmitters || this.#engine.interpreter.generated.has(step);
  }
}
