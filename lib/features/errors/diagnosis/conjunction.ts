import { isComposite } from "../../../base/values/members.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import { allowedBy } from "../schemas/allowed.ts";
import { questionsOf } from "../schemas/outline.ts";
import { isUnion, type Constraint } from "../schemas/structure.ts";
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

type Choice = readonly [NodeOf<"anyOf" | "oneOf" | "conditional">, Clause];

/**
 * All that has to hold at one place, as flat lists. `$ref`, `allOf` and the like leave no trace here,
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
  /** The members that are yet to be added or replaced. Whatever turns on one of them has to wait for that. */
  readonly doubts: Map<Key, "missing" | "wrong"> = new Map();
  readonly #unions: Choice[] = [];
  readonly #conditions: Choice[] = [];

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

  /** Each failing union and each `if`, also those that are added meanwhile. An `if` waits for what unions bring to light. */
  *choices(): Generator<Choice> {
    for (let clause; (clause = this.#unions.shift() ?? this.#conditions.shift());) yield clause;
  }

  /** Whether the schema's verdict can change once the members in doubt are put right. */
  isInDoubt(schema: SchemaNode): boolean {
    if (this.doubts.size === 0) return false;
    const { names, declared } = questionsOf(schema);
    this.surveyor.budget.spend(names.size >> 4);
    return [...names].some(
      (name) => this.doubts.get(name) === "missing" || (this.doubts.has(name) && declared.has(name)),
    );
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

  #include({ schema, keywords }: SchemaResult, origin: Origin): void {
    if (this.schemas.has(schema)) return;
    this.schemas.set(schema, origin);
    this.surveyor.budget.spend(1);
    for (const node of schema.keywords) this.constraints.push({ schema, node });
    for (const [index, result] of keywords.entries()) {
      const clause = { ...origin, result };
      this.clauses.push(clause);
      const { node, children, fault = [] } = result;
      // The first name of a dependency's fault is the one that is present.
      if (node.kind === "required" || node.kind === "dependencies")
        for (const name of fault.slice(Number(node.kind === "dependencies")))
          this.doubts.set(name, "missing");
      if (isUnion(node) && !result.valid) this.#unions.push([node, clause]);
      if (node.kind === "conditional") {
        // The last of its results is that of `then` or `else`, if one of them applies.
        if (keywords[index + 1]?.node !== node) this.#conditions.push([node, clause]);
        continue;
      }
      if (node.kind === "properties") {
        this.declarations.push(node.schemas);
        for (const child of children)
          if (
            !isComposite(child.value) ||
            this.surveyor.oversized.has(child.value) ||
            !allowedBy(child.schema).has(child.value)
          )
            this.doubts.set(child.key!, "wrong");
      }
      const triggers =
        node.kind === "dependencies"
          ? new Map(node.entries.map((entry) => [entry.schema, entry.name]))
          : undefined;
      for (const child of children) {
        if (child.key !== undefined) continue;
        const trigger = triggers?.get(child.schema);
        const inherited = { voice: this.voiceFor(clause, trigger), trigger: trigger ?? origin.trigger };
        this.#include(child, inherited);
      }
    }
  }
}
