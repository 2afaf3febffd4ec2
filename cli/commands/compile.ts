import { toDeclaration, toModule } from "jsonverdict/standalone";
import { UsageError, type Arguments } from "../arguments.ts";
import { produce } from "./produce.ts";

export function compile(args: Arguments): Promise<number> {
  const path = args.outFile;
  if (path !== undefined && !/\.m?js$/i.test(path))
    throw new UsageError(`compile writes an ES module, so the name "${path}" must end in .js or .mjs.`);
  const options = { errors: args.withErrors, output: args.withOutput };
  return produce(args, async (uri, registry) => {
    const validator = await registry.validate(uri);
    const module = { path, text: toModule(validator, options) };
    if (path === undefined) return [module];
    const declaration = path.replace(/\.js$/i, ".d.ts").replace(/\.mjs$/i, ".d.mts");
    return [module, { path: declaration, text: toDeclaration(validator, options) }];
  });
}
