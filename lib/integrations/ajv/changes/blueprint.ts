// The transform follows a schema. Ajv's options follow it less, or more, so the transform is given another: one with
// only the defaults that Ajv fills in, and closed to just the members that Ajv removes.

import { ANY, OBJECT } from "../../../base/values/instance-type.ts";
import { blankCopyOf, schemaNode, type KeywordNode, type SchemaNode } from "../../../dialects/ast.ts";
import { withFollowed } from "../../../compiler/rewriting.ts";
import type { Key } from "../../../output/reporter/results.ts";
import { reachesModifying } from "../callback.ts";
import { defaultsOf, isTentative } from "../defaults.ts";
import type { Options } from "../types.ts";

/** A schema that stands for `model`, or for a part of it. */
const schemaFor = (model: SchemaNode, ...keywords: KeywordNode[]): SchemaNode =>
  Object.assign(schemaNode("", "", true, "", model.isContextual), { keywords });

const not = (schema: SchemaNode): KeywordNode => ({ kind: "not", keyword: "not", appliesTo: ANY, schema });

/** The same verdict, from a schema that the transform does not look into. */
const sealed = (schema: SchemaNode): SchemaNode => schemaFor(schema, not(schemaFor(schema, not(schema))));

/** The blueprints of one instance's schemas. They share parts as those do. */
export class Blueprints {
  readonly #options: Options;
  readonly #isMeta: (schema: SchemaNode) => boolean;
  readonly #certain = new WeakMap<object, SchemaNode>();
  readonly #tentative = new WeakMap<object, SchemaNode>();
  /** A chain of references may be too long for the call stack. */
  readonly #unfinished: [
    holder: SchemaNode,
    keywords: readonly KeywordNode[],
    copy: SchemaNode,
    isOnlyTried: boolean,
  ][] = [];

  constructor(options: Options, isMeta: (schema: SchemaNode) => boolean) {
    this.#options = options;
    this.#isMeta = isMeta;
  }

  /**
   * Unless `removeAdditional` is "all", it gives the verdicts that the schema does. That of a schema that leads to a
   * modifying keyword is empty, since its changes are made in parts.
   */
  of(schema: SchemaNode, isOnlyTried: boolean): SchemaNode {
    return this.#finish(this.#start(schema, isOnlyTried));
  }

  /** For some of a schema's keywords. */
  ofPart(schema: SchemaNode, keywords: readonly KeywordNode[], isOnlyTried: boolean): SchemaNode {
    const copies = isOnlyTried ? this.#tentative : this.#certain;
    if (!copies.has(keywords)) {
      const copy = schemaFor(schema);
      copies.set(keywords, copy);
      this.#unfinished.push([schema, keywords, copy, isOnlyTried]);
    }
    return this.#finish(copies.get(keywords)!);
  }

  #finish(blueprint: SchemaNode): SchemaNode {
    for (let next; (next = this.#unfinished.pop());) {
      const [holder, given, copy, isOnlyTried] = next;
      const kept = given.filter(({ kind }) => kind !== "annotation");
      const keywords = kept.map((node) => this.#rewrite(node, holder, isOnlyTried));
      copy.keywords = this.#options.removeAdditional === "all" ? closed(keywords) : keywords;
    }
    return blueprint;
  }

  #start(schema: SchemaNode, isOnlyTried: boolean): SchemaNode {
    if (schema.keywords.length === 0) return schema;
    if (reachesModifying(schema)) return schemaFor(schema);
    const copies = isOnlyTried && this.#options.useDefaults ? this.#tentative : this.#certain;
    let copy = copies.get(schema);
    if (copy) return copy;
    if (this.#isMeta(schema)) {
      copy = sealed(schema);
    } else {
      copy = blankCopyOf(schema);
      this.#unfinished.push([schema, schema.keywords, copy, isOnlyTried]);
    }
    copies.set(schema, copy);
    return copy;
  }

  #rewrite(node: KeywordNode, holder: SchemaNode, isOnlyTried: boolean): KeywordNode {
    const inner = (schema: SchemaNode): SchemaNode =>
      this.#start(schema, isTentative(schema, node, holder, isOnlyTried));
    const defaults = this.#options.useDefaults && !isOnlyTried ? defaultsOf(node) : undefined;
    function child(schema: SchemaNode, key?: Key): SchemaNode {
      const fallback = key === undefined ? undefined : defaults?.get(key);
      if (!fallback) return inner(schema);
      // Apart from the schema, so that a reference to that does not find it.
      return schemaFor(schema, fallback, {
        kind: "reference",
        keyword: "$ref",
        appliesTo: ANY,
        schema: inner(schema),
      });
    }

    // Ajv removes nothing for this keyword.
    if (node.kind === "unevaluated" && node.schema.rejectsAll)
      return { ...node, schema: sealed(node.schema) };
    return withFollowed(node, child);
  }
}

/** With `additionalProperties: false`, if they have that keyword or `properties`. */
function closed(keywords: KeywordNode[]): KeywordNode[] {
  const properties = keywords.find((node) => node.kind === "properties");
  const others = keywords.filter(({ kind }) => kind !== "additionalProperties");
  if (!properties && others.length === keywords.length) return keywords;
  const closure: KeywordNode = {
    kind: "additionalProperties",
    keyword: "additionalProperties",
    appliesTo: OBJECT,
    schema: schemaNode("", "", false),
    declared: new Set(properties?.schemas.keys()),
    patterns:
      keywords.find((node) => node.kind === "patternProperties")?.entries.map(([pattern]) => pattern) ?? [],
  };
  return [closure, ...others];
}
