import { isFileUri, withoutFragment } from "../../lib/features/files/address.ts";
import { childOf } from "../../lib/features/files/document.ts";
import { matcherOfGlob } from "../../lib/features/files/patterns.ts";

export interface CatalogEntry {
  readonly name: string;
  readonly uri: string;
}

export interface CatalogMatch extends CatalogEntry {
  readonly pattern: string;
  /** How many folders the pattern names. */
  readonly folders: number;
  /** Whether one of the entry's patterns that match says more of the file's name than its extension. */
  readonly namesFile: boolean;
}

interface Rule {
  readonly entry: CatalogEntry;
  readonly pattern: string;
  /** The plain text at its end. */
  ending?: string;
  matches?: (path: string) => boolean;
}

const SEPARATORS = /[/._-]/;

/** Too many paths have these for them to rule anything out. */
const COMMON_WORD = /^(?:jsonc?|ya?ml|toml|config|)$/;

/** What follows a bracket or an escape is not looked into. */
const simplified = (pattern: string): string => pattern.replace(/[!+@]?[[{(\\].*/, "*");

/** A word that every path has which matches the pattern, or "" if there is no telling one. */
function keyOf(pattern: string): string {
  const words = simplified(pattern).split(SEPARATORS);
  return words.findLast((word) => !/[*?]/.test(word) && !COMMON_WORD.test(word)) ?? "";
}

/** The longest text that every path has which matches the pattern, as a regular expression. */
function hintOf({ pattern }: Rule): string {
  const literals = simplified(pattern).split(/[*?/]|\.(?:json|ya?ml|toml)$/);
  return literals.sort((a, b) => b.length - a.length)[0]!.replace(/\W/g, "\\$&");
}

function isMet(rule: Rule, path: string): boolean {
  if (!path.endsWith((rule.ending ??= rule.pattern.split(/[^\w.-]/).at(-1)!))) return false;
  return (rule.matches ??= matcherOfGlob(`**/${rule.pattern.replace(/^(?:\*\*|\.)?\//, "")}`))(path);
}

const foldersIn = (pattern: string): number =>
  pattern
    .split("/")
    .slice(0, -1)
    .filter((folder) => /[^*.]/.test(folder)).length;

/** As `Taskfile.yml`, `docker-compose.*.yml` and `*.compose.yml` do, and `*.yml` does not. */
const spellsName = (pattern: string): boolean =>
  /(?:^|\/)[^*?/][^/]*$|\*[^*/]*\.[^*/]+\.[^*/]+$/.test(pattern);

/** SchemaStore serves each schema under two hosts, with and without the extension. */
const identityOf = (uri: string): string =>
  withoutFragment(uri).replace(/^https?:\/\/(?:json\.|www\.)?(schemastore\.org\/.*?)(?:\.json)?$/, "$1");

/**
 * Schemas by the names of files, in SchemaStore's format. Trying its thousands of patterns on every file would take
 * longer than the validation, so each is filed under one of its words, and compiled only for a path that comes close.
 */
export class Catalog {
  readonly #rules = new Map<string, Rule[]>();
  readonly #exceptions = new Map<CatalogEntry, Rule[]>();
  readonly #identities = new Set<string>();
  /** Passes the paths that may match one of the patterns that have no word. */
  readonly #hint: RegExp;
  /** Files come folder by folder. */
  #folder: { readonly path: string; readonly rules: readonly Rule[] } = { path: "", rules: [] };

  /** Entries that cannot be used are left out, as editors do. */
  constructor(entries: readonly unknown[], base: string) {
    for (const written of entries) {
      const [name, url, patterns] = ["name", "url", "fileMatch"].map((key) => childOf(written, key));
      if (typeof url !== "string") continue;
      const isPlain = url.startsWith("https://");
      if (!isPlain && !URL.canParse(url, base)) continue;
      const uri = isPlain ? url : new URL(url, base).href;
      // Nothing from the web leads to a file.
      if (isFileUri(uri) && !isFileUri(base)) continue;
      this.#identities.add(identityOf(uri));
      const entry = { name: typeof name === "string" ? name : uri, uri };
      for (const pattern of Array.isArray(patterns) ? patterns : []) {
        if (typeof pattern !== "string") continue;
        if (/^!(?!\()/.test(pattern)) append(this.#exceptions, entry, { entry, pattern: pattern.slice(1) });
        else append(this.#rules, keyOf(pattern), { entry, pattern });
      }
    }
    this.#hint = new RegExp((this.#rules.get("") ?? []).map(hintOf).join("|"));
  }

  lists(uri: string): boolean {
    return this.#identities.has(identityOf(uri));
  }

  /** One match for each schema that claims a path, by its pattern that names the most folders. */
  matchesOf(path: string): CatalogMatch[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    if (folder !== this.#folder.path) this.#folder = { path: folder, rules: this.#rulesFor(folder) };
    const wordless = this.#hint.test(path) ? (this.#rules.get("") ?? []) : [];
    const matches = new Map<string, CatalogMatch>();
    for (const rule of this.#rulesFor(path.slice(folder.length)).concat(this.#folder.rules, wordless)) {
      const { entry, pattern } = rule;
      if (!isMet(rule, path) || this.#exceptions.get(entry)?.some((other) => isMet(other, path))) continue;
      const [folders, known] = [foldersIn(pattern), matches.get(entry.uri)];
      const best = known && known.folders >= folders ? known : { ...entry, pattern, folders };
      matches.set(entry.uri, { ...best, namesFile: known?.namesFile || spellsName(pattern) });
    }
    return [...matches.values()];
  }

  #rulesFor(text: string): Rule[] {
    const rules: Rule[] = [];
    for (const word of text.split(SEPARATORS)) if (word !== "") rules.push(...(this.#rules.get(word) ?? []));
    return rules;
  }
}

/** The matches that name the most folders, from the first catalog that has one of those. */
export function bestMatchesOf(path: string, catalogs: readonly Catalog[]): CatalogMatch[] {
  const lists = catalogs.map((catalog) => catalog.matchesOf(path));
  const most = Math.max(...lists.flat().map(({ folders }) => folders));
  const best = lists.map((matches) => matches.filter(({ folders }) => folders === most));
  return best.find((matches) => matches.length > 0) ?? [];
}

/** The entries that have a file's name, and lost to `winner` only because that names more folders. */
export function outrankedBy(
  winner: CatalogMatch,
  path: string,
  catalogs: readonly Catalog[],
): CatalogMatch[] {
  if (winner.folders === 0) return [];
  const losers = catalogs
    .flatMap((catalog) => catalog.matchesOf(path))
    .filter(({ namesFile, folders }) => namesFile && folders < winner.folders);
  const byIdentity = new Map(losers.map((match) => [identityOf(match.uri), match]));
  byIdentity.delete(identityOf(winner.uri));
  return [...byIdentity.values()];
}

function append<Key>(lists: Map<Key, Rule[]>, key: Key, rule: Rule): void {
  if (!lists.get(key)?.push(rule)) lists.set(key, [rule]);
}
