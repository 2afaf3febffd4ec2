// `require("ajv")` gives the class itself, with the other exports on it. So must the entry points that replace it.

import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import manifest from "../package.json" with { type: "json" };

const read = (path: string): string => readFileSync(path, "utf8");

const asClass = (exports: string): string =>
  `module.exports = Object.assign(${exports}.default, ${exports});\n`;

function declarationOf(stem: string): string {
  const named = read(`${stem}.d.cts`);
  const [declaration, name] = /declare class (\w+)[^]*^}/m.exec(named)!;
  const types = Array.from(
    read(join(dirname(stem), "types.d.cts")).matchAll(/^export (?:interface|type) (\w+)/gm),
    ([, type]) => type,
  ).join(", ");
  return `import { AjvCore } from "./ajv.cjs";
import { MissingRefError, ValidationError } from "./exceptions.cjs";
import { ${types} } from "./types.cjs";
${declaration.replace(/^ *static .*\n/gm, "")}
declare namespace ${name} {
    export { ${name} as default, ${name}, MissingRefError, ValidationError, ${types} };
}
export = ${name};
`;
}

/** Each entry point whose `require` has a module of its own where ES modules can be required. */
export function writeClassModules(): void {
  for (const { module: shared, default: path } of Object.values(manifest.exports)) {
    if (typeof shared === "string") continue;
    const stem = path.slice(0, -".js".length);
    const declaration = declarationOf(stem);
    // This one loads the ES module, so that `require` and `import` give the same class.
    writeFileSync(shared.require, `const entry = require("./${basename(path)}");\n${asClass("entry")}`);
    writeFileSync(shared.require.replace(/cjs$/, "d.cts"), declaration);
    writeFileSync(`${stem}.cjs`, read(`${stem}.cjs`) + asClass("exports"));
    writeFileSync(`${stem}.d.cts`, declaration);
  }
}
