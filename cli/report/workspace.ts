import { existsSync, realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import { isUrl, pathInside } from "../../lib/features/files/address.ts";
import { displayName, STANDARD_INPUT } from "../../lib/features/files/read.ts";

let workspace: string | undefined;

/** The path that GitHub knows a file by, which starts at the repository, whatever folder a step runs in. */
export function workspacePath(file: string): string {
  const named = process.env.GITHUB_WORKSPACE;
  // The working directory has its symbolic links resolved.
  workspace ??= named && existsSync(named) ? realpathSync(named) : resolve();
  const isPath = !isUrl(file) && file !== displayName(STANDARD_INPUT);
  const path = isPath ? (pathInside(workspace, file) ?? pathInside(named || ".", file)) : undefined;
  return (path ?? file.replace(/^\.[\\/]/, "")).replaceAll(sep, "/");
}
