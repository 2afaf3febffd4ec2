import {
  BASIC,
  DETAILED,
  FLAG,
  LimitError,
  VERBOSE,
  type OutputFormat,
  type Validator,
} from "jsonverdict/draft-2020-12";
import type { Arguments } from "../arguments.ts";
import { childOf, type Document } from "../files/document.ts";
import { expandGlobs } from "../files/globs.ts";
import { bytesOf, displayName, readDocuments } from "../files/read.ts";
import { ReadError } from "../files/source.ts";
import { unreadable, type Finding } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { nameOf, uriOfArgument, uriOfDeclared } from "../schemas/address.ts";
import { Schemas } from "../schemas/schemas.ts";

const OUTPUT_FORMATS: Partial<Record<Arguments["output"], OutputFormat>> = {
  flag: FLAG,
  basic: BASIC,
  detailed: DETAILED,
  verbose: VERBOSE,
};

interface Compiled {
  readonly uri: string;
  readonly validator: Validator;
}

function declaredSchema({ schemaComment, value }: Document): string | undefined {
  const declared = schemaComment ?? childOf(value, "$schema");
  return typeof declared === "string" && declared !== "" ? declared : undefined;
}

/** The fault is not in any value, so the place is only the document's first line. */
function notChecked(file: string, { source, start }: Document, message: string): Finding {
  return { kind: "unchecked", file, place: { ...source.placeOf({ start, end: start }), text: "" }, message };
}

class Validation {
  readonly #args: Arguments;
  readonly #report: Report;
  readonly #schemas: Schemas;
  readonly #format: OutputFormat | undefined;
  /** By URI. A schema that cannot be used is `undefined`, and has been reported. */
  readonly #compiled = new Map<string, Compiled | undefined>();
  #explain: ((validator: Validator, file: string, document: Document) => Finding[]) | undefined;

  constructor(args: Arguments) {
    this.#args = args;
    this.#report = new Report(args.output);
    this.#schemas = new Schemas(args);
    this.#format = OUTPUT_FORMATS[args.output];
  }

  async run(): Promise<number> {
    const report = this.#report;
    const { schema, operands } = this.#args;
    const given = schema === undefined ? undefined : await this.#compile(uriOfArgument(schema));
    for (const { name, error } of await expandGlobs(operands)) {
      report.countFile();
      if (error) report.giveUp([unreadable(name, error)]);
      else if (schema !== undefined && given === undefined) report.count("unchecked");
      else await this.#validateFile(name, given);
    }
    return report.finish();
  }

  async #validateFile(path: string, given: Compiled | undefined): Promise<void> {
    const report = this.#report;
    const file = displayName(path);
    const bytes = report.progress.watch(path, file, bytesOf(path));
    const declared = new Map<string | undefined, Compiled | undefined>();

    // Nothing is awaited for a valid record, because that would cost more than its verdict.
    for await (const batch of readDocuments(path, bytes, this.#args)) {
      for (const reading of batch) {
        if (reading instanceof ReadError) {
          report.giveUp([unreadable(file, reading)]);
          continue;
        }
        let schema = given;
        if (schema === undefined) {
          const reference = declaredSchema(reading);
          if (!declared.has(reference))
            declared.set(reference, await this.#compileDeclared(reference, path, reading));
          schema = declared.get(reference);
        }
        if (schema === undefined) report.count("unchecked");
        else if (this.#format === undefined && isValid(schema.validator, reading)) report.count("valid");
        else await this.#judge(schema, file, reading);
      }
      await report.flush();
    }
  }

  async #judge({ uri, validator }: Compiled, file: string, document: Document): Promise<void> {
    const report = this.#report;
    try {
      const output = validator(document.value, this.#format);
      if (this.#format) report.tellOutput(file, document.source.lineOf(document.start), output);
      else if (!output.valid)
        report.tell((this.#explain ??= await this.#explainer())(validator, file, document));
      report.count(output.valid ? "valid" : "invalid");
    } catch (error) {
      // The instance is beyond a limit, or has entered a cycle of references in the schema.
      const causes = error instanceof LimitError ? [] : await this.#whyUnusable(error, uri);
      const reason =
        error instanceof LimitError
          ? error.limit === "pattern"
            ? "it holds a string too long for its pattern"
            : "it is nested too deeply for its schema"
          : "its schema cannot be used";
      report.giveUp([...causes, notChecked(file, document, `Not checked: ${reason}.`)]);
    }
  }

  async #explainer(): Promise<(validator: Validator, file: string, document: Document) => Finding[]> {
    const { explainerIn, locateProblems } = await import("../report/problems.ts");
    const explain = await explainerIn(this.#args.language);
    return (validator, file, document) => locateProblems(explain(validator, document.value), file, document);
  }

  async #compileDeclared(
    reference: string | undefined,
    path: string,
    document: Document,
  ): Promise<Compiled | undefined> {
    const uri = reference && uriOfDeclared(reference, path);
    const schema = uri === undefined ? undefined : await this.#compile(uri);
    if (schema) return schema;
    const file = displayName(path);
    const advice = childOf(document.value, "openapi")
      ? 'For an OpenAPI document, use "jsonverdict check".'
      : "Give one with -s.";
    const message = uri
      ? `Not checked: its schema, ${nameOf(uri)}, cannot be used.`
      : `This names no "$schema". ${advice}`;
    this.#report.tell([notChecked(file, document, message)]);
    return undefined;
  }

  async #compile(uri: string): Promise<Compiled | undefined> {
    if (!this.#compiled.has(uri)) {
      try {
        const registry = await this.#schemas.registryFor(uri);
        this.#compiled.set(uri, { uri, validator: await registry.validate(uri) });
      } catch (error) {
        this.#compiled.set(uri, undefined);
        this.#report.tell(await this.#whyUnusable(error, uri));
      }
    }
    return this.#compiled.get(uri);
  }

  async #whyUnusable(error: unknown, uri: string): Promise<Finding[]> {
    const { whyUnusable } = await import("../schemas/faults.ts");
    return whyUnusable(error, { schemas: this.#schemas, uri, language: this.#args.language });
  }
}

/** Whatever a validator throws is dealt with when it is asked again. */
function isValid(validator: Validator, { value }: Document): boolean {
  try {
    return validator.is(value);
  } catch {
    return false;
  }
}

export const validate = (args: Arguments): Promise<number> => new Validation(args).run();
