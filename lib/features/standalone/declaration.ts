import type { ModuleOptions } from "./options.ts";

/** The names that a declaration file has beside those of the schema's types. */
export const DECLARED_NAMES: readonly string[] = ["OutputFormat", "OutputUnit"];

/** Declares what a module exports. `is` narrows to the type of this name, unless its caller states another. */
export const exportDeclarations = ({ errors, output }: ModuleOptions, narrowed: string): string =>
  [is(narrowed), (errors || output) && UNIT, errors && ERRORS, output && VALIDATE].filter(Boolean).join("");

const is = (narrowed: string): string => `
/** Whether the instance is valid. */
export function is<T = ${narrowed}>(instance: unknown): instance is T;
`;

const UNIT = `
export interface OutputUnit {
  valid: boolean;
  keywordLocation: string;
  absoluteKeywordLocation?: string;
  instanceLocation: string;
  error?: string;
  errors?: OutputUnit[];
  annotation?: unknown;
  annotations?: OutputUnit[];
}
`;

const ERRORS = `
/** The errors of the BASIC output format. A valid instance has none. */
export function errors(instance: unknown): (OutputUnit & { error: string })[];
`;

const VALIDATE = `
export type OutputFormat = "FLAG" | "BASIC" | "DETAILED" | "VERBOSE";

/** Validates, and gives output in the FLAG format unless another is asked for. */
export function validate(
  instance: unknown,
  format?: OutputFormat | { outputFormat?: OutputFormat; maxErrors?: number },
): Partial<OutputUnit> & { valid: boolean; truncated?: true };
`;
