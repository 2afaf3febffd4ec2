import { withinStack } from "../base/exceptions.ts";
import { issuesOf, type Issue } from "../output/issues.ts";
import { report } from "../output/reporter/reporter.ts";
import type { Engine } from "../verdict/engine.ts";
import { printSchema } from "./printer/printer.ts";
import type { Workings } from "./validator.ts";

/** Gives a fresh schema that stands alone. Throws if the target is unknown, or cannot say the same. */
type ToJsonSchema = (options: {
  readonly target: "draft-07" | "draft-2020-12" | (string & {});
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

/** The interfaces of https://standardschema.dev, through which frameworks, form libraries and SDKs take any validator. */
export interface StandardProperties<T, Input = T> {
  readonly version: 1;
  readonly vendor: "jsonverdict";
  readonly validate: (
    value: unknown,
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  /** For a validator the two are the same, since it transforms nothing. */
  readonly jsonSchema: { readonly input: ToJsonSchema; readonly output: ToJsonSchema };
  /** For the type checker only. */
  readonly types?: { readonly input: Input; readonly output: T } | undefined;
}

export function standardSchema(is: Engine["is"], workings: Workings): StandardProperties<unknown> {
  const { engine, settings, limits } = workings;
  const print: ToJsonSchema = ({ target }) => withinStack(() => printSchema(engine.root, target, settings));
  return {
    version: 1,
    vendor: "jsonverdict",
    validate: (value) =>
      is(value)
        ? { value }
        : {
            issues:
              workings.finder?.issues(value, limits) ??
              issuesOf(report(engine, value, "errors", limits).root, engine.planner),
          },
    jsonSchema: { input: print, output: print },
  };
}
