import { ANY, ARRAY, OBJECT, STRING, type TypeSet } from "../../../base/values/instance-type.ts";
import { childOf, excerpt } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { allowedBy } from "../../../features/errors/schemas/allowed.ts";
import { constraintsUnder } from "../../../features/errors/schemas/structure.ts";
import { DECIMAL } from "../../../features/transform/coercion.ts";

export const isNumeric = ({ kind }: KeywordNode): boolean => kind === "bound" || kind === "multipleOf";

function describesBytes({ json }: SchemaNode): boolean {
  const mediaType = childOf(json, "contentMediaType");
  return (
    childOf(json, "format") === "binary" ||
    (typeof mediaType === "string" &&
      !/^text\/|json$/.test(mediaType) &&
      childOf(json, "contentEncoding") === undefined)
  );
}

/**
 * What the schemas of a place expect there, in any of their branches. Text does not say whether `a,b` is a string or a
 * list, so this chooses how it is decoded. It decides no verdict.
 */
export class Layout {
  /** `ANY` if they do not say. Without a `type`, a `pattern` or a keyword for arrays or objects counts as one. */
  readonly types: TypeSet;
  /** Whether they describe the bytes of a file. */
  readonly isBinary: boolean;
  readonly #keywords: readonly KeywordNode[];
  /** By the schemas, and not by a name that a client chose. */
  readonly #inner = new Map<string, Layout>();
  #names: ReadonlySet<string> | undefined;
  #constants: Map<string, unknown> | undefined;

  constructor(schemas: readonly SchemaNode[]) {
    const constraints = constraintsUnder(schemas, (node) =>
      node.kind === "not" ? [] : inPlaceSubschemas(node),
    );
    this.#keywords = constraints.map(({ node }) => node);
    this.isBinary = constraints.some(({ schema }) => describesBytes(schema));
    const said = schemas.map((schema) => allowedBy(schema).someTypes).filter((types) => types !== ANY);
    const implied = this.#keywords.flatMap(({ kind, appliesTo }) =>
      appliesTo === ARRAY || appliesTo === OBJECT || kind === "pattern" ? appliesTo : [],
    );
    this.types = (said.length > 0 ? said : implied).reduce((all, types) => all | types, 0) || ANY;
  }

  /** Whether they ask for one of these types, and do not merely allow it. */
  expects(types: TypeSet): boolean {
    return this.types !== ANY && (this.types & types) !== 0;
  }

  get isAnyString(): boolean {
    return (
      this.types === STRING &&
      this.#keywords.every(({ kind }) => /^(?:type|annotation|reference)$/.test(kind))
    );
  }

  /** What a text means where no `type` says so: a constant that it spells, a number beside bounds, or else itself. */
  valueFor(text: string): unknown {
    if (this.types === ANY && this.#keywords.some(isNumeric) && DECIMAL.test(text)) return Number(text);
    this.#constants ??= new Map(
      this.#keywords
        .flatMap((node) => (node.kind === "enum" ? node.values.filter((value) => !isComposite(value)) : []))
        .sort((a, b) => Number(typeof a === "string") - Number(typeof b === "string"))
        .map((value) => [typeof value === "string" ? value : excerpt(value, Infinity), value]),
    );
    return this.#constants.has(text) ? this.#constants.get(text) : text;
  }

  /** The names in `properties` and in `required`. */
  get names(): ReadonlySet<string> {
    return (this.#names ??= new Set(
      this.#keywords.flatMap((node) =>
        node.kind === "properties" ? [...node.schemas.keys()] : node.kind === "required" ? node.names : [],
      ),
    ));
  }

  declares(name: string): boolean {
    return this.names.has(name);
  }

  /** Whether an object is meant to have a member that it does not declare. */
  takes(name: string): boolean {
    const isClosed = this.#keywords.some(({ kind }) => kind === "properties" || kind === "patternProperties");
    const schemas = this.#schemasOfMember(name);
    return schemas.length > 0 ? schemas.some(({ rejectsAll }) => !rejectsAll) : !isClosed;
  }

  member(name: string): Layout {
    return this.#of(this.#schemasOfMember(name));
  }

  item(): Layout {
    return this.#of(
      this.#keywords.flatMap((node) =>
        node.kind === "items" ? node.schema : node.kind === "tuple" ? node.schemas : [],
      ),
    );
  }

  #schemasOfMember(name: string): SchemaNode[] {
    const named = this.#keywords.flatMap((node) =>
      node.kind === "patternProperties"
        ? node.entries.flatMap(([{ matcher }, schema]) => (matcher.test(name) ? schema : []))
        : (node.kind === "properties" && node.schemas.get(name)) || [],
    );
    return named.length > 0
      ? named
      : this.#keywords.flatMap((node) =>
          node.kind === "additionalProperties" || (node.kind === "unevaluated" && node.appliesTo === OBJECT)
            ? node.schema
            : [],
        );
  }

  #of(schemas: readonly SchemaNode[]): Layout {
    const key = schemas.map(({ id }) => id).join();
    if (!this.#inner.has(key)) this.#inner.set(key, new Layout(schemas));
    return this.#inner.get(key)!;
  }
}
