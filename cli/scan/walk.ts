import { existsSync, readdirSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decode } from "../../lib/features/files/encoding.ts";
import { bytesOf, systemReason } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import type { LanguageName } from "../arguments.ts";
import { SKIPPED_FOLDERS } from "../globs.ts";
import { unreadable, type Finding } from "../report/finding.ts";
import { CONFIG_NAME, readConfig, type Config } from "./config.ts";
import { askGit, excludeFilesOf, GitListing } from "./git.ts";

/** What a file in a folder says of the paths below it. `from` is the length of that folder's part of a path. */
type Layer<Rules> = { readonly from: number; readonly rules: Rules };

/** A folder, with what holds in it, nearest first. */
interface Scope {
  /** From the root of the repository, or of the file system where there is none. Empty, or it ends in a slash. */
  readonly path: string;
  /** The folder that has the `.git`. */
  readonly repository: string | undefined;
  /** Whether `gitignores` exclude this folder or one around it. */
  readonly isIgnored: boolean;
  readonly gitignores: readonly Layer<Ignore>[];
  readonly configs: readonly Layer<Config>[];
}

export interface Found {
  /** As the user would write it. */
  readonly name: string;
  /** From the root of the repository. */
  readonly path: string;
  readonly configs: readonly Layer<Config>[];
  /** Whether the command line names it. */
  readonly isNamed: boolean;
}

/** Whether a scan leaves out a path for git's sake. That of a folder ends in a slash. */
type Filter = (scope: Scope, path: string) => boolean;

/** This stands in for git where that cannot be asked. It knows nothing of what is tracked. */
function isIgnoredByRules({ gitignores }: Scope, path: string): boolean {
  for (const { from, rules } of gitignores) {
    const { ignored, unignored } = rules.test(path.slice(from));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** In a folder that is entered though a `.gitignore` excludes it, that file's other rules still hold. */
function inside(scope: Scope, name: string): Scope {
  const path = `${scope.path}${name}/`;
  const gitignores = scope.gitignores.map(({ from, rules }) => {
    if (!rules.ignores(path.slice(from))) return { from, rules };
    return {
      from,
      rules: noRules()
        .add(rules)
        .add(`!/${path.slice(from).replace(/[\\*?[]/g, "\\$&")}`),
    };
  });
  return { ...scope, path, gitignores, isIgnored: scope.isIgnored || isIgnoredByRules(scope, path) };
}

const noRules = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A link may lead nowhere, or to itself.
    return false;
  }
}

const byName = (a: Dirent, b: Dirent): number => (a.name < b.name ? -1 : 1);

/** Finds the files under some paths that neither git nor a configuration ignores. */
export class Walk {
  /** What kept a folder from being scanned. */
  readonly faults: Finding[] = [];
  readonly notes: Finding[] = [];
  readonly #language: LanguageName;
  /** By absolute path. It is `undefined` under a file of rules that cannot be used. */
  readonly #scopes = new Map<string, Scope | undefined>();
  readonly #found = new Map<string, Found>();

  constructor(language: LanguageName) {
    this.#language = language;
  }

  get found(): Found[] {
    return [...this.#found.values()];
  }

  /** What the user names is scanned even if git ignores it. */
  async add(name: string): Promise<void> {
    const absolute = resolve(name);
    try {
      const isFolder = statSync(absolute).isDirectory();
      const folder = isFolder ? absolute : dirname(absolute);
      const scope = await this.#scopeOf(folder);
      if (scope === undefined) return;
      const prefix = join(name, sep);
      if (isFolder)
        await this.#list(folder, prefix === `.${sep}` ? "" : prefix, scope, this.#filterFor(folder, scope));
      else this.#note(absolute, name, scope.path + basename(absolute), scope, true);
    } catch (error) {
      this.#cannotRead(name, error);
    }
  }

  #cannotRead(file: string, error: unknown): void {
    const reason = systemReason(error);
    if (reason === undefined) throw error;
    this.faults.push({ kind: "unchecked", file, message: `Cannot read it: ${reason}.` });
  }

