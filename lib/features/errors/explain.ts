import { atLeast, checkOptions, ofType, type Expectation } from "../../base/arguments.ts";
import { schemaLocation } from "../../compiler/location.ts";
import { ValidationError, type Problem } from "../../output/problem.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import type { Engine } from "../../verdict/engine.ts";
import { Budget } from "./diagnosis/budget.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { Finding } from "./diagnosis/finding.ts";
import { Place } from "./diagnosis/place.ts";
import { Surveyor } from "./diagnosis/surveyor.ts";
import { formatProblems } from "./format-problems.ts";
import { en } from "./languages/en.ts";
import type { Language } from "./wording/language.ts";
import { Writer, type Style } from "./wording/writer.ts";

export interface ExplainOptions {
  /** English by default. */
  readonly language?: Language | undefined;
  /** Replaces some of the language's messages, each with a function or with fixed text. */
  readonly messages?: Style["messages"] | undefined;
  /** `false` keeps the instance's values out of messages and `params`. The names of its properties stay. */
  readonly includeValues?: boolean | undefined;
  /** Replaces `limits.maxErrors` for this call. */
  readonly maxErrors?: number | undefined;
}

export const EXPLAIN_OPTIONS: Readonly<Record<keyof ExplainOptions, Expectation>> = {
  language: ofType("object"),
  messages: ofType("object"),
  includeValues: ofType("boolean"),
  maxErrors: atLeast(1),
};

/**
 * The mistakes in an instance, as a person would name them, or `[]` if it is valid. A list that a limit has cut
 * short ends with one more entry, whose `keyword` is "truncated".
 */
export function explain(validator: Validator, instance: unknown, options?: ExplainOptions): Problem[] {
  return problemsFrom(validator, options, (engine, budget) =>
    validator.is(instance) ? undefined : diagnose(new Surveyor(engine, budget), new Place(instance)),
  );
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

export const diagnose = (surveyor: Surveyor, root: Place): readonly Finding[] =>
  new Diagnosis(surveyor).examine(root, [surveyor.engine.root]);

/** Runs `find` within the validator's limits, and words its findings. It gives `undefined` for a valid instance. */
export function problemsFrom(
  validator: Validator,
  options: ExplainOptions | undefined,
  find: (engine: Engine, budget: Budget) => readonly Finding[] | undefined,
): Problem[] {
  const { engine, settings } = workingsOf(validator);
  checkOptions(options ?? {}, EXPLAIN_OPTIONS);
  const {
    language = en,
    messages = {},
    includeValues = true,
    maxErrors = settings.limits.maxErrors,
  } = options ?? {};
  const budget = new Budget(maxErrors, settings.limits.outputUnits);
  return engine.run(() => {
    const findings = find(engine, budget);
    if (!findings) return [];
    const writer = new Writer({ language, messages, includeValues, maxErrors });
    return writer.write(
      findings.length > 0 ? findings : [unexplained(engine)],
      budget.hasSkipped || findings.length > budget.breadth,
    );
  });
}

/** An invalid instance never gets an empty list, not even if a limit was reached before any mistake. */
function unexplained({ root }: Engine): Finding {
  const locations = [schemaLocation(root)];
  return { kind: "invalid", facts: {}, place: new Place(undefined), keyword: "schema", locations };
}
