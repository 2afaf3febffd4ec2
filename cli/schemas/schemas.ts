import { statSync } from "node:fs";
import { createRegistry, type Options, type Registry, type Schema } from "jsonverdict/draft-2020-12";
import type { Arguments } from "../arguments.ts";
import { childOf, type Document } from "../files/document.ts";
import { expandGlobs } from "../files/globs.ts";
import { bytesOf, readDocument, STANDARD_INPUT } from "../files/read.ts";
import { ReadError } from "../files/source.ts";
import { syntaxOf, type Syntax } from "../files/syntax.ts";
import { isFileUri, isWebUri, nameOf, pathOf, uriOfArgument, withoutFragment } from "./address.ts";
import { importEverything, importFor } from "./entry-points.ts";
import { headersByOrigin } from "./headers.ts";

/** A schema document that has been read. */
export interface SchemaFile {
  readonly uri: string;
  readonly name: string;
  readonly document: Document;
}

/** A `ReadError` that knows its file, because any schema can lead to another. */
export class SchemaReadError extends ReadError {
  readonly file: string;

  constructor(file: string, { message, place }: Pick<ReadError, "message" | "place">) {
    super(message, place);
    this.file = file;
  }
}

/** Reads schemas as data files are read, and each only once, for the registries that the library compiles them in. */
export class Schemas {
  readonly #args: Arguments;
  readonly #headers: Options["headers"];
  /** The documents that the command line names. Any other is named by a file, and is trusted less. */
  readonly #named: ReadonlySet<string>;
  readonly #operands: ReadonlySet<string>;
  readonly #files = new Map<string, SchemaFile>();
  readonly #redirects = new Map<string, string>();
  #refs: Promise<SchemaFile[]> | undefined;

  /** `operands` are the schemas that the command works on, if it does not work on data. */
  constructor(args: Arguments, operands: readonly string[] = []) {
    const named = [...operands, ...args.refs, ...(args.schema === undefined ? [] : [args.schema])];
    this.#args = args;
    this.#headers = headersByOrigin(args.headers, named);
    this.#named = new Set(named.map((name) => nameOf(uriOfArgument(name))));
    this.#operands = new Set(operands.map((name) => nameOf(uriOfArgument(name))));
  }

  /** All that has been read so far. */
  get files(): Iterable<SchemaFile> {
    return this.#files.values();
  }

