// Prints the AST as one schema of a target draft. References, dynamic scope, `direction` and the source's draft are
// settled in the AST, so only the target's spelling is decided here.

import { withoutCredentials } from "../../base/credentials.ts";
import { limitReached } from "../../base/exceptions.ts";
import { encodeFragment } from "../../base/fragment.ts";
import { withoutMadeUpBase } from "../../base/no-base.ts";
import type { Settings } from "../../base/settings.ts";
import { OBJECT } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { setMember } from "../../base/values/members.ts";
import { portableSource } from "../../base/values/pattern.ts";
import { findDuplicate } from "../../base/values/uniqueness.ts";
import { schemaLocation } from "../../compiler/location.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import { isPortable, judges } from "./annotations.ts";
import { nameFor } from "./names.ts";
import { isImplied, unwrapped } from "./root.ts";
import { evaluatedAround, keywordsAround } from "./unevaluated.ts";

type Printed = Record<string, unknown>;

const BOUNDS = { "<": "exclusiveMaximum", "<=": "maximum", ">": "exclusiveMinimum", ">=": "minimum" };

/** A fresh schema that stands alone and gives the verdicts of `root`. Throws where the target has no such schema. */
export function printSchema(root: SchemaNode, target: string, { assertFormats, limits }: Settings): Printed {
  const isDraft07 = target === "draft-07";
  if (!isDraft07 && target !== "draft-2020-12")
    throw new TypeError(`Unknown target "${target}". Use draft-07 or draft-2020-12.`);
  const defs = isDraft07 ? "definitions" : "$defs";
  const [top, sameAsTop] = unwrapped(root);
  const names = new Map<SchemaNode, string>();
  const taken = new Set<string>();
  let size = 0;

  /** A schema is printed in its place and again as a definition, so the result can outgrow its source. */
  function count(): void {
    if (++size > limits.schemaSize)
      throw limitReached("schemaSize", limits.schemaSize, "The schema is too large once it is expanded");
  }

  /** `undefined` unless JSON text gives a reader the same value. */
  function copy(value: Json): unknown {
    let isExact = true;
    const text = JSON.stringify(value, (_, part: unknown) => {
      count();
      if (typeof part === "number") isExact &&= Number.isFinite(part);
      if (typeof part === "bigint") isExact &&= Number.isSafeInteger(Number(part));
      return typeof part === "bigint" ? Number(part) : part;
    });
    return isExact ? JSON.parse(text) : undefined;
  }

  function referenceTo(schema: SchemaNode): string {
    if (sameAsTop.has(schema)) return "#";
    if (!names.has(schema)) names.set(schema, nameFor(schema, taken));
    return `#/${defs}/${encodeFragment(names.get(schema)!)}`;
  }

  function print(schema: SchemaNode): Printed | false {
    count();
    if (schema.rejectsAll) return false;
    const printed = new Map<string, unknown>();
    const apart: Printed[] = [];

    function refuse(keyword: string): never {
      const place = withoutCredentials(withoutMadeUpBase(schemaLocation(schema)));
      throw new TypeError(`The keyword "${keyword}" at ${place} has no equivalent in ${target}.`);
    }

    /** Two keywords of the source may have one name in the target. */
    function put(name: string, value: unknown): void {
      if (printed.has(name)) apart.push({ [name]: value });
      else printed.set(name, value);
    }

    function putMembers(name: string, members: (readonly [string, unknown])[]): void {
      if (members.length > 0) put(name, Object.fromEntries(members));
    }

    function printKeyword(node: KeywordNode): void {
      const { keyword } = node;
      const exact = (value: Json): unknown => {
        const copied = copy(value);
        return copied === undefined ? refuse(keyword) : copied;
      };
      switch (node.kind) {
        case "annotation": {
          // Siblings read some keywords even after a user has redefined them, as `items` reads `prefixItems`.
          if (!node.isUnknown && judges(keyword)) refuse(keyword);
          const value = copy(node.value);
          if (value !== undefined && isPortable(node, value, isDraft07)) printed.set(keyword, value);
          return;
        }
        case "type":
          if (schema !== top && node.types & OBJECT && isImplied(node, schema)) return;
          return put(keyword, exact(node.names.length > 1 ? node.names : node.names[0]!));
        case "enum": {
          const values = [...new Set(exact(node.values) as unknown[])];
          if (keyword === "const") return put(keyword, values[0]);
          // The meta-schema of draft-07 allows neither an empty list nor repeats.
          if (values.length === 0) return put("not", {});
          if (findDuplicate(values, limits.depth))
            return put(
              "anyOf",
              values.map((value) => ({ const: value })),
            );
          return put(keyword, values);
        }
        case "bound":
          return put(BOUNDS[node.comparison], exact(node.limit));
        case "multipleOf":
          return put(keyword, exact(node.divisor));
        case "size":
          return put(keyword, exact(node.limit));
        case "pattern":
          return put(keyword, portableSource(node.pattern));
        case "format":
          // An option of the reader can assert formats, and content in draft-07. None stands for a vocabulary.
          return (keyword === "format" ? assertFormats : isDraft07)
            ? put(keyword, node.name)
            : refuse(keyword);
        case "unique":
          return put(keyword, true);
        case "required":
          return put(keyword, exact(node.names));
        case "dependencies": {
          const members = node.entries.map(
            ({ name, required, schema: each }) => [name, each ? print(each) : exact(required)] as const,
          );
          if (isDraft07) return putMembers("dependencies", members);
          putMembers(
            "dependentRequired",
            members.filter(([, each]) => Array.isArray(each)),
          );
          return putMembers(
            "dependentSchemas",
            members.filter(([, each]) => !Array.isArray(each)),
          );
        }
        case "properties":
          return put(
            keyword,
            Object.fromEntries(Array.from(node.schemas, ([name, each]) => [name, print(each)])),
          );
        case "patternProperties": {
          const members = new Map<string, unknown>();
          for (const [pattern, each] of node.entries) {
            let source = portableSource(pattern);
            while (members.has(source)) source += "(?:)";
            members.set(source, print(each));
          }
          return put(keyword, Object.fromEntries(members));
        }
        case "tuple":
          return put(isDraft07 ? "items" : "prefixItems", node.schemas.map(print));
        case "items":
          return put(isDraft07 && node.from > 0 ? "additionalItems" : "items", print(node.schema));
        case "contains": {
          const { min, max } = node;
          if (isDraft07) {
            if (max !== undefined) refuse("maxContains");
            if (min === 0) return;
            if ((min ?? 1) !== 1) refuse("minContains");
          } else {
            if (min !== undefined) put("minContains", exact(min));
            if (max !== undefined) put("maxContains", exact(max));
          }
          return put(keyword, print(node.schema));
        }
        case "allOf":
        case "anyOf":
        case "oneOf":
          return put(keyword, node.schemas.map(print));
        case "conditional":
          put(keyword, print(node.condition));
          if (node.whenTrue) put("then", print(node.whenTrue));
          if (node.whenFalse) put("else", print(node.whenFalse));
          return;
        case "reference":
          // In draft-07 a `$ref` makes its siblings void.
          if (isDraft07 && schema.keywords.length > 1) apart.push({ $ref: referenceTo(node.schema) });
          else put("$ref", referenceTo(node.schema));
          return;
        case "additionalProperties":
        case "propertyNames":
        case "not":
          return put(keyword, print(node.schema));
        case "unevaluated": {
          const rest = print(node.schema);
          if (!isDraft07) {
            // In 2020-12 every `contains` evaluates the items that it matches.
            if (keywordsAround(schema, node).some((other) => other.kind === "contains" && !other.evaluates))
              refuse(keyword);
            return put(keyword, rest);
          }
          if (rest && Object.keys(rest).length === 0) return;
          const evaluated = evaluatedAround(schema, node) ?? refuse(keyword);
          if (evaluated === "all") return;
          // The keywords that these join have been printed, since `unevaluated*` comes last.
          for (const [name, key] of evaluated) {
            if (!printed.has(name)) put(name, name === "items" ? [] : {});
            const members = printed.get(name) as Printed;
            if (!Object.hasOwn(members, key)) setMember<unknown>(members, key, {});
          }
          const isOfItems = keyword === "unevaluatedItems";
          return put(
            !isOfItems ? "additionalProperties" : printed.has("items") ? "additionalItems" : "items",
            rest,
          );
        }
        case "custom":
          return refuse(keyword);
        default:
          return node satisfies never;
      }
    }

    schema.keywords.forEach(printKeyword);
    if (apart.length > 0) printed.set("allOf", [printed.get("allOf") ?? [], apart].flat());
    return Object.fromEntries(printed);
  }

  const result: Printed = {
    $schema: isDraft07
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema",
    ...(print(top) || { not: {} }),
  };
  // This meets the definitions that are added while it runs, so no chain of references is too long for the stack.
  const definitions = Array.from(names, ([schema, name]) => [name, print(schema)]);
  if (definitions.length > 0) result[defs] = Object.fromEntries(definitions);
  return result;
}
