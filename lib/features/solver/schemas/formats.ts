import { INTEGER, type TypeSet } from "../../../base/values/instance-type.ts";
import { DefaultMatcher } from "../../../base/values/pattern.ts";
import type { Format } from "../../../dialects/ast.ts";
import { standardFormat } from "../../../dialects/catalog.ts";
import type { Formula } from "../logic/formula.ts";
import { FORMAT_SHAPES } from "../text/format-shapes.ts";
import { Regular } from "../text/regular.ts";
import type { Translation } from "./translation.ts";

/** A format is what its test says. What is known of a standard one is put beside that, for proofs and for examples. */
export function formatFormula(
  format: Format,
  type: TypeSet,
  location: string,
  translation: Translation,
): Formula {
  const { formulas, equivalence } = translation;
  if (!(format.types & type)) return formulas.true;
  const name = format.id.replace(/@.*/, "");
  const tested = formulas.opaque(
    `format ${type} ${equivalence.keyOfCode(format.test)}`,
    {
      location,
      reason: "The format is not known well enough for a proof, and no example was found.",
    },
    // The value has one of the format's types.
    (value) => Boolean(format.test(value as never)),
  );
  if (format.isCustom) return tested;

  if (["float", "double", "password", "binary"].includes(name)) return formulas.true;
  if (name === "int32" || name === "int64") {
    const limit = name === "int32" ? 2 ** 31 : 2 ** 63;
    // `int64` takes the double 2 ^ 63, and not the bigint.
    const edge = name === "int64" ? formulas.and([formulas.bound("<=", limit), tested]) : formulas.false;
    const range = [formulas.bound(">=", -limit), formulas.or([formulas.bound("<", limit), edge])];
    return type === INTEGER ? formulas.and(range) : formulas.false;
  }

  const shape = FORMAT_SHAPES.get(format.id) ?? FORMAT_SHAPES.get(name);
  if (!shape) return tested;
  const matching = (source: string, examples?: Regular["examples"]): Formula =>
    formulas.leaf(`shape ${examples ? name : ""} ${source}`, () => ({
      kind: "pattern",
      regular: new Regular(new DefaultMatcher(`^(?:${source})$`), formulas.budget, {
        examples,
      }),
    }));
  const wider = (shape.within ?? []).flatMap((id) => standardFormat(id) ?? []);
  return formulas.and([
    ...wider.map((each) => formatFormula(each, type, location, translation)),
    matching(shape.necessary, (random) => [shape.example(random), ...(shape.others ?? [])]),
    formulas.not(shape.maxLength ? formulas.size(shape.maxLength + 1) : formulas.false),
    shape.sufficient === true ? formulas.true : formulas.or([matching(shape.sufficient), tested]),
  ]);
}
