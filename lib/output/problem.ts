/** One mistake in an instance, as a person would name it. */
export interface Problem {
  /** A JSON Pointer to the value at fault. */
  readonly instanceLocation: string;
  /** The segments of that pointer. An index is a number. */
  readonly path: readonly (string | number)[];
  /** The absolute URIs of the keywords behind the problem. */
  readonly schemaLocations: readonly string[];
  readonly keyword: string;
  /** The facts that the message is made of. */
  readonly params: Readonly<Record<string, unknown>>;
  readonly message: string;
  /** For a union that cannot be narrowed: the problems of each branch that remains. */
  readonly alternatives?: readonly (readonly Problem[])[];
}

/** A problem with a change made to it and to those of its alternatives. */
export function mapProblem(problem: Problem, change: (problem: Problem) => Partial<Problem>): Problem {
  const alternatives = problem.alternatives?.map((list) => list.map((each) => mapProblem(each, change)));
  return { ...problem, ...change(problem), ...(alternatives && { alternatives }) };
}

/** An invalid instance, from a call that throws instead of returning a verdict. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  readonly problems: readonly Problem[];

  constructor(message: string, problems: readonly Problem[]) {
    super(message);
    this.problems = problems;
  }
}
