import { append } from "@hyperjump/json-pointer";
import { invalidSchema, type SchemaFault } from "../base/exceptions.ts";
import { ANY, STRING, typesNamed } from "../base/values/instance-type.ts";
import { excerpt, type Json, type JsonObject } from "../base/values/json.ts";
import { nearMiss } from "../base/values/near-miss.ts";
import { isForeignPattern } from "../base/values/pattern.ts";
import type { Format } from "../dialects/ast.ts";
import { builtInDialects, standardFormat } from "../dialects/catalog.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { hidesSiblings, isKnown, locationOf, type Position } from "../documents/referencing/document.ts";
import { schemasFrom, type ObjectPosition } from "../documents/referencing/walk.ts";

/** What the `strict` option does in one compile. It checks each schema once, and gives those that it had not yet. */
export function strictChecker(
  customFormats: ReadonlyMap<string, Format>,
): (starts: readonly Position[]) => Position[] {
  const checked = new Set<Json>();
  return (starts) => {
    const schemas = starts.flatMap((start) => {
      const found = checked.has(start.value) ? [] : schemasFrom(start);
      for (const { value } of found) checked.add(value);
      return found;
    });
    const faults = strictFaults(schemas, customFormats);
    if (faults.length > 0) throw invalidSchema(faults);
    return schemas;
  };
}

/** Unknown keywords and formats, and keywords with no effect. */
export function strictFaults(
  schemas: readonly ObjectPosition[],
  customFormats: ReadonlyMap<string, Format>,
): SchemaFault[] {
  // An `if` by itself does have an effect if something asks what it evaluated.
  const asksWhatWasEvaluated = schemas.some(
    ({ value }) => "unevaluatedProperties" in value || "unevaluatedItems" in value,
  );
  return schemas.flatMap((position) => {
    const { resource, pointer, value } = position;
    const { dialect } = resource;
    if (!isKnown(dialect)) return [];
    return Object.keys(value).flatMap((name) => {
      const fault =
        unknownKeyword(name, dialect) ??
        (name === "if" && asksWhatWasEvaluated && !hidesSiblings(value, dialect)
          ? undefined
          : idleKeyword(name, position, dialect)) ??
        (name === "format" ? idleFormat(value, dialect, customFormats) : unportablePattern(name, value));
      if (fault === undefined) return [];
      const location = locationOf({ resource, pointer: append(name, pointer) });
      return [typeof fault === "string" ? { location, message: fault } : { location, ...fault }];
    });
  });
}

type Wording = string | Omit<SchemaFault, "location">;

function suggestion(fault: string, word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearMiss(word, candidates);
  return meant === undefined ? undefined : `${fault} Did you mean "${meant}"?`;
}

function unknownKeyword(name: string, dialect: Dialect): Wording | undefined {
  // `errorMessage` is read by `explain`, in every dialect.
  if (dialect.keywords.has(name) || name.startsWith("x-") || name === "errorMessage") return undefined;
  const other = builtInDialects().find(({ keywords }) => keywords.has(name));
  if (other) return `"${name}" has no effect in ${dialect.uri}. It is a keyword of ${other.uri}.`;
  const fault = `unknown keyword ${excerpt(name)}.`;
  return (
    suggestion(fault, name, dialect.keywords.keys()) ?? {
      message: `${fault} Use addKeyword, or start its name with "x-".`,
      reason: `${fault} If it is meant, start its name with "x-".`,
    }
  );
}

function idleKeyword(
  name: string,
  { resource, value: schema }: ObjectPosition,
  dialect: Dialect,
): string | undefined {
  const keyword = dialect.keywords.get(name);
  if (keyword === undefined) return undefined;
  const isRoot = schema === resource.root;
  if (name === "$schema")
    return isRoot ? undefined : '"$schema" has no effect without an identifier beside it';
  if (hidesSiblings(schema, dialect)) {
    const isKept = name === "$ref" || keyword.isInformative || (isRoot && name === dialect.identifier);
    return isKept
      ? undefined
      : `"${name}" has no effect beside "$ref" in this dialect. Put the "$ref" in an "allOf".`;
  }
  const anchor = keyword.anchor?.(schema[name]!, isRoot);
  if (anchor && resource.anchors.get(anchor.name)?.value !== schema)
    return `the anchor "${anchor.name}" names another schema already`;
  const lacked = keyword.lacks?.(schema);
  if (lacked) return `"${name}" has no effect without ${lacked}`;
  const allowed = typesNamed(schema.type) || ANY;
  return allowed & (keyword.appliesTo ?? ANY)
    ? undefined
    : `"${name}" has no effect on the type ${excerpt(schema.type!)}`;
}

function unportablePattern(name: string, { [name]: value }: JsonObject): string | undefined {
  const sources = name === "patternProperties" ? Object.keys(value ?? {}) : name === "pattern" ? [value] : [];
  const foreign = sources.find((source) => typeof source === "string" && isForeignPattern(source));
  if (typeof foreign !== "string") return undefined;
  const advice = /\\[AzZ]/.test(foreign)
    ? "For \\A, \\z and \\Z, use ^ and $."
    : "Write it as ECMA-262 has it.";
  return `the pattern ${excerpt(foreign)} is not standard: it has syntax of another language. ${advice}`;
}

function idleFormat(
  { format: name, type }: JsonObject,
  { formats }: Dialect,
  custom: ReadonlyMap<string, Format>,
): Wording | undefined {
  if (typeof name !== "string") return undefined;
  if (!custom.has(name) && !formats.has(name)) {
    const reason = `the format ${excerpt(name)} is unknown in this dialect.`;
    const candidates = [...formats.keys(), ...custom.keys()];
    return suggestion(reason, name, candidates) ?? { message: `${reason} Use addFormat.`, reason };
  }
  const types = (custom.get(name) ?? standardFormat(formats.get(name)!))?.types ?? STRING;
  return types & (typesNamed(type) || ANY)
    ? undefined
    : `the format "${name}" has no effect on the type ${excerpt(type!)}`;
}
