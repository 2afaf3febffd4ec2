import { OBJECT } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readNames } from "./read.ts";

export const required: Keyword = {
  appliesTo: OBJECT,
  compile: (value, context) => ({ kind: "required", names: readNames(value, context) }),
};
