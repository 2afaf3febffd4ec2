import type { Validator } from "jsonverdict";
import { Comparer } from "../../lib/features/compare/comparer.ts";
import { shownLocation } from "../../lib/features/errors/format-problems.ts";
import { contentOf } from "../../lib/features/files/document.ts";
import { exactly } from "../../lib/features/text/judging.ts";
import type { Arguments } from "../arguments.ts";
import type { Finding } from "../report/finding.ts";
import { CATALOGUES } from "../report/problems.ts";
import { findingsFrom, type Difference, type Use, type Way, type Where } from "./difference.ts";
import { withAdvice } from "./reasons.ts";
import { sharedFileWarnings } from "./references.ts";
import { doubtfulAmong, locationOfOperand, operandsIn, schemasOf } from "./rounding.ts";
import type { Side } from "./side.ts";

export type Answer = Pick<ReturnType<Comparer["compare"]>, "breaks" | "undecided">;

export interface Subject extends Where {
  readonly validator: Validator;
}

/** Does `after` accept all that `before` accepts? */
export interface Question {
  readonly mode: Way;
  readonly before: Subject;
  readonly after: Subject;
  readonly use?: Use | undefined;
  /** Corrects the answer for values. `compare` puts the question again, with another schema as `after`. */
  readonly revise?: ((answer: Answer, compare: (after: Validator) => Answer) => Answer) | undefined;
}

const ROUNDED = "This number has more digits than a double holds, and rounding it may hide a difference.";

/** Gathers what differs between two versions, and the questions for the solver, which are answered together. */
export class Comparison {
  readonly sides: readonly [old: Side, new: Side];
  /** Whatever is made for `base` has to work with `other`. */
  readonly ways: readonly { readonly mode: Way; readonly base: Side; readonly other: Side }[];
  readonly #args: Arguments;
  readonly #differences: Difference[] = [];
  readonly #questions: Question[] = [];
  readonly #faults: [Side, unknown][] = [];

  constructor(sides: Comparison["sides"], args: Arguments) {
    const [old, latest] = sides;
    const ways = [
      { mode: "backward", base: old, other: latest },
      { mode: "forward", base: latest, other: old },
    ] as const;
    this.sides = sides;
    this.ways = ways.filter(({ mode }) => args.mode === "full" || args.mode === mode);
    this.#args = args;
  }

  add(difference: Difference): void {
    this.#differences.push(difference);
  }

  ask(question: Question): void {
    this.#questions.push(question);
  }

  /** A fault that keeps only a part from being compared. */
  addFault(side: Side, error: Error): void {
    if (!this.#faults.some(([known, other]) => known === side && String(other) === String(error)))
      this.#faults.push([side, error]);
  }

  async findings(): Promise<Finding[]> {
    const subjects = this.#questions.flatMap(({ before, after }) => [before, after]);
    const reached = this.sides.map((side) =>
      schemasOf(subjects.flatMap((subject) => (subject.side === side ? subject.validator : []))),
    );
    const operands = reached.map(operandsIn);
    const doubts = this.sides.flatMap((side, index) =>
      doubtfulAmong(operands[index]!, operands[1 - index]!).map((operand): Difference => {
        return { kind: "unchecked", message: ROUNDED, at: [{ side, location: locationOfOperand(operand) }] };
      }),
    );
    await this.#answerAll([...new Set(subjects.map(({ validator }) => validator))], doubts.length > 0);

    const findings = findingsFrom([...this.#differences, ...doubts]);
    for (const [side, error] of this.#faults) findings.push(...(await side.findingsOf(error)));
    for (const [index, { used }] of this.sides.entries())
      for (const { links = [] } of reached[index]!) for (const [, { uri }] of links) used.add(uri);
    return [...findings, ...sharedFileWarnings(...this.sides)];
  }

  async #answerAll(validators: readonly Validator[], mayBeRounded: boolean): Promise<void> {
    const { declaredOnly, maxSteps, language } = this.#args;
    const options = { declaredOnly, maxSteps, explain: { language: await CATALOGUES[language]() } };
    const comparer = new Comparer(validators, options);
    const answers = new Map<Validator, Map<Validator, Answer>>();
    for (const question of this.#questions) {
      const [before, after] = [question.before.validator, question.after.validator];
      const known = answers.get(before) ?? new Map<Validator, Answer>();
      const answer = known.get(after) ?? comparer.compare(before, after);
      answers.set(before, known.set(after, answer));
      const { breaks, undecided } =
        question.revise?.(answer, (other) => new Comparer([before, other], options).compare(before, other)) ??
        answer;
      if (
        answer.breaks.length === 0 &&
        comparer.isUnsatisfiable(before) &&
        !comparer.isUnsatisfiable(after)
      ) {
        const message = `No value is valid against the ${question.before.side.age} schema, so no change to it can break.`;
        this.add({ kind: "warning", message, at: [question.before], use: question.use });
      }
      const holds = ({ example }: Answer["breaks"][number]): boolean =>
        isValidAsWritten(before, example) && !isValidAsWritten(after, example);
      this.#record(question, { breaks: mayBeRounded ? breaks.filter(holds) : breaks, undecided });
    }
  }

  #record({ mode, before, after, use }: Question, { breaks, undecided }: Answer): void {
    const [latest, old] = after.side.age === "new" ? [after, before] : [before, after];
    for (const { example, problems, beforeLocation, afterLocation } of breaks) {
      const [problem] = problems;
      const cause = problem
        ? ` ${problem.path.length > 0 ? `${shownLocation(problem)}: ` : ""}${problem.message}`
        : "";
      const message = `The ${after.side.age} schema refuses what the ${before.side.age} one accepts.${cause}`;
      const at = [{ side: latest.side, location: latest === after ? afterLocation : beforeLocation }, latest];
      this.add({ kind: "invalid", message, at, mode, use, proof: { example, problems } });
    }
    for (const { location, reason } of undecided) {
      const at = [{ side: latest.side, location }, { side: old.side, location }, latest];
      this.add({ kind: "unchecked", message: `Undecided: ${withAdvice(reason)}`, at, use });
    }
  }
}

const isValidAsWritten = (validator: Validator, value: unknown): boolean =>
  exactly(validator, contentOf(value), (exact, { instance }) => exact.is(instance)) ?? validator.is(value);
