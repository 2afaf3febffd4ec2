import { bundle as bundleSchema } from "jsonverdict/bundle";
import type { ScalarTag } from "yaml";
import { escaped } from "../../lib/features/errors/wording/words.ts";
import { syntaxOf } from "../../lib/features/files/syntax.ts";
import type { Arguments } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { produce } from "./produce.ts";

/** To YAML 1.1, `1e-7` is a string. `1.0e-7` is a number in both versions. */
const EXPONENT_WITH_POINT: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  test: /^-?\d\.0e[-+]\d+$/,
  identify: (value) => typeof value === "number" && /^-?\de/.test(String(value)),
  resolve: Number,
  stringify: ({ value }) => String(value).replace("e", ".0e"),
};

/** To YAML 1.1, `=` is no string, and these characters end a line or may not be written. */
const ESCAPED = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

const QUOTED_STRING: ScalarTag = {
  tag: "tag:yaml.org,2002:str",
  default: true,
  test: /^=$/,
  identify: (value) => typeof value === "string" && (value === "=" || value.search(ESCAPED) >= 0),
  resolve: String,
  stringify: ({ value }) => JSON.stringify(value).replace(ESCAPED, escaped),
};

export const bundle = (args: Arguments): Promise<number> =>
  produce(args, async (uri, registry) => {
    const path = args.outFile;
    const bundled = await bundleSchema(uri, { registry });
    const isYaml = path !== undefined && syntaxOf(path) === "yaml";
    // Quoting what YAML 1.1 would read otherwise, such as `<<` and `on`, keeps the meaning for every reader.
    const text = isYaml
      ? (await import("yaml")).stringify(bundled, {
          compat: "yaml-1.1",
          customTags: (tags) => [EXPONENT_WITH_POINT, QUOTED_STRING, ...tags],
        })
      : `${toJson(bundled, "  ")}\n`;
    return [{ path, text }];
  });
