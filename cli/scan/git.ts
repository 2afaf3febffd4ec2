import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

/** A hook gets these for its own repository, which need not be the one that is scanned. */
const LOCATING_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/** Git may spell a name otherwise than the folder does: with composed accents, or in the case it was added in. */
const keyOf = (path: string): string =>
  process.platform === "linux" ? path : path.normalize().toLowerCase();

/** The files in a folder that git tracks or does not ignore, and the folders that lead to them. */
export class GitListing {
  readonly #paths = new Set<string>();

  constructor(output: string) {
    for (const file of keyOf(output).split("\0")) {
      // A repository inside this one is listed as a folder.
      let path = file.replace(/^\.\/|\/$/g, "");
      for (; path !== "" && !this.#paths.has(path); path = path.slice(0, Math.max(0, path.lastIndexOf("/"))))
        this.#paths.add(path);
    }
  }

  get isEmpty(): boolean {
    return this.#paths.size === 0;
  }

  has(path: string): boolean {
    return this.#paths.has(keyOf(path));
  }
}

/** What git sees in a folder of the repository at `root`, or its complaint. Nothing if there is no git or no repository. */
export function askGit(folder: string, root: string): GitListing | string | undefined {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.test(name));
  // A repository's own settings can name a program for git to run as its monitor.
  const settings = ["-C", folder, "-c", "core.fsmonitor="];
  const { error, status, stdout, stderr } = spawnSync(
    "git",
    [...settings, "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    {
      // Windows looks for a program in the working directory first.
      cwd: dirname(process.execPath),
      env: { ...Object.fromEntries(inherited), GIT_CEILING_DIRECTORIES: dirname(root), LC_ALL: "C" },
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  if (error) return "code" in error && error.code === "ENOENT" ? undefined : error.message;
  if (status === 0) return new GitListing(stdout);
  return stderr.includes("not a git repository") ? undefined : stderr.split("\n", 1)[0];
}

/** Where git looks by default for rules beside the `.gitignore` files, the weakest first. */
export const excludeFilesOf = (root: string): string[] => [
  join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git", "ignore"),
  join(root, ".git", "info", "exclude"),
];