  #note(absolute: string, name: string, path: string, { configs }: Scope, isNamed: boolean): void {
    const isLeftOut =
      path === CONFIG_NAME ||
      path.endsWith(`/${CONFIG_NAME}`) ||
      configs.some(({ from, rules }) => rules.ignores(path.slice(from)));
    if (!isLeftOut && !this.#found.has(absolute)) this.#found.set(absolute, { name, path, configs, isNamed });
  }

  /** For a folder that the user names, or the root of a repository that lies in one. */
  #filterFor(folder: string, { repository, isIgnored, path: start }: Scope): Filter {
    const listing = repository === undefined ? undefined : askGit(folder, repository);
    if (typeof listing === "string") {
      const message = `Git could not list the files, so a tracked one that an ignore rule matches is left out. It said: ${listing}`;
      this.notes.push({ kind: "note", file: relative(".", folder) || ".", message });
    }
    if (!(listing instanceof GitListing)) return isIgnoredByRules;
    // Of an ignored folder git lists only what it tracks, but the user has asked for the folder.
    const isWhole = folder === repository || (!isIgnored && !listing.isEmpty);
    return (scope, path) =>
      !listing.has(path.slice(start.length).replace(/\/$/, "")) && (isWhole || isIgnoredByRules(scope, path));
  }

  async #list(folder: string, prefix: string, scope: Scope, isLeftOut: Filter): Promise<void> {
    const base = join(folder, sep);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort(byName)) {
      const [absolute, name, path] = [base + entry.name, prefix + entry.name, scope.path + entry.name];
      if (SKIPPED_FOLDERS.includes(entry.name)) continue;
      if (entry.isDirectory()) {
        if (isLeftOut(scope, `${path}/`)) continue;
        if (scope.configs.some(({ from, rules }) => rules.ignoresAllIn(path.slice(from)))) continue;
        const inner = await this.#scopeOf(absolute);
        if (inner === undefined) continue;
        const filter = inner.repository === absolute ? this.#filterFor(absolute, inner) : isLeftOut;
        await this.#list(absolute, name + sep, inner, filter).catch((error: unknown) =>
          this.#cannotRead(name, error),
        );
      } else if ((entry.isFile() || isFile(absolute)) && !isLeftOut(scope, path))
        this.#note(absolute, name, path, scope, false);
    }
  }

  async #scopeOf(folder: string): Promise<Scope | undefined> {
    if (!this.#scopes.has(folder)) {
      const repository = existsSync(`${folder}${sep}.git`) ? folder : undefined;
      const isTop = repository !== undefined || dirname(folder) === folder;
      const outer = isTop
        ? { path: "", repository, isIgnored: false, gitignores: [], configs: [] }
        : await this.#scopeOf(dirname(folder));
      const scope = outer && (isTop ? outer : inside(outer, basename(folder)));
      this.#scopes.set(folder, scope && (await this.#withRulesIn(folder, scope)));
    }
    return this.#scopes.get(folder);
  }

  async #withRulesIn(folder: string, scope: Scope): Promise<Scope | undefined> {
    const { path, repository } = scope;
    let { gitignores, configs } = scope;
    const present = (...files: string[]): string[] =>
      files.filter((file) => existsSync(file) && isFile(file)).map((file) => relative(".", file));
    const excludeFiles = folder === repository ? excludeFilesOf(folder) : [];
    for (const gitignore of present(...excludeFiles, `${folder}${sep}.gitignore`)) {
      let text = "";
      try {
        for await (const piece of decode(bytesOf(gitignore))) text += piece;
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        return void this.faults.push(unreadable(gitignore, error));
      }
      gitignores = [{ from: path.length, rules: noRules().add(text) }, ...gitignores];
    }
    for (const config of present(folder + sep + CONFIG_NAME)) {
      const rules = await readConfig(config, this.#language);
      if (Array.isArray(rules)) return void this.faults.push(...rules);
      configs = [{ from: path.length, rules }, ...configs];
    }
    return { ...scope, gitignores, configs };
  }
}
