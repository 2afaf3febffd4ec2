// Validation never waits, so every document that a description refers to is retrieved beforehand.

import { isSchemaError, RetrievalError } from "../../../base/exceptions.ts";
import { NO_BASE } from "../../../base/no-base.ts";
import { isComposite } from "../../../base/values/members.ts";
import { contentAt, type FieldContent } from "../../../dialects/openapi/objects.ts";
import { rootOf, type Position } from "../../../documents/referencing/document.ts";
import { stepInto, type Referrer, type Resolver } from "../../../documents/referencing/resolver.ts";
import { schemasFrom } from "../../../documents/referencing/walk.ts";
import { Retrieval } from "../../../documents/retrieval/retrieval.ts";
import { viewOf } from "../../../registry/registry.ts";
import { runRetrieving } from "../../../registry/retrieving.ts";
import type { RegistryState } from "../../../registry/state.ts";
import type { ApiSettings } from "../options.ts";
import { Description, ENTRY_DIALECT, namesIn, registryFor, requireOpenApi } from "./description.ts";
import { isSelfContained, takeIn } from "./intake.ts";

/** Servers and editors call these files many things, so the text decides how it is read. */
const MEDIA_TYPES = ["application/json", "application/*+json", "application/yaml", "text/plain", "*/*"];

/** The readers that know lines are loaded only for YAML, and for JSON that has a fault. */
async function parseCarefully(given: string, isJson: boolean): Promise<unknown> {
  const { ReadError, Source } = await import("../../../features/files/source.ts");
  const { rounded } = await import("../../../features/files/numbers.ts");
  const text = given.replace(/\r\n?/g, "\n");
  try {
    const [first, second] = isJson
      ? [(await import("../../../features/files/json.ts")).parseJson(text, "json")]
      : (await import("../../../features/files/yaml.ts")).parseYaml("1.2", new Source(text), Infinity);
    if (first instanceof ReadError) throw first;
    if (!first || second) throw new ReadError("it must hold one document");
    return rounded(first.value);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    const where = error.place ? ` (line ${error.place.line})` : "";
    throw new SyntaxError(error.message.replace(/(?:\. To allow it, use --input.*|\.)?$/, where));
  }
}

async function parse(text: string, url: string): Promise<unknown> {
  const { pathname } = new URL(url);
  const isJson = /\.json$/i.test(pathname) || (/^\s*[{[]/.test(text) && !/\.ya?ml$/i.test(pathname));
  try {
    if (isJson) return JSON.parse(text);
  } catch (error) {
    if ((error as Error).name !== "SyntaxError") throw error;
  }
  return parseCarefully(text, isJson);
}

/** Follows every reference from a document, so that the resolver notes the documents that it lacks. */
function followAll(root: Position, resolver: Resolver): void {
  const queue: [Position, FieldContent][] = [[root, "document"]];
  const seen = new Set<unknown>();
  function follow(holder: Position, keyword: string, shape: FieldContent): void {
    const at = stepInto(holder, keyword);
    try {
      const target = typeof at?.value === "string" && resolver.resolve(at.value, at);
      if (target && !target.resource.document.source.isBuiltIn) queue.push([target, shape]);
    } catch (error) {
      // It is thrown again if an operation needs the reference.
      if (!isSchemaError(error)) throw error;
    }
  }
  resolver.toleratesFaultyDialects = true;
  for (const [position, shape] of queue) {
    if (!isComposite(position.value) || seen.has(position.value)) continue;
    seen.add(position.value);
    if (shape === "schema") {
      for (const schema of schemasFrom(position)) {
        resolver.dialectOf(schema.resource);
        for (const keyword of ["$ref", "$dynamicRef", "$schema"]) follow(schema, keyword, shape);
      }
    } else if (shape !== "examples" && shape !== "links") {
      follow(position, "$ref", shape);
      for (const name of namesIn(position)) {
        const content = contentAt(shape, name);
        if (content !== undefined && content !== "data") queue.push([stepInto(position, name)!, content]);
      }
    }
  }
}

export async function retrieveParts(description: Description, state: RegistryState): Promise<void> {
  const { root, sources, failures } = description;
  const retrieval = new Retrieval();
  async function failureOf(missing: [string, Referrer][]): Promise<unknown> {
    try {
      await retrieval.retrieveAll(new Map(missing), state.environment);
      return undefined;
    } catch (error) {
      // Only a document that cannot be had is the concern of single operations. A limit would cut the rest off.
      if (!(error instanceof RetrievalError) || error.message.includes("(limits.documents")) throw error;
      if (missing.length === 1) failures.set(missing[0]![0], error);
      return error;
    }
  }
  for (;;) {
    const { missing } = state.attempt(
      ENTRY_DIALECT,
      (resolver) => followAll(rootOf(resolver.open(root.resource.document.source).root), resolver),
      sources,
    );
    const wanted = [...missing].filter(([uri]) => !failures.has(uri));
    if (wanted.length === 0) return;
    // None of them can be had, and the retrieval remembers why.
    if (await failureOf(wanted)) for (const one of wanted) await failureOf([one]);
  }
}

export async function retrieveDescription(name: string, settings: ApiSettings): Promise<Description> {
  const registry = registryFor(settings, "request");
  const view = viewOf(registry);
  const { state } = view;
  for (const type of MEDIA_TYPES)
    registry.addMediaType(type, {
      parse: async (text, url) => takeIn(await parse(text, url), state.settings.limits, true),
    });
  const uri = state.uriOf(name).replace(/#.*/, "");
  // There is no file system here, and no page for a path to be relative to.
  if (uri.startsWith(NO_BASE))
    throw new RetrievalError(
      `Cannot read ${name} in this runtime. Import the document and use compileApi, or give a URL.`,
      uri,
    );
  const { source } = await runRetrieving(view, (resolver) => {
    const document = resolver.findResource(uri)?.document;
    if (!document) resolver.missing.set(uri, undefined);
    return document;
  });
  requireOpenApi(source.value, source.uri);
  const description = new Description(source, state, settings);
  if (!isSelfContained(source.value)) await retrieveParts(description, state);
  return description;
}
