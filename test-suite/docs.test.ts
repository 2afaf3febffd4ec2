// Runs the code in the README and in docs/, against the built package. Each page has a folder of its own.
//
//   ```json title="a.json"   is written to that file (any language), and not run
//   ```js, ```ts             is run as a module; TypeScript is type-checked too
//   ```text output           is what the block before it prints
//   ```console               each "$ " line is run by the shell, and prints the lines after it

import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  existsSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

function blocksOf(text) {
  return [...text.matchAll(/^```(\w+)(.*)\n([^]*?)^```$/gm)].map(
    ({ 1: language, 2: info, 3: code, index }) => ({
      language,
      code,
      title: /title="(.+)"/.exec(info)?.[1],
      isOutput: info.trim() === "output",
      line: text.slice(0, index).split("\n").length,
    }),
  );
}

function write(path, text, options) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, options);
}

/** A project that has the package, and what the examples use beside it, installed. */
const project = mkdtempSync(join(tmpdir(), "jsonverdict-docs-"));
write(join(project, "package.json"), '{ "type": "module" }');
write(
  join(project, "bin/jsonverdict"),
  `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/cli/main.js")}" "$@"\n`,
  { mode: 0o755 },
);
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/jsonverdict"), "junction");
for (const name of readdirSync("node_modules"))
  symlinkSync(resolve("node_modules", name), join(project, "node_modules", name), "junction");
afterAll(() => rmSync(project, { recursive: true }));

const env = {
  ...process.env,
  NO_COLOR: "1",
  FORCE_COLOR: undefined,
  PATH: join(project, "bin") + delimiter + process.env.PATH,
};

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");
  const cwd = join(project, page.replace(/\W/g, "-"));
  const run = (command, ...args) => spawnSync(command, args, { cwd, env, encoding: "utf8" });
  const blocks = blocksOf(text);

  test("links to files that exist", () => {
    const targets = [...text.replace(/```[^]*?```|`.*?`/g, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });

  blocks.forEach(({ language, code, title, line }, index) => {
    const prepare = () => {
      mkdirSync(cwd, { recursive: true });
      for (const earlier of blocks.slice(0, index))
        if (earlier.title) write(join(cwd, earlier.title), earlier.code);
      // An example imports a TypeScript file by the name that it has once compiled.
      for (const { title: name, code: source } of blocks.slice(0, index))
        if (name && code.includes(`"./${name.replace(/\.ts$/, ".js")}"`) && name.endsWith(".ts"))
          write(join(cwd, name.replace(/\.ts$/, ".js")), transformSync(source, { loader: "ts" }).code);
    };
    if (title) return;

    if (language === "js" || language === "ts") {
      test(`the example at line ${line} runs`, () => {
        prepare();
        if (language === "ts") {
          write(join(cwd, `example-${line}.ts`), code);
          const flags =
            "--ignoreConfig --noEmit --strict --module nodenext --target es2023 --skipLibCheck --types node".split(
              " ",
            );
          expect(
            run(process.execPath, resolve("node_modules/typescript/bin/tsc"), ...flags, `example-${line}.ts`)
              .stdout,
          ).toBe("");
        }
        write(
          join(cwd, `example-${line}.js`),
          language === "ts" ? transformSync(code, { loader: "ts" }).code : code,
        );
        const { status, stdout, stderr } = run(process.execPath, `example-${line}.js`);
        expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
        expect(stdout).toBe(blocks[index + 1]?.isOutput ? blocks[index + 1].code : "");
      });
    } else if (language === "console") {
      test(`the commands at line ${line} print what is shown`, () => {
        prepare();
        for (const session of code.split(/^\$ /m).slice(1)) {
          const [command, ...printed] = session.split("\n");
          expect(run("sh", "-c", `{ ${command.replace(/^npx /, "")}\n} 2>&1`).stdout.trimEnd()).toBe(
            printed.join("\n").trimEnd(),
          );
        }
      });
    }
  });
});
