// What a schema's module exports beside the validator: whatever a bundler gives for any JSON file.

import { isArray, isObject, type Json } from "../../base/values/json.ts";
import { dataLiteral } from "../../features/standalone/literals.ts";
import { literal, propertyKey } from "../../features/standalone/types/text.ts";
import { join, js, type Code } from "../../verdict/generator/code.ts";

const VALIDATOR_EXPORTS: readonly string[] = ["is", "errors"];

/** The readers keep a large integer as a bigint, which `JSON.stringify` and other validators refuse. */
function asParsed(value: Json): Json {
  if (typeof value === "bigint") return Number(value);
  if (isArray(value)) return value.map(asParsed);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, asParsed(member)]));
}

const keysOf = (schema: Json): string[] => (isObject(schema) ? Object.keys(schema) : []);

/** The schema's keys that cannot be imported by name, because the validator has taken the name. */
export const shadowedKeys = (schema: Json): string[] =>
  keysOf(schema).filter((key) => VALIDATOR_EXPORTS.includes(key));

/** Bundlers give `__proto__` and `__esModule` a meaning of their own, and no export's name may hold a lone surrogate. */
const isExported = (key: string): boolean =>
  !VALIDATOR_EXPORTS.includes(key) && !/^(?:default|__proto__|__esModule)$|\p{Cs}/u.test(key);

/** Each member is a constant of its own, so a bundle carries only those that it imports. */
export function schemaExports(schema: Json): Code {
  if (!isObject(schema)) return js`export default ${dataLiteral(schema)};\n`;
  const members = Object.entries(schema).map(([key, value], index) => {
    const constant = js`schemaMember${index}`;
    const exported = isExported(key) ? js`export{${constant} as ${key}};` : js``;
    return {
      statements: js`const ${constant}=${dataLiteral(asParsed(value))};${exported}\n`,
      // In a literal, a plain `"__proto__"` would set the prototype.
      property: js`${key === "__proto__" ? js`[${key}]` : key}:${constant},`,
    };
  });
  return js`${join(members.map(({ statements }) => statements))}export default {${join(members.map(({ property }) => property))}};\n`;
}

/** Only keys that are identifiers are declared by name, since TypeScript before 5.6 cannot parse the others. */
export function schemaDeclarations(schema: Json): string {
  const members = keysOf(schema)
    .filter((key) => isExported(key) && propertyKey(key) === key)
    .map((key, index) =>
      // An alias can have a reserved word as its name, such as `enum`, but not a type's name, such as `Instance`.
      /^[a-z]/.test(key)
        ? `declare const member${index}: typeof schema.${key};\nexport { member${index} as ${key} };\n`
        : `export const ${key}: typeof schema.${key};\n`,
    );
  return `declare const schema: ${literal(schema)};\nexport default schema;\n${members.join("")}`;
}
