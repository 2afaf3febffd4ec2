import { DRAFT_07 } from "../../../draft-07/dialect.ts";
import { AjvCore } from "./ajv.ts";
import type { Options } from "./types.ts";

export { MissingRefError, ValidationError } from "./exceptions.ts";
export type * from "./types.ts";

/** Takes schemas of every draft. One that names none is draft-07. */
export class Ajv extends AjvCore {
  // Programs find these on what they import, since Ajv is a CommonJS module.
  static readonly default: typeof Ajv = this;
  static readonly Ajv: typeof Ajv = this;

  constructor(options: Options = {}) {
    super(DRAFT_07, options);
  }
}

export default Ajv;
