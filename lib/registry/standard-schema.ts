import { keywordMessage, rejectionMessage } from "../output/messages.ts";
import { report, type ReportLimits } from "../output/reporter/reporter.ts";
import type { Key, SchemaResult } from "../output/reporter/results.ts";
import type { Engine } from "../verdict/engine.ts";

interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

/** The interface of https://standardschema.dev, through which frameworks and form libraries take any validator. */
export interface StandardSchema<T> {
  readonly version: 1;
  readonly vendor: "jsonverdict";
  readonly validate: (
    value: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  /** For the type checker only. */
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}

export const standardSchema = (
  is: Engine["is"],
  engine: Engine,
  limits: ReportLimits,
): StandardSchema<unknown> => ({
  version: 1,
  vendor: "jsonverdict",
  validate: (value) =>
    is(value) ? { value } : { issues: issuesOf(report(engine, value, "errors", limits).root, [], []) },
});

function issuesOf(at: SchemaResult, outer: readonly Key[], issues: Issue[]): Issue[] {
  const path = at.key === undefined ? outer : [...outer, at.key];
  if (at.schema.rejectsAll) issues.push({ message: rejectionMessage(at), path });
  for (const result of at.keywords) {
    // A form shows an issue beside the field that its path names, so a missing member has an issue of its own.
    if (result.node.kind === "required")
      for (const name of result.fault ?? []) issues.push({ message: "is required", path: [...path, name] });
    else if (result.fault) issues.push({ message: keywordMessage(result), path });
    for (const child of result.children) issuesOf(child, path, issues);
  }
  return issues;
}
