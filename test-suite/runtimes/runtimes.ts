import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { readJson } from "../official.ts";
import type { Abilities, Findings } from "./probe.ts";
import { installed, PROJECT } from "./project.ts";

export interface Runtime {
  /** What npm installs for it. */
  readonly packages: Readonly<Record<string, string>>;
  readonly expected: Abilities;
  readonly version: () => string;
  readonly run: () => Findings | Promise<Findings>;
}

const QUIET = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };

function commandLine(packages: Runtime["packages"], executable: string, ...flags: string[]): Runtime {
  const printed = (...args: string[]): string =>
    execFileSync(executable, args, {
      cwd: PROJECT,
      env: { ...process.env, ...QUIET },
      encoding: "utf8",
      maxBuffer: Infinity,
      timeout: 600_000,
    });
  return {
    packages,
    expected: { hotEngine: "generated", readsFiles: true },
    version: () => /\d+\.\d+\.\d+/.exec(printed("--version"))?.[0] ?? "unknown",
    run: () => JSON.parse(printed(...flags, "program.js")),
  };
}

const node = (major: number): Runtime =>
  commandLine({ [`node-${major}`]: `npm:node@${major}` }, installed(`node-${major}/bin/node`));

/** As much of Miniflare as is used here. It is not among the repository's dependencies, and so has no types. */
type MiniflareClass = new (options: object) => {
  dispatchFetch(url: string): Promise<Response>;
  dispose(): Promise<void>;
};

async function runInWorkerd(): Promise<Findings> {
  const path = join(PROJECT, "worker.bundle.js");
  buildSync({
    entryPoints: [join(PROJECT, "worker.js")],
    outfile: path,
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker"],
  });
  const { Miniflare }: { Miniflare: MiniflareClass } = createRequire(path)("miniflare");
  const miniflare = new Miniflare({
    modules: [{ type: "ESModule", path }],
    modulesRoot: PROJECT,
    // The first date on which `allow_eval_during_startup` is the default.
    compatibilityDate: "2025-06-01",
    // Otherwise Miniflare asks Cloudflare for sample request metadata.
    cf: false,
  });
  try {
    const response = await miniflare.dispatchFetch("http://localhost/");
    if (!response.ok) throw new Error(await response.text());
    return await response.json();
  } finally {
    await miniflare.dispose();
  }
}

export const RUNTIMES: Readonly<Record<string, Runtime>> = {
  node: commandLine({}, process.execPath),
  "node-24": node(24),
  "node-26": node(26),
  bun: commandLine({ bun: "1" }, installed("bun/bin/bun.exe"), "--no-install"),
  deno: commandLine({ deno: "2" }, installed("deno/deno"), "run", "--no-lock", "--allow-read=."),
  workerd: {
    packages: { miniflare: "4" },
    expected: { hotEngine: "interpreter", readsFiles: false },
    version: () => readJson<{ version: string }>(installed("workerd/package.json")).version,
    run: runInWorkerd,
  },
};
