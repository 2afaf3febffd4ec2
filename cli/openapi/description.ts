import type { Registry, SchemaCursor, Validator } from "jsonverdict";
import { isReferable, objectsIn, type Kind, type OpenApiObject } from "../../lib/dialects/openapi/objects.ts";
import { isFileUri, withoutFragment } from "../../lib/features/files/address.ts";
import { childOf, isComposite, type Path } from "../../lib/features/files/document.ts";
import { find, locationAt, pointerTo, type SchemaFile } from "../../lib/features/files/locations.ts";
import type { Finding } from "../report/finding.ts";
import { explainerIn, locateProblems } from "../report/problems.ts";
import { faultAt, findingsOf, type Context } from "../schemas/faults.ts";
import { openApiSchemaFor } from "./versions.ts";

/** The entry document, or an object that a reference leads to. */
interface Part {
  readonly kind: Kind;
  readonly cursor: SchemaCursor;
  readonly uri: string;
}

const PARTS_URI = "urn:jsonverdict:parts";

/** The least document that holds an object, for the published schema to judge, and the path to the object. */
function documentAround(value: unknown, kind: Kind, openapi: string): [document: unknown, path: Path] {
  if (kind === "document") return [value, []];
  const least = { openapi, info: { title: "", version: "" }, paths: {} };
  // Before 3.1, no component is a path item.
  return kind === "pathItems"
    ? [{ ...least, paths: { "/": value } }, ["paths", "/"]]
    : [{ ...least, components: { [kind]: { it: value } } }, ["components", kind, "it"]];
}

/** An OpenAPI document with all that its references lead to, in any file. */
export class Description {
  readonly findings: Finding[] = [];
  readonly #file: SchemaFile;
  readonly #version: string;
  readonly #registry: Registry;
  readonly #context: Context;
  readonly #parts: Part[] = [];
  /** Each object that has been met, as its kind and its URI. */
  readonly #met = new Set<string>();
  /** Where each Reference Object leads. */
  readonly #targets = new Map<string, string>();
  readonly #ownSchemas: string[] = [];
  readonly #otherSchemas: string[] = [];

  constructor(file: SchemaFile, version: string, registry: Registry, context: Context) {
    this.#file = file;
    this.#version = version;
    this.#registry = registry;
    this.#context = context;
  }

