import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import type { Format, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { CustomKeyword } from "../../dialects/extension/run-keyword.ts";
import { literalPrefix } from "../optimizer/patterns.ts";
import { reachesGuard, type Plan, type Step, type StepKind, type StepOf } from "../optimizer/plan.ts";
import { arrayEmitters } from "./arrays.ts";
import { assertionEmitters } from "./assertions.ts";
import { and, FALSE, join, js, or, TRUE, type Code } from "./code.ts";
import { inPlaceEmitters } from "./in-place.ts";
import { objectEmitters } from "./objects.ts";
import type * as runtime from "./runtime.ts";
import { hasType } from "./type-tests.ts";
import { unevaluatedEmitters } from "./unevaluated.ts";

export type HelperName = keyof typeof runtime;

/** How generated code gets at what is not code: from a table in this process, or from a standalone module's text. */
export interface Linker {
  helper(name: HelperName): Code;
  data(value: Json): Code;
  matcher(pattern: Pattern): Code;
  format(format: Format): Code;
  keyword(keyword: CustomKeyword): Code;
  guards(): Code;
  /** What stands for a guarded schema among the guards. */
  guarded(schema: SchemaNode): Code;
  /** The step's function, if code that was loaded earlier has one. */
  loaded?(step: Step): Code | undefined;
}

/** A value in generated code. */
export interface Subject {
  /** A variable. */
  readonly value: Code;
  readonly depth: Code;
  /** The types that it can still have. */
  readonly types: TypeSet;
  /** Where it lies in `v`, unless it is `v`. */
  readonly key?: Code;
}

/** Every generated function takes the value as `v` and its depth as `d`, and calls a member or an item `x`, and its key `k`. */
export const self = (types: TypeSet): Subject => ({ value: js`v`, depth: js`d`, types });
export const CHILD: Subject = { value: js`x`, depth: js`d+1`, types: ANY, key: js`k` };

/** For a member or an item that is read outside any loop, where there is no `k`. */
export const childAt = (key: string | number): Subject => ({ ...CHILD, key: js`${key}` });

/** A step is either an expression about any subject, or the body of a function of its own. */
export type Emitter<Kind extends StepKind> =
  | { inline(step: StepOf<Kind>, subject: Subject, generator: Generator): Code }
  | { body(step: StepOf<Kind>, generator: Generator): Code };

export type Emitters<Kinds extends StepKind> = { readonly [Kind in Kinds]: Emitter<Kind> };

/** A plan with more steps gets a function, so that code grows with the schema however often a plan is used. */
const MOST_INLINE_STEPS = 4;

/** Turns plans into small boolean functions. Functions with the same text are one function. */
export class Generator {
  readonly linker: Linker;
  readonly maxDepth: number;
  /** The steps that this has written a function for, and its name. */
  readonly functions = new Map<Step, Code>();
  /** The plans that this has written code for. */
  readonly plans = new Set<Plan>();
  readonly #emitters: Emitters<StepKind> = {
    ...assertionEmitters,
    ...objectEmitters,
    ...arrayEmitters,
    ...inPlaceEmitters,
    ...unevaluatedEmitters,
  };
  readonly #declarations: Code[] = [];
  readonly #namesByText = new Map<string, Code>();
  readonly #namesByOwner = new Map<unknown, Code>();
  readonly #postponed: (() => void)[] = [];
  #count = 0;

  constructor(linker: Linker, maxDepth: number) {
    this.linker = linker;
    this.maxDepth = maxDepth;
  }

  /** The body of a function of `v` that returns the plan's verdict. */
  verdict(plan: Plan): Code {
    const passes = this.test(plan, { value: js`v`, depth: js`0`, types: ANY });
    const body = js`try{return ${passes}}catch(e){throw ${this.helper("overflowAsLimit")}(e)}`;
    if (!plan.isContextual && !reachesGuard(plan)) return body;
    return js`const o=${this.guards()}.begin();${body}finally{${this.guards()}.end(o)}`;
  }

  /** Declares all that the code written so far needs. */
  declarations(): Code {
    this.#catchUp();
    return join(this.#declarations, js`\n`);
  }

  /** An expression for whether the subject passes. It needs no parentheses around it. */
  test(plan: Plan, subject: Subject): Code {
    const test =
      plan.steps.length <= MOST_INLINE_STEPS
        ? this.#expand(plan, subject)
        : js`${this.functionFor(plan)}(${subject.value},${subject.depth})`;
    return plan.isContextual && subject.key ? and([this.descend(subject.key), test]) : test;
  }

  /** An expression that is always truthy, and that says which member or item of `v` is judged next. */
  descend(key: Code): Code {
    return js`${this.guards()}.descend(v,${key},d+1)`;
  }

  functionFor(plan: Plan): Code {
    return this.once(plan, () => this.define(js`return ${this.#expand(plan, self(ANY))}`));
  }

  step<Kind extends StepKind>(step: StepOf<Kind> & { readonly kind: Kind }, subject: Subject): Code {
    const emitter: Emitter<Kind> = this.#emitters[step.kind];
    if ("inline" in emitter) return emitter.inline(step, subject, this);
    const name = this.once(step, () => {
      const loaded = this.linker.loaded?.(step);
      if (loaded) return this.constant(loaded);
      const defined = this.define(emitter.body(step, this));
      this.functions.set(step, defined);
      return defined;
    });
    return js`${name}(${subject.value},${subject.depth})`;
  }

  define(body: Code): Code {
    return this.#name(body, (name) => js`function ${name}(v,d){${body}}`);
  }

  /** Names a function whose body is written later, because it may call itself or lead far down. */
  defineLater(owner: unknown, body: () => Code, parameters: Code = js`v,d`): Code {
    return this.once(owner, () => {
      const name = js`f${this.#count++}`;
      this.#postponed.push(() => this.#declarations.push(js`function ${name}(${parameters}){${body()}}`));
      return name;
    });
  }

  /** A name for the value of an expression, which is evaluated once. */
  constant(expression: Code): Code {
    return this.#name(expression, (name) => js`const ${name}=${expression};`);
  }

  helper(name: HelperName): Code {
    return this.once(name, () => this.constant(this.linker.helper(name)));
  }

  guards(): Code {
    return this.once(this, () => this.constant(this.linker.guards()));
  }

  matches(pattern: Pattern, text: Code): Code {
    const prefix = literalPrefix(pattern);
    if (prefix !== undefined) return prefix === "" ? TRUE : js`${text}.startsWith(${prefix})`;
    return js`${this.once(pattern, () => this.constant(this.linker.matcher(pattern)))}.test(${text})`;
  }

  /** Makes something the first time that its owner is seen. */
  once(owner: unknown, make: () => Code): Code {
    let name = this.#namesByOwner.get(owner);
    if (name === undefined) this.#namesByOwner.set(owner, (name = make()));
    return name;
  }

  #catchUp(): void {
    for (const work of this.#postponed) work();
    this.#postponed.length = 0;
  }

  #name({ text }: Code, declare: (name: Code) => Code): Code {
    let name = this.#namesByText.get(text);
    if (name === undefined) {
      this.#namesByText.set(text, (name = js`f${this.#count++}`));
      this.#declarations.push(declare(name));
    }
    return name;
  }

  /** The type is tested once for the plan, and once for each run of steps that apply to only some of its types. */
  #expand(plan: Plan, subject: Subject): Code {
    const { types: allowed, steps } = plan;
    if (steps.length > 0) this.plans.add(plan);
    const types = allowed & subject.types;
    if (types === 0) return FALSE;
    const conditions = [steps[0]?.kind === "enum" ? TRUE : hasType(subject.value, types, subject.types)];
    const runs: { types: TypeSet; tests: Code[] }[] = [];
    for (const step of steps) {
      const applicable = step.appliesTo & types;
      if (applicable === 0) continue;
      if (runs.at(-1)?.types !== applicable) runs.push({ types: applicable, tests: [] });
      runs.at(-1)!.tests.push(this.step(step, { ...subject, types: applicable }));
    }
    for (const run of runs) {
      const isExempt = run.types === types ? FALSE : js`(!${hasType(subject.value, run.types, types)})`;
      conditions.push(or([isExempt, and(run.tests)]));
    }
    return and(conditions);
  }
}
