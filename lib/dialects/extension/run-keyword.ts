import type { Ancestry, Surroundings } from "../../base/values/ancestry.ts";
import { frozen } from "../../base/values/json.ts";
import { isComposite, memberOf } from "../../base/values/members.ts";
import type { NodeOf, SchemaNode } from "../ast.ts";
import type { KeywordContext } from "./keyword-definition.ts";

export type CustomKeyword = Pick<
  NodeOf<"custom">,
  "keyword" | "definition" | "value" | "siblings" | "run" | "isContextual" | "reference"
> & {
  readonly subschemas: ReadonlyMap<string, Pick<SchemaNode, "isContextual">>;
};

export interface Application {
  readonly subschema: string;
  /** Where in the instance, or `undefined` for in place. */
  readonly key: string | number | undefined;
  readonly instance: unknown;
  readonly passed: boolean;
}

/** What a custom keyword did with one instance. */
export interface Trace {
  valid: boolean;
  annotation: unknown;
  readonly applications: Application[];
  /** The names and indexes at which a subschema passed. */
  readonly evaluated: Set<string | number>;
}

function pathOf(ancestry: Ancestry | undefined): (string | number)[] {
  const path = [];
  for (let link = ancestry; link; link = link.outer) path.push(link.key);
  return path.reverse();
}

const KEYS_PER_UNIT_OF_WORK = 8;

/** The path is made when it is first read, and counted as work, since that takes as long as the value lies deep. */
function withPlace(
  context: KeywordContext,
  instance: unknown,
  depth: number,
  surroundings: Surroundings,
): KeywordContext {
  const ancestry = surroundings.ancestryAt(depth);
  let path: KeywordContext["path"];
  return {
    ...context,
    // Only an object or an array holds values.
    parent: ancestry?.parent as KeywordContext["parent"],
    root: ancestry ? ancestry.root : instance,
    get path() {
      if (!path) surroundings.spend(Math.floor(depth / KEYS_PER_UNIT_OF_WORK));
      return (path ??= pathOf(ancestry));
    },
  };
}

/**
 * The one place where a user's keyword is called. `checks` has a check for each of its subschemas. There need be
 * `surroundings` only if the keyword or one of those is contextual.
 */
export function runKeyword(
  { keyword, definition, value, siblings, isContextual, subschemas }: CustomKeyword,
  checks: ReadonlyMap<string, (instance: unknown, depth: number) => boolean>,
  parent: unknown,
  depth: number,
  surroundings: Surroundings,
): Trace {
  const trace: Trace = { valid: true, annotation: undefined, applications: [], evaluated: new Set() };
  if (isContextual && surroundings.isTentative && subschemas.size === 0) return trace;
  const context: KeywordContext = {
    schema: frozen(siblings),
    annotate: (annotation) => void (trace.annotation = annotation),
    apply({ subschema: name = "", to } = {}) {
      const subschema = String(name);
      const check = checks.get(subschema);
      if (!check) throw new TypeError(`The keyword "${keyword}" has no subschema at "${subschema}".`);
      const key = to === undefined ? to : Array.isArray(parent) ? Number(to) : String(to);
      const instance =
        key === undefined ? parent : isComposite(parent) ? memberOf(parent, String(key)) : undefined;
      if (key !== undefined && subschemas.get(subschema)?.isContextual)
        surroundings.descend(parent, key, depth + 1);
      const passed = check(instance, key === undefined ? depth : depth + 1);
      trace.applications.push({ subschema, key, instance, passed });
      if (passed && key !== undefined) trace.evaluated.add(key);
      return passed;
    },
  };
  const given = isContextual ? withPlace(context, parent, depth, surroundings) : context;
  const verdict: unknown = definition.validate?.(parent, value, given) ?? !definition.validate;
  if (verdict instanceof Promise) throw new TypeError(`The keyword "${keyword}" must not be asynchronous.`);
  trace.valid = Boolean(verdict);
  return trace;
}

/** Whether the keyword passed, and applied the subschema in place, and that passed too. */
export const passedInPlace = (trace: Trace, name: string): boolean =>
  trace.valid &&
  trace.applications.some(({ subschema, key, passed }) => passed && key === undefined && subschema === name);
