import type { Validator } from "jsonverdict";
import { equal } from "../../lib/base/values/equality.ts";
import { isComposite } from "../../lib/base/values/members.ts";
import { UsageError, type Arguments } from "../arguments.ts";
import { Comparison } from "../diff/comparison.ts";
import { writeReport } from "../diff/report.ts";
import { Side, Unusable } from "../diff/side.ts";
import type { Finding } from "../report/finding.ts";
import { constrains } from "../schemas/constraints.ts";

async function compareSchemas(comparison: Comparison): Promise<void> {
  const validators = new Map<Side, Validator>();
  const idle = new Map<Side, unknown[]>();
  for (const side of comparison.sides)
    await side.attempt(async () => {
      const { registry, uri } = side;
      validators.set(side, await registry.validate(uri));
      const schema = await registry.getSchema(uri);
      if (schema.value !== true && !(await constrains(schema)))
        idle.set(side, Object.values(schema.value ?? {}).filter(isComposite));
    });
  // If two such files differ in more than their words, it is in parts that nothing has compared.
  const [first, second] = idle.values();
  const kind = second && !equal(first, second) ? "unchecked" : "warning";
  const message = "This schema constrains nothing. Is it the file, and the part of it, that you meant?";
  for (const side of idle.keys()) comparison.add({ kind, message, at: [{ side, location: side.uri }] });

  const subjectOf = (side: Side) => ({ side, location: side.uri, validator: validators.get(side)! });
  for (const { mode, base, other } of comparison.ways)
    comparison.ask({ mode, before: subjectOf(base), after: subjectOf(other) });
}

async function findingsOf(args: Arguments): Promise<Finding[]> {
  const sides = [await Side.open("old", args), await Side.open("new", args)] as const;
  const [api, schema] = sides.toSorted((a, b) => Number(b.isApi) - Number(a.isApi));
  if (api!.isApi && !schema!.isApi)
    throw new UsageError(
      `${api!.fileName} is an OpenAPI document and ${schema!.fileName} is a schema. Give two of a kind, or point at a schema with "#/components/schemas/Name".`,
    );
  if (api!.isApi && args.direction)
    throw new UsageError("--direction is for schemas. In OpenAPI documents, each message has its own.");

  const comparison = new Comparison(sides, args);
  await (api!.isApi ? (await import("../diff/openapi/operations.ts")).compareApis : compareSchemas)(
    comparison,
  );
  return comparison.findings();
}

export async function diff(args: Arguments): Promise<number> {
  const findings = await findingsOf(args).catch((error: unknown) => {
    if (error instanceof Unusable) return error.findings;
    throw error;
  });
  return writeReport(findings, args);
}
