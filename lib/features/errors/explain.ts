import { atLeast, checkOptions, ofType, type Expectation } from "../../base/arguments.ts";
import { schemaLocation } from "../../compiler/location.ts";
import { ValidationError, type Problem } from "../../output/problem.ts";
import { workingsOf, type Validator, type Workings } from "../../registry/validator.ts";
import type { Engine } from "../../verdict/engine.ts";
import { Budget, type Effort } from "./diagnosis/budget.ts";
import { withoutEchoes } from "./diagnosis/data-references.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { Finding } from "./diagnosis/finding.ts";
import { Place } from "./diagnosis/place.ts";
import { Surveyor } from "./diagnosis/surveyor.ts";
import { notAmong } from "./diagnosis/wrong-value.ts";
import { formatProblems } from "./format-problems.ts";
import { en } from "./languages/en.ts";
import { Precedents, type Recurrence } from "./precedents.ts";
import { allowedIn } from "./schemas/allowed.ts";
import type { Language } from "./wording/language.ts";
import { Writer, type Style } from "./wording/writer.ts";

export interface ExplainOptions {
  /** English by default. */
  readonly language?: Language | undefined;
  /** Replaces some of the language's messages, each with a function or with fixed text. */
  readonly messages?: Style["messages"] | undefined;
  /** `false` keeps the instance's values out of messages and `params`. The names of its properties stay. */
  readonly includeValues?: boolean | undefined;
  /** `false` gives a problem for each missing property, however many one object lacks. */
  readonly groupMissing?: boolean | undefined;
  /** Replaces `limits.maxErrors` for this call. */
  readonly maxErrors?: number | undefined;
}

export const EXPLAIN_OPTIONS: Readonly<Record<keyof ExplainOptions, Expectation>> = {
  language: ofType("object"),
  messages: ofType("object"),
  includeValues: ofType("boolean"),
  groupMissing: ofType("boolean"),
  maxErrors: atLeast(1),
};

/**
 * The mistakes in an instance, as a person would name them, or `[]` if it is valid. A list that a limit has cut
 * short ends with one more entry, whose `keyword` is "truncated".
 */
export function explain(validator: Validator, instance: unknown, options?: ExplainOptions): Problem[] {
  const explainer = new Explainer(validator, options ?? {});
  return validator.is(instance) ? [] : explainer.problemsOf(instance);
}

const MOST_IN_MESSAGE = 20;

/** Narrows the type of a valid instance. For an invalid one it throws a `ValidationError` with the problems. */
export function assertValid<T>(
  validator: Validator<T>,
  instance: unknown,
  options?: ExplainOptions,
): asserts instance is T {
  const problems = explain(validator, instance, options);
  if (problems.length === 0) return;
  const text = formatProblems(problems.slice(0, MOST_IN_MESSAGE));
  throw new ValidationError(problems.length > MOST_IN_MESSAGE ? `${text}\n…` : text, problems);
}

const precedentsByValidator = new WeakMap<Validator, Precedents>();

/** Explains the invalid instances of one validator, with one set of options. */
export class Explainer {
  readonly #workings: Workings;
  readonly #style: Style;
  readonly #effort: Effort;
  readonly #precedents: Precedents;
  #worded: Map<Finding, Problem> | undefined;

  constructor(
    validator: Validator,
    options: ExplainOptions,
    effort: Effort = "thorough",
    style: Pick<Style, "keepsQuoted" | "spell"> = {},
  ) {
    this.#effort = effort;
    this.#workings = workingsOf(validator);
    checkOptions(options, EXPLAIN_OPTIONS);
    const {
      language = en,
      messages = {},
      includeValues = true,
      groupMissing = true,
      maxErrors = this.#workings.settings.limits.maxErrors,
    } = options;
    this.#style = { language, messages, includeValues, groupMissing, maxErrors, ...style };
    if (!precedentsByValidator.has(validator))
      precedentsByValidator.set(validator, new Precedents(this.#workings));
    this.#precedents = precedentsByValidator.get(validator)!;
  }

  /** The one problem of an instance whose mistake is simple and has been met before. Its `schemaLocations` are shared. */
  recall(instance: unknown): Problem | undefined {
    const recurrence = this.#precedents.recall(instance);
    if (!recurrence) return undefined;
    const { finding, instanceLocation, path } = recurrence;
    const { schemaLocations, keyword, params, message } =
      this.#worded?.get(finding) ?? this.#word(recurrence, instance);
    return { instanceLocation, path, schemaLocations, keyword, params: { ...params }, message };
  }

  #word({ finding, path }: Recurrence, instance: unknown): Problem {
    const { includeValues, messages } = this.#style;
    const place = path.reduce((outer, key) => outer.child(key), new Place(instance));
    const nearest = finding.kind === "enum" && notAmong(allowedIn(finding.facts), place, this.#budget());
    const problem = new Writer(this.#style).write([{ ...finding, ...nearest, place }], false)[0]!;
    // Without values, it reads the same each time, unless the caller's own function has a say.
    if (!includeValues && typeof messages[finding.kind] !== "function")
      (this.#worded ??= new Map()).set(finding, problem);
    return problem;
  }

  problemsOf(instance: unknown): Problem[] {
    const recalled = this.recall(instance);
    if (!recalled) return this.diagnose(instance);
    return [{ ...recalled, schemaLocations: [...recalled.schemaLocations] }];
  }

  /** The problems of an invalid instance, without looking for a precedent. With `most`, the list ends there, as cut short. */
  diagnose(instance: unknown, most?: number): Problem[] {
    return this.problemsFrom((engine, budget) => {
      const diagnosis = new Diagnosis(new Surveyor(engine, budget, instance));
      const findings = diagnosis.mistakesAt(new Place(instance), [engine.root]);
      budget.hasSkipped ||= most !== undefined;
      this.#precedents.learn(instance, findings, diagnosis);
      return withoutEchoes(findings.slice(0, most));
    });
  }

  /** Runs `find` within the validator's limits, and words its findings. */
  problemsFrom(find: (engine: Engine, budget: Budget) => readonly Finding[]): Problem[] {
    const { engine } = this.#workings;
    const budget = this.#budget();
    return engine.run(() => {
      const findings = find(engine, budget);
      return new Writer(this.#style).write(
        findings.length > 0 ? findings : [unexplained(engine)],
        budget.hasSkipped || findings.length > budget.breadth,
      );
    });
  }

  #budget(): Budget {
    return new Budget(this.#style.maxErrors, this.#workings.settings.limits.outputUnits, this.#effort);
  }
}

/** An invalid instance never gets an empty list, not even if a limit was reached before any mistake. */
function unexplained({ root }: Engine): Finding {
  const locations = [schemaLocation(root)];
  return { kind: "invalid", facts: {}, place: new Place(undefined), keyword: "schema", locations };
}
