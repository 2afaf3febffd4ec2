import { statSync } from "node:fs";
import { createRegistry, type Options, type Registry, type Schema } from "jsonverdict/draft-2020-12";
import {
  isFileUri,
  isWebUri,
  nameOf,
  pathOf,
  uriOfArgument,
  withoutFragment,
} from "../../lib/features/files/address.ts";
import { childOf, isComposite } from "../../lib/features/files/document.ts";
import type { Bytes } from "../../lib/features/files/encoding.ts";
import type { SchemaFile } from "../../lib/features/files/locations.ts";
import { bytesOf, readDocument, STANDARD_INPUT } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import { syntaxOf, type Syntax } from "../../lib/features/files/syntax.ts";
import { DIALECTS, SCHEMASTORE_CATALOG, type Arguments } from "../arguments.ts";
import { expandGlobs } from "../globs.ts";
import { redirectOf, Web, WebError, type WebRequest } from "../web/web.ts";
import { importEverything, importFor } from "./entry-points.ts";

/** It stood for the latest draft, whichever that was when the schema was written. */
const VERSIONLESS = /^https?:\/\/json-schema\.org\/schema#?$/;

/** For one schema. A large OpenAPI document that is split by component has thousands of files. */
const MOST_DOCUMENTS = 100_000;
const MOST_DOWNLOADS = 1000;

/** The library refuses a value that is no schema. Each number that it rounds can still be found as it was written. */
function schemaIn({ document }: SchemaFile): Schema {
  const { value } = document.written("fine");
  if (!isComposite(value) || !VERSIONLESS.test(String(value.$schema))) return value as Schema;
  const { $schema: _, ...rest } = value;
  return rest;
}

/** A `ReadError` that knows its file, because any schema can lead to another. */
export class SchemaReadError extends ReadError {
  readonly file: string;

  constructor(file: string, { message, place }: Pick<ReadError, "message" | "place">) {
    super(message, place);
    this.file = file;
  }
}

/** How one of two versions of a schema is kept apart from the other. */
export interface Version {
  /** A path that is read in place of the file at a URI. */
  readonly standIn: { readonly uri: string; readonly path: string } | undefined;
  /** Those that this version is to know, of its own file and the files of `-r`. */
  choose(files: readonly SchemaFile[]): SchemaFile[];
}

/** Reads schemas as data files are read, and each only once, for the registries that the library compiles them in. */
export class Schemas {
  readonly web: Web;
  readonly #args: Arguments;
  /** The documents that the command line names. Any other is named by a file, and is trusted less. */
  readonly #named: ReadonlySet<string>;
  readonly #operands: ReadonlySet<string>;
  readonly #files = new Map<string, SchemaFile>();
  readonly #redirects = new Map<string, string>();
  readonly #version: Version | undefined;
  #refs: Promise<SchemaFile[]> | undefined;

  /** `operands` are the schemas that the command works on, if it does not work on data. */
  constructor(args: Arguments, operands: readonly string[] = [], version?: Version) {
    const named = [...operands, ...args.refs, ...(args.schema === undefined ? [] : [args.schema])];
    this.#args = args;
    this.#version = version;
    this.web = new Web(args, [...named, ...args.catalogs.filter((name) => name !== SCHEMASTORE_CATALOG)]);
    this.#named = new Set(named.map((name) => nameOf(uriOfArgument(name))));
    this.#operands = new Set(operands.map((name) => nameOf(uriOfArgument(name))));
  }

  /** All that has been read so far. */
  get files(): Iterable<SchemaFile> {
    return this.#files.values();
  }

