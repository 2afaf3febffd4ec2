// Compiles programs that are written for Ajv against a build of the package, for both `check:package` and the tests.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const FIXTURES = "lib/integrations/ajv/fixtures";

/** Texts by file name. */
export type Programs = Readonly<Record<string, string>>;

export const fixtures = (...paths: string[]): Programs =>
  Object.fromEntries(
    paths.map((path) => [path.replace("/", "-"), readFileSync(join(FIXTURES, path), "utf8")]),
  );

const SELF_CONTAINED = ["keywords.ts", "service.ts", "typed-schemas.ts"];
const WITH_PLUGINS = [...SELF_CONTAINED, "drafts.ts", "plugins.ts"];

/** With Ajv too, `libraries.ts` compiles only for a bundler, and `node.mts` only for Node. */
const NAMES = {
  node10: WITH_PLUGINS,
  node16: [...WITH_PLUGINS, "node.mts"],
  bundler: [...WITH_PLUGINS, "libraries.ts"],
};

const programs = (names: readonly string[]): Programs => fixtures(...names.map((name) => `programs/${name}`));

export const writtenForAjv = (resolution: Resolution): Programs => programs(NAMES[resolution]);

/** The programs with their import changed, and beside them as they are, since Ajv's types must be left alone. */
export const forEveryPackage = (resolution: Resolution): Programs => ({
  ...writtenForAjv(resolution),
  ...withImportChanged(writtenForAjv(resolution)),
  ...fixtures("beyond-ajv.ts", "side-by-side.ts", ...(resolution === "bundler" ? ["typebox.ts"] : [])),
});

/** Those that import no other package. */
export const forNoPackage = (): Programs => ({
  ...withImportChanged(programs(SELF_CONTAINED)),
  ...fixtures("beyond-ajv.ts"),
});

export const withImportChanged = (originals: Programs): Programs =>
  Object.fromEntries(
    Object.entries(originals).map(([name, text]) => [
      `changed-${name}`,
      text.replaceAll(
        /from "ajv(?:(?:\/dist\/|-)(2019|2020|draft-04))?"/g,
        (_, draft?: string) => `from "jsonverdict/ajv${draft ? `/${draft}` : ""}"`,
      ),
    ]),
  );

const MODULES = { node10: "commonjs", node16: "node16", bundler: "preserve" } as const;
export type Resolution = keyof typeof MODULES;

export interface Project {
  /** The folder that has the package's `package.json` and `dist`. */
  readonly built: string;
  readonly tsc: string;
  readonly resolution: Resolution;
  /** Whether it has all of this repository's dependencies. */
  readonly hasEverything?: boolean;
  /** Copies of this repository's dependencies, by where they go in `node_modules`. */
  readonly packages?: Readonly<Record<string, string>>;
  readonly skipLibCheck: boolean;
}

/** What the compiler says, in a project of its own. It emits declarations, so each inferred type needs a name. */
export function errorsOf(sources: Programs, project: Project): string[] {
  const { built, tsc, resolution, hasEverything, packages = {}, skipLibCheck } = project;
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "jsonverdict-programs-")));
  try {
    const folder = join(scratch, "project");
    if (hasEverything) symlinkSync(resolve("node_modules"), join(scratch, "node_modules"), "junction");
    const copies = [
      ...["package.json", "dist"].map((path) => [`jsonverdict/${path}`, join(built, path)] as const),
      ...Object.entries(packages).map(([place, path]) => [place, join("node_modules", path)] as const),
    ];
    for (const [place, source] of copies)
      cpSync(source, join(folder, "node_modules", place), {
        recursive: true,
        filter: (path) => !/\.(?:c?js|map)$/.test(path),
      });
    const compilerOptions = {
      module: MODULES[resolution],
      moduleResolution: resolution,
      target: "es2022",
      lib: ["es2022", "dom"],
      types: [],
      strict: true,
      esModuleInterop: true,
      skipLibCheck,
      declaration: true,
      emitDeclarationOnly: true,
      outDir: "declarations",
    };
    const files = {
      ...sources,
      "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(sources) }),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const { stdout, stderr } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return (stdout + stderr).split(/\n(?! )/).filter(Boolean);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
