import type { Surroundings } from "../../base/values/ancestry.ts";
import { typeOf } from "../../base/values/instance-type.ts";
import { hasMember, type Members } from "../../base/values/members.ts";
import type { LeafKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import type { Trace } from "../../dialects/extension/run-keyword.ts";
import type { Key, SchemaResult } from "./results.ts";

const MOST_NAMES_COPIED = 16;
const MOST_CLAIMS = 8;

interface Judge {
  readonly guards: { readonly surroundings: Surroundings | undefined };
  /** `index` is that of the value, if it is an item of the subject. */
  passes(schema: SchemaNode, value: unknown, depth: number, index?: Key): boolean;
}

type Subject = Pick<SchemaResult, "schema" | "value" | "depth">;

export function traceOf(node: NodeOf<"custom">, { value, depth }: Subject, judge: Judge): Trace {
  const checkFor = (schema: SchemaNode) => (instance: unknown, at: number) =>
    judge.passes(schema, instance, at);
  return node.run(
    node,
    new Map(Array.from(node.subschemas, ([name, schema]) => [name, checkFor(schema)])),
    value,
    depth,
    judge.guards.surroundings!,
  );
}

/**
 * Which members or items a schema's keywords have evaluated, with those of each subschema that passed in place
 * (core, section 11). The schema's own `unevaluated*` is left out.
 */
export function evaluatedBy(at: Subject, judge: Judge): (key: Key) => boolean {
  const { value, depth } = at;
  // Each keyword below is only reached for the type that it applies to.
  const object = value as Members;
  const type = typeOf(value);
  const claims: ((key: Key) => boolean)[] = [];
  const names = new Set<Key>();
  const passing = new Set([at.schema]);
  const include = (schema: SchemaNode | undefined): boolean =>
    schema !== undefined && judge.passes(schema, value, depth) && !!passing.add(schema);

  for (const schema of passing) {
    for (const node of schema.keywords) {
      if ((node.appliesTo & type) === 0) continue;
      switch (node.kind) {
        case "additionalProperties":
        case "items":
          return () => true;
        case "unevaluated":
          if (schema !== at.schema) return () => true;
          break;
        case "properties":
          // Thousands of short lists are best gathered into one, and a few long ones are best left where they are.
          if (node.schemas.size > MOST_NAMES_COPIED && claims.length < MOST_CLAIMS)
            claims.push((name) => node.schemas.has(String(name)));
          else for (const name of node.schemas.keys()) names.add(name);
          break;
        case "patternProperties":
          claims.push((name) => node.entries.some(([{ matcher }]) => matcher.test(String(name))));
          break;
        case "tuple":
          claims.push((index) => Number(index) < node.schemas.length);
          break;
        case "contains":
          if (node.evaluates)
            claims.push((index) => {
              if (node.schema.isContextual) judge.guards.surroundings!.descend(value, index, depth + 1);
              return judge.passes(node.schema, object[index], depth + 1, index);
            });
          break;
        case "reference":
          include(node.schema);
          break;
        case "allOf":
        case "anyOf":
        case "oneOf":
          node.schemas.forEach(include);
          break;
        case "conditional":
          include(include(node.condition) ? node.whenTrue : node.whenFalse);
          break;
        case "dependencies":
          for (const entry of node.entries) if (hasMember(object, entry.name)) include(entry.schema);
          break;
        case "custom": {
          const { evaluated, applications } = traceOf(node, at, judge);
          claims.push((key) => evaluated.has(key));
          for (const { key, subschema } of applications)
            if (key === undefined) include(node.subschemas.get(subschema));
          break;
        }
        default:
          node satisfies NodeOf<LeafKind | "propertyNames" | "not">;
      }
    }
  }
  return (key) => names.has(key) || claims.some((claim) => claim(key));
}
