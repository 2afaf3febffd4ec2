// One example proves that a change breaks, but a person wants one for each thing that broke. So the new schema is walked
// beside the old, and each demand that the old does not plainly make too is a suspect, which the solver then tries.
// The verdict does not rest on this walk: it may pass over a break, and may not invent one.

import { ARRAY, OBJECT, STRING } from "../../base/values/instance-type.ts";
import { keywordLocation, schemaLocation } from "../../compiler/location.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { tagsOf } from "../errors/diagnosis/tags.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { isEffective } from "../solver/schemas/equivalence.ts";
import {
  certainFrom,
  childSchemas,
  declaredNames,
  inPlaceFrom,
  keywordsOf,
  type Key,
} from "../solver/schemas/subschemas.ts";
import type { Solver } from "../solver/solver.ts";

/** A path into an instance. `undefined` stands for any name or index. */
export type Path = readonly (Key | undefined)[];

export interface Suspect {
  /** An instance in which the demand is not met. The new schema refuses each one. */
  readonly violation: Formula;
  /** The same, in which each `discriminator` on the way names its branch, as it would in a real instance. */
  readonly tagged?: Formula;
  readonly location: string;
  readonly path: Path;
  /** The name of the property that is missing, if that is the fault. */
  readonly missing?: string;
}

/** A subschema of the new schema, with those of the old that apply to the same value. */
interface Place {
  readonly schema: SchemaNode;
  readonly olds: readonly SchemaNode[];
  readonly outer: Place | undefined;
  /** From a formula about this place's value to one about the outer place's. */
  readonly lift: (formula: Formula) => Formula;
  /** What a `discriminator` would have this place's value hold. */
  readonly tag?: Formula | undefined;
  readonly path: Path;
}

/** More newly required properties than this are one break, so that they do not crowd out the others. */
const MOST_REQUIRED_APART = 8;

export class Suspects {
  readonly #solver: Solver;
  readonly #places: Place[] = [];
  readonly #seen = new Set<string>();

  constructor(solver: Solver, before: SchemaNode, after: SchemaNode) {
    this.#solver = solver;
    this.#add({ schema: after, olds: [before], outer: undefined, lift: (formula) => formula, path: [] });
  }

  /** From the outside in. A definition that many places share is gone through once. */
  *[Symbol.iterator](): Generator<Suspect> {
    const { equivalence } = this.#solver.translation;
    for (const place of this.#places) {
      if (place.schema.rejectsAll) yield this.#suspect(place, this.#solver.formulas.true);
      const oldKeywords = place.olds.flatMap(({ keywords }) => keywords).filter(isEffective);
      this.#solver.budget.spend(10 * oldKeywords.length);
      for (const node of place.schema.keywords.filter(isEffective)) {
        const key = equivalence.keyOf(node);
        const isKept = oldKeywords.some((old) => old.kind === node.kind && equivalence.keyOf(old) === key);
        if (!isKept || node.kind === "unevaluated") yield* this.#suspectsOf(node, place);
      }
    }
  }

  #add(place: Place): void {
    const { translation, formulas, budget } = this.#solver;
    const { equivalence } = translation;
    const formula = translation.schema(place.schema);
    budget.spend(3);
    if (formula === formulas.true || place.olds.some((old) => translation.schema(old) === formula)) return;
    const olds = certainFrom(place.olds, translation).filter((old) => equivalence.targetOf(old) === old);
    if (olds.some((old) => translation.schema(old) === formula)) return;
    const schema = equivalence.targetOf(place.schema);
    // Each property that one `false` refuses is a break of its own.
    const key = [schema.id, schema.rejectsAll && place.path.at(-1), ...olds.map(({ id }) => id)].join();
    if (this.#seen.size < this.#seen.add(key).size) this.#places.push({ ...place, schema, olds });
  }

