import { STRING } from "../../../base/values/instance-type.ts";
import { isTree } from "../../../base/values/members.ts";
import { reachedFrom } from "../../../compiler/reach.ts";
import { Explainer, type ExplainOptions } from "../../../features/errors/explain.ts";
import { FROM_STRINGS, type Coercion } from "../../../features/transform/coercion.ts";
import { mapChildren } from "../../../features/transform/copying.ts";
import type { Changes } from "../../../features/transform/options.ts";
import { Transformation, type Outcome } from "../../../features/transform/transformation.ts";
import type { Problem } from "../../../output/problem.ts";
import { workingsOf, type Validator } from "../../../registry/validator.ts";
import type { Findings } from "../findings.ts";
import type { MessagePart } from "../types.ts";
import { isNumeric, Layout } from "./layout.ts";

/** Any other fraction could be rounded to an integer. */
const WHOLE = /^[+-]?\d+(?:\.0+)?(?:[eE]\+?\d+)?$/;

/** A longer one would take long to convert, and fits no integer format. */
const LONG_INTEGER = /^[+-]?\d{16,100}$/;

const FROM_TEXT: Coercion = {
  from: STRING,
  to: {
    ...FROM_STRINGS.to,
    integer(scalar) {
      const text = String(scalar);
      if (!WHOLE.test(text)) return undefined;
      return FROM_STRINGS.to.integer!(text) ?? (LONG_INTEGER.test(text) ? BigInt(text) : undefined);
    },
    null: (text) => (text === "" || text === "null" ? null : undefined),
  },
};

/** The transform goes by `type`, which a schema such as `{ "enum": [1, 2] }` lacks. */
function coercedUntyped(value: unknown, layout: Layout): unknown {
  if (typeof value === "string") return layout.valueFor(value);
  if (!isTree(value)) return value;
  const item = Array.isArray(value) ? layout.item() : undefined;
  return mapChildren(value, (child, key) => coercedUntyped(child, item ?? layout.member(String(key))));
}

/** One schema, for values that are parsed or that come as text. */
export class Check {
  readonly #validator: Validator;
  readonly #options: ExplainOptions;
  readonly #changes: Changes;
  #layout: Layout | undefined;
  #hasUntypedBounds: boolean | undefined;
  #explainer: Explainer | undefined;
  #transformation: Transformation | undefined;
  #forMessages: Transformation | undefined;

  constructor(validator: Validator, options: ExplainOptions, fillsDefaults: boolean) {
    this.#validator = validator;
    this.#options = options;
    this.#changes = {
      defaults: fillsDefaults,
      coercion: FROM_TEXT,
      removeAdditional: false,
      before: undefined,
    };
  }

  get layout(): Layout {
    return (this.#layout ??= new Layout([workingsOf(this.#validator).engine.root]));
  }

  problemsOf(value: unknown): Problem[] {
    if (this.#validator.is(value)) return [];
    return (this.#explainer ??= new Explainer(this.#validator, this.#options, "frugal")).problemsOf(value);
  }

  judge(value: unknown, part: MessagePart, findings: Findings): void {
    for (const problem of this.problemsOf(value)) findings.problems.push({ ...part, ...problem });
  }

  /** Gives strings the types that the schema asks for. `undefined` becomes the default, if there is one. */
  coerce(value: unknown): Outcome {
    const transformation = (this.#transformation ??= this.#making(this.#changes));
    // A string would pass such a bound.
    this.#hasUntypedBounds ??= reachedFrom(workingsOf(this.#validator).engine.root).some(
      ({ keywords }) => keywords.some(isNumeric) && !keywords.some(({ kind }) => kind === "type"),
    );
    if (this.#hasUntypedBounds) return transformation.apply(coercedUntyped(value, this.layout));
    const outcome = transformation.apply(value);
    const other = outcome.isValid ? value : coercedUntyped(value, this.layout);
    return other === value ? outcome : transformation.apply(other);
  }

  /** For a value that stays invalid: as far as it can be coerced, so that only its real mistakes are left. */
  nearest(value: unknown): unknown {
    this.#forMessages ??= this.#making({ ...this.#changes, keepsNearest: true });
    const nearer = this.#forMessages.apply(coercedUntyped(value, this.layout));
    return nearer.isValid ? this.coerce(value).value : nearer.value;
  }

  #making(changes: Changes): Transformation {
    return new Transformation(this.#validator, changes, "judge", { kind: "all" });
  }
}
