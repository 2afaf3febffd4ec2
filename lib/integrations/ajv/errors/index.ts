import { InvalidSchemaError } from "../../../base/exceptions.ts";
import { scopeOf } from "../../../output/faults/routine.ts";
import type { SearchScope } from "../../../output/faults/search.ts";
import { workingsOf, type Validator } from "../../../registry/validator.ts";
import type { DataValidationCxt, ErrorObject } from "../types.ts";
import type { AjvRoutines } from "./routines.ts";
import { AjvSearch, type AjvScope } from "./search.ts";

export function ajvScope(
  validator: Validator,
  routines: AjvRoutines,
  options: Omit<AjvScope, keyof SearchScope | "allErrors">,
): AjvScope {
  const { engine, settings } = workingsOf(validator);
  const scope = scopeOf(routines.root(engine.root), engine, settings);
  return Object.assign(scope, { allErrors: routines.allErrors }, options);
}

/** What a search has found in a value that is invalid. */
export function errorsIn({ errors, dropsReplaced }: AjvSearch): ErrorObject[] {
  // The value failed, and passed when its errors were sought. A format that changes its mind can do that.
  if (errors.length === 0)
    return [{ instancePath: "", schemaPath: "#", keyword: "", params: {}, message: "must be valid" }];
  // A list that is not empty is the search's own.
  return dropsReplaced ? errors.filter(({ emUsed }) => !emUsed) : (errors as ErrorObject[]);
}

/** The errors of a value that the verdict engine has failed. */
export function errorsOf(
  scope: AjvScope,
  value: unknown,
  context?: Partial<DataValidationCxt>,
): ErrorObject[] {
  const search = new AjvSearch(scope, context);
  try {
    void search.run(value, context?.instancePath);
  } catch (error) {
    // The verdict was reached without entering this endless cycle, so it stands, with the errors found so far.
    if (!(error instanceof InvalidSchemaError)) throw error;
  }
  return errorsIn(search);
}
