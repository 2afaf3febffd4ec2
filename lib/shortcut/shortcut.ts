// BASIC errors are what a server sends for each bad request, and most of their cost is the result tree above a
// wrong leaf. The shortcut is generated code that goes straight down through the commonest keywords and builds no
// tree. The reporter evaluates the others, and a property test holds the errors to those that it alone gives.

import type { SchemaNode } from "../compiler/ast.ts";
import { findCycle } from "../compiler/in-place.ts";
import { InvalidSchemaError, overflowAsLimit } from "../exceptions.ts";
import { preventsGenerating, type Loader } from "../generator/load.ts";
import { rootUnit } from "../output/basic.ts";
import type { Output } from "../output/output.ts";
import type { ReportLimits } from "../reporter/reporter.ts";
import { remembering } from "../values/remembering.ts";
import { END, Search } from "./search.ts";
import { FinderWriter, type Shared, type Finder, type Target } from "./writer.ts";

/** Each finder repeats what references add to its schema, so all together could far outgrow the AST. */
const mostSourceFor = (schemaCount: number): number => 1_000_000 + 2000 * schemaCount;

export class Shortcut {
  readonly #loader: Loader;
  readonly #shared: Shared;
  /** An AST with an endless cycle has none, because only the reporter knows where to cut that. */
  readonly #root: Target | undefined;
  #mostSource: number;

  constructor(loader: Loader) {
    const { schemas, root, planner } = loader.engine;
    this.#loader = loader;
    this.#mostSource = loader.sourceLength + mostSourceFor(schemas.length);
    this.#shared = {
      planner,
      keywordPlans: new Map(),
      targetOf: remembering((schema) => {
        // A schema gets its code when an instance first fails it, which most never do.
        const target: Target = { find: (...args) => (target.find = this.#generate(schema))(...args) };
        return target;
      }),
    };
    this.#root = findCycle(schemas) ? undefined : this.#shared.targetOf(root);
  }

  /** The BASIC output of an invalid instance, or `undefined` where only the reporter knows what to do. */
  errorsOf(instance: unknown, limits: ReportLimits): Output | undefined {
    if (this.#root === undefined) return undefined;
    const { engine } = this.#loader;
    const search = new Search(engine, limits);
    try {
      this.#root.find(instance, 0, "", "", undefined, 0, search);
    } catch (error) {
      if (error !== END && !(error instanceof InvalidSchemaError)) throw overflowAsLimit(error);
      if (!search.isTruncated) return undefined;
    } finally {
      engine.guards.reset();
    }
    const output: Output = rootUnit(engine.root, false, search.errors);
    if (search.isTruncated) output.truncated = true;
    return output;
  }

  #generate(schema: SchemaNode): Finder {
    if (this.#loader.sourceLength >= this.#mostSource) throw END;
    try {
      return this.#loader.load((generator, link) =>
        new FinderWriter(schema, this.#shared, generator, link).write(),
      );
    } catch (error) {
      if (!preventsGenerating(error)) throw error;
      this.#mostSource = 0;
      throw END;
    }
  }
}
