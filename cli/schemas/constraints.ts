import type { SchemaCursor } from "jsonverdict";
import { isComposite } from "../../lib/features/files/document.ts";

/** Keywords that can refuse a value by themselves. */
const ASSERTS =
  /^(?:type|enum|const|format|pattern|multipleOf|uniqueItems|required|dependentRequired|dependencies|contains|not|oneOf|(?:exclusiveM|m)(?:in|ax)(?:imum|Length|Items|Properties)|\$(?:dynamic|recursive)Ref)$/;

/** Keywords that refuse only what their subschema, or one in their list, refuses. */
const HOLDS_SCHEMAS =
  /^(?:allOf|anyOf|then|else|items|propertyNames|(?:prefix|additional|unevaluated)Items|(?:additional|unevaluated)Properties)$/;
const MAPS_SCHEMAS = /^(?:properties|patternProperties|dependentSchemas)$/;

/** Whether a schema leads to any keyword that could refuse a value. Data that is taken for a schema seldom does. */
export async function constrains(schema: SchemaCursor, seen: Set<string> = new Set()): Promise<boolean> {
  const { value, uri } = schema;
  if (!isComposite(value) || seen.has(uri)) return value === false;
  seen.add(uri);
  if (Object.keys(value).some((name) => ASSERTS.test(name))) return true;
  for (const [name, child] of schema) {
    const hasMany = MAPS_SCHEMAS.test(name) || (HOLDS_SCHEMAS.test(name) && Array.isArray(child.value));
    const subschemas = hasMany
      ? Array.from(child, ([, item]) => item)
      : HOLDS_SCHEMAS.test(name)
        ? [child]
        : [];
    if (name === "$ref") subschemas.push(await schema.follow());
    for (const subschema of subschemas) if (await constrains(subschema, seen)) return true;
  }
  return false;
}
