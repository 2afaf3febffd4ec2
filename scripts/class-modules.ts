// `require("ajv")` gives the class itself, with the other exports on it. So must the entry points that replace it.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import manifest from "../package.json" with { type: "json" };

const read = (path: string): string => readFileSync(path, "utf8");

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

/** `#ajv/*` leads to the ES module wherever that can be required, so that `require` and `import` give the same class. */
export function writeClassModules(): void {
  for (const { require: path } of Object.values(manifest.exports)) {
    const [, stem] = /(.*)\.class\.cjs$/.exec(path) ?? [];
    if (stem === undefined) continue;
    const entry = `const entry = require("#ajv/${basename(stem)}");`;
    writeFileSync(path, `${entry}\nmodule.exports = Object.assign(entry.default, entry);\n`);
    writeFileSync(`${stem}.class.d.cts`, declarationOf(stem));
    // `require` leads to the declaration of the class, and never to this one.
    rmSync(`${stem}.d.cts`);
  }
}
