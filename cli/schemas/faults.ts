// Turns what the library throws about a schema into findings in the schema's own files.

import {
  InvalidSchemaError,
  LimitError,
  RetrievalError,
  type Registry,
  type SchemaFault,
} from "jsonverdict/draft-2020-12";
import { isFileUri, isWebUri, nameOf } from "../../lib/features/files/address.ts";
import { childOf } from "../../lib/features/files/document.ts";
import { find, pointerOf, segmentsOf, valueAt } from "../../lib/features/files/locations.ts";
import { placesIn } from "../../lib/features/files/places.ts";
import type { LanguageName } from "../arguments.ts";
import { openApiVersion } from "../openapi/versions.ts";
import { asSentence, inFileOrder, unreadable, type Finding } from "../report/finding.ts";
import { explainerIn, locateProblems } from "../report/problems.ts";
import { SchemaReadError, type Schemas } from "./schemas.ts";

export interface Context {
  readonly schemas: Schemas;
  /** The schema that was asked for. */
  readonly uri: string;
  readonly language: LanguageName;
  /** Whether the faults are those of `strict`, which refuses keywords more than their values. */
  readonly isStrict?: true;
}

const withPaths = (message: string): string =>
  asSentence(message.replace(/\bfile:\/\/[^\s#)]*[^\s#):.,]/g, nameOf));

/** Each fault at its place. */
export const locateFaults = (faults: readonly SchemaFault[], context: Context): Finding[] =>
  faults.map(({ location, message, reason = message }) => {
    const { file, path = [] } = find(location, context) ?? {};
    const isAboutKey = !!context.isStrict && path.at(-1) !== "format";
    return {
      kind: "invalid",
      file: file?.name ?? nameOf(context.uri),
      place: file && placesIn(file.document, [{ path, isAboutKey }])[0],
      message: withPaths(file || !location ? reason : `${reason} (at ${location})`),
    };
  });

export const faultAt = (location: string, message: string, context: Context): Finding =>
  locateFaults([{ location, message }], context)[0]!;

/** A location as a message names it: by its file, line and column, if it has them. */
export function placeNameOf(location: string, context: Context): string {
  const { file, place } = faultAt(location, "", context);
  return place ? `${file}:${place.line}:${place.column}` : location;
}

const metaRegistries = new WeakMap<Context, Promise<Registry>>();

/** One in which formats only describe. Making it copies the document, which is too much to do for each fault. */
function metaRegistryFor(context: Context): Promise<Registry> {
  const registry =
    metaRegistries.get(context) ?? context.schemas.registryFor(context.uri, { assertFormats: false });
  metaRegistries.set(context, registry);
  return registry;
}

/** What `explain` makes of a schema as an instance of its meta-schema, which is clearer than the bare output. */
async function metaSchemaProblems(
  { output }: InvalidSchemaError,
  { location }: SchemaFault,
  context: Context,
): Promise<Finding[]> {
  const target = find(location, context);
  if (target === undefined || output.absoluteKeywordLocation === undefined) return [];
  const pointers = (output.errors ?? []).map(({ instanceLocation }) => instanceLocation);
  // In an OpenAPI document the pointers start at the Schema Object.
  const depth = Math.max(
    0,
    ...pointers.filter((at) => pointerOf(location).endsWith(at)).map((at) => segmentsOf(at).length),
  );
  const base = target.path.slice(0, target.path.length - depth);

  const registry = await metaRegistryFor(context);
  const explain = await explainerIn(context.language);
  const problems = explain(
    await registry.validate(output.absoluteKeywordLocation),
    valueAt(target.file, base),
  );
  // A resource of another dialect inside the schema is not this meta-schema's to judge.
  const refused = new Set(pointers);
  const own = problems.filter(
    ({ instanceLocation: at }) => refused.has(at) || refused.has(at.slice(0, at.lastIndexOf("/"))),
  );
  return locateProblems(own, target.file.name, target.file.document, base);
}

async function schemaFindings(error: InvalidSchemaError, context: Context): Promise<Finding[]> {
  const { faults } = error;
  const isFromMetaSchema = error.output.errors?.some(({ keywordLocation }) => keywordLocation !== "") ?? true;
  const explained = isFromMetaSchema ? await metaSchemaProblems(error, faults[0]!, context) : [];
  if (explained.length > 0) return explained;
  return locateFaults(faults, context);
}

function whyNotRetrieved({ uri, cause, reason }: RetrievalError): string {
  if (cause instanceof SchemaReadError) return `Cannot use ${cause.file}. ${cause.message}`;
  if (uri.includes("#")) return `This reference leads nowhere: ${reason}`;
  // Reading a file fails only as above, so this is the library's refusal.
  if (isFileUri(uri) && !reason.startsWith("too many"))
    return `Cannot retrieve ${uri}: nothing from the web may lead to a file.`;
  return isWebUri(uri) || isFileUri(uri)
    ? `Cannot retrieve ${nameOf(uri)}: ${reason}`
    : `Cannot retrieve ${uri}: it is no file and no web address. Give the schema that has this $id with -r.`;
}

function retrievalFindings(error: RetrievalError, context: Context, from: string): Finding[] {
  const { cause } = error;
  const location = error.location ?? from;
  if (cause instanceof SchemaReadError && (cause.place || !location)) return [unreadable(cause.file, cause)];
  const message = whyNotRetrieved(error);
  const found = find(location, context);
  // Some locations are those of the schema around the reference.
  const isAround = found && typeof childOf(valueAt(found.file, found.path), "$ref") === "string";
  const finding = faultAt(isAround ? `${location}/$ref` : location, message, context);
  // A pointer to nothing is the schema's fault. A server that is down is not.
  return [{ ...finding, kind: cause === undefined ? "invalid" : "unchecked" }];
}

/**
 * What is wrong with a schema, given what using it threw. Anything that is not about the schema is thrown again.
 * `from` is the location of the reference, for an error that does not name it.
 */
export async function findingsOf(error: unknown, context: Context, from: string = ""): Promise<Finding[]> {
  if (error instanceof SchemaReadError) return [unreadable(error.file, error)];
  if (error instanceof RetrievalError) return retrievalFindings(error, context, from);
  if (error instanceof InvalidSchemaError) return inFileOrder(await schemaFindings(error, context));
  if (error instanceof LimitError)
    return [{ kind: "unchecked", file: nameOf(context.uri), message: error.reason }];
  throw error;
}

export async function findingsOfAll(errors: readonly unknown[], context: Context): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const error of errors) findings.push(await findingsOf(error, context));
  return findings.flat();
}

/** A finding about a schema, as a command tells it that needed the schema to do its work. */
export const asUnusable = (finding: Finding): Finding => ({
  ...finding,
  kind: "unchecked",
  message: finding.kind === "invalid" ? `Bad schema: ${finding.message}` : finding.message,
});

/** The same as `findingsOf`, for a command that needed the schema to do its work. */
export async function whyUnusable(error: unknown, context: Context): Promise<Finding[]> {
  const file = /#./.test(context.uri) ? undefined : find(context.uri, context)?.file;
  const isOfSchema = error instanceof InvalidSchemaError && !error.message.startsWith("Cannot bundle");
  const fault = isOfSchema ? find(error.faults[0]?.location ?? "", context) : undefined;
  // Taken for a schema, the document is faulted at its root or at one of its own fields.
  const isAboutWhole = fault !== undefined && fault.file === file && fault.path.length <= 1;
  if (isAboutWhole && file && openApiVersion(file.document.value) !== undefined) {
    const advice = ["components", "schemas"].reduce(childOf, file.document.value)
      ? `Point at one of them, as in "${file.name}#/components/schemas/Name".`
      : `It has none in "components", so point at one elsewhere, with "${file.name}#" and a JSON Pointer.`;
    const message = `This OpenAPI document holds schemas but is not one. ${advice}`;
    return [{ kind: "unchecked", file: file.name, message }];
  }
  return (await findingsOf(error, context)).map(asUnusable);
}
