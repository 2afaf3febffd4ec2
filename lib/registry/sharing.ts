import { SharedAst } from "../compiler/shared-ast.ts";
import { tuning } from "./tuning.ts";

/** From now on each document is compiled once. Whatever can give a registry documents of its own calls this. */
export function shareNodes(): void {
  tuning.SharedAst = SharedAst;
}
