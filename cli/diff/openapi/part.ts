import type { Validator } from "jsonverdict";
import { isSchemaError } from "../../../lib/base/exceptions.ts";
import type { Direction } from "../../../lib/base/settings.ts";
import { childOf, isArray, isObject, type Json } from "../../../lib/base/values/json.ts";
import { locationOf, type Position } from "../../../lib/documents/referencing/document.ts";
import { stepInto } from "../../../lib/documents/referencing/resolver.ts";
import { withoutFragment } from "../../../lib/features/files/address.ts";
import { Description, requireOpenApi } from "../../../lib/integrations/openapi/description/description.ts";
import { retrieveParts } from "../../../lib/integrations/openapi/description/retrieve.ts";
import { settingsOf } from "../../../lib/integrations/openapi/options.ts";
import { viewOf } from "../../../lib/registry/registry.ts";
import type { Where } from "../difference.ts";
import type { Side } from "../side.ts";

/** A fault of a document, which knows the version that has it. */
export class Fault extends Error {
  readonly side: Side;
  readonly error: Error;

  constructor(side: Side, error: Error) {
    super();
    this.side = side;
    this.error = error;
  }
}

interface Api {
  readonly side: Side;
  readonly description: Description;
  /** By direction and by the schema or, if that is only a reference, by its text. */
  readonly validators: Record<Direction, Map<unknown, Validator>>;
}

/** These tell people about an object. The scopes that an operation needs are in its own `security`. */
const DESCRIBES = /^(?:description|summary|name|examples?|deprecated|scopes|bearerFormat)$/;

/** A place in an OpenAPI document. One that the document lacks is located at the nearest that it has. */
export class Part implements Where {
  readonly position: Position;
  readonly exists: boolean;
  readonly #api: Api;

  private constructor(api: Api, position: Position, exists: boolean) {
    this.#api = api;
    this.position = position;
    this.exists = exists;
    api.side.used.add(position.resource.document.source.uri);
  }

  /** The whole document, with all that it refers to at hand. */
  static async rootOf(side: Side): Promise<Part> {
    const { state, entryDialect } = viewOf(side.registry);
    const uri = withoutFragment(side.uri);
    side.registry.configure({ direction: "request" });
    const source =
      state.store.registered.get(state.uriOf(uri)) ??
      state.run(entryDialect, (resolver) => resolver.findResource(uri)?.document.source);
    requireOpenApi(source.value, source.uri);
    const description = new Description(source, state, { ...settingsOf({}), registry: state.settings });
    await retrieveParts(description, state);
    const validators = { request: new Map(), response: new Map() };
    return new Part({ side, description, validators }, description.root, true);
  }

  get side(): Side {
    return this.#api.side;
  }

  get location(): string {
    return locationOf(this.position);
  }

  get root(): Part {
    return this.at(this.#api.description.root);
  }

  get value(): Json | undefined {
    return this.exists ? this.position.value : undefined;
  }

  /** Runs one of the library's readers. */
  read<T>(reader: (description: Description, position: Position | undefined) => T): T {
    try {
      return reader(this.#api.description, this.exists ? this.position : undefined);
    } catch (error) {
      throw isSchemaError(error) ? new Fault(this.side, error) : error;
    }
  }

  /** Another of the same document or, without a position, one that is missing from this. */
  at(position: Position | undefined): Part {
    return new Part(this.#api, position ?? this.position, position !== undefined);
  }

  /** As it is written. */
  member(name: string): Part {
    return this.at(this.exists ? stepInto(this.position, name) : undefined);
  }

  /** With its reference followed. */
  field(name: string): Part {
    return this.at(this.read((description, position) => description.field(position, name)));
  }

  fields(): Map<string, Part> {
    const fields = this.read((description, position) => description.fields(position));
    return new Map(fields.map(([name, position]) => [name, this.at(position)]));
  }

  /** For a Schema Object. */
  compile(direction: Direction): Validator {
    const { resource, value } = this.position;
    const reference = isObject(value) && Object.keys(value).length === 1 && value.$ref;
    const key =
      typeof reference === "string" ? `${resource.uri} ${reference}` : isObject(value) ? value : this;
    const known = this.#api.validators[direction];
    if (!known.has(key))
      known.set(
        key,
        this.read((description) => description.compile(this.position, direction)),
      );
    return known.get(key)!;
  }

  /** Text that is the same for two parts if they differ only in order, in references and in what describes them. */
  digest(around: readonly unknown[] = []): string {
    const target = this.exists ? this.read((description) => description.chainFrom(this.position)) : [];
    const value = target.at(-1)?.value;
    if (!isObject(value) && !isArray(value)) return `${typeof value} ${String(value)}`;
    if (around.includes(value)) return `${around.indexOf(value)} up`;
    const inner = this.at(target.at(-1));
    const isNamed = childOf(value, "in") !== undefined;
    const names = Object.keys(value).filter((name) => !DESCRIBES.test(name) || (name === "name" && isNamed));
    return JSON.stringify(names.sort().map((name) => [name, inner.member(name).digest([...around, value])]));
  }
}
