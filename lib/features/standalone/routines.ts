// The error engine's routines, written into a module. Edges and sites become object literals with only the fields that
// a search reads.

import { findCycle, inPlaceSubschemas } from "../../compiler/in-place.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { KeywordNode, LeafKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import type { Routine } from "../../output/faults/routine.ts";
import type { SpecificationSite } from "../../output/faults/specification-order.ts";
import type { Edge, FaultStepOf, Tally } from "../../output/faults/steps.ts";
import { ROUTINE_PARAMETERS, RoutineWriter, type RoutineLinker } from "../../output/faults/writer.ts";
import { join, js, type Code } from "../../verdict/generator/code.ts";
import type { Generator } from "../../verdict/generator/generator.ts";
import type { Planner } from "../../verdict/optimizer/planner.ts";
import type { ModuleLinker } from "./linker.ts";
import { dataLiteral } from "./literals.ts";

/** Only the reporter knows where to cut an endless cycle, and only the AST tells a user's keyword how to word a fault. */
export function needsReporter(root: SchemaNode): boolean {
  const schemas = reachedFrom(root);
  return (
    !!findCycle(schemas) ||
    schemas.some(({ keywords }) => keywords.some((node) => node.kind === "custom" && !node.reference))
  );
}

const listOf = (items: Iterable<Code>): Code => js`[${join([...items], js`,`)}]`;

/** Declares each routine that the root can lead to, once the generator is asked for its declarations. */
export class ModuleRoutines implements RoutineLinker {
  readonly #planner: Planner;
  readonly #generator: Generator;
  readonly #linker: ModuleLinker;

  constructor(planner: Planner, generator: Generator, linker: ModuleLinker) {
    this.#planner = planner;
    this.#generator = generator;
    this.#linker = linker;
  }

  /** With `isListed`, a tally finds the routine through the edge. */
  edge({ routine, via, path, trigger }: Edge, isListed: boolean = false): Code {
    const fields = [js`path:${path}`];
    if (isListed) fields.push(js`routine:{run:${this.#routine(routine)}}`);
    if (via === "reference" || via === "propertyNames") fields.push(js`via:${via}`);
    if (trigger !== undefined) fields.push(js`trigger:${trigger}`);
    return this.#generator.constant(js`{${join(fields, js`,`)}}`);
  }

  runner({ routine }: Edge): Code {
    return this.#routine(routine);
  }

  site({ segment, location, recipe, namesKey }: SpecificationSite): Code {
    if (typeof recipe === "function")
      throw new TypeError("A module with a user's keyword needs the reporter.");
    const message =
      typeof recipe === "string"
        ? js`${recipe}`
        : js`/*@__PURE__*/${this.#linker.helper(recipe[0])}(${join(recipe.slice(1).map(dataLiteral), js`,`)})`;
    return this.#generator.constant(
      js`{segment:${segment},location:${this.#linker.relocate(location)},message:${message}${namesKey ? js`,namesKey:true` : js``}}`,
    );
  }

  tally({ edges, isOfItems, ranges, passesListedBefore, listsAfter }: Tally): Code {
    // In the specification's order, each site is a `SpecificationSite`.
    const limits = ranges.map(
      ({ min, max, site }) => js`{min:${min},max:${max},site:${this.site(site as SpecificationSite)}}`,
    );
    const listed = listsAfter ? edges.map((edge) => this.edge(edge, true)) : [];
    return this.#generator.constant(
      js`{edges:${listOf(listed)},isOfItems:${isOfItems},ranges:${listOf(limits)},passesListedBefore:${passesListedBefore},listsAfter:${listsAfter}}`,
    );
  }

  concludeTally(): Code {
    return this.#linker.helper("concludeTally");
  }

  /** `evaluatedBy` reads an outline of the AST: the keywords that evaluate, and each subschema's verdict as `is`. */
  evaluatedKeys({ holder }: FaultStepOf<"unevaluated">): Code {
    const guards = holder.isContextual ? js`,guards:${this.#generator.guards()}` : js``;
    const judge = js`{passes:(schema,v,d)=>schema.is(v,d)${guards}}`;
    return js`((value,depth)=>${this.#linker.helper("evaluatedBy")}({schema:${this.#outline(holder)},value,depth},${judge}))`;
  }

  #routine(routine: Routine): Code {
    const body = (): Code =>
      new RoutineWriter(routine.lower(this.#planner), this.#planner, this.#generator, this).body();
    return this.#generator.defineLater(routine, body, ROUTINE_PARAMETERS);
  }

  /** Subschemas are declared first. No cycle lies among those that apply in place. */
  #outline(schema: SchemaNode): Code {
    // To the generator, a schema itself stands for the function of its guard.
    return this.#generator.once(schema.keywords, () => {
      const keywords = schema.keywords.flatMap((node) => {
        const fields = this.#outlineFields(node);
        return fields ? js`{kind:${node.kind},appliesTo:${node.appliesTo},${fields}}` : [];
      });
      return this.#generator.constant(js`{is:${this.#verdict(schema)},keywords:${listOf(keywords)}}`);
    });
  }

  #verdict(schema: SchemaNode): Code {
    return this.#generator.functionFor(this.#planner.plan(schema));
  }

  /** `undefined` for a keyword that evaluates nothing. */
  #outlineFields(node: KeywordNode): Code | undefined {
    const outline = (schema: SchemaNode | undefined): Code =>
      schema ? this.#outline(schema) : js`undefined`;
    switch (node.kind) {
      case "additionalProperties":
      case "items":
      case "unevaluated":
        return js``;
      case "properties":
        return js`schemas:new Set(${dataLiteral([...node.schemas.keys()])})`;
      case "patternProperties":
        return js`entries:${listOf(node.entries.map(([pattern]) => js`[{matcher:${this.#linker.matcher(pattern)}}]`))}`;
      case "tuple":
        return js`schemas:{length:${node.schemas.length}}`;
      case "contains":
        return js`evaluates:${node.evaluates},schema:{is:${this.#verdict(node.schema)},isContextual:${node.schema.isContextual}}`;
      case "reference":
        return js`schema:${outline(node.schema)}`;
      case "allOf":
      case "anyOf":
      case "oneOf":
        return js`schemas:${listOf(inPlaceSubschemas(node).map(outline))}`;
      case "conditional":
        return js`condition:${outline(node.condition)},whenTrue:${outline(node.whenTrue)},whenFalse:${outline(node.whenFalse)}`;
      case "dependencies":
        return js`entries:${listOf(node.entries.map(({ name, schema }) => js`{name:${name},schema:${outline(schema)}}`))}`;
      default:
        node satisfies NodeOf<LeafKind | "propertyNames" | "not" | "custom">;
        return undefined;
    }
  }
}
