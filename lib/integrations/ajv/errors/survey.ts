import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import { Reporter } from "../../../output/reporter/reporter.ts";
import type { Key, KeywordResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { reachesCallback } from "../callback.ts";
import type { ErrorObject } from "../types.ts";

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

const PASSED: Answer = { isValid: true };
const FAILED: Answer = { isValid: false };
const UNLIMITED = { maxErrors: Infinity, outputUnits: Infinity };

/**
 * The reporter, held to one keyword: it lists the subschemas that apply and enters none. The engine cannot judge one
 * that leads to a callback, so that is left `open`, and the survey is run again when it has the answer.
 */
export class Survey extends Reporter {
  /** The results in which the keyword has something to say by itself. */
  faults: readonly KeywordResult[] = [];
  /** The subschemas that have to pass. */
  required: Application[] = [];
  /** Those that are free to fail. */
  probed: (Application & Answer)[] = [];
  unanswered: Application[] = [];
  readonly #node: KeywordNode;
  readonly #schema: SchemaNode;
  #answers: Map<string, Answer> | undefined;
  #certain: ReadonlySet<SchemaNode> | undefined;
  #unions: Map<SchemaNode, readonly SchemaNode[]> | undefined;

  constructor(engine: Engine, schema: SchemaNode, node: KeywordNode) {
    super(engine, "errors", UNLIMITED);
    this.#schema = schema;
    this.#node = node;
  }

  run(value: unknown, depth: number): void {
    [this.required, this.probed, this.unanswered] = [[], [], []];
    const { keywords } = this.evaluateKeyword(this.#schema, this.#node, value, depth, undefined);
    this.faults = keywords.filter(({ fault }) => fault !== undefined);
  }

  answer({ schema, key }: Application, answer: Answer): void {
    (this.#answers ??= new Map()).set(`${schema.id} ${key}`, answer);
  }

  override require(_: KeywordResult, schema: SchemaNode, __: unknown, key?: Key): void {
    this.required.push({ schema, key });
  }

  override probe({ owner }: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): boolean {
    const answer = this.#ask(schema, value, owner.depth + (key === undefined ? 0 : 1), key);
    this.probed.push({ schema, key, ...answer });
    return answer.isValid;
  }

  /** Only `unevaluated*` and a registry's own keywords ask this. */
  override passes(schema: SchemaNode, value: unknown, depth: number, key?: Key): boolean {
    const isValid = (subschema: SchemaNode): boolean => this.#ask(subschema, value, depth, key).isValid;
    if (this.#node.kind !== "unevaluated" || key !== undefined) return isValid(schema);
    // To Ajv, `$ref` and `allOf` evaluate members even if they fail, and of a `oneOf` only the first match does.
    // Either matters only for a value that is invalid anyway.
    if (this.#certain === undefined) {
      this.#certain = new Set(reachedFrom(this.#schema, certainSubschemas));
      for (const node of [...this.#certain].flatMap(({ keywords }) => keywords))
        if (node.kind === "oneOf")
          for (const branch of node.schemas) (this.#unions ??= new Map()).set(branch, node.schemas);
    }
    if (this.#certain.has(schema)) return true;
    return isValid(schema) && (this.#unions?.get(schema)?.find(isValid) ?? schema) === schema;
  }

  #ask(schema: SchemaNode, value: unknown, depth: number, key: Key | undefined): Answer {
    if (!reachesCallback(schema)) return super.passes(schema, value, depth) ? PASSED : FAILED;
    const answer = this.#answers?.get(`${schema.id} ${key}`);
    // Whether a later branch is tried depends on this answer. Items are all tried.
    if (!answer && (key !== undefined || this.unanswered.length === 0)) this.unanswered.push({ schema, key });
    return answer ?? FAILED;
  }
}
