import { isComposite } from "../../base/values/members.ts";
import { reachedFrom, subschemasOf } from "../../compiler/reach.ts";
import type { Format, KeywordNode, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { CustomKeyword } from "../../dialects/extension/run-keyword.ts";
import { join, js, type Code, type Scalar } from "../../verdict/generator/code.ts";

const listOf = (items: Iterable<unknown>, spell: (item: never) => Code): Code =>
  js`[${join(
    Array.from(items as Iterable<never>, (item) => spell(item)),
    js`,`,
  )}]`;

/** A computed key, because in a literal a plain `"__proto__"` would set the prototype. */
const objectOf = (object: object, spell: (value: unknown, name: string) => Code): Code =>
  js`{${join(
    Object.entries(object).map(
      ([name, value]) => js`${name === "__proto__" ? js`[${name}]` : name}:${spell(value, name)}`,
    ),
    js`,`,
  )}}`;

/** An expression for a JSON value, which may hold bigints. */
export function dataLiteral(value: unknown): Code {
  if (Array.isArray(value)) return listOf(value, dataLiteral);
  return isComposite(value) ? objectOf(value, dataLiteral) : js`${value as Scalar}`;
}

/** Expressions for the parts of an AST that are not data. */
export interface AstLinker {
  matcher(pattern: Pattern): Code;
  format(format: Format): Code;
  definition(keyword: CustomKeyword): Code;
  runner(keyword: CustomKeyword): Code;
  relocate(uri: string): string;
}

/** The body of a function of `node`, which is `schemaNode`, that builds the AST. Schemas refer to each other, so their keywords are added afterwards. */
export function astLiteral(root: SchemaNode, linker: AstLinker, hasAnnotations: boolean): Code {
  const schemas = reachedFrom(root);
  // A path that another validator has need of is no part of this one.
  const held = new Set(
    schemas.flatMap(({ keywords }) =>
      keywords.flatMap((node) => (node.kind === "reference" ? [] : subschemasOf(node))),
    ),
  );
  const ids = new Map<unknown, number>(schemas.map((schema, index) => [schema, index]));
  const isPattern = (part: object): part is Pattern => "matcher" in part;

  function spell(part: unknown): Code {
    if (!isComposite(part)) return dataLiteral(part);
    if (ids.has(part)) return js`s[${ids.get(part)}]`;
    if (part instanceof Map) return js`new Map(${listOf(part, spell)})`;
    if (part instanceof Set) return js`new Set(${listOf(part, spell)})`;
    if (Array.isArray(part)) return listOf(part, spell);
    return isPattern(part)
      ? js`{source:${part.source},matcher:${linker.matcher(part)}}`
      : objectOf(part, spell);
  }

  const spellKeyword = (node: KeywordNode): Code =>
    objectOf(node, (part, field) => {
      if (node.kind === "custom" && field === "run") return linker.runner(node);
      if (node.kind === "custom" && field === "definition") return linker.definition(node);
      // Its runner has all that it says.
      if (field === "reference") return js`undefined`;
      if (field === "format" && node.kind === "format")
        return js`{types:${node.format.types},test:${linker.format(node.format)}}`;
      return field === "value" || field === "values" || field === "siblings"
        ? dataLiteral(part)
        : spell(part);
    });

  const shells = listOf(schemas, (schema: SchemaNode) =>
    dataLiteral([
      linker.relocate(schema.base),
      schema.pointer,
      // Nothing in a module quotes a schema, so `true` stands for any but `false`.
      !schema.rejectsAll,
      held.has(schema) ? schema.path : "",
      ...(schema.isContextual ? [true] : []),
    ]),
  );
  const keywords = listOf(schemas, (schema: SchemaNode) =>
    listOf(
      schema.keywords.filter(({ kind }) => hasAnnotations || kind !== "annotation"),
      spellKeyword,
    ),
  );
  return js`const s=${shells}.map(shell=>node(...shell));
${keywords}.forEach((keywords,id)=>s[id].keywords=keywords);return s[0]`;
}
