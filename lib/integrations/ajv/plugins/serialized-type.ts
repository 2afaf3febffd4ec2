// `x-eov-type`, which `express-openapi-validator` puts in place of `type` beside each format that it serializes, such
// as "date-time". It is Ajv's own `type` of JSON Type Definition, under another name.

import { testing } from "../callback.ts";
import { unsupported } from "../exceptions.ts";
import type { PluginKeyword } from "./recognition.ts";

export const serializedType: PluginKeyword = {
  schemaTypes: "string",
  sample: "string",
  writes: /^pass\(typeof "data" == "string"\)$/,
  implement:
    () =>
    ({ name, value: type, context }) => {
      if (type !== "string")
        throw unsupported(`"${name}" with any value but "string"`, "Leave this schema to Ajv.");
      const nullable = !!context.schema.nullable;
      return testing(
        (data: unknown) => typeof data === "string" || (nullable && data === null),
        () => ({ params: { type, nullable }, message: `must be string${nullable ? " or null" : ""}` }),
      );
    },
};
