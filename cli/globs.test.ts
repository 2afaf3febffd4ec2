import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { project } from "./fixtures/command.ts";
import { expandGlobs } from "./globs.ts";

const filesOf = (names) => Object.fromEntries(names.map((name) => [name, {}]));

test.each([
  "*",
  "**",
  "*.json",
  "**/*.json",
  "*/*.json",
  "*/**",
  "*/b/*",
  "**/b/*.json",
  "{a,c}/*.json",
  "{a/b,c}/*.json",
  "a/**/d.*",
  "[!a]/*",
  "?/?.json",
  "@(a|c)/**/*.json",
  "!(a)/*.json",
  "*/./*.json",
  "l*/b/*",
  "*/",
])("%s finds what tinyglobby finds", async (pattern) => {
  const { folder } = project(
    filesOf(["a.json", ".h/a.json", "a/c.json", "a/b/d.json", "a/b/e/d.yml", "c/f.json"]),
  );
  symlinkSync(join(folder, "a"), join(folder, "link"), "junction");
  symlinkSync(join(folder, "c"), join(folder, "c/loop"), "junction");
  const expected = globSync(pattern.replace(/^!/, "./!"), {
    cwd: folder,
    dot: true,
    expandDirectories: false,
  }).sort();
  expect(expected).not.toEqual([]);
  expect(await expandGlobs([`${folder}/${pattern}`])).toEqual(
    expected.map((name) => ({ name: `${folder}/${name}` })),
  );
});

describe.skipIf(process.platform === "win32").concurrent.each(["\n", "\r", "\u2028", "\u2029"])(
  "a name with %j",
  (end) => {
    const names = [`${end}a.json`, `b${end}.json`, `${end}c/d.json`, `e/f${end}/${end}.json`];
    const checked = async ({ report }, args) => (await report(args)).problems.map(({ file }) => file).sort();
    const files = { ...filesOf(names), "s.yaml": "required: [a]" };

    test("is found by globs, and left out by exclusions", async () => {
      const matching = (...globs) => checked(project(files), ["validate", "-s", "s.yaml", ...globs]);
      expect(await matching("**/*.json")).toEqual(names.toSorted());
      expect(await matching("*.json", "*/?.json", `!${end}a.json`)).toEqual([names[1], names[2]].sort());
      expect(await matching("**/*.json", "!e", `!${end}c/*`)).toEqual([names[0], names[1]].sort());
    });

    test("gets its schema from a mapping or a catalog", async () => {
      const mapping = { schemas: [{ files: ["*.json"], schema: "s.yaml" }] };
      const catalog = { schemas: [{ fileMatch: ["*.json"], url: "s.yaml" }] };
      const mapped = project({ ...files, "jsonverdict.config.json": mapping });
      expect(await checked(mapped, "scan --no-catalog")).toEqual(names.toSorted());
      expect(await checked(project({ ...files, c: catalog }), "scan --catalog c")).toEqual(names.toSorted());
    });

    test("is left out of a scan by the rules of a .gitignore", async () => {
      const { run } = project({ ...files, ".gitignore": "?a.json\n**/d.json\ne/**" });
      const { stdout } = await run("scan --no-catalog --list --output json");
      expect(JSON.parse(stdout).files.map(({ file }) => file)).toEqual([names[1], "s.yaml"]);
    });
  },
);
