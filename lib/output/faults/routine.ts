import type { Settings } from "../../base/settings.ts";
import { typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { js } from "../../verdict/generator/code.ts";
import { load, tryGenerating } from "../../verdict/generator/load.ts";
import { passes, type Rule } from "../../verdict/interpreter/interpreter.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import { closureFor } from "./closures.ts";
import type { Frame } from "./frame.ts";
import type { FaultSearch, SearchScope } from "./search.ts";
import type { Edge, Eventual, FaultStep, Runner } from "./steps.ts";
import { concludeTally } from "./tally.ts";
import { RoutineWriter } from "./writer.ts";

/**
 * What a schema's verdict depends on, in any schema that it leads to.
 * - "value": the instance alone. The verdict engine gives it, and may remember it.
 * - "calls": also functions that expect one call each, in their turn. Only the routine gives it, and nothing remembers it.
 * - "effects": also when it is asked for, because a keyword modifies the instance or is asynchronous.
 */
export type Reliance = "value" | "calls" | "effects";

/** A step, ready to run. Unlike steps, these all have one shape, which is faster. */
interface StepClosure {
  readonly appliesTo: TypeSet;
  readonly when: Rule | undefined;
  readonly halts: boolean;
  readonly isCheckpoint: boolean;
  readonly run: Runner;
}

/** The steps of one schema, lowered when a value first enters it. Validators that share the schema share them. */
export class Routine {
  readonly schema: SchemaNode;
  /** Whether it has to be run for its verdict. */
  readonly givesVerdict: boolean;
  readonly hasEffects: boolean;
  readonly lower: (planner: Planner) => readonly FaultStep[];
  #steps: readonly FaultStep[] | undefined;
  #closures: readonly StepClosure[] | undefined;
  #mayGenerate: boolean;

  constructor(schema: SchemaNode, reliance: Reliance, lower: Routine["lower"]) {
    this.schema = schema;
    this.givesVerdict = reliance !== "value";
    this.hasEffects = reliance === "effects";
    this.lower = lower;
    // Generated code reads each value once, and cannot wait for a promise.
    this.#mayGenerate = !this.hasEffects;
  }

  /**
   * Runs the steps as closures. `start` and `isValid` say how far it had come before it had to wait. Once a validator is
   * hot, generated code is added as a property that hides this method. V8 takes such a property for a constant.
   */
  run(at: Frame, search: FaultSearch, start: number = 0, isValid: boolean = true): Eventual<boolean> {
    if (start === 0) {
      const { scope } = search;
      if (scope.searchesUntilHot < 0 && this.#mayGenerate && this.#generate(scope))
        return this.run(at, search);
      if (search.passesOver(at)) return false;
    }
    const closures = (this.#closures ??= this.#prepare(search.scope.engine));
    for (let index = start; index < closures.length; index++) {
      const step = closures[index]!;
      if (step.isCheckpoint && !isValid) return false;
      if ((step.appliesTo & typeOf(at.value)) === 0) continue;
      if (step.when && !passes(step.when, at.value, at.depth)) continue;
      const result = step.run(at, search);
      if (result === true) continue;
      if (result !== false) return this.#resume(result, at, search, index, isValid);
      if (step.halts) return false;
      isValid = false;
    }
    return isValid;
  }

  async #resume(
    result: Promise<boolean>,
    at: Frame,
    search: FaultSearch,
    index: number,
    isValid: boolean,
  ): Promise<boolean> {
    const held = await result;
    return (held || !this.#closures![index]!.halts) && this.run(at, search, index + 1, isValid && held);
  }

  /** The closures keep nothing of the engine, which belongs to one validator. */
  #prepare({ planner, interpreter }: Engine): StepClosure[] {
    return (this.#steps ??= this.lower(planner)).map((step) => ({
      appliesTo: step.appliesTo,
      when: step.when && interpreter.rule(step.when),
      halts: step.halts,
      isCheckpoint: step.kind === "checkpoint",
      run: closureFor(step, interpreter),
    }));
  }

  /** It is tried once. */
  #generate(scope: SearchScope): boolean {
    this.#mayGenerate = false;
    const steps = (this.#steps ??= this.lower(scope.engine.planner));
    const generated = tryGenerating(() => generate(steps, scope));
    if (generated) this.run = generated;
    return !!generated;
  }
}

/** A validator that finds errors only a few times would not earn back the cost of generating code. */
const SEARCHES_UNTIL_HOT = { auto: 100, generated: 0, interpreter: Infinity };

/** Each piece of code repeats the tests of its subschemas, so all together could far outgrow the AST. */
const MOST_SOURCE = 1_000_000;
const MORE_SOURCE_PER_SCHEMA = 2000;

export const scopeOf = (root: Edge, engine: Engine, settings: Settings): SearchScope => ({
  root,
  maxDepth: engine.guards.maxDepth,
  guards: engine.guards,
  engine,
  searchesUntilHot: SEARCHES_UNTIL_HOT[settings.engine],
  sourceLeft: MOST_SOURCE,
});

function generate(steps: readonly FaultStep[], scope: SearchScope): Runner | undefined {
  const { engine } = scope;
  if (scope.sourceLeft < 0 && -scope.sourceLeft > MORE_SOURCE_PER_SCHEMA * engine.size) return undefined;
  const { value, sourceLength } = load<Runner>(engine, (generator, link) =>
    new RoutineWriter(steps, engine.planner, generator, {
      edge: link,
      runner: ({ routine }) => js`${link(routine)}.run`,
      site: link,
      tally: link,
      concludeTally: () => link(concludeTally),
      closure: (step) => link(closureFor(step, engine.interpreter)),
    }).expression(),
  );
  scope.sourceLeft -= sourceLength;
  return value;
}
