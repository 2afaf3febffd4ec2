import { memberOf, type Members } from "../../../base/values/members.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { evaluatedBy } from "../../../output/reporter/evaluated.ts";
import type { Key, SchemaResult } from "../../../output/reporter/results.ts";
import { allowedBy } from "../schemas/allowed.ts";
import { outlineOf } from "../schemas/outline.ts";
import { constraintsUnder } from "../schemas/structure.ts";
import { Conjunction } from "./conjunction.ts";

/** A subschema that fails evaluates nothing, so all that it declares looks unevaluated. This sees through that. */
export class Unevaluated {
  readonly #conjunction: Conjunction;
  readonly #isDeclared: (key: Key) => boolean;
  #optional: readonly KeywordNode[] | undefined;

  /** `owner` is the result of the schema that has the `unevaluated*` keyword. */
  constructor(owner: SchemaResult, conjunction: Conjunction, undecided: readonly SchemaNode[]) {
    const { place, surveyor } = conjunction;
    const possible = new Conjunction(place, surveyor);
    for (const branch of undecided) possible.add(branch);
    for (const [node] of possible.choices())
      for (const branch of inPlaceSubschemas(node)) possible.add(branch);
    // Each of these has findings of its own, and is taken to pass once they are put right.
    const isExcused = (schema: SchemaNode): boolean =>
      conjunction.schemas.has(schema) || possible.schemas.has(schema);
    this.#conjunction = conjunction;
    surveyor.moveTo(place);
    const isDeclared = evaluatedBy(owner, {
      guards: surveyor.guards,
      passes: (schema, value, depth) =>
        (depth === owner.depth && isExcused(schema)) || surveyor.passes(schema, value, depth),
    });
    this.#isDeclared = (key) => (surveyor.moveTo(place), isDeclared(key));
  }

  /** The schema whose failure explains the member's, or `undefined` if that is already explained. */
  blame(key: Key, { schema }: SchemaResult): SchemaNode | undefined {
    if (this.#isDeclared(key)) return undefined;
    if (!schema.rejectsAll) return schema;
    this.#optional ??= this.#optionalKeywords();
    const { place, surveyor } = this.#conjunction;
    for (const node of this.#optional) {
      const declared = node.kind === "properties" ? node.schemas.get(String(key)) : undefined;
      if (declared && !surveyor.passesAt(place.child(key), declared)) return declared;
    }
    return schema;
  }

  /** An `anyOf` that holds has no findings, although a second branch may have been meant to match as well. */
  #optionalKeywords(): KeywordNode[] {
    const { clauses, place } = this.#conjunction;
    const isForAnotherTag = (branch: SchemaNode): boolean =>
      [...outlineOf(branch).names].some((name) => {
        const [allowed, member] = [allowedBy(branch, name), memberOf(place.value as Members, name)];
        return allowed.isPinned && member !== undefined && !allowed.has(member) && this.#isDeclared(name);
      });
    const branches = clauses.flatMap(({ result: { node, valid } }) =>
      valid && node.kind === "anyOf" ? node.schemas : [],
    );
    return constraintsUnder(branches.filter((branch) => !isForAnotherTag(branch)))
      .map(({ node }) => node)
      .filter(({ kind }) => kind === "properties");
  }
}
