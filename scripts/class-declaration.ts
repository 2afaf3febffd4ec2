// Plugins and libraries take and return Ajv's own class. It has private members, so only a type that derives from it will
// do, and the shipped type of `AjvCore` does wherever Ajv 8 is installed. That is arranged here and not in the source,
// because the adapter's own code must not see members that it lacks.
//
// A second signature on Ajv's `Plugin` would claim less, but `const plugin: Plugin<T> = (ajv) => …` would then lose its
// parameter's type in every program that uses the real Ajv beside this one.

import assert from "node:assert/strict";

/**
 * No call matches this signature. The compiler compares overloads with their type parameters erased, so among overloads it
 * matches every other signature.
 */
const wildcard = (method: string, rest = "T[]"): string =>
  `${method}<T extends never>(this: T, ..._: ${rest}): T;`;

/** Ajv's class returns more from this method than ours does. An erased result lets it pass for ours. */
const withErasedResult = (method: string): string => `${wildcard(method)}
    ${method}<T extends ReturnType<Members["${method}"]> = ReturnType<Members["${method}"]>>(..._: Parameters<Members["${method}"]>): T;`;

/** Ours return validate functions without Ajv's internals. A wildcard lets them pass for Ajv's. */
const COMPILING = ["compile", "compileAsync", "getSchema"];

const BASE = `// @ts-ignore Ajv need not be installed.
import type Installed from "ajv/dist/core";
// @ts-ignore Where the two differ, the first base counts.
interface Derived extends Members, Installed {
    // Each of these has to pass for both ours and Ajv's.
    readonly opts: { [Name in keyof Installed["opts"]]: any };
    readonly formats: Record<string, any>;
    ${["validateSchema", "getKeyword"].map(withErasedResult).join("\n    ")}
}
interface Wildcards {
    ${COMPILING.flatMap((method) => [wildcard(method), wildcard(method, "[T, T]")]).join("\n    ")}
}
// An import that fails is "any".
declare const Base: new () => { class: unknown } extends { class: Installed } ? Members : Wildcards & Derived;`;

/**
 * `ajv-formats` may have a copy of Ajv to itself, and its result is often kept, so it gets a signature that returns what
 * it is given. Ajv's class lacks the tag, and keeps the signature that it had. A declaration file may augment a module that
 * is not there.
 */
const FOR_FORMATS = `declare module "ajv-formats" {
    interface FormatsPlugin {
        // @ts-ignore The options have a type only where the plugin is installed.
        <T extends { compile: unknown }>(ajv: T & (typeof Symbol.toStringTag extends keyof T ? unknown : never), options?: FormatsPluginOptions): T;
    }
}`;

const isOfClass = (member: string): boolean => /^ {4}(?:static|protected constructor)\b/m.test(member);

/** Ajv's class could not pass for one that had these. */
const isHidden = (member: string): boolean => /^ {4}(?:#private|private|protected)\b/m.test(member);

function derivedFromAjv(text: string): string {
  const [declaration, body] =
    /^export declare class AjvCore \{\n([^]*?)^\}/m.exec(text) ?? assert.fail("AjvCore is not declared.");
  const members = body!.split(/(?<=^ {4}[^ /].*;\n)/m);
  const ofInstance = members
    .filter((member) => !isOfClass(member) && !isHidden(member))
    .join("")
    .replace("get [Symbol.toStringTag]()", "readonly [Symbol.toStringTag]?");
  const parts = [
    `interface Members {\n${ofInstance}}`,
    BASE,
    `export declare class AjvCore extends Base {\n${members.filter(isOfClass).join("")}}`,
    FOR_FORMATS,
    "export {};",
  ];
  return text.replace(declaration, () => parts.join("\n"));
}

/** Ajv's `MissingRefError` takes other arguments, and is a static member of its class. No call matches this overload. */
const withAjvConstructor = (text: string): string =>
  text.replace(/^ {4}constructor\(baseId\b/m, "    constructor(_: never);\n$&");

/** What is done to the compiler's declarations, by the module's path without its extension. */
export const REWRITES: Readonly<Record<string, (text: string) => string>> = {
  "dist/lib/integrations/ajv/ajv": derivedFromAjv,
  "dist/lib/integrations/ajv/exceptions": withAjvConstructor,
};
