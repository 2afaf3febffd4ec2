// Compiling stops at the first fault, and where schemas refer to each other, one fault stops them all. So to find every
// fault in one pass, each schema that is named or referred to is compiled by itself, with `true` for what it refers to.

import { InvalidSchemaError, RetrievalError, type Registry } from "jsonverdict";
import { isSchemaError, withinStack, type SchemaError } from "../../lib/base/exceptions.ts";
import { addTo } from "../../lib/base/values/grouping.ts";
import type { Json } from "../../lib/base/values/json.ts";
import { compileSchema } from "../../lib/compiler/compiler.ts";
import { schemaLocation } from "../../lib/compiler/location.ts";
import { locationOf, type Position } from "../../lib/documents/referencing/document.ts";
import { Resolver, type Referrer } from "../../lib/documents/referencing/resolver.ts";
import { Retrieval } from "../../lib/documents/retrieval/retrieval.ts";
import { Admission } from "../../lib/registry/admission.ts";
import { locator } from "../../lib/registry/compiling.ts";
import { viewOf } from "../../lib/registry/registry.ts";
import type { RegistryState } from "../../lib/registry/state.ts";
import type { Source } from "../../lib/base/source.ts";
import { schemasAround } from "./compilation.ts";

/** A schema that is named or referred to, with its subschemas. */
export interface Unit {
  readonly location: string;
  readonly referrers: Unit[];
  /** Where one of its own faults is. */
  fault?: string | undefined;
}

export interface Survey {
  /** One for each URI that was asked for. */
  readonly entries: readonly Unit[];
  readonly units: readonly Unit[];
  readonly errors: readonly SchemaError[];
}

const locationsOf = (error: SchemaError): string[] =>
  error instanceof InvalidSchemaError
    ? error.faults.map(({ location }) => location)
    : error instanceof RetrievalError && error.location
      ? [error.location]
      : [];

/** A location, and each that is around it, from the inside out. */
function outwardsFrom(location: string): string[] {
  const hash = location.indexOf("#");
  const locations = [location];
  for (let at = location.length; hash >= 0 && (at = location.lastIndexOf("/", at - 1)) > hash;)
    locations.push(location.slice(0, at));
  return locations;
}

/** It notes where each reference leads, and gives `true` in its place. */
class ShallowResolver extends Resolver {
  readonly targets: (Position | RetrievalError)[] = [];

  override resolve(reference: string, from: Referrer): Position | undefined {
    try {
      const target = super.resolve(reference, from);
      if (target) this.targets.push(target);
    } catch (error) {
      if (!(error instanceof RetrievalError)) throw error;
      this.targets.push(error);
    }
    return from && { ...from, value: true };
  }
}

/** One pass, with the documents that are at hand. */
class Surveyor implements Survey {
  readonly entries: Unit[];
  readonly units: Unit[] = [];
  /** Each reference to a document that is not at hand. */
  readonly lacks: { readonly unit: Unit; readonly uri: string; readonly from: Referrer }[] = [];
  readonly #resolver: Resolver;
  readonly #shallow: ShallowResolver;
  readonly #admission: Admission;
  readonly #known = new Map<unknown, Unit>();
  readonly #queue: (readonly [Unit, Position])[] = [];
  /** By location, the units that each compiled schema is part of. */
  readonly #holders = new Map<string, Unit[]>();
  readonly #seen = new Set<Json>();
  readonly #around: Position[] = [];
  /** A meta-schema judges a whole document at once, whichever unit led there. */
  readonly #refusals: InvalidSchemaError[] = [];
  readonly #failures: SchemaError[] = [];

