// OpenAPI documents with any number of findings of one kind, for `check`.

import { stringify } from "yaml";

export interface Workload {
  readonly title: string;
  readonly extension: "json" | "yaml";
  readonly status: number;
  /** The `kind` of each finding. */
  readonly kind: string;
  /** What gives a component its one finding. */
  readonly flaw: (index: number) => object;
}

const unknownKeyword = (): object => ({ colour: "🟥" });

export const WORKLOADS: readonly Workload[] = [
  { title: "Unknown keywords", extension: "json", status: 0, kind: "warning", flaw: unknownKeyword },
  { title: "Unknown keywords in YAML", extension: "yaml", status: 0, kind: "warning", flaw: unknownKeyword },
  {
    title: "Wrong examples",
    extension: "json",
    status: 0,
    kind: "note",
    flaw: (index) => ({ examples: [index] }),
  },
  {
    title: "Slow patterns",
    extension: "json",
    status: 0,
    kind: "note",
    flaw: () => ({ propertyNames: { pattern: "^(a+)+$" } }),
  },
  {
    title: "Broken references",
    extension: "json",
    status: 1,
    kind: "invalid",
    flaw: (index) => ({ $ref: `#/gone/${index}` }),
  },
  {
    title: "Bad patterns",
    extension: "json",
    status: 1,
    kind: "invalid",
    flaw: () => ({ propertyNames: { pattern: "(" } }),
  },
  {
    title: "Faults against the meta-schema",
    extension: "json",
    status: 1,
    kind: "invalid",
    flaw: () => ({ minProperties: "one" }),
  },
];

/** Each component leads to all the others, as in the largest real documents. JSON is written on one line. */
export function documentWith({ flaw, extension }: Workload, count: number): string {
  const to = (index: number): object => ({ $ref: `#/components/schemas/S${index % count}` });
  const schemas = Array.from({ length: count }, (_, index) => [
    `S${index}`,
    { type: "object", properties: { next: to(index + 1) }, ...flaw(index) },
  ]);
  const document = {
    openapi: "3.1.0",
    info: { title: "", version: "" },
    components: { schemas: Object.fromEntries(schemas) },
  };
  return extension === "json" ? JSON.stringify(document) : stringify(document);
}
