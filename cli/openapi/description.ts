import type { Registry, SchemaCursor, Validator } from "jsonverdict";
import { isSchemaError } from "../../lib/base/exceptions.ts";
import { isReferable, objectsIn, type Kind, type OpenApiObject } from "../../lib/dialects/openapi/objects.ts";
import { isFileUri, withoutFragment } from "../../lib/features/files/address.ts";
import { childOf, isComposite, type Path } from "../../lib/features/files/document.ts";
import { find, locationAt, pointerTo, type SchemaFile } from "../../lib/features/files/locations.ts";
import type { Finding } from "../report/finding.ts";
import { explainerIn, locateProblems } from "../report/problems.ts";
import type { Example } from "../schemas/examples.ts";
import { faultAt, findingsOf, type Context } from "../schemas/faults.ts";
import { examplesIn, mayHaveExamples } from "./examples.ts";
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
  /** The document, as a cursor gives it, if its published schema has judged its Schema Objects too. That of 3.0 does. */
  validated: unknown;
  readonly #file: SchemaFile;
  readonly #version: string;
  readonly #registry: Registry;
  readonly #context: Context;
  readonly #parts: Part[] = [];
  /** The objects of each kind that have been met. What is no object is known by its URI. */
  readonly #met = new Map<Kind, Set<unknown>>();
  /** Each Reference Object, and where it leads. */
  readonly #references = new Map<unknown, { readonly uri: string; readonly target: SchemaCursor }>();
  /** Where a reference leads, by its base URI and its text. */
  readonly #followed = new Map<string, SchemaCursor>();
  readonly #withExamples: Pick<Part, "kind" | "cursor">[] = [];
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

    const root = await this.#registry.getSchema(uri);
    if (this.#version.startsWith("3.0")) this.validated = root.value;
    await this.#walk({ kind: "document", cursor: root, uri });
    // The list grows meanwhile.
    for (const part of this.#parts) {
      const { kind, cursor } = part;
      if (!this.#meet(kind, isComposite(cursor.value) ? cursor.value : cursor.uri)) continue;
      if (!isReferable(kind) || (await this.#isValid(validator, cursor.value, kind, cursor.uri)))
        await this.#walk(part);
    }
    this.#findCycles();
    return [...this.#ownSchemas, ...this.#adopted(this.#otherSchemas)];
  }

  /** Those of the parameters, headers and media types, once `check` has found no fault. */
  examples(): Example[] {
    const ends = new Map<unknown, SchemaCursor>();
    const dereference = (start: SchemaCursor): SchemaCursor => {
      const chain: unknown[] = [];
      let end = start;
      for (let next; (next = ends.get(end.value) ?? this.#references.get(end.value)?.target); end = next)
        chain.push(end.value);
      for (const reference of chain) ends.set(reference, end);
      return end;
    };
    return this.#withExamples.flatMap(({ kind, cursor }) => examplesIn(cursor, kind, dereference));
  }

  /** Whether an object is met for the first time as one of this kind. */
  #meet(kind: Kind, object: unknown): boolean {
    const met = this.#met.get(kind) ?? new Set();
    this.#met.set(kind, met);
    return met.size < met.add(object).size;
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
      this.#meet(kind === "schema" ? "subschema" : kind, value);
      // Most objects need no cursor, which takes long to make.
      const here = (): SchemaCursor => part.cursor.step(...path)!;
      const reference = childOf(value, "$ref");
      if (typeof reference === "string") await this.#follow(here(), reference, kind);
      else if (mayHaveExamples(kind, path, value)) this.#withExamples.push({ kind, cursor: here() });
      for (const [at, other] of this.#otherReferences(object)) await this.#resolve(other, here(), at, kind);
    }
  }

  async #follow(from: SchemaCursor, reference: string, kind: Kind): Promise<void> {
    const key = `${withoutFragment(from.uri)} ${reference}`;
    try {
      const cursor = this.#followed.get(key) ?? (await from.follow());
      this.#followed.set(key, cursor);
      this.#parts.push({ kind: kind === "schema" ? "subschema" : kind, cursor, uri: cursor.uri });
      if (isReferable(kind)) this.#references.set(from.value, { uri: from.uri, target: cursor });
    } catch (error) {
      // What is wrong with a schema's reference is found when it is compiled.
      if (isReferable(kind))
        this.findings.push(...(await findingsOf(error, this.#context, locationAt(from.uri, ["$ref"]))));
      else if (!isSchemaError(error)) throw error;
    }
  }

  /** A link's operation in this description, and what a discriminator maps to other than by a component's name. */
  *#otherReferences({ kind, value }: OpenApiObject): Generator<[Path, string]> {
    const operation = kind === "links" && childOf(value, "operationRef");
    if (typeof operation === "string" && !URL.canParse(operation)) yield [["operationRef"], operation];
    const mapping = kind.endsWith("schema") && childOf(childOf(value, "discriminator"), "mapping");
    if (!isComposite(mapping)) return;
    const named = childOf(childOf(this.#file.document.value, "components"), "schemas");
    for (const [key, target] of Object.entries(mapping)) {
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
    const seen = new Set<unknown>();
    for (const start of this.#references.keys()) {
      const chain: unknown[] = [];
      let at = start;
      for (; this.#references.has(at) && !seen.has(at); at = this.#references.get(at)!.target.value) {
        seen.add(at);
        chain.push(at);
      }
      for (const member of chain.includes(at) ? chain.slice(chain.indexOf(at)) : []) {
        const location = locationAt(this.#references.get(member)!.uri, ["$ref"]);
        this.findings.push(faultAt(location, "This reference leads back to itself.", this.#context));
      }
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
