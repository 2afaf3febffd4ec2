// BASIC errors are what a server sends for each bad request, and most of their cost is the result tree above a
// wrong leaf. The shortcut goes straight down through the commonest keywords and builds no tree. The reporter
// evaluates the others, and a property test holds the errors to those that it alone gives.

import { InvalidSchemaError, overflowAsLimit } from "../../base/exceptions.ts";
import type { Output } from "../../base/output.ts";
import { findCycle } from "../../compiler/in-place.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { rootUnit } from "../basic.ts";
import type { ReportLimits } from "../reporter/reporter.ts";
import { itineraryOf, type Stop } from "./itinerary.ts";
import { Search, SEARCH_ENDED, type Finder, type Target } from "./search.ts";
import { Walker } from "./walker.ts";

/** Gives generated code in place of a walk, if it can. */
export type GenerateFinder = (itinerary: readonly Stop[], walker: Walker) => Finder | undefined;

export class Shortcut {
  readonly #engine: Engine;
  /** An AST with an endless cycle has none, because only the reporter knows where to cut that. */
  readonly #root: Target | undefined;

  constructor(engine: Engine, generate?: GenerateFinder) {
    const targets = Array.from<Target | undefined>({ length: engine.schemas.length });
    const targetOf = (schema: SchemaNode): Target =>
      (targets[schema.id] ??= {
        // A schema gets its finder when an instance first fails it, which most never do.
        find(at, search) {
          const itinerary = itineraryOf(schema);
          this.find = generate?.(itinerary, walker) ?? walker.finder(itinerary);
          this.find(at, search);
        },
      });
    const walker = new Walker(engine, targetOf);
    this.#engine = engine;
    this.#root = findCycle(engine.schemas) ? undefined : targetOf(engine.root);
  }

  /** The BASIC output of an invalid instance, or `undefined` where only the reporter knows what to do. */
  errorsOf(value: unknown, limits: ReportLimits): Output | undefined {
    if (this.#root === undefined) return undefined;
    const search = new Search(this.#engine, limits);
    try {
      this.#root.find({ value, depth: 0, path: "", location: "", key: undefined, level: 0 }, search);
    } catch (error) {
      if (error instanceof InvalidSchemaError) return undefined;
      if (error !== SEARCH_ENDED) throw overflowAsLimit(error);
    } finally {
      this.#engine.guards.reset();
    }
    if (search.state === "abandoned") return undefined;
    const output: Output = rootUnit(this.#engine.root, false, search.errors);
    if (search.state === "truncated") output.truncated = true;
    return output;
  }
}
