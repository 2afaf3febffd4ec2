import { OBJECT } from "../../base/values/instance-type.ts";
import { isArray, type Json } from "../../base/values/json.ts";
import type { Keyword } from "../keyword.ts";
import { readNames, readObject } from "./read.ts";

const dependencyKeyword = (listsNames: (dependency: Json) => boolean): Keyword => ({
  appliesTo: OBJECT,
  compile: (value, context) => ({
    kind: "dependencies",
    entries: Object.entries(readObject(value, context)).map(([name, dependency]) =>
      listsNames(dependency)
        ? { name, required: readNames(dependency, context), schema: undefined }
        : { name, required: [], schema: context.subschema(dependency, name) },
    ),
  }),
});

export const dependentRequired: Keyword = dependencyKeyword(() => true);
export const dependentSchemas: Keyword = { ...dependencyKeyword(() => false), subschemas: "members" };
export const dependencies: Keyword = { ...dependencyKeyword(isArray), subschemas: "members" };
