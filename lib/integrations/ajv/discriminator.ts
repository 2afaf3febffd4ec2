// With the `discriminator` option, a tag chooses the one branch of `oneOf` whose errors are told. The checks here
// make sure that no other branch could pass, so the verdict stays that of `oneOf`.

import { OBJECT } from "../../base/values/instance-type.ts";
import { childOf } from "../../base/values/json.ts";
import type { KeywordBody, KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { referentOf } from "./references.ts";

export interface Discriminator {
  readonly tag: string;
  readonly branches: ReadonlyMap<unknown, SchemaNode>;
}

/** Without the option a keyword of that name is unknown, or the user's. */
const ofOption = new WeakSet<object>();

export const discriminator: Keyword = {
  appliesTo: OBJECT,
  compile(value) {
    const body: KeywordBody = { kind: "annotation", value };
    ofOption.add(body);
    return body;
  },
};

export const isDiscriminator = (node: KeywordNode): boolean => ofOption.has(node);

const discriminators = new WeakMap<SchemaNode, Discriminator>();

/** Throws if the schema has one that cannot work. */
export function discriminatorOf(schema: SchemaNode): Discriminator | undefined {
  if (!schema.keywords.some(isDiscriminator)) return undefined;
  if (!discriminators.has(schema)) discriminators.set(schema, read(schema));
  return discriminators.get(schema);
}

function refuse(reason: string): never {
  throw new Error(`discriminator: ${reason}`);
}

const requires = ({ keywords }: SchemaNode, tag: string): boolean =>
  keywords.some((node) => node.kind === "required" && node.names.includes(tag));

/** The schema, and that which it refers to. */
const withReferent = (schema: SchemaNode): SchemaNode[] => [
  schema,
  ...schema.keywords.flatMap((node) => (node.kind === "reference" ? referentOf(node).schema : [])),
];

function read(schema: SchemaNode): Discriminator {
  const settings = childOf(schema.json, "discriminator");
  const tag = childOf(settings, "propertyName");
  if (typeof tag !== "string") refuse("requires propertyName");
  if (childOf(settings, "mapping")) refuse("mapping is not supported");
  const union = schema.keywords.find((node) => node.kind === "oneOf") ?? refuse("requires oneOf keyword");

  const branches = new Map<unknown, SchemaNode>();
  for (const branch of union.schemas) {
    const member =
      withReferent(branch)
        .flatMap(({ keywords }) => keywords)
        .flatMap((node) => (node.kind === "properties" && node.schemas.get(tag)) || [])[0] ??
      refuse(`oneOf subschemas (or referenced schemas) must have "properties/${tag}"`);
    const { values } =
      member.keywords.find((node) => node.kind === "enum") ??
      refuse(`"properties/${tag}" must have "const" or "enum"`);
    for (const value of values) {
      if (typeof value !== "string" || branches.has(value)) refuse(`"${tag}" values must be unique strings`);
      branches.set(value, branch);
    }
  }
  const isRequired = (branch: SchemaNode): boolean =>
    withReferent(branch).some((each) => requires(each, tag));
  if (!requires(schema, tag) && !union.schemas.every(isRequired)) refuse(`"${tag}" must be required`);
  return { tag, branches };
}
