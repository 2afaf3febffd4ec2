import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** A file or folder of a package that is no dependency, and is installed only where someone has asked for it. */
export function findInPackage(name: string, path: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name, path)).find(existsSync);
}

/** At 300 MB, the package is too large to be a dependency. */
export const GITHUB_PACKAGE = "@octokit/openapi";

/** The OpenAPI document of GitHub's REST API. */
export const githubFile = (): string | undefined =>
  findInPackage(GITHUB_PACKAGE, "generated/api.github.com.json");
