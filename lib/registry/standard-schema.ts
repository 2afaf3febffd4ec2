import { withinStack } from "../base/exceptions.ts";
import type { Settings } from "../base/settings.ts";
import { keywordMessage, rejectionMessage } from "../output/messages.ts";
import { report } from "../output/reporter/reporter.ts";
import type { Key, SchemaResult } from "../output/reporter/results.ts";
import type { Engine } from "../verdict/engine.ts";
import { printSchema } from "./printer/printer.ts";

interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

/** Gives a fresh schema that stands alone. Throws if the target is unknown, or cannot say the same. */
type ToJsonSchema = (options: {
  readonly target: "draft-07" | "draft-2020-12" | (string & {});
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

/** The interfaces of https://standardschema.dev, through which frameworks, form libraries and SDKs take any validator. */
export interface StandardSchema<T> {
  readonly version: 1;
  readonly vendor: "jsonverdict";
  readonly validate: (
    value: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  /** The two are the same, since validation transforms nothing. */
  readonly jsonSchema: { readonly input: ToJsonSchema; readonly output: ToJsonSchema };
  /** For the type checker only. */
  readonly types?: { readonly input: T; readonly output: T } | undefined;
}

export function standardSchema(
  is: Engine["is"],
  engine: Engine,
  settings: Settings,
): StandardSchema<unknown> {
  const print: ToJsonSchema = ({ target }) => withinStack(() => printSchema(engine.root, target, settings));
  return {
    version: 1,
    vendor: "jsonverdict",
    validate: (value) =>
      is(value)
        ? { value }
        : { issues: issuesOf(report(engine, value, "errors", settings.limits).root, [], []) },
    jsonSchema: { input: print, output: print },
  };
}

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
