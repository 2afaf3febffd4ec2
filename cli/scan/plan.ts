import type { Options } from "jsonverdict";
import { uriOfDeclared } from "../../lib/features/files/address.ts";
import { declaredSchema, OPTED_OUT, type Declared } from "../../lib/features/files/document.ts";
import type { ReadError } from "../../lib/features/files/source.ts";
import { syntaxOf, SYNTAXES, type Syntax } from "../../lib/features/files/syntax.ts";
import { DIALECTS, type Arguments } from "../arguments.ts";
import type { Origin } from "../report/finding.ts";
import type { Schemas } from "../schemas/schemas.ts";
import { bestMatchesOf, outrankedBy, type Catalog, type CatalogMatch } from "./catalog.ts";
import { hasSchemaKey, mayNameSchema, syntaxByContent } from "./peek.ts";
import type { Found } from "./walk.ts";

/** A document's schema, if it has one, and the reason. */
export interface Assignment {
  readonly uri?: string;
  readonly why: string;
  /** The mapping that names the schema, if one does. */
  readonly namedIn?: Origin;
  /** Whether the reason is worth a note, because the user may think that the file is checked. */
  readonly isSurprising?: true;
  /** The catalog's entries that have the file's very name, and lost to one that names its folder. */
  readonly outranked?: readonly CatalogMatch[];
}

/** How the documents of one file get their schemas. */
export interface Plan {
  readonly name: string;
  readonly syntax: Syntax | undefined;
  /** Whether what its documents name can count, so that only reading it tells. */
  readonly mayDeclare: boolean;
  /** For the documents that name none. */
  readonly fallback: Assignment;
}

const UNKNOWN: Assignment = { why: "none is known for this file" };

/** An address that only an editor or its language server can open. Any other scheme may be a mistake, and fails. */
const EDITOR_URI = /^(?:vscode(?:-[\w-]+)?|cursor|zed|sublime|taplo|tombi):/i;

const familyOf = (syntax: Syntax): Syntax => SYNTAXES[syntax].variantOf ?? syntax;

/** In a scan `--input` picks a variant, such as YAML 1.1 for the YAML files, and leaves the other files alone. */
const variantOf = (syntax: Syntax | undefined, chosen: Syntax | undefined): Syntax | undefined =>
  syntax && chosen && familyOf(syntax) === familyOf(chosen) ? chosen : syntax;

function mapped({ path, configs }: Found): Assignment | undefined {
  for (const { from, rules } of configs) {
    const schema = rules.schemaOf(path.slice(from));
    if (schema !== undefined) return { ...schema, why: `mapped in ${rules.name}` };
  }
  return undefined;
}

function listed(path: string, catalogs: readonly Catalog[]): Assignment {
  const [match, ...others] = bestMatchesOf(path, catalogs);
  if (match === undefined) return UNKNOWN;
  if (others.length === 0)
    return {
      uri: match.uri,
      why: `the catalog has it for ${match.pattern}`,
      outranked: outrankedBy(match, path, catalogs),
    };
  const names = [match, ...others].map(({ name, uri }) => `${name} (${uri})`).join(", ");
  return { why: `several entries of the catalog match: ${names}`, isSurprising: true };
}

/** There is none for a file that is no data, and that nothing gives a schema. */
export async function planFor(
  found: Found,
  args: Arguments,
  catalogs: readonly Catalog[],
): Promise<Plan | undefined> {
  const { name, path, isNamed } = found;
  const mapping = mapped(found);
  const fallback = mapping ?? listed(path, catalogs);
  let syntax = variantOf(syntaxOf(path), args.syntax);
  if (syntax === undefined) {
    if (fallback === UNKNOWN && !isNamed) return undefined;
    const isStated = mapping && args.syntax && familyOf(args.syntax) === args.syntax;
    syntax = isStated ? args.syntax : variantOf(await syntaxByContent(name), args.syntax);
    // The catalog also claims names such as `*.patch` and `*.map`, which other formats share.
    if (syntax === undefined && !mapping) {
      const why = "the catalog knows its name, but it does not read as JSON or YAML";
      return {
        name,
        syntax,
        mayDeclare: false,
        fallback: fallback.uri ? { why, isSurprising: true } : fallback,
      };
    }
  }
  const mayDeclare = !mapping && (fallback.uri !== undefined || mayNameSchema(name, syntax!));
  return { name, syntax, mayDeclare, fallback };
}

function asDeclared({ name, mayDeclare, fallback }: Plan, declared: Declared): Assignment {
  if (!mayDeclare || declared === undefined) return fallback;
  return declared === OPTED_OUT
    ? { why: "the file says that it has none" }
    : { uri: uriOfDeclared(declared, name), why: "the file names it" };
}

export async function assignmentOf(plan: Plan, declared: Declared, schemas: Schemas): Promise<Assignment> {
  const { mayDeclare, fallback } = plan;
  const isEditors = mayDeclare && typeof declared === "string" && EDITOR_URI.test(declared);
  if (!isEditors || (await schemas.isGiven(declared))) return asDeclared(plan, declared);
  if (fallback !== UNKNOWN) return fallback;
  return { why: `only an editor has its schema, ${declared}`, isSurprising: true };
}

/** Whether a document that cannot be read would have had no schema, as most templates that end in `.yaml`. */
export function needsNoReading(plan: Plan, error: ReadError): boolean {
  const declared = declaredSchema(error);
  if (asDeclared(plan, declared).uri !== undefined) return false;
  return declared === OPTED_OUT || (familyOf(plan.syntax ?? "json") === "yaml" && !hasSchemaKey(plan.name));
}

/** A catalog's schemas are written against Ajv and editors, which take draft-07 where none is named. */
export const optionsForListed = ({ dialect }: Arguments): Options => ({
  lenient: true,
  defaultDialect: dialect ?? DIALECTS.get("draft-07"),
});
