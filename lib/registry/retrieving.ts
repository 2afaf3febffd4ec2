import type { Output, OutputFormat, ValidationOptions } from "../base/output.ts";
import type { Source } from "../base/source.ts";
import { Retrieval } from "../documents/retrieval/retrieval.ts";
import { compiling } from "./compiling.ts";
import type { Registry, SchemaReference } from "./interface.ts";
import { shareNodes } from "./sharing.ts";
import type { Task, View } from "./state.ts";
import type { Validator } from "./validator.ts";

/** Does the task, retrieving what it lacks. */
export async function runRetrieving<T>({ state, entryDialect }: View, task: Task<T>): Promise<T> {
  shareNodes();
  const unregistered = new Set<Source>();
  const retrieval = new Retrieval();
  for (;;) {
    const { result, missing } = state.attempt(entryDialect, task, unregistered);
    if (missing.size === 0) return result!;
    await retrieval.retrieveAll(missing, state.environment);
  }
}

export function validateIn<Dialect extends string>(view: View<Dialect>): Registry<Dialect>["validate"] {
  async function validate(
    schema: SchemaReference,
    ...rest: [unknown?, (OutputFormat | ValidationOptions)?]
  ): Promise<Validator | Output> {
    const validator = await runRetrieving(view, compiling(view, schema));
    return rest.length === 0 ? validator : validator(rest[0], rest[1]);
  }
  // The types that validators narrow to exist only for the type checker.
  return validate as Registry<Dialect>["validate"];
}
