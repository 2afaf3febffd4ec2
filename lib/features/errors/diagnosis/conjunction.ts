import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import { outlineOf } from "../schemas/outline.ts";
import { keywordLocation, type Constraint } from "../schemas/structure.ts";
import type { Details, Finding } from "./finding.ts";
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
  /** The value of each `properties` keyword. */
  readonly declarations: ReadonlyMap<string, SchemaNode>[] = [];
  /** Each `then` or `else` that was left out, because its condition asks about a property that is yet to be added. */
  readonly suspended: SchemaNode[] = [];
  readonly #missing = new Set<Key>();

  constructor(place: Place, surveyor: Surveyor) {
    this.place = place;
    this.surveyor = surveyor;
  }

  /** The clauses that fail by themselves, and not through a subschema. */
  get faults(): Clause[] {
    return this.clauses.filter(({ result }) => result.fault);
  }

  add(schema: SchemaNode, origin: Origin = {}): void {
    const consequences: Clause[] = [];
    this.#include(this.surveyor.resultOf(schema, this.place), origin, consequences);
    // These come last, when it is known what is missing.
    for (const clause of consequences) {
      const { node, children } = clause.result;
      if (node.kind === "conditional" && this.#asksAboutMissing(node.condition))
        this.suspended.push(...[node.whenTrue, node.whenFalse].filter((each) => each !== undefined));
      else
        this.#include(children[0]!, { voice: this.voiceFor(clause), trigger: clause.trigger }, consequences);
    }
  }

  #asksAboutMissing(condition: SchemaNode): boolean {
    return this.#missing.size > 0 && [...outlineOf(condition).names].some((name) => this.#missing.has(name));
  }

  voiceFor({ result, voice }: Clause, key?: Key): Voice | undefined {
    return voiceOf(result.owner.schema, this.place, result.keyword, key) ?? voice;
  }

  /** A finding of the clause, at this place unless `details` say otherwise. */
  finding(clause: Clause, details: Details, key?: Key): Finding {
    const { keyword, owner } = clause.result;
    const locations = details.locations ?? [keywordLocation(owner.schema, keyword)];
    return inVoice({ place: this.place, keyword, locations, ...details }, this.voiceFor(clause, key));
  }

  #include({ schema, keywords }: SchemaResult, origin: Origin, consequences: Clause[]): void {
    if (this.schemas.has(schema)) return;
    this.schemas.set(schema, origin);
    this.surveyor.budget.spend(1);
    for (const node of schema.keywords) this.constraints.push({ schema, node });
    for (const result of keywords) {
      const clause = { ...origin, result };
      this.clauses.push(clause);
      const { node, children, fault = [] } = result;
      if (node.kind === "required") for (const name of fault) this.#missing.add(name);
      if (node.kind === "conditional") {
        if (children.length > 0) consequences.push(clause);
        continue;
      }
      if (node.kind === "properties") this.declarations.push(node.schemas);
      const triggers =
        node.kind === "dependencies"
          ? new Map(node.entries.map((entry) => [entry.schema, entry.name]))
          : undefined;
      for (const child of children) {
        if (child.key !== undefined) continue;
        const trigger = triggers?.get(child.schema);
        const inherited = { voice: this.voiceFor(clause, trigger), trigger: trigger ?? origin.trigger };
        this.#include(child, inherited, consequences);
      }
    }
  }
}
