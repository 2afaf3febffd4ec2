import { findCycle } from "../../compiler/in-place.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { hasCostlyKeyword, isCostly, shieldsOf } from "../../output/reporter/costly.ts";
import { itineraryOf, type Stop } from "../../output/shortcut/itinerary.ts";
import * as runtime from "../../output/shortcut/runtime.ts";
import { FinderWriter } from "../../output/shortcut/writer.ts";
import { and, js, or, TRUE, type Code } from "../../verdict/generator/code.ts";
import type { Generator } from "../../verdict/generator/generator.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import type { ModuleLinker } from "./linker.ts";

/** Each finder repeats what references add to its schema. Beyond this, the reporter and the AST take less room. */
const MOST_SOURCE = 200_000;

// `Object.entries` forgets the names.
const RUNTIME_NAMES = new Map<unknown, keyof typeof runtime>(
  Object.entries(runtime).map(([name, value]) => [value, name as keyof typeof runtime]),
);

/** Declares all the finders that a schema can need and names the first, unless only the reporter can do the job. */
export function writeFinders(
  root: SchemaNode,
  planner: Planner,
  generator: Generator,
  linker: ModuleLinker,
): Code | undefined {
  // Only the reporter knows where to cut an endless cycle.
  if (findCycle(reachedFrom(root))) return undefined;
  const writer = new ModuleFinderWriter(planner, generator, linker);
  const name = writer.finderOf(root);
  generator.declarations();
  return writer.needsReporter ? undefined : name;
}

/** Writes finders that call each other by name, and that have no reporter to turn to. */
class ModuleFinderWriter extends FinderWriter {
  needsReporter = false;
  readonly #linker: ModuleLinker;
  /** To the generator, a schema itself stands for the function that gives its verdict. */
  readonly #owners = new Map<SchemaNode, object>();
  #sourceLength = 0;

  constructor(planner: Planner, generator: Generator, linker: ModuleLinker) {
    super(planner, generator, (value) => generator.constant(linker.helper(RUNTIME_NAMES.get(value)!)));
    this.#linker = linker;
  }

  override finderOf(schema: SchemaNode): Code {
    if (!this.#owners.has(schema)) this.#owners.set(schema, {});
    return this.generator.defineLater(this.#owners.get(schema), () => this.#finder(schema), js`at,search`);
  }

  override fail(stop: Stop, message: Code): Code {
    return super.fail({ ...stop, absoluteLocation: this.#linker.relocate(stop.absoluteLocation) }, message);
  }

  override handOver(): Code {
    this.needsReporter = true;
    return js``;
  }

  #finder(schema: SchemaNode): Code {
    if (this.needsReporter) return js``;
    const stops = itineraryOf(schema);
    const shields = shieldsOf(schema);
    const checks = this.checks(stops).map((check, index) => {
      const isDue = and(shields.map((limit) => this.#isDue(stops[index]!, limit)));
      return isDue === TRUE ? check : js`if(${isDue}){${check}}`;
    });
    const body = this.body(checks);
    this.needsReporter ||= (this.#sourceLength += body.text.length) > MOST_SOURCE;
    return body;
  }

  /**
   * A value that breaks a limit on size is spared the costly checks, and each schema on the route that has any,
   * unless it breaks that schema's own limit too. Limits only loosen along a route, so the last such schema decides.
   */
  #isDue({ node, route }: Stop, limit: NodeOf<"size">): Code {
    const type = limit.appliesTo;
    if (node && isCostly(node, type)) return this.keeps(limit);
    const last = route.findLast((schema) => hasCostlyKeyword(schema, type))!;
    const own = shieldsOf(last).find(({ appliesTo }) => appliesTo === type);
    if (own === limit) return TRUE;
    return or([this.keeps(limit), ...(own ? [js`(!${this.keeps(own)})`] : [])]);
  }
}
