// `require("ajv")` gives the class itself, with the other exports on it. So must the entry points that replace it.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import manifest from "../package.json" with { type: "json" };

const read = (path: string): string => readFileSync(path, "utf8");

/** The class, with every export in its namespace: an ES module that imports Ajv writes `Ajv.default` and `Ajv.Options`. */
function declarationsOf(stem: string): { forRequire: string; forImport: string } {
  const named = read(`${stem}.d.cts`);
  const [, comment, declaration, name] = /(\/\*\*.*\n)export (declare class (\w+)[^]*^})/m.exec(named)!;
  const types = Array.from(
    read(join(dirname(stem), "types.d.cts")).matchAll(/^export (?:interface|type) (?:\{ )?(\w+(?:, \w+)*)/gm),
    ([, type]) => type,
  ).join(", ");
  const common = `import { AjvCore } from "./ajv.cjs";
import { MissingRefError, ValidationError } from "./exceptions.cjs";
import { ${types} } from "./types.cjs";
${comment}${declaration!.replace(/^ *static .*\n/gm, "")}
declare namespace ${name} {
    export { ${name} as default, ${name}, MissingRefError, ValidationError, ${types} };
}
`;
  return {
    forRequire: `${common}export = ${name};\n`,
    forImport: `${common}export { ${name} as default, ${name}, MissingRefError, ValidationError };\nexport type * from "./types.cjs";\n`,
  };
}

/** `#ajv/*` leads to the ES module wherever that can be required, so that `require` and `import` give the same class. */
export function writeClassModules(): void {
  for (const { require: path } of Object.values(manifest.exports)) {
    const [, stem] = /(.*)\.class\.cjs$/.exec(path) ?? [];
    if (stem === undefined) continue;
    const entry = `const entry = require("#ajv/${basename(stem)}");`;
    writeFileSync(path, `${entry}\nmodule.exports = Object.assign(entry.default, entry);\n`);
    const { forRequire, forImport } = declarationsOf(stem);
    writeFileSync(`${stem}.class.d.cts`, forRequire);
    writeFileSync(`${stem}.d.ts`, forImport);
    // `require` leads to the declaration of the class, and never to this one.
    rmSync(`${stem}.d.cts`);
  }
}
