// What a `require` of a schema gives. Programs read the schema from its `default`, as from any module. But `default` is
// also a keyword: a validator that is handed the required value fills it in for a missing member, enumerable or not.
// So the member exists only for a file that reads it.
//
// The file may be in any language that a bundler takes, so its text is searched and not parsed. A use that is not
// recognised counts as handing the value on, which errs towards the plain schema.

import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { js } from "../../verdict/generator/code.ts";
import type { LoadContext } from "./loader.ts";

/** "module" is what an `import` gets. "conflict" has `default`, and a warning that a validator may get it too. */
export type RequireKind = "plain" | "with-default" | "conflict" | "module";

/** How one expression is used. An "optional-default" is a read with a fallback, as in `a.default ?? a`. */
type Use = "member" | "default" | "optional-default" | "namespace" | "whole";

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1)[^\\\n])*\1|`(?:\\[^]|[^\\`])*`/g;
const ARGUMENTS = String.raw`\((?:[^()]|\([^()]*\))*\)`;
/** Stands for the specifier once the other strings are emptied. */
const SPECIFIER = '"schema"';
/** How far from an expression its context is sought. */
const REACH = 500;

/** The helpers of TypeScript, Babel and SWC that copy a module's exports. Those for a default import need no member. */
const NAMESPACE_HELPER = /(?:(?:im|ex)port_?star|interop_?require_?wildcard)[\w$.]*(?:\["?\w*"?\])?\)?\($/i;
const BINDING = /(?:^|[,;{}\n]|\b(?:const|let|var|import) )([\w$]+)(?::[^=;\n]+)?=$/;

/** The text without comments, the contents of strings, casts, and the white space that separates nothing. */
function codeOf(text: string, specifier: string | undefined): string {
  return text
    .replace(COMMENT_OR_STRING, (token) => {
      const content = token.slice(1, -1);
      if (token.startsWith("/")) return " ";
      if (content === specifier) return SPECIFIER;
      if (content === "default") return '"default"';
      return token.startsWith("`") ? `""${content.match(/\$\{[^}]*\}/g)?.join("") ?? ""}` : '""';
    })
    .replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : " "))
    .replace(/ (?![\w$])|(?<![\w$]) |\n(?=[.?:)}|&])|(?<=[=(,{])\n/g, "")
    .replace(
      /(?<=[\w$)]) ?\bas (?:typeof import\("\w*"\)|\{[^{}]*\}|[\w$.]+(?:<[^<>]*>)?)|\bas\{[^{}]*\}/g,
      "",
    )
    .replace(/(?<![\w$)\]])\(([\w$]+(?:\("\w*"\))?)\)(?=[.[])/g, "$1")
    .replaceAll('["default"]', ".default");
}

function useBetween(before: string, after: string): Use {
  if (/^[!?]?\.+default(?:\|\||\?(?!\.)|:)/.test(after)) return "optional-default";
  if (/^[!?]?\.+default(?![\w$])/.test(after)) return "default";
  // A test of the value, and an object's key of the same name, hand nothing on either.
  if (/^(?:!?[.[]|\?(?!\?)|&&)/.test(after) || /(?:!|\btypeof |\bif\()$/.test(before)) return "member";
  if (/[{,]$/.test(before) && after.startsWith(":")) return "member";
  if (NAMESPACE_HELPER.test(before)) return "namespace";
  const [pattern] = /\{(?:[^{}]|\{[^{}]*\})*\}(?::[^=;\n]+)?=$/.exec(before) ?? [];
  if (pattern === undefined) return "whole";
  return /[{,]"?default"?:/.test(pattern) ? "default" : "member";
}

/** The text before and after each match. */
const contextsOf = (code: string, expression: string): [string, string][] =>
  Array.from(code.matchAll(new RegExp(String.raw`(?<![\w$]|[^.]\.)${expression}`, "g")), (match) => [
    code.slice(Math.max(0, match.index - REACH), match.index),
    code.slice(match.index + match[0].length, match.index + match[0].length + REACH),
  ]);

const escaped = (name: string): string => name.replaceAll("$", "\\$");

/** The uses of a call's result, directly or through the variable that it is given to. */
function usesOf(code: string, call: string): Use[] {
  const names = new Set<string>();
  const direct = contextsOf(code, call).flatMap(([before, after]): Use[] => {
    const use = useBetween(before, after);
    const [, name] = BINDING.exec(before) ?? [];
    if (use !== "whole" || name === undefined) return [use];
    names.add(name);
    return /\bexport [^;\n]*$/.test(before) ? ["whole"] : [];
  });
  const indirect = [...names]
    .flatMap((name) => contextsOf(code, String.raw`${escaped(name)}(?![\w$]|=(?!=))`))
    .filter(([before]) => !/\b(?:const|let|var) $/.test(before));
  return [...direct, ...indirect.map((context) => useBetween(...context))];
}

/** A `require` of a computed name, or a call of what webpack's `require.context` returns. */
function computedCall(code: string): string {
  const contexts = Array.from(code.matchAll(/([\w$]+)=require\.context\(/g), ([, name]) => escaped(name!));
  return String.raw`(?:${[String.raw`require(?!\(""\))`, ...contexts].join("|")})${ARGUMENTS}`;
}

/**
 * What a file gets for a specifier, or without one for the names that it computes. Bundlers resolve a specifier once
 * for each file, so all its calls get the same.
 */
export function requireKindIn(importer: string | null | undefined, specifier?: string): RequireKind {
  const path = importer?.replace(/\?.*/, "");
  // A virtual module has no text to search.
  if (!path || path.includes("\0") || !statSync(path, { throwIfNoEntry: false })?.isFile()) return "plain";
  const code = codeOf(readFileSync(path, "utf8"), specifier);
  const call = specifier === undefined ? computedCall(code) : String.raw`require\(${SPECIFIER},?\)`;
  // The file has an `import`, which a loader has compiled to `require` on the way.
  if (!new RegExp(call).test(code)) return /\b(?:from|import\()"schema"/.test(code) ? "module" : "plain";
  const uses = new Set(usesOf(code, call));
  if (uses.has("whole")) return uses.has("default") || uses.has("namespace") ? "conflict" : "plain";
  if (uses.has("namespace")) return "module";
  return uses.has("default") || uses.has("optional-default") ? "with-default" : "plain";
}

/** The source of the module that answers a `require` of the schema at this path. It loads what an `import` gets. */
export function loadRequired(
  path: string,
  kind: string,
  format: "commonjs" | "module",
  context: Pick<LoadContext, "warn">,
): string {
  if (kind === "conflict")
    context.warn(
      `A file reads "default" from require() of ${basename(path)}, and also uses the whole value. A validator that is given the whole value takes "default" for the keyword. Remove ".default", or use import.`,
    );
  // No loop and no copy sees the added members. They go on a copy, and so stay off the default export.
  const hasDefault = kind === "with-default" || kind === "conflict";
  const members = hasDefault ? js`is,errors,default:schema,__esModule:true` : js`is,errors`;
  const body = js`let required=schema;if(${hasDefault ? js`true` : js`typeof schema==="object"`}){required={...schema};
for(const[name,value]of Object.entries({${members}}))
if(!(name in required))Object.defineProperty(required,name,{value,writable:true,configurable:true})}`;
  return format === "commonjs"
    ? js`const{default:schema,is,errors}=require(${path});${body}module.exports=required;`.text
    : js`import schema,{is,errors}from${path};${body}export{required as default,required as "module.exports"};`
        .text;
}
