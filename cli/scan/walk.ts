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

/** What a file in a folder says of the paths below it. `from` is the length of that folder's part of a path. */
type Layer<Rules> = { readonly from: number; readonly rules: Rules };

/** A folder, with what holds in it, nearest first. */
interface Scope {
  /** From the root of the repository, or of the file system where there is none. Empty, or it ends in a slash. */
  readonly path: string;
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

const ROOT: Scope = { path: "", gitignores: [], configs: [] };

function isIgnoredByGit({ gitignores }: Scope, path: string): boolean {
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
  return { ...scope, path, gitignores };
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
      if (isFolder) await this.#list(folder, prefix === `.${sep}` ? "" : prefix, scope);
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

  async #list(folder: string, prefix: string, scope: Scope): Promise<void> {
    const base = join(folder, sep);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort(byName)) {
      const [absolute, name, path] = [base + entry.name, prefix + entry.name, scope.path + entry.name];
      if (SKIPPED_FOLDERS.includes(entry.name)) continue;
      if (entry.isDirectory()) {
        if (isIgnoredByGit(scope, `${path}/`)) continue;
        if (scope.configs.some(({ from, rules }) => rules.ignoresAllIn(path.slice(from)))) continue;
        const inner = await this.#scopeOf(absolute);
        if (inner)
          await this.#list(absolute, name + sep, inner).catch((error: unknown) =>
            this.#cannotRead(name, error),
          );
      } else if ((entry.isFile() || isFile(absolute)) && !isIgnoredByGit(scope, path))
        this.#note(absolute, name, path, scope, false);
    }
  }

  async #scopeOf(folder: string): Promise<Scope | undefined> {
    if (!this.#scopes.has(folder)) {
      const isTop = dirname(folder) === folder || existsSync(`${folder}${sep}.git`);
      const outer = isTop ? ROOT : await this.#scopeOf(dirname(folder));
      const scope = outer && (isTop ? outer : inside(outer, basename(folder)));
      this.#scopes.set(folder, scope && (await this.#withRulesIn(folder, scope)));
    }
    return this.#scopes.get(folder);
  }

  async #withRulesIn(folder: string, { path, gitignores, configs }: Scope): Promise<Scope | undefined> {
    const [gitignore, config] = [".gitignore", CONFIG_NAME].map((name) => {
      const file = folder + sep + name;
      return existsSync(file) ? relative(".", file) : undefined;
    });
    if (gitignore !== undefined && isFile(gitignore)) {
      let text = "";
      try {
        for await (const piece of decode(bytesOf(gitignore))) text += piece;
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        return void this.faults.push(unreadable(gitignore, error));
      }
      gitignores = [{ from: path.length, rules: noRules().add(text) }, ...gitignores];
    }
    if (config !== undefined && isFile(config)) {
      const rules = await readConfig(config, this.#language);
      if (Array.isArray(rules)) return void this.faults.push(...rules);
      configs = [{ from: path.length, rules }, ...configs];
    }
    return { path, gitignores, configs };
  }
}
