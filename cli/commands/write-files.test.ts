import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

const SCHEMA = { description: "long ".repeat(2000), type: "object" };
const isRoot = process.getuid?.() === 0;

function folderWith(files) {
  const { folder, run } = project({ "s.json": SCHEMA, ...files });
  const at = (name) => join(folder, name);
  const read = (name) => fs.readFileSync(at(name), "utf8");
  /** Everything but the schema. */
  const contents = () =>
    Object.fromEntries(
      fs
        .readdirSync(folder)
        .filter((name) => name !== "s.json")
        .map((name) => [name, read(name)]),
    );
  const shell = (script) =>
    spawnSync("sh", ["-c", `jsonverdict() { "$NODE" "$MAIN" "$@"; }; ${script}`], {
      cwd: folder,
      env: { PATH: process.env.PATH, NODE: process.execPath, MAIN: resolve("dist/cli/main.js") },
      encoding: "utf8",
    });
  return { at, read, contents, run, shell };
}

/** Options that make the command run some code before each call of a function of `node:fs`. */
function before(name, code) {
  const hook = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const real = fs.${name}; fs.${name} = (...args) => { ${code}; return real(...args); }; syncBuiltinESMExports();`;
  return { node: ["--import", `data:text/javascript,${encodeURIComponent(hook)}`] };
}

const BUNDLED = expect.stringMatching(/"type": "object"\s*}\n$/);

describe.skipIf(process.platform === "win32")("-o", () => {
  test.each(["bundle", "types", "compile"])("of %s keeps the old files when a write fails", (command) => {
    const old = { "o.js": "old", "o.d.ts": "old types" };
    const { shell, contents } = folderWith(old);
    // The module of compile fits in the limit, and its declaration does not.
    const { status, stderr } = shell(`ulimit -f 8; jsonverdict ${command} s.json -o o.js`);
    expect(stderr).toBe(
      `o.${command === "compile" ? "d.ts" : "js"}: Cannot write the file: file too large.\n`,
    );
    expect({ status, contents: contents() }).toEqual({ status: 2, contents: old });
  });

  test("writes no module where a folder is in the way of its declaration", async () => {
    const { run, read } = folderWith({ "o.js": "old", "o.d.ts/a": "" });
    expect((await run("compile s.json -o o.js")).status).toBe(2);
    expect(read("o.js")).toBe("old");
  });

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
    "finishes both files before %s ends the command",
    async (signal) => {
      const { run, contents } = folderWith({ "o.js": "old", "o.d.ts": "old" });
      const { status } = await run(
        "compile s.json -o o.js",
        before("fsyncSync", `process.kill(process.pid, "${signal}")`),
      );
      const written = expect.stringContaining("export");
      expect({ status, ...contents() }).toEqual({ status: null, "o.js": written, "o.d.ts": written });
    },
  );

  test("keeps the old file after SIGKILL, and the next run removes what no running process is writing", async () => {
    const busy = `.jsonverdict-${process.pid}-${crypto.randomUUID()}.tmp`;
    const { run, read, contents } = folderWith({ o: "old", [busy]: "" });
    await run("bundle s.json -o o", before("fsyncSync", 'process.kill(process.pid, "SIGKILL")'));
    expect(read("o")).toBe("old");
    await run("bundle s.json -o o");
    expect(contents()).toEqual({ o: BUNDLED, [busy]: "" });
  });

  test("keeps the old file's mode and owner, and gives a new one the usual mode", () => {
    const { at, shell } = folderWith({ o: "old" });
    fs.chmodSync(at("o"), 0o764);
    if (isRoot) fs.chownSync(at("o"), 1234, 5678);
    const { mode, uid, gid } = fs.statSync(at("o"));
    shell("umask 027; jsonverdict bundle s.json -o o; jsonverdict bundle s.json -o new");
    expect(fs.statSync(at("o"))).toMatchObject({ mode, uid, gid, size: fs.statSync(at("new")).size });
    expect(fs.statSync(at("new")).mode & 0o777).toBe(0o640);
  });

  test("writes where links lead, but not in a cycle or to its input", async () => {
    const { at, run, read } = folderWith({ "x/y/old": "old" });
    const links = { a: "x/y/old", y: "x/y", "x/y/b": "../new", loop: "loop", input: "s.json" };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, at(name));
    const runs = await Promise.all(
      ["a", "y/b", "loop", "input"].map((name) => run(`bundle s.json -o ${name}`)),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 2, 2]);
    expect([read("x/y/old"), read("x/new")]).toEqual([BUNDLED, BUNDLED]);
    for (const [name, target] of Object.entries(links)) expect(fs.readlinkSync(at(name))).toBe(target);
  });

  test("writes into a file that cannot be replaced, such as a mount point", async () => {
    const { run, contents } = folderWith({ o: "old".repeat(9000) });
    await run(
      "bundle s.json -o o",
      before("renameSync", 'throw Object.assign(new Error(), { code: "EBUSY" })'),
    );
    expect(contents()).toEqual({ o: BUNDLED });
  });

  test.skipIf(isRoot)("refuses a read-only file, and writes one in a read-only folder", async () => {
    const { at, run, read } = folderWith({ o: "old", "x/o": "old" });
    fs.chmodSync(at("o"), 0o444);
    fs.chmodSync(at("x"), 0o555);
    const runs = await Promise.all(["o", "x/o"].map((name) => run(`bundle s.json -o ${name}`)));
    fs.chmodSync(at("x"), 0o755);
    expect([...runs.map(({ status }) => status), read("o"), read("x/o")]).toEqual([2, 0, "old", BUNDLED]);
  });

  test("writes to standard output, a descriptor or a pipe as it is", async () => {
    const { at, run, read, shell } = folderWith({ log: "first\n", third: "first\n" });
    const { stdout } = await run("bundle s.json -o /dev/stdout");
    expect(stdout).toEqual(BUNDLED);
    shell(`jsonverdict bundle s.json -o /dev/stdout >> log; jsonverdict bundle s.json -o /dev/fd/3 3>> third
      mkfifo pipe; cat pipe > piped & jsonverdict bundle s.json -o pipe; wait`);
    expect(["log", "third", "piped"].map(read)).toEqual([`first\n${stdout}`, `first\n${stdout}`, stdout]);
    expect(fs.statSync(at("pipe")).isFIFO()).toBe(true);
  });
});
