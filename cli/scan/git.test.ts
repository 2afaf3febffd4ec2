import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

/** A real repository, with a home folder of its own. */
function repository(names, rules) {
  const home = project({ ".config/git/ignore": "global*", custom: "custom*" }).folder;
  const env = { HOME: home, XDG_CONFIG_HOME: join(home, ".config"), GIT_CONFIG_NOSYSTEM: "1" };
  const { folder, run, report } = project({
    ...Object.fromEntries(names.split(" ").map((name) => [`${name}.json`, {}])),
    ...rules,
  });
  const git = (...args) =>
    execFileSync("git", args, {
      cwd: folder,
      env: { PATH: process.env.PATH, ...env },
      encoding: "utf8",
      stdio: "pipe",
    });
  git("init");
  mkdirSync(join(folder, ".git/info"), { recursive: true });
  writeFileSync(join(folder, ".git/info/exclude"), "private*\n!global-kept.json");

  async function found(args = "", options = {}) {
    const { stdout } = await run(`scan --no-catalog --list --output json ${args}`, {
      ...options,
      env: { ...env, ...options.env },
    });
    return JSON.parse(stdout)
      .files.map(({ file }) => file.slice(0, -".json".length))
      .sort();
  }
  return { folder, home, git, found, report };
}

const NAMES = "a é custom global global-kept private x/private x/b x/t.log x/u.log out/t out/u out/u.log";
const RULES = { ".gitignore": "out/\n*.log.json" };

describe.concurrent("a scan sees", () => {
  test("what git tracks, and what it does not ignore", async () => {
    const { git, found, home } = repository(NAMES, RULES);
    git("add", "-f", "out/t.json", "x/t.log.json");
    expect(await found()).toEqual(["a", "custom", "global-kept", "out/t", "x/b", "x/t.log", "é"]);
    expect(await found("", { cwd: "x" })).toEqual(["b", "t.log"]);
    git("config", "--global", "core.excludesFile", join(home, "custom"));
    expect(await found()).toEqual(["a", "global", "global-kept", "out/t", "x/b", "x/t.log", "é"]);
  });

  test("an ignored folder or file that is named", async () => {
    const { git, found } = repository(NAMES, RULES);
    expect(await found("out private.json")).toEqual(["out/t", "out/u", "private"]);
    git("add", "-f", "out/t.json");
    expect(await found("out")).toEqual(["out/t", "out/u"]);
  });

  test("a repository inside another by its own rules, even from a hook", async () => {
    const { git, found, folder } = repository("a in/b.log in/c in/d", {
      ...RULES,
      "in/.gitignore": "[cd].json",
    });
    git("init", "in");
    git("-C", "in", "add", "-f", "c.json");
    const env = { GIT_DIR: join(folder, ".git"), GIT_INDEX_FILE: join(folder, ".git/index") };
    expect(await found("", { env })).toEqual(["a", "in/b.log", "in/c"]);
  });

  test("a linked worktree with the excludes of its repository", async () => {
    const { git, found, folder } = repository("out/t", RULES);
    git("add", "-f", ".");
    git("-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "-m", "a");
    git("worktree", "add", "linked");
    writeFileSync(join(folder, "linked/private.json"), "{}");
    expect(await found("", { cwd: "linked" })).toEqual(["out/t"]);
  });

  test("what the files of rules leave, where there is no git", async () => {
    const { found, home } = repository(NAMES, RULES);
    expect(await found("", { env: { PATH: home } })).toEqual(["a", "custom", "global-kept", "x/b", "é"]);
  });

  test("the same, with a note, where git fails", async () => {
    const { folder, report } = repository("a", {
      "b.json": { $schema: "s.json" },
      "s.json": { type: "object" },
    });
    writeFileSync(join(folder, ".git/index"), "damaged");
    const { status, problems } = await report("scan --no-catalog");
    expect({ status, problems }).toMatchObject({
      status: 0,
      problems: [{ kind: "note", message: expect.stringMatching(/^Git could not list.*index/) }],
    });
  });

  test("the files without running the repository's monitor", async () => {
    const { git, found, folder } = repository("a", {});
    git("add", ".");
    git("config", "core.fsmonitor", "echo > ran #");
    expect(await found()).toEqual(["a"]);
    expect(existsSync(join(folder, "ran"))).toBe(false);
  });
});
