import type { SchemaNode } from "../../compiler/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "../../reporter/results.ts";
import { keywordLocation, type Constraint } from "../schemas/structure.ts";
import type { Finding, Mistake } from "./finding.ts";
import type { Place } from "./place.ts";
import type { Surveyor } from "./surveyor.ts";
import { inVoice, voiceOf, type Voice } from "./voice.ts";

/** What a schema inherits from those that applied it in place. */
export interface Origin {
  readonly voice?: Voice | undefined;
  /** The property whose presence made it apply. */
  readonly trigger?: string | undefined;
}

/** The result of a keyword that has to hold. */
export interface Clause extends Origin {
  readonly result: KeywordResult;
}

/**
 * All that has to hold at one place, as flat lists. `$ref`, `allOf`, `then` and the like leave no trace here,
 * and a schema counts once however many ways lead to it.
 */
export class Conjunction {
  readonly place: Place;
  readonly surveyor: Surveyor;
  readonly schemas: Map<SchemaNode, Origin> = new Map();
  /** Every keyword of those schemas, passing or failing. */
  readonly constraints: Constraint[] = [];
  readonly clauses: Clause[] = [];

  constructor(place: Place, surveyor: Surveyor) {
    this.place = place;
    this.surveyor = surveyor;
  }

  /** The clauses that fail by themselves, and not through a subschema. */
  get faults(): Clause[] {
    return this.clauses.filter(({ result }) => result.fault);
  }

  add(schema: SchemaNode, origin: Origin = {}): void {
    this.#include(this.surveyor.resultOf(schema, this.place), origin);
  }

  voiceFor({ result, voice }: Clause, key?: Key): Voice | undefined {
    return voiceOf(result.owner.schema, this.place, result.keyword, key) ?? voice;
  }

  /** A finding of the clause, at this place unless `details` say otherwise. */
  finding(clause: Clause, details: Mistake & Partial<Finding>, key?: Key): Finding {
    const { keyword, owner } = clause.result;
    const locations = details.locations ?? [keywordLocation(owner.schema, keyword)];
    return inVoice({ place: this.place, keyword, locations, ...details }, this.voiceFor(clause, key));
  }

  #include({ schema, keywords }: SchemaResult, origin: Origin): void {
    if (this.schemas.has(schema)) return;
    this.schemas.set(schema, origin);
    this.surveyor.budget.spend(1);
    for (const node of schema.keywords) this.constraints.push({ schema, node });
    for (const result of keywords) {
      const clause = { ...origin, result };
      this.clauses.push(clause);
      const { node, children } = result;
      for (const child of children) {
        if (child.key !== undefined) continue;
        const entry =
          node.kind === "dependencies" && node.entries.find((each) => each.schema === child.schema);
        const trigger = entry ? entry.name : undefined;
        this.#include(child, { voice: this.voiceFor(clause, trigger), trigger: trigger ?? origin.trigger });
      }
    }
  }
}
