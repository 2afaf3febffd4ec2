// From the text in the editors to what the page shows. This is the only file that calls the validator.

import {
  createRegistry,
  InvalidSchemaError,
  LimitError,
  RetrievalError,
  type Options,
  type OutputFormat,
  type Problem,
  type Validator,
} from "jsonverdict";
import { explain } from "jsonverdict/errors";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import "jsonverdict/openapi-3-2";
import { syntaxFault } from "./json-text.ts";

export interface SchemaText {
  /** Empty if the schema goes by its own identifier. */
  readonly uri: string;
  readonly text: string;
}

export interface Question {
  /** The document is checked against the first. */
  readonly schemas: readonly SchemaText[];
  readonly document: string;
  readonly options: Pick<Options, "defaultDialect" | "assertFormats" | "strict">;
  readonly view: "problems" | OutputFormat;
}

export interface Verdict {
  readonly kind: "valid" | "invalid";
  readonly problems: readonly Problem[];
  /** JSON text, if the view is an output format. */
  readonly output: string | undefined;
}

/** Why there is no verdict. */
export interface Fault {
  readonly kind: "fault";
  readonly title: string;
  readonly message: string;
}

export type Answer = Verdict | Fault;

function parse<T>(text: string, name: string): T {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`${name} ${syntaxFault(text)}`, { cause });
  }
}

function validatorFor({ schemas, options }: Question): Validator {
  // A registry for each question, so that no schema outlives its editor.
  const { registerSchema, compile } = createRegistry({ ...options, engine: "interpreter" });
  const [main] = schemas.map(({ uri, text }, index) => {
    const schema: object = parse(text, uri || `Schema ${index + 1}`);
    // Nothing has to refer to the main schema, so it can do without a URI.
    const needsNoUri = index === 0 && uri === "" && typeof schema !== "string";
    return needsNoUri ? schema : registerSchema(schema, uri);
  });
  if (main === undefined) throw new Error("There is no schema.");
  return compile(main);
}

const TITLES: Readonly<Record<string, string>> = {
  SyntaxError: "Not JSON",
  InvalidSchemaError: "Invalid schema",
  RetrievalError: "Missing schema",
  LimitError: "Beyond a limit",
};

/** A schema without a URI has one that the library made up. */
const asWritten = (uri: string): string => uri.replace(/^jsonverdict:\//, "");

/** The library's own advice is for programs. */
function messageOf(error: Error): string {
  if (error instanceof LimitError) return error.reason;
  if (error instanceof InvalidSchemaError && error.faults.some(({ reason }) => reason !== undefined))
    return error.faults
      .map(({ location, message, reason = message }) => `${asWritten(location)}: ${reason}`)
      .join("\n");
  // A fragment is missing only from a schema that is there.
  if (!(error instanceof RetrievalError) || error.uri.includes("#")) return error.message;
  const where = error.location === undefined ? "" : ` at ${asWritten(error.location)}`;
  return `Cannot resolve ${asWritten(error.uri)}${where}: ${error.reason} Press "Add a schema" and give it that URI.`;
}

const faultOf = (error: Error): Fault => ({
  kind: "fault",
  title: TITLES[error.name] ?? "No verdict",
  message: messageOf(error),
});

export function evaluate(question: Question): Answer {
  try {
    const validator = validatorFor(question);
    const instance: unknown = parse(question.document, "The document");
    const { view } = question;
    return {
      kind: validator.is(instance) ? "valid" : "invalid",
      problems: explain(validator, instance),
      output: view === "problems" ? undefined : JSON.stringify(validator(instance, view), null, 2),
    };
  } catch (error) {
    return faultOf(error instanceof Error ? error : new Error(String(error)));
  }
}
