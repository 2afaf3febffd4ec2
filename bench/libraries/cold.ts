// These import nothing until they are asked for a verdict, and then only what the schema's draft needs.

import type { JsonObject } from "../datasets/dataset.ts";
import { ajvOptions, COMPILING_SOON } from "./ajv-options.ts";
import type { Library } from "./library.ts";

const draftOf = ({ $schema }: JsonObject): string =>
  (typeof $schema === "string" && /0[46]|2019-09|2020-12/.exec($schema)?.[0]) || "07";

export const jsonverdictCold: Library = {
  async verdict({ schema }) {
    const entry: typeof import("jsonverdict") = await import(`jsonverdict/draft-${draftOf(schema)}`);
    return entry.compile(schema).is;
  },
};

const AJV_MODULES: Readonly<Record<string, string>> = {
  "04": "ajv-draft-04",
  "2019-09": "ajv/dist/2019.js",
  "2020-12": "ajv/dist/2020.js",
};

export const ajvCold: Library = {
  async verdict(subject) {
    const entry: { default: typeof import("ajv").Ajv } = await import(
      AJV_MODULES[draftOf(subject.schema)] ?? "ajv"
    );
    return new entry.default(ajvOptions(subject, COMPILING_SOON)).compile(subject.schema);
  },
};
