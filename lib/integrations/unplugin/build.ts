import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createRegistry } from "../../../index.ts";
import "../../../openapi-3-0/index.ts";
import "../../../openapi-3-1/index.ts";
import "../../../openapi-3-2/index.ts";
import { InvalidSchemaError, LimitError, RetrievalError, type SchemaFault } from "../../base/exceptions.ts";
import type { Options, Retrieve } from "../../base/settings.ts";
import type { Json } from "../../base/values/json.ts";
import { isFileUri, nameOf } from "../../features/files/address.ts";
import { find, type SchemaFile } from "../../features/files/locations.ts";
import { withSlashes } from "../../features/files/patterns.ts";
import { bytesOf, readDocument } from "../../features/files/read.ts";
import { ReadError, type TextRange } from "../../features/files/source.ts";
import { toDeclaration } from "../../features/standalone/index.ts";
import { moduleSource } from "../../features/standalone/module.ts";
import { workingsOf } from "../../registry/validator.ts";
import { js } from "../../verdict/generator/code.ts";
import { schemaDeclarations, schemaExports, shadowedKeys } from "./exports.ts";

/** What becomes of a schema file, and the paths of the files on which that depends. */
export type Built = { readonly dependencies: readonly string[] } & (
  | { readonly module: string; readonly declaration: () => string; readonly warnings: readonly string[] }
  | { readonly failure: string }
);

const MODULE_OPTIONS = { errors: true };

/** Errors name a file from the working directory, so that a bundle tells nothing of the machine that built it. */
function relocate(location: string): string {
  if (!isFileUri(location)) return location;
  return location.replace(
    /^[^#]*/,
    (uri) => `file:///${encodeURI(withSlashes(relative(".", fileURLToPath(uri))))}`,
  );
}

/** The readers end some messages with advice for the command line. */
const withoutFlags = (message: string): string => message.replace(/ [^.]* --(?:input|max-size)\b.*/, "");

const at = (name: string, place: TextRange | undefined, message: string): string =>
  `${name}${place ? `:${place.line}:${place.column}` : ""}: ${message}`;

/** Compiles one file. It reads the others anew each time, since any may have changed. */
export async function buildSchema(path: string, options: Options): Promise<Built> {
  const files = new SchemaFiles(pathToFileURL(path).href);
  const { retrieve: given = true } = options;
  // The library has judged by then whether a URI may be retrieved, and it follows the redirects.
  const retrieve: Retrieve = (uri, request) =>
    isFileUri(uri)
      ? files.read(uri)
      : given === true
        ? fetch(uri, request)
        : given
          ? given(uri, request)
          : undefined;
  try {
    const validator = await createRegistry({ ...options, retrieve }).validate(files.uri);
    const schema = files.files[0]!.document.value as Json;
    return {
      dependencies: files.files.map(({ uri }) => fileURLToPath(uri)),
      module: js`${moduleSource(workingsOf(validator), MODULE_OPTIONS, relocate)}${schemaExports(schema)}`
        .text,
      declaration: () => `${toDeclaration(validator, MODULE_OPTIONS)}\n${schemaDeclarations(schema)}`,
      warnings: shadowedKeys(schema).map(
        (key) =>
          `${nameOf(files.uri)}: importing "${key}" gives the validator's function. Read the schema's own "${key}" from the default export.`,
      ),
    };
  } catch (error) {
    return { dependencies: files.sought, failure: files.describe(error) };
  }
}

/** The files of one schema, the first of which is its own. */
class SchemaFiles {
  readonly uri: string;
  readonly files: SchemaFile[] = [];
  /** The paths of those too that could not be read. */
  readonly sought: string[] = [];

  constructor(uri: string) {
    this.uri = uri;
  }

  async read(uri: string): Promise<unknown> {
    const [path, name] = [fileURLToPath(uri), nameOf(uri)];
    this.sought.push(path);
    const document = await readDocument(name, bytesOf(path), {});
    this.files.push({ uri, name, document });
    return document.value;
  }

  /** A line for each fault, with its file and its place. What is not about the schema is thrown again. */
  describe(error: unknown): string {
    if (error instanceof InvalidSchemaError)
      return error.faults.map((fault) => this.#located(fault)).join("\n");
    if (error instanceof LimitError) return at(nameOf(this.uri), undefined, error.message);
    if (!(error instanceof RetrievalError)) throw error;
    const { cause, uri, location = this.uri, reason } = error;
    if (cause instanceof ReadError && cause.place)
      return at(nameOf(uri), cause.place, withoutFlags(cause.message));
    return this.#located({ location, message: `cannot use ${nameOf(uri)}: ${withoutFlags(reason)}` });
  }

  #located({ location, message }: SchemaFault): string {
    const position = find(location, { schemas: this, uri: this.uri });
    if (!position) return at(location, undefined, message);
    const { name, document } = position.file;
    const [spot] = document.locate([position.path]);
    return at(name, document.source.placeOf(spot!.key ?? spot!.value), message);
  }
}
