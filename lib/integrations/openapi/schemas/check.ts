import { STRING } from "../../../base/values/instance-type.ts";
import { isComposite, isPlain } from "../../../base/values/members.ts";
import { Explainer, type ExplainOptions } from "../../../features/errors/explain.ts";
import { FROM_STRINGS, type Coercion } from "../../../features/transform/coercion.ts";
import { mapChildren } from "../../../features/transform/copying.ts";
import type { Changes } from "../../../features/transform/options.ts";
import { Transformation, type Outcome } from "../../../features/transform/transformation.ts";
import type { Problem } from "../../../output/problem.ts";
import { workingsOf, type Validator } from "../../../registry/validator.ts";
import type { Findings } from "../findings.ts";
import type { MessagePart } from "../types.ts";
import { Layout } from "./layout.ts";

/** A longer one would take long to convert, and fits no integer format. */
const LONG_INTEGER = /^[+-]?\d{16,100}$/;

const FROM_TEXT: Coercion = {
  from: STRING,
  to: {
    ...FROM_STRINGS.to,
    integer: (text) =>
      FROM_STRINGS.to.integer!(text) ?? (LONG_INTEGER.test(String(text)) ? BigInt(String(text)) : undefined),
    null: (text) => (text === "" || text === "null" ? null : undefined),
  },
};

/** The transform goes by `type`, which a schema such as `{ "enum": [1, 2] }` lacks. */
function withConstants(value: unknown, layout: Layout): unknown {
  if (typeof value === "string") return layout.constantFor(value);
  if (!isComposite(value) || !(Array.isArray(value) || isPlain(value))) return value;
  const item = Array.isArray(value) ? layout.item() : undefined;
  return mapChildren(value, (child, key) => withConstants(child, item ?? layout.member(String(key))));
}

/** One schema, for values that are parsed or that come as text. */
export class Check {
  readonly #validator: Validator;
  readonly #options: ExplainOptions;
  readonly #changes: Changes;
  #layout: Layout | undefined;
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
    const outcome = transformation.apply(value);
    const other = outcome.isValid ? value : withConstants(value, this.layout);
    return other === value ? outcome : transformation.apply(other);
  }

  /** For a value that stays invalid: as far as it can be coerced, so that only its real mistakes are left. */
  nearest(value: unknown): unknown {
    this.#forMessages ??= this.#making({ ...this.#changes, keepsNearest: true });
    const nearer = this.#forMessages.apply(withConstants(value, this.layout));
    return nearer.isValid ? this.coerce(value).value : nearer.value;
  }

  #making(changes: Changes): Transformation {
    return new Transformation(this.#validator, changes, "judge", { kind: "all" });
  }
}
