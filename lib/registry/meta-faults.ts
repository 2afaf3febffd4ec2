import type { SchemaFault } from "../base/exceptions.ts";
import { DETAILED, type OutputUnit } from "../base/output.ts";
import type { Validator } from "./validator.ts";

/** What a meta-schema has against a schema, in few lines. Each location is a JSON Pointer into the schema. */
export function metaFaults(metaValidator: Validator, schema: unknown): SchemaFault[] {
  const faults = (metaValidator(schema, DETAILED).errors ?? []).flatMap(faultsOf);
  // Each vocabulary's meta-schema repeats that a schema is an object or a boolean.
  return [...new Map(faults.map((fault) => [`${fault.location} ${fault.message}`, fault])).values()];
}

/** Of a choice, the branch that got furthest into the schema speaks. If none got in, they are said as alternatives. */
function faultsOf({ instanceLocation: location, error, errors }: OutputUnit): SchemaFault[] {
  if (!errors) return [{ location, message: error ?? "" }];
  const branches = errors.map(faultsOf);
  if (error === undefined) return branches.flat();
  const inside = branches.find((faults) => faults.some((fault) => fault.location !== location));
  const messages = new Set(branches.flat().map(({ message }) => message.replace(/, not \w+$/, "")));
  return inside ?? [{ location, message: [...messages].join(", or ") }];
}
