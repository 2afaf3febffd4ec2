import { DRAFT_2019_09 } from "../../../draft-2019-09/dialect.ts";
import { AjvCore } from "./ajv.ts";
import type { Options } from "./types.ts";

export { MissingRefError, ValidationError } from "./exceptions.ts";
export type * from "./types.ts";

/** Takes schemas of every draft. One that names none is 2019-09. */
export class Ajv2019 extends AjvCore {
  // Programs find these on what they import, since Ajv is a CommonJS module.
  static readonly default: typeof Ajv2019 = this;
  static readonly Ajv2019: typeof Ajv2019 = this;

  constructor(options: Options = {}) {
    super(DRAFT_2019_09, options);
  }
}

export default Ajv2019;
