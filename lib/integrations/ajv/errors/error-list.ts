import type { KeywordNode } from "../../../dialects/ast.ts";
import { originalOf, valueAsWritten } from "../originals.ts";
import type { AnySchemaObject, ErrorObject, Options } from "../types.ts";
import { schemaPathOf, type Visit } from "./visit.ts";
import type { Wording } from "./wording.ts";

export type ErrorOptions = Pick<Options, "allErrors" | "verbose" | "messages">;

/** The error objects of one validation. Adding gives `false`, the verdict of whatever adds. */
export class ErrorList {
  readonly errors: ErrorObject[] = [];
  readonly #options: ErrorOptions;
  readonly #limit: number;
  /** Without `allErrors`, Ajv's function returns at its first error outside a branch. Its caller may add more. */
  #hasReturned = false;

  constructor(options: ErrorOptions, limit: number) {
    this.#options = options;
    this.#limit = limit;
  }

  get isFull(): boolean {
    return this.errors.length >= this.#limit;
  }

  returnFromCall(): void {
    this.#hasReturned = false;
  }

  /** With no node, the schema itself is `false`. */
  add(visit: Visit, node: KeywordNode | undefined, wordings: readonly Wording[]): false {
    const { allErrors, verbose, messages } = this.#options;
    const { schema, spot, propertyName } = visit;
    const keyword = node?.keyword ?? "false schema";
    const schemaPath = `${schemaPathOf(visit)}/${keyword}`;
    const errors = (allErrors ? wordings : wordings.slice(0, 1)).map(({ params, message }) => {
      const error: ErrorObject = { instancePath: spot.instancePath, schemaPath, keyword, params };
      if (messages !== false) error.message = message;
      if (verbose) {
        error.schema = node ? valueAsWritten(schema, keyword) : false;
        // For `false`, Ajv gives that and not an object either.
        error.parentSchema = originalOf(schema.json) as AnySchemaObject;
        error.data = spot.value;
      }
      if (propertyName !== undefined) error.propertyName = propertyName;
      return error;
    });
    return this.#append(visit, errors);
  }

  /** Errors that a keyword's function has made. */
  adopt(visit: Visit, { keyword }: KeywordNode, given: readonly Partial<ErrorObject>[]): false {
    const { schema, spot } = visit;
    const schemaPath = `${schemaPathOf(visit)}/${keyword}`;
    const details = this.#options.verbose && { schema: valueAsWritten(schema, keyword), data: spot.value };
    const errors = given.map(
      // What the function has left out stays out.
      (error) =>
        ({
          ...error,
          instancePath: error.instancePath ?? spot.instancePath,
          schemaPath,
          ...details,
        }) as ErrorObject,
    );
    this.restore(errors);
    return false;
  }

  /** Puts back errors that were set aside until it was known that they matter. */
  restore(errors: readonly ErrorObject[]): void {
    for (const error of errors) if (!this.isFull) this.errors.push(error);
  }

  #append({ isBranch }: Visit, errors: readonly ErrorObject[]): false {
    if (!this.#hasReturned) this.restore(errors);
    this.#hasReturned ||= !isBranch && !this.#options.allErrors;
    return false;
  }
}
