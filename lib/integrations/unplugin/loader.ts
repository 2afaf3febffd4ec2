import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { messageOf } from "../../base/exceptions.ts";
import { systemReason } from "../../features/files/read.ts";
import { js } from "../../verdict/generator/code.ts";
import { buildSchema } from "./build.ts";
import type { PluginSettings } from "./options.ts";

/** What each bundler offers to a plugin that loads a file. */
export interface LoadContext {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(message: string): void;
}

/** Where TypeScript looks under `allowArbitraryExtensions`: `user.d.json.ts` for `user.json`. */
const declarationPath = (path: string): string => path.replace(/\.\w+$|$/, ".d$&.ts");

/** A file that stays the same wakes no watcher. */
function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

/** Gives the source of a schema's module, writes its declarations, and tells the bundler what to watch and report. */
export async function loadSchema(
  path: string,
  settings: PluginSettings,
  context: LoadContext,
): Promise<string> {
  const built = await buildSchema(path, settings.registry);
  for (const dependency of built.dependencies) context.addWatchFile(dependency);
  if ("failure" in built) {
    // Where this returns, the bundler still takes note of the files to watch.
    context.error(built.failure);
    return js`throw new Error(${built.failure});`.text;
  }
  for (const warning of built.warnings) context.warn(warning);
  try {
    if (settings.declarations) writeIfChanged(declarationPath(path), built.declaration());
  } catch (error) {
    if (systemReason(error) === undefined) throw error;
    context.warn(`Cannot write the declarations: ${messageOf(error)}`);
  }
  return built.module;
}