  /** One spelling of a schema's URI. */
  canonical(uri: string): string {
    if (VERSIONLESS.test(uri)) return this.#args.dialect ?? DIALECTS.get("draft-2020-12")!;
    return uri.replace(/#$/, "");
  }

  /**
   * A registry that holds the schema at a URI, or can retrieve it. Each schema gets its own, so that the identifiers
   * in one never change what another means.
   */
  async registryFor(uri: string, options: Options = {}): Promise<Registry> {
    const refs = await (this.#refs ??= this.#readRefs());
    const all = isFileUri(uri) ? [await this.#readFile(withoutFragment(uri)), ...refs] : refs;
    const files = this.#version?.choose(all) ?? all;
    if (files !== all)
      for (const { name } of all.filter((file) => !files.includes(file))) this.#files.delete(name);
    const registry = await this.#createRegistry(uri, options, files);
    // What is registered may refer to files, so nothing from the web is.
    for (const file of files) if (isFileUri(file.uri)) registry.registerSchema(schemaIn(file), file.uri);
    return registry;
  }

  /** Whether `-r` gives a schema with this `$id`, or may: if one cannot be read, using it will tell why. */
  async isGiven(uri: string): Promise<boolean> {
    const [refs] = await Promise.allSettled([(this.#refs ??= this.#readRefs())]);
    return refs.status === "rejected" || refs.value.some((file) => isKnownAs(file, uri));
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
    const { dialect, assertsFormats, isLenient, hasDataReferences, usesLinearRegex } = this.#args;
    await importFor({ $schema: options.defaultDialect ?? dialect, $ref: uri });
    let downloads = 0;
    const download = async (wanted: string, request: WebRequest): Promise<SchemaFile | Response> => {
      if (++downloads > MOST_DOWNLOADS)
        throw new WebError(`one schema may lead to ${MOST_DOWNLOADS} documents on the web at most`);
      const answer = await this.#download(wanted, request);
      if (this.#redirects.has(nameOf(wanted))) downloads--;
      return answer;
    };
    return createRegistry({
      limits: { documents: MOST_DOCUMENTS },
      defaultDialect: dialect,
      assertFormats: assertsFormats,
      assertContent: false,
      lenient: isLenient,
      $data: hasDataReferences,
      looseNullable: this.#args.isLooseNullable,
      direction: this.#args.direction,
      regex: usesLinearRegex ? (await import("jsonverdict/linear-regex")).linearRegex : undefined,
      allow: ["*", "file:///"],
      // The library has already judged whether the URI may be retrieved, and it follows the redirects.
      retrieve: async (wanted, request) => {
        const file =
          refs.find((other) => isWebUri(other.uri) && isKnownAs(other, wanted)) ??
          (await (isFileUri(wanted) ? this.#readFile(wanted) : download(wanted, request)));
        return "document" in file ? schemaIn(file) : file;
      },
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

  async #download(uri: string, request: WebRequest): Promise<SchemaFile | Response> {
    const known = this.#files.get(nameOf(uri));
    if (known) return known;
    if (!isWebUri(uri)) throw new WebError("it is no file and no web address");

    const download = await this.web.get(uri, request).catch((error: unknown) => {
      if (!(error instanceof WebError && this.#args.isOffline)) throw error;
      throw new WebError(`${error.message}. Give a copy that has this $id with -r`);
    });
    const { status, headers, body } = download;
    const next = redirectOf(download, uri);
    if (next !== undefined) this.#redirects.set(nameOf(uri), nameOf(next));
    // The library reads a dialect from the media type, and gives the reason for a refusal.
    if (status >= 300) return new Response(null, { status, headers });
    const type = headers["content-type"] ?? "";
    if (/;\s*schema=/i.test(type)) {
      await importEverything();
      return new Response(new Uint8Array(body), { headers });
    }
    const syntax = /yaml/i.test(type) ? "yaml" : syntaxOf(new URL(uri).pathname);
    return this.web.reading(uri, () => this.#read(uri, [body], syntax));
  }

  async #readFile(uri: string): Promise<SchemaFile> {
    const name = nameOf(uri);
    const known = this.#files.get(name);
    if (known) return known;
    const path = pathOf(uri);
    // A device or a pipe might never end.
    if (path === undefined || (!this.#named.has(name) && isSpecial(path)))
      throw new SchemaReadError(name, new ReadError("This is not a regular file."));
    const standIn = this.#version?.standIn;
    return this.#read(
      uri,
      bytesOf(standIn && nameOf(standIn.uri) === name ? standIn.path : path),
      syntaxOf(path),
    );
  }

  async #read(uri: string, bytes: Bytes, syntaxByName: Syntax | undefined): Promise<SchemaFile> {
    const name = nameOf(uri);
    const { maxSize } = this.#args;
    const isProse = this.#args.command === "bundle" && /\.(?:md|markdown)$/i.test(new URL(uri).pathname);
    const syntax =
      (this.#operands.has(name) ? this.#args.syntax : isProse ? "prose" : undefined) ??
      syntaxByName ??
      "json";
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

export function isSpecial(path: string): boolean {
  try {
    return path === STANDARD_INPUT || !statSync(path).isFile();
  } catch {
    // Reading it gives the reason.
    return false;
  }
}

/** What `nameOf` makes of the URI that a file gives itself. */
export function identifierOf({ uri, document: { value } }: SchemaFile): string | undefined {
  const id = childOf(value, "$id") ?? childOf(value, "id");
  return typeof id === "string" && URL.canParse(id, uri) ? nameOf(new URL(id, uri).href) : undefined;
}

const isKnownAs = (file: SchemaFile, wanted: string): boolean =>
  !isFileUri(wanted) && identifierOf(file) === nameOf(wanted);
