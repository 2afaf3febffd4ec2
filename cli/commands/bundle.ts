import { bundle as bundleSchema } from "jsonverdict/bundle";
import { syntaxOf } from "../../lib/features/files/syntax.ts";
import type { Arguments } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { produce } from "./produce.ts";

export const bundle = (args: Arguments): Promise<number> =>
  produce(args, async (uri, registry) => {
    const path = args.outFile;
    const bundled = await bundleSchema(uri, { registry });
    const isYaml = path !== undefined && syntaxOf(path) === "yaml";
    // Quoting what YAML 1.1 would read otherwise, such as `<<` and `on`, keeps the meaning for every reader.
    const text = isYaml
      ? (await import("yaml")).stringify(bundled, { compat: "yaml-1.1" })
      : `${toJson(bundled, "  ")}\n`;
    return [{ path, text }];
  });
