import { certainSubschemas } from "../../../compiler/in-place.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { appended, NONE, Reporter } from "../../../output/reporter/reporter.ts";
import type { Key, KeywordResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { reachesCallback } from "../callback.ts";
import type { ErrorObject } from "../types.ts";
import type { Visit } from "./visit.ts";

/** A subschema that a keyword applies to its value, or to the member or item at `key`. */
export interface Application {
  readonly schema: SchemaNode;
  readonly key: Key | undefined;
}

export interface Answer {
  readonly isValid: boolean;
  /** They are there already if the verdict had to be found by walking. */
  readonly errors?: readonly ErrorObject[];
}

export const questionOf = ({ schema, key }: Application): string => `${schema.id} ${key}`;

/** What one keyword makes of one value. */
export interface Findings {
  readonly node: KeywordNode;
  readonly visit: Visit;
  /** The verdicts on the subschemas that lead to a callback, by question. The engine cannot give those. */
  readonly answers: ReadonlyMap<string, Answer> | undefined;
  /** The results in which the keyword has something to say by itself. */
  faults: readonly KeywordResult[];
  /** The subschemas that have to pass, but for those that are known to. */
  required: readonly Application[];
  /** Those that are free to fail. */
  probed: readonly (Application & Answer)[];
  /** If there are any, the rest is void until the survey is run again with their answers. */
  unanswered: readonly Application[];
}

export const isClean = ({ faults, required, unanswered }: Findings): boolean =>
  faults.length + required.length + unanswered.length === 0;

const PASSED: Answer = { isValid: true };
const FAILED: Answer = { isValid: false };
const UNLIMITED = { maxErrors: Infinity, outputUnits: Infinity };

/** The reporter, held to one keyword at a time. It lists the subschemas that apply, and enters none. */
export class Survey extends Reporter {
  readonly #mostFailures: number;
  #findings!: Findings;

  /** `mostFailures` is how many items or members of one keyword are worth listing. */
  constructor(engine: Engine, mostFailures: number) {
    super(engine, "errors", UNLIMITED);
    this.#mostFailures = mostFailures;
  }

  run(node: KeywordNode, visit: Visit, answers?: Findings["answers"]): Findings {
    const findings: Findings = {
      node,
      visit,
      answers,
      faults: NONE,
      required: NONE,
      probed: NONE,
      unanswered: NONE,
    };
    this.#findings = findings;
    const { keywords, valid } = this.evaluateKeyword(
      visit.schema,
      node,
      visit.spot.value,
      visit.spot.depth,
      undefined,
    );
    if (!valid) findings.faults = keywords.filter(({ fault }) => fault !== undefined);
    return findings;
  }

  override require({ owner, node }: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    const findings = this.#findings;
    const { hasCallbacks, isPresumed } = findings.visit;
    if (!hasCallbacks) {
      // The first in Ajv's order may come last in the data's.
      if (findings.required.length >= this.#mostFailures && !isInDataOrder(node)) return;
      if (super.passes(schema, value, owner.depth + (key === undefined ? 0 : 1))) return;
    } else if (isPresumed && isCertain(node) && !reachesCallback(schema)) {
      return;
    }
    findings.required = appended(findings.required, { schema, key });
  }

  override probe({ owner }: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): boolean {
    const { isValid, errors } = this.#ask(schema, value, owner.depth + (key === undefined ? 0 : 1), key);
    this.#findings.probed = appended(this.#findings.probed, { schema, key, isValid, errors });
    return isValid;
  }

  /** Only `unevaluated*` and a registry's own keywords ask this. */
  override passes(schema: SchemaNode, value: unknown, depth: number, key?: Key): boolean {
    const isValid = (subschema: SchemaNode): boolean => this.#ask(subschema, value, depth, key).isValid;
    const { node, visit } = this.#findings;
    if (node.kind !== "unevaluated" || key !== undefined) return isValid(schema);
    // To Ajv, `$ref` and `allOf` evaluate members even if they fail, and of a `oneOf` only the first match does.
    // Either matters only for a value that is invalid anyway.
    const { certain, unions } = surroundingsOf(visit.schema);
    return (
      certain.has(schema) || (isValid(schema) && (unions.get(schema)?.find(isValid) ?? schema) === schema)
    );
  }

  #ask(schema: SchemaNode, value: unknown, depth: number, key: Key | undefined): Answer {
    const findings = this.#findings;
    if (!findings.visit.hasCallbacks || !reachesCallback(schema))
      return super.passes(schema, value, depth) ? PASSED : FAILED;
    const answer = findings.answers?.get(questionOf({ schema, key }));
    // Whether a later branch is tried depends on this answer. Items are all tried.
    if (!answer && (key !== undefined || findings.unanswered.length === 0))
      findings.unanswered = appended(findings.unanswered, { schema, key });
    return answer ?? FAILED;
  }
}

export const isInDataOrder = ({ kind }: KeywordNode): boolean =>
  kind === "properties" || kind === "patternProperties";

/** Whether the subschemas that it requires are the same whatever any callback says. */
export const isCertain = ({ kind }: KeywordNode): boolean => kind !== "conditional" && kind !== "unevaluated";

interface Surroundings {
  /** The schema, and those that `$ref` and `allOf` add to it. */
  readonly certain: ReadonlySet<SchemaNode>;
  /** For each branch of a `oneOf` in those, all the branches. */
  readonly unions: ReadonlyMap<SchemaNode, readonly SchemaNode[]>;
}

const surroundings = new WeakMap<SchemaNode, Surroundings>();

function surroundingsOf(schema: SchemaNode): Surroundings {
  if (!surroundings.has(schema)) {
    const certain = reachedFrom(schema, certainSubschemas);
    const unions = certain
      .flatMap(({ keywords }) => keywords)
      .flatMap((node) =>
        node.kind === "oneOf" ? node.schemas.map((branch) => [branch, node.schemas] as const) : [],
      );
    surroundings.set(schema, { certain: new Set(certain), unions: new Map(unions) });
  }
  return surroundings.get(schema)!;
}
