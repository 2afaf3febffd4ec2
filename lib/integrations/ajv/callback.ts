// The definitions inside the adapter's custom keyword nodes.

import { reachedFrom } from "../../compiler/reach.ts";
import type { KeywordBody, KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { DataPointer } from "../../dialects/data-references/reference.ts";
import type { KeywordDefinition } from "../../dialects/extension/keyword-definition.ts";
import { runKeyword } from "../../dialects/extension/run-keyword.ts";
import { reaching } from "../../features/transform/reach.ts";
import type { Wording } from "./errors/wording.ts";
import type { DataValidationCxt, ErrorObject } from "./types.ts";

/** A pass, a failure, or a failure with errors of the function's own making. */
export type CallResult = boolean | readonly Partial<ErrorObject>[];

export interface Callback {
  readonly call: (
    data: unknown,
    context: DataValidationCxt,
    self: unknown,
    operand?: unknown,
  ) => CallResult | Promise<CallResult>;
  /** If the keyword's value is a `$data` reference. The function is called only with an operand that has no fault. */
  readonly reference?: { readonly pointer: DataPointer; faultOf(operand: unknown): Wording | undefined };
  readonly isAsync: boolean;
  readonly isModifying: boolean;
}

interface Worded extends KeywordDefinition {
  readonly wording: (value: unknown) => Wording | readonly Wording[];
  readonly callback?: Callback;
}

const body = (definition: Worded): KeywordBody => ({
  kind: "custom",
  definition,
  value: null,
  siblings: {},
  isLive: true,
  isContextual: false,
  run: runKeyword,
  subschemas: new Map(),
});

/** A test that depends on the value alone, which the engines can run. */
export const testing = (
  test: (data: never) => boolean,
  wording: (data: never) => Wording | readonly Wording[],
): KeywordBody =>
  // The keyword's `appliesTo` sees to the type.
  body({ validate: (data) => test(data as never), wording: (data) => wording(data as never) });

/**
 * A user's function is told where the value lies, may change it, and expects one call in its turn. The engines reorder
 * and remember, so to them it always passes, and a schema that leads to one is judged by the error engine.
 */
export const calling = (callback: Callback, wording: () => Wording): KeywordBody =>
  body({ validate: () => true, wording, callback });

export const definitionOf = (node: KeywordNode): Worded | undefined =>
  node.kind === "custom" && "wording" in node.definition ? (node.definition as Worded) : undefined;

export const reachesCallback = /* @__PURE__ */ reaching((node) => !!definitionOf(node)?.callback);

export const reachesModifying = /* @__PURE__ */ reaching(
  (node) => !!definitionOf(node)?.callback?.isModifying,
);

const isAsync = (node: KeywordNode): boolean => !!definitionOf(node)?.callback?.isAsync;
export const reachesAsync = /* @__PURE__ */ reaching(isAsync);

export const asyncKeywordIn = (root: SchemaNode): KeywordNode | undefined =>
  reachesAsync(root)
    ? reachedFrom(root)
        .flatMap(({ keywords }) => keywords)
        .find(isAsync)
    : undefined;
