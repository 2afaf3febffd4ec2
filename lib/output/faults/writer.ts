// Steps as generated code. In a routine's source `at` is the frame, `s` the search, and `ok` tells whether no step has
// failed. As in all generated code, `v` is the value and `d` its depth, and `x` is its member or item at the key `k`.

import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import { join, js, TRUE, unless, type Code } from "../../verdict/generator/code.ts";
import { self, type Generator, type Subject } from "../../verdict/generator/generator.ts";
import { hasType } from "../../verdict/generator/type-tests.ts";
import type { Plan } from "../../verdict/optimizer/plan.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import { emitStep } from "./emitters.ts";
import { memberScanOf, scanVariables, type MemberScan } from "./member-scan.ts";
import type { Edge, FaultSite, FaultStep, FaultStepOf, Tally } from "./steps.ts";

/** How a routine's code gets at what is not code: from a table in this process, or from a standalone module's text. */
export interface RoutineLinker {
  edge(edge: Edge): Code;
  /** The function that runs the edge's routine. */
  runner(edge: Edge): Code;
  site(site: FaultSite): Code;
  tally(tally: Tally): Code;
  /** The function `concludeTally`. */
  concludeTally(): Code;
  /** The step's closure, for a step that is too rare or too large to write out. A module has none. */
  readonly closure?: (step: FaultStep) => Code;
  /** In a module: a function of `v` and `d` that gives the test of whether a key has been evaluated. */
  evaluatedKeys?(step: FaultStepOf<"unevaluated">): Code;
}

/** A routine that is this long calls the closures of its remaining steps. */
const MOST_SOURCE = 100_000;

export const ROUTINE_PARAMETERS: Code = /* @__PURE__ */ js`at,s`;

const provided = (condition: Code, statements: Code): Code =>
  condition === TRUE ? js`{${statements}}` : js`if(${condition}){${statements}}`;

/** Writes the code of one routine. */
export class RoutineWriter {
  readonly generator: Generator;
  readonly linker: RoutineLinker;
  readonly scan: MemberScan | undefined;
  readonly #steps: readonly FaultStep[];
  readonly #planner: Planner;

  constructor(steps: readonly FaultStep[], planner: Planner, generator: Generator, linker: RoutineLinker) {
    this.generator = generator;
    this.linker = linker;
    this.scan = memberScanOf(steps);
    this.#steps = steps;
    this.#planner = planner;
  }

  expression(): Code {
    return js`function routine(${ROUTINE_PARAMETERS}){if(s.passesOver(at))return false;${this.body()}}`;
  }

  /** The steps alone. A module checks the depth as it makes each frame. */
  body(): Code {
    const variables = join([js`ok=true`, ...(this.scan ? scanVariables(this.scan) : [])], js`,`);
    const runs: { types: TypeSet; statements: Code[] }[] = [];
    let length = 0;
    for (const step of this.#steps) {
      if (runs.at(-1)?.types !== step.appliesTo) runs.push({ types: step.appliesTo, statements: [] });
      const statement = this.statement(step, length > MOST_SOURCE);
      runs.at(-1)!.statements.push(statement);
      length += statement.text.length;
    }
    const work = runs.map(({ types, statements }) => provided(hasType(js`v`, types, ANY), join(statements)));
    return js`const v=at.value,d=at.depth;let ${variables};${join(work)}return ok`;
  }

  /** For a value of a type that the step applies to. */
  statement(step: FaultStep, prefersClosure: boolean = false): Code {
    const { closure } = this.linker;
    const sharesVariables = step.kind === "checkpoint" || this.scan?.steps.includes(step);
    const work =
      (closure && prefersClosure && !sharesVariables ? undefined : emitStep(step, this)) ??
      js`if(!${closure!(step)}(at,s)){${this.failure(step)}}`;
    return provided(step.when ? this.test(step.when, step) : TRUE, work);
  }

  /** Whether `v` passes a plan, within a step. */
  test(plan: Plan, { appliesTo }: FaultStep): Code {
    return this.generator.test(plan, self(appliesTo));
  }

  /** Whether the subject passes the edge's subschema, whose routine must not be needed for that. */
  passes(edge: Edge, subject: Subject): Code {
    return this.generator.test(this.planOf(edge), subject);
  }

  planOf({ routine }: Edge): Plan {
    return this.#planner.plan(routine.schema);
  }

  /** What follows a failure of the step. */
  failure({ halts }: FaultStep): Code {
    return halts ? js`return false;` : js`ok=false;`;
  }

  /** Emits the step's own fault. */
  fail(step: FaultStep, site: FaultSite): Code {
    return js`s.fail(${this.linker.site(site)},at);${this.failure(step)}`;
  }

  /** Applies a subschema that has to pass. */
  require(step: FaultStep, edge: Edge, subject: Subject = self(step.appliesTo)): Code {
    const entry = this.enter(step, edge, subject);
    return edge.asksFirst ? unless(this.passes(edge, subject), entry) : entry;
  }

  /** The same, once the verdict engine has been asked, if the edge asks. */
  enter(step: FaultStep, edge: Edge, { key, value }: Subject): Code {
    const frame = js`s.frame(at,${this.linker.edge(edge)},${key},${value})`;
    const run = js`${this.linker.runner(edge)}(${frame},s)`;
    const summary = edge.summary ? js`s.fail(${this.linker.site(edge.summary)},at,${key});` : js``;
    const failure = js`${summary}${this.failure(step)}${key && step.firstOnly && !step.halts ? js`break;` : js``}`;
    const descend = key && edge.routine.schema.isContextual ? js`${this.generator.descend(key)};` : js``;
    return js`${descend}${edge.asksFirst ? js`${run};${failure}` : unless(run, failure)}`;
  }
}