  /** Checks all but the Schema Objects, and gives the URIs of those. None, if the entry document is not valid. */
  async check(): Promise<string[] | undefined> {
    const { name, uri, document } = this.#file;
    const schemaUri = openApiSchemaFor(this.#version);
    if (schemaUri === undefined) {
      const message = `OpenAPI ${this.#version} is not supported. 3.0, 3.1 and 3.2 are.`;
      return void this.findings.push({ kind: "unchecked", file: name, message });
    }
    // As for any meta-schema, its formats only describe.
    const published = await this.#context.schemas.registryFor(schemaUri, {
      assertFormats: false,
      lenient: false,
      $data: false,
    });
    const validator = await published.validate(schemaUri);
    if (!(await this.#isValid(validator, document.value, "document", uri))) return undefined;

    await this.#walk({ kind: "document", cursor: await this.#registry.getSchema(uri), uri });
    // The list grows meanwhile.
    for (const part of this.#parts) {
      const { kind, cursor } = part;
      if (this.#met.has(`${kind} ${cursor.uri}`)) continue;
      this.#met.add(`${kind} ${cursor.uri}`);
      if (!isReferable(kind) || (await this.#isValid(validator, cursor.value, kind, cursor.uri)))
        await this.#walk(part);
    }
    this.#findCycles();
    return [...this.#ownSchemas, ...this.#adopted(this.#otherSchemas)];
  }

  async #isValid(validator: Validator, value: unknown, kind: Kind, uri: string): Promise<boolean> {
    const [instance, { length }] = documentAround(value, kind, this.#version);
    if (validator.is(instance)) return true;
    const { file, path: base } = find(uri, this.#context) ?? { file: this.#file, path: [] };
    const problems = (await explainerIn(this.#context.language))(validator, instance).map((problem) => {
      const path = [...base, ...problem.path.slice(length)];
      return { ...problem, path, instanceLocation: pointerTo(path) };
    });
    this.findings.push(...locateProblems(problems, file.name, file.document));
    return false;
  }

  async #walk(part: Part): Promise<void> {
    for (const object of objectsIn(part.cursor.value, part.kind)) {
      const { kind, path, value } = object;
      if (kind === "schema")
        (part.kind === "document" ? this.#ownSchemas : this.#otherSchemas).push(locationAt(part.uri, path));
      const here = part.cursor.step(...path)!;
      this.#met.add(`${kind === "schema" ? "subschema" : kind} ${here.uri}`);
      if (typeof childOf(value, "$ref") === "string") await this.#follow(here, kind);
      for (const [at, reference] of this.#otherReferences(object))
        await this.#resolve(reference, here, at, kind);
    }
  }

  async #follow(from: SchemaCursor, kind: Kind): Promise<void> {
    try {
      const cursor = await from.follow();
      this.#parts.push({ kind: kind === "schema" ? "subschema" : kind, cursor, uri: cursor.uri });
      if (isReferable(kind)) this.#targets.set(from.uri, cursor.uri);
    } catch (error) {
      const findings = await findingsOf(error, this.#context, locationAt(from.uri, ["$ref"]));
      // What is wrong with a schema's reference is found when it is compiled.
      if (isReferable(kind)) this.findings.push(...findings);
    }
  }

  /** A link's operation in this description, and what a discriminator maps to other than by a component's name. */
  *#otherReferences({ kind, value }: OpenApiObject): Generator<[Path, string]> {
    const operation = kind === "links" && childOf(value, "operationRef");
    if (typeof operation === "string" && !URL.canParse(operation)) yield [["operationRef"], operation];
    const mapping = kind.endsWith("schema") && childOf(childOf(value, "discriminator"), "mapping");
    const named = childOf(childOf(this.#file.document.value, "components"), "schemas");
    for (const [key, target] of isComposite(mapping) ? Object.entries(mapping) : []) {
      if (typeof target !== "string" || childOf(named, target) !== undefined) continue;
      yield [["discriminator", "mapping", key], target];
    }
  }

  async #resolve(reference: string, from: SchemaCursor, path: Path, kind: Kind): Promise<void> {
    const location = locationAt(from.uri, path);
    const relative = reference.startsWith("#") ? withoutFragment(from.uri) + reference : undefined;
    const uri = relative ?? (URL.canParse(reference, from.uri) ? new URL(reference, from.uri).href : "");
    const isFromDisk = isFileUri(find(from.uri, this.#context)?.file.uri ?? "");
    if (uri === "" || /^[\w-]+$/.test(reference) || (isFileUri(uri) && !isFromDisk)) {
      this.findings.push(faultAt(location, `"${reference}" leads nowhere.`, this.#context));
      return;
    }
    try {
      const cursor = await this.#registry.getSchema(uri);
      if (kind !== "links") this.#parts.push({ kind: "schema", cursor, uri });
    } catch (error) {
      this.findings.push(...(await findingsOf(error, this.#context, location)));
    }
  }

  #findCycles(): void {
    for (const start of this.#targets.keys()) {
      const seen = new Set<string>();
      let at: string | undefined = start;
      for (; at !== undefined && !seen.has(at); at = this.#targets.get(at)) seen.add(at);
      if (at === start)
        this.findings.push(
          faultAt(locationAt(start, ["$ref"]), "This reference leads back to itself.", this.#context),
        );
    }
  }

  /** A schema in another file takes the document's dialect only if such a document refers to it. */
  #adopted(uris: readonly string[]): string[] {
    if (uris.length === 0) return [];
    const jsonSchemaDialect = childOf(this.#file.document.value, "jsonSchemaDialect");
    const schemas = Object.fromEntries(uris.map(($ref, index) => [index, { $ref }]));
    const holder = { openapi: this.#version, jsonSchemaDialect, components: { schemas } };
    this.#registry.registerSchema(holder, PARTS_URI);
    return uris.map((_, index) => `${PARTS_URI}#/components/schemas/${index}`);
  }
}
