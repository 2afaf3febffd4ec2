import { checkOptions } from "../../base/arguments.ts";
import { withinStack } from "../../base/exceptions.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { DECLARED_NAMES, exportDeclarations } from "./declaration.ts";
import { BANNER, moduleSource } from "./module.ts";
import { EXPECTED, type ModuleOptions } from "./options.ts";
import { ROOT_NAME } from "./types/names.ts";
import { typeDeclarations } from "./types/printer.ts";

export type { ModuleOptions };

/** The source of an ES module that exports the validator's `is`. It needs no `eval`. */
export function toModule(validator: Validator, options: ModuleOptions = {}): string {
  checkOptions(options, EXPECTED);
  return moduleSource(workingsOf(validator), options).text;
}

/**
 * TypeScript source that exports the type of the validator's instances as `Instance`, and a type for each definition
 * that it refers to. A type may admit more than its schema, never less.
 */
export function toTypes(validator: Validator): string {
  const { engine } = workingsOf(validator);
  return `${BANNER.text}\n\n${withinStack(() => typeDeclarations(engine, DECLARED_NAMES))}`;
}

/** The declaration file for the module that `toModule` makes of the same arguments. It imports nothing. */
export function toDeclaration(validator: Validator, options?: ModuleOptions): string;
/** The declaration file for any module that `toModule` made with these options. Its `is` narrows to `unknown`. */
export function toDeclaration(options?: ModuleOptions): string;
export function toDeclaration(first: Validator | ModuleOptions = {}, second: ModuleOptions = {}): string {
  const isTyped = typeof first === "function";
  const options = isTyped ? second : first;
  checkOptions(options, EXPECTED);
  return isTyped
    ? toTypes(first) + exportDeclarations(options, ROOT_NAME)
    : `${BANNER.text}\n${exportDeclarations(options, "unknown")}`;
}
