import type { OutputUnit } from "../base/output.ts";
import { schemaLocation } from "../compiler/location.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import { absoluteLocationOf, childLocation, pathOf, segmentOf } from "./locations.ts";
import { keywordMessage, rejectionMessage } from "./messages.ts";
import type { SchemaResult } from "./reporter/results.ts";

/** Every unit that has an error or an annotation of its own, in one list. */
export function basic(root: SchemaResult): OutputUnit {
  const units: OutputUnit[] = [];
  collectUnits(root, "", "", units);
  return rootUnit(root.schema, root.valid, units);
}

export function rootUnit(schema: SchemaNode, valid: boolean, units: OutputUnit[]): OutputUnit {
  const absoluteKeywordLocation = schemaLocation(schema);
  return valid
    ? { valid, keywordLocation: "", absoluteKeywordLocation, instanceLocation: "", annotations: units }
    : { valid, keywordLocation: "", absoluteKeywordLocation, instanceLocation: "", errors: units };
}

/** `path` and `instanceLocation` are those of the schema. Nothing is built for the levels that are left out. */
function collectUnits(at: SchemaResult, path: string, instanceLocation: string, units: OutputUnit[]): void {
  const { schema, keywords, valid } = at;
  if (schema.rejectsAll) {
    units.push({
      valid,
      keywordLocation: path,
      absoluteKeywordLocation: schemaLocation(schema),
      instanceLocation,
      error: rejectionMessage(at),
    });
  }
  for (let index = 0; index < keywords.length; index++) {
    const result = keywords[index]!;
    const { fault, annotation, children } = result;
    if (fault || (valid && annotation !== undefined)) {
      const keywordLocation = path + segmentOf(result);
      const absoluteKeywordLocation = absoluteLocationOf(schema, result);
      units.push(
        fault
          ? {
              valid,
              keywordLocation,
              absoluteKeywordLocation,
              instanceLocation,
              error: keywordMessage(result),
            }
          : { valid, keywordLocation, absoluteKeywordLocation, instanceLocation, annotation },
      );
    }
    for (let position = 0; position < children.length; position++) {
      const child = children[position]!;
      collectUnits(child, path + pathOf(child, result), childLocation(instanceLocation, child.key), units);
    }
  }
}
