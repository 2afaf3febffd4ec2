// The issues of Standard Schema, as a projection of the result tree.

import { keywordMessage, rejectionMessage } from "./messages.ts";
import type { Key, SchemaResult } from "./reporter/results.ts";

export interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

/** A form shows an issue beside the field that its path names, so a missing member has an issue of its own. */
export const missingIssue = (path: readonly Key[], name: Key): Issue => ({
  message: "is required",
  path: [...path, name],
});

export function issuesOf(at: SchemaResult, outer: readonly Key[] = [], issues: Issue[] = []): Issue[] {
  const path = at.key === undefined ? outer : [...outer, at.key];
  if (at.schema.rejectsAll) issues.push({ message: rejectionMessage(at), path });
  for (const result of at.keywords) {
    if (result.node.kind === "required")
      for (const name of result.fault ?? []) issues.push(missingIssue(path, name));
    else if (result.fault) issues.push({ message: keywordMessage(result), path });
    for (const child of result.children) issuesOf(child, path, issues);
  }
  return issues;
}
