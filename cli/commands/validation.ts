// What `validate` and `scan` share: compiling each schema once, and judging the documents of a file.

import {
  BASIC,
  DETAILED,
  FLAG,
  LimitError,
  VERBOSE,
  type Options,
  type OutputFormat,
  type Validator,
} from "jsonverdict/draft-2020-12";
import { isFileUri, nameOf } from "../../lib/features/files/address.ts";
import { declaredSchema, type Declared, type Document } from "../../lib/features/files/document.ts";
import { bytesOf, displayName, readDocuments } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import type { Syntax } from "../../lib/features/files/syntax.ts";
import { placesIn } from "../../lib/features/files/places.ts";
import { isValid, outputFor } from "../../lib/features/text/judging.ts";
import type { Arguments } from "../arguments.ts";
import { unreadable, withOrigin, type Finding, type Origin, type Verdict } from "../report/finding.ts";
import type { Report } from "../report/report.ts";
import { constrains } from "../schemas/constraints.ts";
import type { Schemas } from "../schemas/schemas.ts";

const OUTPUT_FORMATS: Partial<Record<Arguments["output"], OutputFormat>> = {
  flag: FLAG,
  basic: BASIC,
  detailed: DETAILED,
  verbose: VERBOSE,
};

export interface Compiled {
  readonly uri: string;
  readonly validator: Validator;
}

/** What a document is judged by. "none" passes it over, and "unusable" has been reported. */
export type Choice = Compiled | "none" | "unusable";

/** The fault is not in any value, so the place is only the document's first line. */
export function notChecked(file: string, { source, start }: Document, message: string): Finding {
  return { kind: "unchecked", file, place: { ...source.placeOf({ start, end: start }), text: "" }, message };
}

/** Where a document names its schema. If it names none, that is its start. */
function originIn(file: string, document: Document): Origin {
  const { source, schemaComment } = document;
  if (schemaComment !== undefined) {
    const start = Math.max(0, source.text.indexOf(schemaComment));
    return { file, place: source.placeOf({ start, end: start + schemaComment.length }) };
  }
  if (declaredSchema(document) === undefined) return notChecked(file, document, "");
  return { file, place: placesIn(document, [{ path: ["$schema"], isAboutKey: false }])[0] };
}

/** A schema that has been compiled or has failed to, with what is yet to be told of it. */
interface Prepared {
  readonly compiled: Compiled | "unusable";
  readonly untold: Finding[];
}

/** How the documents of one file get their schemas. */
export interface Chooser {
  /** Asked once for each schema that the file names, and once for its documents that name none. */
  choose(declared: Declared, document: Document): Promise<Choice>;
  /** Whether a document that cannot be read would have had no schema anyway. */
  passesOver(error: ReadError): boolean;
  /** Called after the problems of an invalid document have been told. */
  onInvalid?(declared: Declared): void;
}

export class Validation {
  readonly #args: Arguments;
  readonly #report: Report;
  readonly #schemas: Schemas;
  readonly #format: OutputFormat | undefined;
  readonly #prepared = new Map<string, Promise<Prepared>>();
  #explain: ((validator: Validator, file: string, document: Document) => Finding[]) | undefined;

  constructor(args: Arguments, report: Report, schemas: Schemas) {
    this.#args = args;
    this.#report = report;
    this.#schemas = schemas;
    this.#format = OUTPUT_FORMATS[args.output];
  }

  /**
   * Retrieves and compiles a schema, and reports nothing until it is used. `published` are the options for a schema
   * from a catalog, which is not the user's to mend.
   */
  prepare(reference: string, published?: Options): Promise<Prepared> {
    const uri = this.#schemas.canonical(reference);
    const prepared = this.#prepared.get(uri) ?? this.#prepare(uri, published);
    this.#prepared.set(uri, prepared);
    return prepared;
  }

  async #prepare(uri: string, published: Options | undefined): Promise<Prepared> {
    try {
      const registry = await this.#schemas.registryFor(uri, published);
      const compiled = { uri, validator: await registry.validate(uri) };
      const schema = published ? undefined : await registry.getSchema(uri);
      if (!schema || schema.value === true || (await constrains(schema))) return { compiled, untold: [] };
      const message =
        "This schema constrains nothing, so everything is valid. Is it the file, and the part of it, that you meant?";
      return { compiled, untold: [{ kind: "warning", file: nameOf(uri), message }] };
    } catch (error) {
      return { compiled: "unusable", untold: await this.#whyUnusable(error, uri) };
    }
  }

