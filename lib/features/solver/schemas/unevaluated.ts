import { OBJECT, type TypeSet } from "../../../base/values/instance-type.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Formula } from "../logic/formula.ts";
import { applyingSchemas, claimsOf, unclaimedMembers, type Guarded } from "./applying.ts";
import type { Translation } from "./translation.ts";

/** It is right for the values that pass the rest of the schema, and the others fail whatever it says. */
export function unevaluatedFormula(
  own: NodeOf<"unevaluated">,
  type: TypeSet,
  schema: SchemaNode,
  translation: Translation,
): Formula {
  const { formulas } = translation;
  const value = translation.schema(own.schema);
  if (value === formulas.true) return value;
  const applying = applyingSchemas([schema], type, translation, true);
  const keywords = applying.flatMap(([guard, inner]) =>
    inner.keywords.flatMap((node): Guarded<KeywordNode>[] =>
      node.appliesTo & type && !(node === own && inner === schema) ? [[guard, node]] : [],
    ),
  );

  const custom = keywords.find(([, node]) => node.kind === "custom" && node.subschemas.size > 0);
  if (custom) {
    const reason = `What the custom keyword "${custom[1].keyword}" evaluates is not known.`;
    const key = `unevaluated ${type} ${translation.schema(schema).id}`;
    return formulas.opaque(key, { location: keywordLocation(schema, own.keyword), reason });
  }

  const evaluatingAll = keywords.flatMap(([guard, { kind }]) =>
    kind === "additionalProperties" || kind === "items" || kind === "unevaluated" ? guard : [],
  );
  const rest =
    type === OBJECT
      ? unclaimedMembers(claimsOf(applying, translation), value, translation)
      : unclaimedItems(keywords, value, translation);
  return formulas.or([...evaluatingAll, rest]);
}

function unclaimedItems(
  keywords: readonly Guarded<KeywordNode>[],
  value: Formula,
  translation: Translation,
): Formula {
  const { formulas } = translation;
  const claims = keywords.filter(
    ([, node]) => node.kind === "tuple" || (node.kind === "contains" && node.evaluates),
  );
  return formulas.cases(
    claims.map(([guard]) => guard),
    (holds) => {
      let from = 0;
      const accepted = [value];
      for (const [guard, node] of claims) {
        if (holds(guard) && node.kind === "tuple") from = Math.max(from, node.schemas.length);
        if (holds(guard) && node.kind === "contains") accepted.push(translation.schema(node.schema));
      }
      return formulas.items(from, formulas.or(accepted));
    },
  );
}
