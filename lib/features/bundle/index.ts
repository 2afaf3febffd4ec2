export { bundle } from "./bundle.ts";
export { dereference } from "./dereference.ts";

export type { BundleOptions, DefinitionNamingStrategy, DereferenceOptions } from "./options.ts";
