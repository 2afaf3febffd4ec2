import { isWebUri, nameOf, pathOf, uriOfArgument } from "../../lib/features/files/address.ts";
import { childOf, type Document } from "../../lib/features/files/document.ts";
import { bytesOf, readDocument } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import { asSentence, type Finding } from "../report/finding.ts";
import { redirectOf, WebError, type Web } from "../web/web.ts";
import { Catalog } from "./catalog.ts";

/** The same as the library's limits for a schema. */
const MOST_REDIRECTS = 10;
const TIME_LIMIT = 30_000;

function catalogIn({ value }: Document, base: string): Catalog {
  const entries = childOf(value, "schemas");
  if (!Array.isArray(entries)) throw new ReadError('It has no list of "schemas".');
  return new Catalog(entries, base);
}

async function download(url: string, web: Web): Promise<Catalog> {
  const request = { headers: { accept: "application/json" }, signal: AbortSignal.timeout(TIME_LIMIT) };
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const answer = await web.get(url, request);
    const next = redirectOf(answer, url);
    if (next === undefined)
      return web.reading(url, async () =>
        catalogIn(await readDocument(url, [answer.body], { syntax: "json" }), url),
      );
    url = next;
  }
  throw new WebError("too many redirects");
}

/** The catalog at a path or a URL, or why it cannot be used. */
export async function readCatalog(name: string, web: Web): Promise<Catalog | Finding> {
  const uri = uriOfArgument(name);
  try {
    return isWebUri(uri)
      ? await download(uri, web)
      : catalogIn(await readDocument(name, bytesOf(pathOf(uri) ?? name), {}), uri);
  } catch (error) {
    if (!(error instanceof ReadError || error instanceof WebError)) throw error;
    const cause = error instanceof ReadError ? error.message : asSentence(error.message);
    return {
      kind: "unchecked",
      file: nameOf(uri),
      place: error instanceof ReadError ? error.place : undefined,
      message: `Cannot use the catalog. ${cause} To scan without it, use --no-catalog.`,
    };
  }
}
