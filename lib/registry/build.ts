import { compileSchema } from "../compiler/compiler.ts";
import { findCycle } from "../compiler/in-place.ts";
import { schemaLocation } from "../compiler/location.ts";
import type { Position } from "../documents/referencing/document.ts";
import type { Resolver } from "../documents/referencing/resolver.ts";
import { endlessCycle } from "../verdict/guards.ts";
import { Admission } from "./admission.ts";
import { serializer } from "./serialization.ts";
import { createValidator, type Validator } from "./validator.ts";

/** The validator for the schema at a position, or `undefined` if the resolver lacks a document. */
export function buildValidator(entry: Position | undefined, resolver: Resolver): Validator | undefined {
  if (entry === undefined) return undefined;
  const { settings } = resolver.environment;
  const admission = new Admission(resolver);
  const schemas = compileSchema(entry, resolver, {
    settings,
    admit: (position) => admission.admit(position),
  });
  if (resolver.missing.size > 0) return undefined;
  const cycle = settings.strict ? findCycle(schemas) : undefined;
  if (cycle) throw endlessCycle(cycle.map(schemaLocation));
  return createValidator(schemas, settings, serializer(entry, resolver, schemas));
}
