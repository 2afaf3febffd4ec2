// The short English text of a failure. It names the other field, and never what that holds.

import { ARRAY, STRING, type TypeSet } from "../../base/values/instance-type.ts";
import { excerpt } from "../../base/values/json.ts";
import type { DataReference } from "./reference.ts";

const BOUNDS = { "<": "less than", "<=": "at most", ">": "greater than", ">=": "at least" };

export function dataMessage({ rule, field }: DataReference, appliesTo: TypeSet): string {
  const name = excerpt(field);
  switch (rule.kind) {
    case "const":
      return `must equal the value of ${name}`;
    case "enum":
      return `must be one of the values in ${name}`;
    case "bound":
      return `must be ${BOUNDS[rule.comparison]} the value of ${name}`;
    case "size": {
      const unit = appliesTo === STRING ? "characters" : appliesTo === ARRAY ? "items" : "properties";
      return `must have ${BOUNDS[rule.comparison]} as many ${unit} as ${name} says`;
    }
    case "multipleOf":
      return `must be a multiple of the value of ${name}`;
    case "pattern":
      return `must match the pattern in ${name}`;
    case "format":
      return `must have the format that ${name} names`;
    case "required":
      return `must have the properties that ${name} lists`;
    case "unique":
      return `must have unique items unless ${name} is false`;
  }
}