  #suspect(place: Place, fault: Formula, node?: KeywordNode): Suspect {
    let [violation, tagged] = [fault, fault];
    for (let at: Place | undefined = place; at; at = at.outer) {
      violation = at.lift(violation);
      tagged = at.lift(at.tag ? this.#solver.formulas.and([at.tag, tagged]) : tagged);
    }
    const location = node ? keywordLocation(place.schema, node.keyword) : schemaLocation(place.schema);
    return { violation, tagged, location, path: place.path };
  }

  /** A subschema for the same value, for the values that satisfy `premise`. */
  #addInPlace(
    outer: Place,
    schema: SchemaNode | undefined,
    premise: Formula,
    olds: readonly SchemaNode[] = [],
    tag?: Formula,
  ): void {
    const lift = (formula: Formula): Formula => this.#solver.formulas.and([premise, formula]);
    if (schema) this.#add({ schema, olds: [...olds, ...outer.olds], outer, lift, tag, path: outer.path });
  }

  #addChild(outer: Place, schema: SchemaNode, key: Key): void {
    const { formulas, translation } = this.#solver;
    const lift = (formula: Formula): Formula => formulas.child(key, formula);
    const olds = outer.olds.flatMap((old) => childSchemas(old, key, translation));
    this.#add({ schema, olds, outer, lift, path: [...outer.path, key] });
  }

  /** For the members whose names satisfy a formula. Those that the old schema declares go one by one. */
  #addMembers(outer: Place, schema: SchemaNode, names: Formula, olds: readonly SchemaNode[]): void {
    const solver = this.#solver;
    const { formulas } = solver;
    const declared = declaredNames(inPlaceFrom(outer.olds, solver.translation));
    for (const name of declared) if (solver.holds(names, name) === true) this.#addChild(outer, schema, name);
    const others = formulas.and([names, formulas.not(formulas.enum(declared, STRING))]);
    const lift = (formula: Formula): Formula =>
      formulas.only(OBJECT, formulas.not(formulas.members(others, formulas.not(formula))));
    this.#add({ schema, olds, outer, lift, path: [...outer.path, undefined] });
  }

  *#suspectsOf(node: KeywordNode, place: Place): Generator<Suspect> {
    const { formulas, translation } = this.#solver;
    const { schema, olds } = place;
    const whole = formulas.not(translation.keyword(node, schema));
    const inObject = (formula: Formula): Formula => formulas.only(OBJECT, formula);

    if (node.kind === "reference" || node.kind === "allOf") {
      for (const inner of node.kind === "allOf" ? node.schemas : [node.schema])
        this.#addInPlace(place, inner, formulas.true);
    } else if (node.kind === "properties" || node.kind === "tuple") {
      for (const [key, inner] of node.schemas.entries()) this.#addChild(place, inner, key);
    } else if (node.kind === "patternProperties") {
      const oldEntries = keywordsOf(olds, "patternProperties").flatMap(({ entries }) => entries);
      for (const [pattern, inner] of node.entries) {
        const same = oldEntries.flatMap(([{ source }, old]) => (source === pattern.source ? old : []));
        this.#addMembers(place, inner, translation.pattern(pattern, schema), same);
      }
    } else if (node.kind === "additionalProperties") {
      const same = keywordsOf(olds, "additionalProperties").flatMap((old) =>
        old.schema.rejectsAll ? [] : old.schema,
      );
      this.#addMembers(place, node.schema, translation.additionalNames(node, schema), same);
    } else if (node.kind === "items") {
      const lift = (formula: Formula): Formula => formulas.only(ARRAY, formulas.count(node.from, formula, 1));
      const same = keywordsOf(olds, "items").flatMap((old) => (old.from <= node.from ? old.schema : []));
      this.#add({ schema: node.schema, olds: same, outer: place, lift, path: [...place.path, undefined] });
    } else if (node.kind === "required") {
      const kept = new Set(keywordsOf(olds, "required").flatMap(({ names }) => names));
      const added = node.names.filter((name) => !kept.has(name));
      if (added.length > MOST_REQUIRED_APART) yield this.#suspect(place, whole, node);
      else
        for (const missing of added)
          yield { ...this.#suspect(place, inObject(formulas.not(formulas.having(missing))), node), missing };
    } else if (node.kind === "dependencies") {
      for (const entry of node.entries) {
        this.#addInPlace(place, entry.schema, inObject(formulas.having(entry.name)));
        const broken = formulas.not(translation.dependency({ ...entry, schema: undefined }));
        if (entry.required.length > 0) yield this.#suspect(place, inObject(broken), node);
      }
    } else if (node.kind === "conditional") {
      const condition = translation.schema(node.condition);
      const same = keywordsOf(olds, "conditional").filter(
        (old) => translation.schema(old.condition) === condition,
      );
      this.#addInPlace(
        place,
        node.whenTrue,
        condition,
        same.flatMap((old) => old.whenTrue ?? []),
      );
      this.#addInPlace(
        place,
        node.whenFalse,
        formulas.not(condition),
        same.flatMap((old) => old.whenFalse ?? []),
      );
    } else if (node.kind === "anyOf" || node.kind === "oneOf") {
      yield* this.#suspectsOfUnion(node, place);
    } else yield this.#suspect(place, whole, node);
  }

  /** Each branch of the old union that is gone is followed into the new branch that took its place, if one did. */
  *#suspectsOfUnion(node: NodeOf<"anyOf" | "oneOf">, place: Place): Generator<Suspect> {
    const { formulas, translation } = this.#solver;
    const formulaOf = (schema: SchemaNode): Formula => translation.schema(schema);
    const unmatched = formulas.not(formulas.or(node.schemas.map(formulaOf)));
    const oldBranches = keywordsOf(place.olds, "anyOf", "oneOf").flatMap(({ schemas }) => schemas);
    const without = (branches: readonly SchemaNode[], others: readonly SchemaNode[]): SchemaNode[] => {
      const known = new Set(others.map(formulaOf));
      return branches.filter((branch) => !known.has(formulaOf(branch)));
    };
    const [gone, added] = [without(oldBranches, node.schemas), without(node.schemas, oldBranches)];

    const tagOf = (branch: SchemaNode): Formula | undefined => {
      const tag = tagsOf(node, place.schema).find(({ isDeclared }) => isDeclared);
      const values = tag?.selectors.get(branch)?.values;
      return tag && values && formulas.child(tag.name, formulas.constants(values));
    };
    for (const old of gone) {
      const premise = formulas.and([formulaOf(old), unmatched]);
      const successor = this.#successorOf(old, added);
      // The rest of the old schema is left out, so that a definition in many unions is still gone through once.
      if (successor) this.#addInPlace({ ...place, olds: [] }, successor, premise, [old], tagOf(successor));
      else yield this.#suspect(place, premise, node);
    }
    const others = formulas.not(formulas.or(gone.map(formulaOf)));
    if (oldBranches.length === 0) yield this.#suspect(place, unmatched, node);
    else if (keywordsOf(place.olds, "anyOf", "oneOf").length > 1)
      yield this.#suspect(place, formulas.and([unmatched, others]), node);
    if (node.kind === "oneOf") {
      const ambiguous = [formulas.not(unmatched), formulas.not(translation.keyword(node, place.schema))];
      yield this.#suspect(place, formulas.and(ambiguous), node);
    }
  }

  #successorOf(old: SchemaNode, added: readonly SchemaNode[]): SchemaNode | undefined {
    const solver = this.#solver;
    const { translation, formulas } = solver;
    const definitionOf = (schema: SchemaNode): string | false => {
      const target = translation.equivalence.targetOf(schema);
      return target !== schema && target.pointer !== "" && target.pointer;
    };
    const definition = definitionOf(old);
    const namesOf = (schema: SchemaNode): string =>
      declaredNames(certainFrom([schema], translation))
        .sort()
        .join();
    const names = namesOf(old);
    solver.budget.spend(added.length);
    const overlaps = (branch: SchemaNode): boolean =>
      solver.solve(formulas.and([translation.schema(old), translation.schema(branch)])).kind !== "none";
    return (
      added.find((branch) => definition && definitionOf(branch) === definition) ??
      added.find(overlaps) ??
      added.find((branch) => names !== "" && namesOf(branch) === names)
    );
  }
}
