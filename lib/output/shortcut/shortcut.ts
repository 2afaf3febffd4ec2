// BASIC errors are what a server sends for each bad request, and most of their cost is the result tree above a
// wrong leaf. The shortcut is generated code that goes straight down through the commonest keywords and builds no
// tree. The reporter evaluates the others, and a property test holds the errors to those that it alone gives.

import { InvalidSchemaError, overflowAsLimit } from "../../base/exceptions.ts";
import type { Output } from "../../base/output.ts";
import { findCycle } from "../../compiler/in-place.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { load, preventsGenerating } from "../../verdict/generator/load.ts";
import { rootUnit } from "../basic.ts";
import type { ReportLimits } from "../reporter/reporter.ts";
import { Search, SEARCH_ENDED, targetOf, type Finder, type Target } from "./search.ts";
import { FinderWriter } from "./writer.ts";

/** Each finder repeats what references add to its schema, so all together could far outgrow the AST. */
const MOST_SOURCE = 1_000_000;
const MORE_SOURCE_PER_SCHEMA = 2000;

const leaveToReporter: Finder = (_, search) => search.end("abandoned");

export class Shortcut {
  readonly #engine: Engine;
  readonly #root: Target;
  #sourceLength = 0;
  #isPrevented = false;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#root = targetOf(engine.root);
  }

  /** The BASIC output of an invalid instance, or `undefined` where only the reporter knows what to do. */
  errorsOf(value: unknown, limits: ReportLimits): Output | undefined {
    const { guards, root } = this.#engine;
    const search = new Search(this.#engine, limits, this.#generate);
    const outer = guards.begin();
    try {
      this.#root.find({ value, depth: 0, path: "", location: "", key: undefined, level: 0 }, search);
    } catch (error) {
      if (error instanceof InvalidSchemaError) return undefined;
      if (error !== SEARCH_ENDED) throw overflowAsLimit(error);
    } finally {
      guards.end(outer);
    }
    if (search.state === "abandoned") return undefined;
    const output: Output = rootUnit(root, false, search.errors);
    if (search.state === "truncated") output.truncated = true;
    return output;
  }

  readonly #generate = (schema: SchemaNode): Finder | undefined => {
    const engine = this.#engine;
    const excess = this.#sourceLength - MOST_SOURCE;
    if (this.#isPrevented || (excess > 0 && excess > MORE_SOURCE_PER_SCHEMA * engine.size)) return undefined;
    // Only the reporter knows where to cut an endless cycle.
    if (findCycle([schema])) return leaveToReporter;
    try {
      const { value, sourceLength } = load<Finder>(engine, (generator, link) =>
        new FinderWriter(engine.planner, generator, link).write(schema),
      );
      this.#sourceLength += sourceLength;
      return value;
    } catch (error) {
      if (!preventsGenerating(error)) throw error;
      this.#isPrevented = true;
      return undefined;
    }
  };
}
