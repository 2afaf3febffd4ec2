// The schema of what may be given, as opposed to what comes out: the validator's own, opened to what the changes mend.

import { ANY, NUMBER, OBJECT, STRING, typeOf } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { DefaultMatcher } from "../../base/values/pattern.ts";
import { inPlaceSubschemas } from "../../compiler/in-place.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import { schemaNode, type KeywordNode, type SchemaNode } from "../../dialects/ast.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { coerced, DECIMAL } from "../transform/coercion.ts";
import type { Changes } from "../transform/options.ts";
import { reachesDefault } from "../transform/reach.ts";
import { withFollowed } from "../../compiler/rewriting.ts";
import { shapeTableOf } from "../transform/shape-table.ts";
import { Transformation } from "../transform/transformation.ts";

const schemaOf = (...keywords: KeywordNode[]): SchemaNode => ({ ...schemaNode("", "", true), keywords });

const ofType = (name: "string" | "number", ...others: KeywordNode[]): SchemaNode =>
  schemaOf(
    {
      kind: "type",
      keyword: "type",
      appliesTo: ANY,
      types: name === "string" ? STRING : NUMBER,
      names: [name],
    },
    ...others,
  );

const decimalText = (): SchemaNode =>
  ofType("string", {
    kind: "pattern",
    keyword: "pattern",
    appliesTo: STRING,
    pattern: { source: DECIMAL.source, matcher: new DefaultMatcher(DECIMAL.source) },
  });

/** The scalars that are converted in a way of their own. Others are converted as all numbers, or all texts, are. */
const SPECIAL: readonly Json[] = ["", "true", "false", true, false, null, 0, 1];

const isAnnotation = ({ kind }: KeywordNode): boolean => kind === "annotation";

/** The keywords that may apply to a value that has this schema. */
const keywordsFor = (schema: SchemaNode): KeywordNode[] =>
  reachedFrom(schema, inPlaceSubschemas).flatMap(({ keywords }) => keywords);

export function inputSchemaOf(validator: Validator, changes: Changes, allowsBlanks: boolean): SchemaNode {
  const { engine } = workingsOf(validator);
  const { defaults, coercion, removeAdditional } = changes;
  const transformation = new Transformation(validator, { ...changes, before: undefined }, "judge");
  const copies = new Map<SchemaNode, SchemaNode>();
  /** For each schema, the members that it or another schema for the same value has a default for. */
  const filled = new Map<SchemaNode, Set<string>>();

  function noteDefaults(schema: SchemaNode): void {
    const around = reachedFrom(schema, inPlaceSubschemas);
    const shape = shapeTableOf(engine).shapeOf([schema]);
    const names = shape.memberDefaults.map(({ key }) => String(key));
    if (names.length === 0) return;
    for (const each of around) filled.set(each, new Set([...(filled.get(each) ?? []), ...names]));
  }

  /** Other ways to write a value of the schema. */
  function spellings(schema: SchemaNode, mayBeBlank: boolean): SchemaNode[] {
    const types = coercion ? keywordsFor(schema).filter((node) => node.kind === "type") : [];
    const passes = (value: unknown): boolean => engine.run(() => engine.passes(schema, value, 0));
    const isConverted = (value: unknown): boolean =>
      types.some(
        (node) =>
          (node.types & typeOf(value)) === 0 && coerced(coercion!, value, node.types, node.names) !== value,
      );
    const isAnyText = isConverted("text");
    const isAnyNumber = isConverted(2) && !types.some((node) => node.types & NUMBER);
    const values = SPECIAL.filter((value) => {
      if (passes(value) || (typeof value === "string" ? isAnyText : typeof value === "number" && isAnyNumber))
        return false;
      if (value === "" && mayBeBlank) return true;
      return isConverted(value) && passes(engine.run(() => transformation.tryOn(schema, value, 0)));
    });
    const keyword = values.length > 1 ? "enum" : "const";
    return [
      ...(isAnyText ? [ofType("string")] : isConverted("2") ? [decimalText()] : []),
      ...(isAnyNumber ? [ofType("number")] : []),
      ...(values.length > 0 ? [schemaOf({ kind: "enum", keyword, appliesTo: ANY, values })] : []),
    ];
  }

  /** For a schema that starts on a value: the root, or that of a member or an item. */
  function withSpellings(schema: SchemaNode, mayBeBlank: boolean): SchemaNode {
    const others = spellings(schema, mayBeBlank);
    if (others.length === 0) return copyOf(schema);
    if (schema.rejectsAll) return others[0]!;
    // A reader looks for the title and the description of a field beside its `anyOf`, not inside.
    const rest = copyOf(
      { ...schema, keywords: schema.keywords.filter((node) => !isAnnotation(node)) },
      schema,
    );
    const schemas = [rest, ...others];
    return schemaOf(...schema.keywords.filter(isAnnotation), {
      kind: "anyOf",
      keyword: "anyOf",
      appliesTo: ANY,
      schemas,
    });
  }

  const unfinished: [copy: SchemaNode, original: SchemaNode][] = [];
  function copyOf(schema: SchemaNode, original: SchemaNode = schema): SchemaNode {
    if (!copies.has(schema)) {
      copies.set(schema, { ...schema });
      unfinished.push([copies.get(schema)!, original]);
    }
    return copies.get(schema)!;
  }

  function opened(node: KeywordNode, holder: SchemaNode): KeywordNode | [] {
    const isDemanded = (name: string): boolean => !filled.get(holder)?.has(name);
    if (node.kind === "required") {
      const names = node.names.filter(isDemanded);
      return names.length > 0 ? { ...node, names } : [];
    }
    const closes = node.kind === "additionalProperties" || node.kind === "unevaluated";
    if (closes && removeAdditional && node.appliesTo === OBJECT && node.schema.rejectsAll) return [];

    const isInPlace = inPlaceSubschemas(node).length > 0;
    const isRequired = (name: unknown): boolean =>
      typeof name === "string" &&
      isDemanded(name) &&
      shapeTableOf(engine).shapeOf([holder]).required.has(name);
    const copy = withFollowed(node, (schema, key) =>
      isInPlace
        ? copyOf(schema)
        : withSpellings(schema, allowsBlanks && node.appliesTo === OBJECT && !isRequired(key)),
    );
    if (copy.kind === "dependencies") {
      const entries = copy.entries.map((entry) => ({
        ...entry,
        required: entry.required.filter(isDemanded),
      }));
      return { ...copy, entries };
    }
    // Branches that have been opened may overlap.
    const mayChange =
      coercion ||
      removeAdditional ||
      allowsBlanks ||
      filled.has(holder) ||
      (defaults && reachesDefault(holder));
    return copy.kind === "oneOf" && mayChange ? { ...copy, kind: "anyOf", keyword: "anyOf" } : copy;
  }

  if (defaults) reachedFrom(engine.root).forEach(noteDefaults);
  const root = withSpellings(engine.root, false);
  // This meets the copies that are added while it runs, so no chain of references is too long for the stack.
  for (const [copy, original] of unfinished)
    copy.keywords = copy.keywords.flatMap((node) => opened(node, original));
  return root;
}
