import { closeSync, openSync, readSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { asReadError, untilError, type Document, type Reading } from "./document.ts";
import { decode, type Bytes } from "./encoding.ts";
import { encodingError } from "./ill-formed.ts";
import { ReadError, Source } from "./source.ts";
import { syntaxOf, SYNTAXES, type Syntax } from "./syntax.ts";

export const STANDARD_INPUT = "-";

export const displayName = (path: string): string => (path === STANDARD_INPUT ? "<stdin>" : path);

const MEGABYTE = 1_000_000;
const CHUNK_BYTES = 64 * 1024;

export interface ReadOptions {
  readonly syntax?: Syntax | undefined;
  /** In megabytes. */
  readonly maxSize?: number | undefined;
}

/** What the system says went wrong, without the code and the call that Node puts around it. */
export function systemReason(error: unknown): string | undefined {
  if (!(error instanceof Error) || !("errno" in error)) return undefined;
  return getSystemErrorMap().get(Number(error.errno))?.[1];
}

/** A chunk lasts until the next is asked for. There is nothing else to do meanwhile, so no thread is handed the work. */
function* chunksOfFile(path: string): Generator<Uint8Array> {
  const file = openSync(path, "r");
  const chunk = new Uint8Array(CHUNK_BYTES);
  try {
    for (let length; (length = readSync(file, chunk)) > 0;) yield chunk.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === STANDARD_INPUT ? process.stdin : chunksOfFile(path);
  } catch (error) {
    const reason = systemReason(error);
    if (reason === undefined) throw error;
    throw new ReadError(
      reason.endsWith("on a directory")
        ? `This is a folder. Name the files in it with a glob, such as "${path.replace(/[\\/]$/, "")}/**/*.json".`
        : `Cannot read the file: ${reason}.`,
    );
  }
}

async function* batchesOf(bytes: Bytes, syntax: Syntax, maxSize: number): AsyncGenerator<Iterable<Reading>> {
  const maxLength = maxSize * MEGABYTE;
  const tooLarge = `is larger than the limit of ${maxSize} MB. Raise it with --max-size.`;
  const { load, mayBeEmpty } = SYNTAXES[syntax];
  if (load === undefined) {
    const { readJsonLines } = await import("./json-lines.ts");
    return yield* readJsonLines(decode(bytes), maxLength, `This line ${tooLarge}`);
  }
  let text = "";
  for await (const piece of decode(bytes)) {
    if (text.length + piece.length > maxLength) throw new ReadError(`The file ${tooLarge}`);
    text += piece;
  }
  const source = new Source(text);
  const error = encodingError(source);
  if (error) throw error;
  if (mayBeEmpty || text.trim() !== "") yield untilError((await load())(source, maxLength));
}

/**
 * The documents in a file, in batches, each of which must be used up before the next. There is at least one reading,
 * and whatever is wrong with the file is one too.
 */
export async function* readDocuments(
  name: string,
  bytes: Bytes,
  options: ReadOptions = {},
): AsyncGenerator<Iterable<Reading>> {
  const known = options.syntax ?? syntaxOf(name);
  const syntax = known ?? "json";
  let isEmpty = true;
  function* noted(batch: Iterable<Reading>): Generator<Reading> {
    for (const reading of batch) {
      isEmpty = false;
      yield !known && reading instanceof ReadError ? withAdviceOnSyntax(reading) : reading;
    }
  }
  try {
    for await (const batch of batchesOf(bytes, syntax, options.maxSize ?? SYNTAXES[syntax].maxSize))
      yield isEmpty ? noted(batch) : batch;
    if (isEmpty) yield [new ReadError("The file is empty: it holds no document.")];
  } catch (error) {
    yield [asReadError(error)];
  }
}

const withAdviceOnSyntax = (error: ReadError): ReadError =>
  error.message.startsWith("Not valid JSON") && !error.message.includes("--input")
    ? new ReadError(`${error.message} If the file is not JSON, name its syntax with --input.`, error.place)
    : error;

/** The only document in a file. Throws a `ReadError` otherwise. */
export async function readDocument(name: string, bytes: Bytes, options: ReadOptions): Promise<Document> {
  let only: Document | undefined;
  for await (const batch of readDocuments(name, bytes, options)) {
    for (const reading of batch) {
      if (reading instanceof ReadError) throw reading;
      const { source, start } = reading;
      if (only)
        throw new ReadError(
          "A schema file holds one document, and this is a second.",
          source.placeOf({ start, end: start + 1 }),
        );
      only = reading;
    }
  }
  return only!;
}
