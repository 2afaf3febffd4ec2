import { append } from "@hyperjump/json-pointer";
import type { Settings } from "../base/settings.ts";
import type { TypeSet } from "../base/values/instance-type.ts";
import { isArray, isObject, type Json, type JsonObject } from "../base/values/json.ts";
import type { Format, KeywordBody, Pattern, SchemaNode } from "./ast.ts";

/** How one keyword of one draft is read. */
export interface Keyword {
  /** The instance types that it says anything about. All, if absent. */
  readonly appliesTo?: TypeSet;
  /** Where its subschemas are: "value" is a schema or an array of them, "members" an object of them. */
  readonly subschemas?: "value" | "members" | undefined;
  /** Whether its value is a URI reference to a schema. */
  readonly isReference?: boolean;
  /** Whether it only informs, so that no verdict suffers where it is ignored. */
  readonly isInformative?: boolean;
  /** Whether its value may be anything that JavaScript has, and not only JSON. */
  readonly takesAnyValue?: boolean;
  /** The anchor that it puts on its schema. */
  anchor?(value: Json, isResourceRoot: boolean): { name: string; isDynamic: boolean } | undefined;
  /** What the meta-schema is shown in place of a value that an option allows, and that it would refuse. */
  standIn?(value: Json): Json | undefined;
  /** What it lacks in this schema to have any effect. */
  lacks?(schema: JsonObject): string | undefined;
  /** Absent, or giving `undefined`, where there is nothing to evaluate. The value may be malformed. */
  compile?(value: Json, context: CompileContext): KeywordBody | undefined;
}

/** The options that change what a keyword compiles to. */
export type KeywordSettings = Pick<Settings, "assertFormats" | "assertContent" | "direction" | "regex">;

/** What the compiler offers a keyword. */
export interface CompileContext {
  readonly schema: JsonObject;
  readonly settings: KeywordSettings;
  /** The keyword's value as its author gave it, if that is more than JSON can hold. */
  readonly given: { readonly original: unknown } | undefined;
  /** The value of an adjacent keyword, if the dialect has that keyword. */
  sibling(keyword: string): Json | undefined;
  /** Compiles the keyword's value, or the part of it at `key`. */
  subschema(value: Json, key?: string | number): SchemaNode;
  siblingSubschema(keyword: string): SchemaNode | undefined;
  /** With `dynamicAnchor`, the dynamic scope decides if the target has that anchor. */
  reference(reference: string, dynamicAnchor?: string): SchemaNode;
  /** `keyword` is where the pattern stands, if that is a sibling. */
  pattern(source: string, keyword?: string): Pattern;
  /** The format that the dialect or the registry has under a name. */
  format(name: string): Format | undefined;
  /** One of the standard's checks, which must have been imported. */
  standardFormat(id: string): Format;
  /** Throws an `InvalidSchemaError` that points at the keyword. */
  fail(message: string, reason?: string): never;
}

/** Calls `visit` with each object that a keyword of the schema holds as a subschema, and the pointer to it. */
export function forEachSubschema(
  schema: JsonObject,
  keywords: ReadonlyMap<string, Keyword>,
  pointer: string,
  visit: (subschema: JsonObject, pointer: string) => void,
): void {
  for (const name of Object.keys(schema)) {
    const shape = keywords.get(name)?.subschemas;
    if (shape === undefined) continue;
    const value = schema[name];
    const at = append(name, pointer);
    if (isArray(value)) {
      value.forEach((item, index) => isObject(item) && visit(item, `${at}/${index}`));
    } else if (isObject(value)) {
      if (shape === "value") visit(value, at);
      else {
        for (const key of Object.keys(value)) {
          const member = value[key];
          if (isObject(member)) visit(member, append(key, at));
        }
      }
    }
  }
}
