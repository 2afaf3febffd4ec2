import type { KeywordNode } from "../compiler/ast.ts";
import type { Engine } from "../engine/engine.ts";
import { collectUnits } from "../output/basic.ts";
import type { OutputUnit } from "../output/output.ts";
import { Reporter, type ReportLimits } from "../reporter/reporter.ts";
import type { Key } from "../reporter/results.ts";
import type { Stop } from "./itinerary.ts";

/** Thrown to end a search from any depth, so that generated code need not ask whether to go on. */
export const END: Error = new Error();

/** Gathers the errors that generated code finds in one instance, up to the limits. */
export class Search {
  errors: OutputUnit[] = [];
  /** Whether the search ended for lack of room. Any other early end leaves the errors to the reporter. */
  isTruncated = false;
  namesPassed = 0;
  readonly #engine: Engine;
  readonly #limits: ReportLimits;
  #reporter: Reporter | undefined;

  constructor(engine: Engine, limits: ReportLimits) {
    this.#engine = engine;
    this.#limits = limits;
  }

  fail(
    keywordLocation: string,
    absoluteKeywordLocation: string,
    instanceLocation: string,
    error: string,
  ): void {
    const unit = { valid: false, keywordLocation, absoluteKeywordLocation, instanceLocation, error };
    // Most lists have one entry. `push` on an empty array would make room for seventeen.
    if (this.errors.length === 0) this.errors = [unit];
    else this.#cap(this.errors.push(unit));
  }

  /** Lets the reporter evaluate the stop's keyword. The other arguments are those of the `Finder`. */
  handOver(
    { node, schema, schemaPath }: Stop<KeywordNode>,
    value: unknown,
    depth: number,
    path: string,
    location: string,
    key: Key | undefined,
  ): void {
    const reporter = (this.#reporter ??= new Reporter(this.#engine, "errors", this.#limits));
    const result = reporter.evaluateKeyword(schema, node, value, depth, key);
    if (result.isOversized) this.abandon();
    if (result.valid) return;
    collectUnits(result, path + schemaPath, location, this.errors);
    this.#cap(this.errors.length);
    if (reporter.isTruncated) this.#truncate();
  }

  abandon(): never {
    throw END;
  }

  #cap(count: number): void {
    const most = Math.min(this.#limits.maxErrors, this.#limits.outputUnits);
    if (count <= most) return;
    this.errors.length = Math.floor(most);
    this.#truncate();
  }

  #truncate(): never {
    this.isTruncated = true;
    throw END;
  }
}
