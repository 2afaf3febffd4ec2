// All that the `strict` option would refuse.

import type { SchemaFault } from "jsonverdict";
import { ANY } from "../../lib/base/values/instance-type.ts";
import { findCycle } from "../../lib/compiler/in-place.ts";
import { schemaLocation } from "../../lib/compiler/location.ts";
import { strictFaults } from "../../lib/compiler/strict.ts";
import type { Format, SchemaNode } from "../../lib/dialects/ast.ts";
import type { Dialect } from "../../lib/dialects/dialect.ts";
import { isKnown, type Resource } from "../../lib/documents/referencing/document.ts";
import { endlessCycle } from "../../lib/verdict/guards.ts";
import { REGISTERED_FORMATS } from "../openapi/formats.ts";
import type { CompiledSchemas } from "./compilation.ts";

const ANNOTATION: Format = { id: "", isCustom: true, types: ANY, test: () => true };

const toleratedByDialect = new Map<Dialect, ReadonlyMap<string, Format>>();

/** An OpenAPI document may use any registered format, and a tool that does not know one takes it for an annotation. */
function toleratedFormats({ document, dialect }: Resource): ReadonlyMap<string, Format> {
  if (document.lentDialect === undefined || !isKnown(dialect)) return new Map();
  const formats =
    toleratedByDialect.get(dialect) ??
    new Map(
      REGISTERED_FORMATS.filter((name) => !dialect.formats.has(name)).map((name) => [name, ANNOTATION]),
    );
  toleratedByDialect.set(dialect, formats);
  return formats;
}

function cyclesAmong(nodes: readonly SchemaNode[]): SchemaFault[] {
  const finished = new WeakSet<SchemaNode>();
  const faults: SchemaFault[] = [];
  // Only a reference can close a cycle.
  for (const node of nodes.filter(({ keywords }) => keywords.some(({ kind }) => kind === "reference"))) {
    for (let cycle; !finished.has(node) && (cycle = findCycle([node], finished));) {
      for (const member of cycle) finished.add(member);
      faults.push(...endlessCycle(cycle.map(schemaLocation)).faults);
    }
  }
  return faults;
}

/** Unknown keywords and formats, keywords with no effect, and endless cycles. */
export const odditiesOf = ({ compilation, groups }: CompiledSchemas): SchemaFault[] => [
  ...groups.flatMap((schemas) => strictFaults(schemas, toleratedFormats(schemas[0]!.resource))),
  ...cyclesAmong(compilation.nodes),
];