  /**
   * A registry that holds the schema at a URI, or can retrieve it. Each schema gets its own, so that the identifiers
   * in one never change what another means.
   */
  async registryFor(uri: string, options: Options = {}): Promise<Registry> {
    const refs = await (this.#refs ??= this.#readRefs());
    const registry = await this.#createRegistry(uri, options, refs);
    const files = isFileUri(uri) ? [await this.#readFile(withoutFragment(uri)), ...refs] : refs;
    // What is registered may refer to files, so nothing from the web is.
    for (const file of files) {
      // The library refuses a value that is no schema.
      if (isFileUri(file.uri)) registry.registerSchema(file.document.value as Schema, file.uri);
    }
    return registry;
  }

  /** The document at a URI, unless it is one that the library has built in. */
  async fileAt(uri: string, registry: Registry): Promise<SchemaFile | undefined> {
    const root = withoutFragment(uri);
    if (!this.#files.has(nameOf(root))) await registry.getSchema(root);
    return this.#files.get(this.#redirected(nameOf(root)));
  }

  #redirected(name: string): string {
    const seen = new Set<string>();
    for (; this.#redirects.has(name) && !seen.has(name); name = this.#redirects.get(name)!) seen.add(name);
    return name;
  }

  async #createRegistry(uri: string, options: Options, refs: readonly SchemaFile[]): Promise<Registry> {
    const { dialect, assertsFormats, usesLinearRegex } = this.#args;
    await importFor({ $schema: dialect, $ref: uri });
    return createRegistry({
      defaultDialect: dialect,
      assertFormats: assertsFormats,
      regex: usesLinearRegex ? (await import("jsonverdict/linear-regex")).linearRegex : undefined,
      allow: ["*", "file:///"],
      headers: this.#headers,
      retrieve: (wanted, request) =>
        refs.find((file) => isWebUri(file.uri) && isKnownAs(file, wanted))?.document.value ??
        this.#retrieve(wanted, request),
      ...options,
    });
  }

  async #readRefs(): Promise<SchemaFile[]> {
    const refs: SchemaFile[] = [];
    for (const { name, error } of await expandGlobs(this.#args.refs)) {
      if (error) throw new SchemaReadError(name, error);
      const uri = withoutFragment(uriOfArgument(name));
      const file = isFileUri(uri)
        ? await this.#readFile(uri)
        : await this.fileAt(uri, await this.#createRegistry(uri, {}, refs));
      if (file) refs.push(file);
    }
    return refs;
  }

  /** The library has already judged whether the URI may be retrieved, and it follows the redirects. */
  async #retrieve(uri: string, request: RequestInit): Promise<unknown> {
    if (isFileUri(uri)) return (await this.#readFile(uri)).document.value;
    const known = this.#files.get(nameOf(uri));
    if (known) return known.document.value;
    if (!isWebUri(uri))
      throw new Error("it is no file and no web address. Give the schema that has this $id with -r");
    if (this.#args.isOffline) throw new Error("--offline is set. Give a copy that has this $id with -r");

    const response = await fetch(uri, request);
    const location = response.headers.get("location");
    if (location !== null && !response.ok)
      this.#redirects.set(nameOf(uri), nameOf(new URL(location, uri).href));
    const type = response.headers.get("content-type") ?? "";
    // The library reads a dialect from the media type, and gives the reason for a refusal.
    if (/;\s*schema=/i.test(type)) await importEverything();
    else if (response.ok && response.body) {
      const syntax = /yaml/i.test(type) ? "yaml" : syntaxOf(new URL(uri).pathname);
      // Node's web streams are async iterable, which the DOM's types do not say.
      const body = response.body as unknown as AsyncIterable<Uint8Array>;
      return (await this.#read(uri, body, syntax)).document.value;
    }
    return response;
  }

  async #readFile(uri: string): Promise<SchemaFile> {
    const name = nameOf(uri);
    const known = this.#files.get(name);
    if (known) return known;
    const path = pathOf(uri);
    // A device or a pipe might never end.
    if (path === undefined || (!this.#named.has(name) && isSpecial(path)))
      throw new SchemaReadError(name, new ReadError("This is not a regular file."));
    return this.#read(uri, bytesOf(path), syntaxOf(path));
  }

  async #read(
    uri: string,
    bytes: AsyncIterable<Uint8Array>,
    syntaxByName: Syntax | undefined,
  ): Promise<SchemaFile> {
    const name = nameOf(uri);
    const { maxSize } = this.#args;
    const syntax = (this.#operands.has(name) ? this.#args.syntax : undefined) ?? syntaxByName ?? "json";
    try {
      const file = { uri, name, document: await readDocument(name, bytes, { syntax, maxSize }) };
      await importFor(file.document.value);
      this.#files.set(name, file);
      return file;
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      // A file can name any other as its schema. That must not print the lines of a key or a password.
      const isShown = syntaxByName !== undefined || this.#named.has(name);
      const place = error.place && (isShown ? error.place : { ...error.place, text: "" });
      const message = this.#operands.has(name)
        ? error.message
        : error.message.replace(/ To allow it, use --input \w+\./, "");
      throw new SchemaReadError(name, { message, place });
    }
  }
}

function isSpecial(path: string): boolean {
  try {
    return path === STANDARD_INPUT || !statSync(path).isFile();
  } catch {
    // Reading it gives the reason.
    return false;
  }
}

function isKnownAs({ uri, document: { value } }: SchemaFile, wanted: string): boolean {
  const id = childOf(value, "$id") ?? childOf(value, "id");
  if (typeof id !== "string" || !URL.canParse(id, uri) || isFileUri(wanted)) return false;
  return nameOf(new URL(id, uri).href) === nameOf(wanted);
}