  constructor(state: RegistryState, resolver: Resolver, uris: readonly string[], withUnused: boolean) {
    this.#resolver = resolver;
    this.#shallow = new ShallowResolver(resolver.environment, resolver.entryDialect, resolver.unregistered);
    this.#admission = new Admission(resolver, undefined, state);
    this.entries = uris.map((uri) => {
      const entry: Unit = { location: uri, referrers: [] };
      this.units.push(entry);
      this.#attempt(entry, () => {
        const position = locator(state, uri)(resolver);
        if (position) this.#unitAt(position).referrers.push(entry);
      });
      return entry;
    });
    this.#compileQueued();
    for (const position of withUnused ? this.#around : []) {
      if (!this.#holders.has(locationOf(position))) this.#unitAt(position);
      this.#compileQueued();
    }
    for (const location of this.#refusals.flatMap(locationsOf)) {
      const holder = outwardsFrom(location).find((outer) => this.#holders.has(outer));
      for (const unit of this.#holders.get(holder ?? "") ?? []) unit.fault ??= location;
    }
    for (const { uri, from } of this.lacks) if (!resolver.missing.has(uri)) resolver.missing.set(uri, from);
  }

  /** What the compiler says of a keyword that the meta-schema has refused is left out. */
  get errors(): SchemaError[] {
    const refused = new Set(this.#refusals.flatMap(locationsOf));
    const around = new Set([...refused].flatMap(outwardsFrom));
    const isRefused = (location: string): boolean =>
      around.has(location) || outwardsFrom(location).some((outer) => refused.has(outer));
    const others = this.#failures.filter(
      (error) => !(error instanceof InvalidSchemaError && locationsOf(error).some(isRefused)),
    );
    return [...this.#refusals, ...others];
  }

  fail(unit: Unit, error: SchemaError): void {
    this.#failures.push(error);
    unit.fault ??= locationsOf(error)[0] ?? unit.location;
  }

  #unitAt(position: Position): Unit {
    const location = locationOf(position);
    const identity = typeof position.value === "object" ? (position.value ?? location) : location;
    let unit = this.#known.get(identity);
    if (unit === undefined) {
      this.#known.set(identity, (unit = { location, referrers: [] }));
      this.units.push(unit);
      this.#queue.push([unit, position]);
    }
    return unit;
  }

  #compileQueued(): void {
    for (const [unit, position] of this.#queue) {
      addTo(this.#holders, unit.location, unit);
      this.#attempt(unit, () => {
        const { settings } = this.#resolver.environment;
        const { nodes } = compileSchema(position, this.#shallow, {
          settings,
          admit: (at) => this.#admit(at),
        });
        for (const node of nodes.slice(1)) addTo(this.#holders, schemaLocation(node), unit);
      });
      for (const target of this.#shallow.targets.splice(0)) {
        if (target instanceof RetrievalError) this.fail(unit, target);
        else if (!target.resource.document.source.isBuiltIn) this.#unitAt(target).referrers.push(unit);
      }
    }
    this.#queue.length = 0;
  }

  #admit(position: Position): [] {
    if (position.value === true) return [];
    try {
      this.#admission.admit(position);
    } catch (error) {
      if (!(error instanceof InvalidSchemaError)) throw error;
      this.#refusals.push(error);
    }
    for (const schema of schemasAround(position, this.#seen)) this.#around.push(schema);
    return [];
  }

  #attempt(unit: Unit, work: () => void): void {
    try {
      withinStack(work);
    } catch (error) {
      if (!isSchemaError(error)) throw error;
      this.fail(unit, error);
    }
    for (const { missing } of [this.#resolver, this.#shallow]) {
      for (const [uri, from] of missing) this.lacks.push({ unit, uri, from });
      missing.clear();
    }
  }
}

/** The same failure, for another reference to the document. */
const movedTo = (from: Referrer, error: SchemaError): SchemaError =>
  from && error instanceof RetrievalError
    ? new RetrievalError(error.message, error.uri, {
        cause: error.cause,
        location: locationOf(from),
        reason: error.reason,
      })
    : error;

/** The faults of some schemas and of all that they lead to. `withUnused` takes in their unused definitions. */
export async function survey(
  registry: Registry,
  uris: readonly string[],
  withUnused = false,
): Promise<Survey> {
  const { state, entryDialect } = viewOf(registry);
  const unregistered = new Set<Source>();
  const retrieval = new Retrieval();
  async function failureOf(missing: ReadonlyMap<string, Referrer>): Promise<SchemaError | undefined> {
    try {
      await retrieval.retrieveAll(missing, state.environment);
      return undefined;
    } catch (error) {
      if (!isSchemaError(error)) throw error;
      return error;
    }
  }

  for (;;) {
    const { result, missing } = state.attempt(
      entryDialect,
      (resolver) => new Surveyor(state, resolver, uris, withUnused),
      unregistered,
    );
    // This task always has a result.
    const surveyor = result!;
    if (missing.size > 0 && (await failureOf(missing)) === undefined) continue;
    // None of them can be had, and the retrieval remembers why.
    for (const { unit, uri, from } of surveyor.lacks) {
      const error = await failureOf(new Map([[uri, from]]));
      if (error) surveyor.fail(unit, movedTo(from, error));
    }
    return surveyor;
  }
}

/** For each unit that cannot be compiled, the nearest one with a fault that it leads to. That may be itself. */
export function culpritsIn({ units }: Survey): Map<Unit, Unit> {
  const culprits = new Map(units.filter(({ fault }) => fault !== undefined).map((unit) => [unit, unit]));
  for (const [{ referrers }, culprit] of culprits)
    for (const referrer of referrers) if (!culprits.has(referrer)) culprits.set(referrer, culprit);
  return culprits;
}