  /** `origin` finds what names the schema, and is called only if there is something to tell. */
  async compile(
    uri: string,
    origin: () => Origin | undefined,
    published?: Options,
  ): Promise<Compiled | "unusable"> {
    const { compiled, untold } = await this.prepare(uri, published);
    if (untold.length > 0)
      this.#report.tell(withOrigin(untold.splice(0), isFileUri(uri) ? { file: nameOf(uri) } : origin()));
    return compiled;
  }

  /** The same for a schema that the user did not give, so that the report says which file needed it. */
  async compileFor(
    path: string,
    document: Document,
    { uri, namedIn }: { readonly uri: string; readonly namedIn?: Origin | undefined },
    published?: Options,
  ): Promise<Choice> {
    const compiled = await this.compile(
      uri,
      () => namedIn ?? originIn(displayName(path), document),
      published,
    );
    if (compiled === "unusable")
      this.#report.tell([
        notChecked(displayName(path), document, `Not checked: its schema, ${nameOf(uri)}, cannot be used.`),
      ]);
    return compiled;
  }

  async validateFile(path: string, syntax: Syntax | undefined, schema: Compiled | Chooser): Promise<void> {
    const report = this.#report;
    const file = displayName(path);
    const bytes = report.progress.watch(path, file, bytesOf(path));
    const choices = new Map<Declared, Choice>();
    const isGiven = "validator" in schema;
    let [documents, passedOver] = [0, 0];

    // Nothing is awaited for a valid record, because that would cost more than its verdict.
    for await (const batch of readDocuments(path, bytes, { syntax, maxSize: this.#args.maxSize })) {
      for (const reading of batch) {
        documents++;
        if (reading instanceof ReadError) {
          if (!isGiven && schema.passesOver(reading)) passedOver++;
          else report.giveUp([unreadable(file, reading)]);
          continue;
        }
        const declared = isGiven ? undefined : declaredSchema(reading);
        if (!isGiven && !choices.has(declared)) choices.set(declared, await schema.choose(declared, reading));
        const choice = isGiven ? schema : choices.get(declared)!;
        if (choice === "none") passedOver++;
        else if (choice === "unusable") report.count("unchecked");
        else if (this.#format === undefined && passes(choice.validator, reading)) report.count("valid");
        else if ((await this.#judge(choice, file, reading)) === "invalid" && !isGiven)
          schema.onInvalid?.(declared);
      }
      await report.flush();
    }
    if (passedOver > 0) report.countWithoutSchema(passedOver === documents ? 1 : passedOver);
  }

  async #judge({ uri, validator }: Compiled, file: string, document: Document): Promise<Verdict> {
    const report = this.#report;
    try {
      const output = outputFor(validator, document, this.#format);
      if (this.#format) report.tellOutput(file, document.source.lineOf(document.start), output);
      else if (!output.valid)
        report.tell((this.#explain ??= await this.#explainer())(validator, file, document));
      const verdict = output.valid ? "valid" : "invalid";
      report.count(verdict);
      return verdict;
    } catch (error) {
      // The instance is beyond a limit, or has entered a cycle of references in the schema.
      const causes = error instanceof LimitError ? [] : await this.#whyUnusable(error, uri);
      const reason = !(error instanceof LimitError)
        ? "its schema cannot be used"
        : error.limit === "pattern"
          ? "it holds a string too long for its pattern"
          : error.limit === "contextualWork"
            ? "its $data references need too much work"
            : "it is nested too deeply for its schema";
      report.giveUp([...withOrigin(causes, { file }), notChecked(file, document, `Not checked: ${reason}.`)]);
      return "unchecked";
    }
  }

  async #explainer(): Promise<(validator: Validator, file: string, document: Document) => Finding[]> {
    const { findingsIn } = await import("../report/problems.ts");
    return findingsIn(this.#args.language);
  }

  async #whyUnusable(error: unknown, uri: string): Promise<Finding[]> {
    const { whyUnusable } = await import("../schemas/faults.ts");
    return whyUnusable(error, { schemas: this.#schemas, uri, language: this.#args.language });
  }
}

/** Whatever a validator throws is dealt with when it is asked again. */
function passes(validator: Validator, document: Document): boolean {
  try {
    return isValid(validator, document);
  } catch {
    return false;
  }
}
