import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };

/** Each may import from itself and from those before it. The dialects' entry points stand between two layers of `lib`. */
const ORDER = [
  "lib/base",
  "lib/typing",
  "lib/dialects",
  "lib/documents",
  "lib/compiler",
  "lib/verdict",
  "lib/output",
  "lib/registry",
  "entry points",
  "lib/features",
  "lib/integrations",
];

const layerOf = (path) =>
  /^(?:index\.ts|draft-|openapi-)/.test(path) ? "entry points" : path.split("/", 2).join("/");

/** Static, dynamic and type imports, and exports from another module. */
function importsOf(file) {
  const specifiers = readFileSync(file, "utf8").matchAll(/\b(?:from|import)\s*\(?"([.#][^"]*)"/g);
  return Array.from(specifiers, ([, specifier]) =>
    specifier.startsWith("#")
      ? manifest.imports[specifier].node.default.slice("./dist/".length)
      : posix.join(posix.dirname(file), specifier),
  );
}

const LIBRARY = ["index.ts", "{lib,draft-*,openapi-*}/**/*.ts"];

const edgesIn = (patterns) =>
  globSync(patterns, { ignore: ["**/*.test.ts", "**/fixtures"] }).flatMap((file) =>
    importsOf(file).map((target) => [file, target]),
  );

test("lib holds its layers and nothing else", () => {
  expect(readdirSync("lib").map((name) => `lib/${name}`)).toEqual(
    ORDER.filter((layer) => layer.startsWith("lib/")).sort(),
  );
});

test("no import runs up to a later layer", () => {
  const edges = edgesIn(LIBRARY);
  expect(edges).toContainEqual(["lib/compiler/compiler.ts", "lib/dialects/ast.ts"]);
  const upward = edges.filter(
    ([file, target]) => !ORDER.slice(0, ORDER.indexOf(layerOf(file)) + 1).includes(layerOf(target)),
  );
  expect(upward).toEqual([]);
});

test("only compare and sample import the solver, and nothing else in the library imports those", () => {
  const importersOf = (folder, patterns) =>
    new Set(
      edgesIn(patterns)
        .filter(([file, target]) => folder.test(target) && !folder.test(file))
        .map(([file]) => file.split("/", 3).join("/")),
    );
  expect(importersOf(/^lib\/features\/solver\//, [...LIBRARY, "cli/**/*.ts"])).toEqual(
    new Set(["lib/features/compare", "lib/features/sample"]),
  );
  expect(importersOf(/^lib\/features\/(?:compare|sample|solver)\//, LIBRARY)).toEqual(new Set());
});

test("the default of each switch on a kind says which kinds it stands for", () => {
  const defaults = globSync("lib/**/*.ts", { ignore: ["**/*.{test,generated}.ts"] }).flatMap((file) =>
    Array.from(
      readFileSync(file, "utf8").matchAll(
        /^( *)switch \(.*\bkind\) \{\n(?:\1 .*\n|\n)*?\1  default:.*\n(.*)/gm,
      ),
      ([, , statement]) => `${file}: ${statement.trim()}`,
    ),
  );
  expect(defaults.length).toBeGreaterThan(10);
  expect(defaults.filter((line) => !line.includes(" satisfies"))).toEqual([]);
});
