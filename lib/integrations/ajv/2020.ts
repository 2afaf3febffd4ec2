import { DRAFT_2020_12 } from "../../../draft-2020-12/dialect.ts";
import { AjvCore } from "./ajv.ts";
import type { Options } from "./types.ts";

export { MissingRefError, ValidationError } from "./exceptions.ts";
export type * from "./types.ts";

/** Takes schemas of every draft. One that names none is 2020-12. */
export class Ajv2020 extends AjvCore {
  // Programs find these on what they import, since Ajv is a CommonJS module.
  static readonly default: typeof Ajv2020 = this;
  static readonly Ajv2020: typeof Ajv2020 = this;

  constructor(options: Options = {}) {
    super(DRAFT_2020_12, options);
  }
}

export default Ajv2020;
