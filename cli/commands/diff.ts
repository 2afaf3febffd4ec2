import type { Validator } from "jsonverdict";
import { UsageError, type Arguments } from "../arguments.ts";
import { Comparison } from "../diff/comparison.ts";
import { writeReport } from "../diff/report.ts";
import { Side, Unusable } from "../diff/side.ts";
import type { Finding } from "../report/finding.ts";
import { constrains } from "../schemas/constraints.ts";

async function compareSchemas(comparison: Comparison): Promise<void> {
  const validators = new Map<Side, Validator>();
  for (const side of comparison.sides)
    await side.attempt(async () => {
      const { registry, uri } = side;
      validators.set(side, await registry.validate(uri));
      const schema = await registry.getSchema(uri);
      if (schema.value === true || (await constrains(schema))) return;
      const message = "This schema constrains nothing. Is it the file, and the part of it, that you meant?";
      comparison.add({ kind: "warning", message, at: [{ side, location: uri }] });
    });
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
