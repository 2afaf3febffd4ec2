import { nameOf } from "../../lib/features/files/address.ts";
import { declaredSchema, type Declared } from "../../lib/features/files/document.ts";
import { bytesOf, readDocuments } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import type { Arguments } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { inert } from "../report/escape.ts";
import { unreadable } from "../report/finding.ts";
import type { Report } from "../report/report.ts";
import type { Schemas } from "../schemas/schemas.ts";
import { assignmentOf, needsNoReading, type Plan } from "./plan.ts";

async function declaredIn(plan: Plan, args: Arguments, report: Report): Promise<Iterable<Declared>> {
  const { name, syntax, mayDeclare, fallback } = plan;
  if (!mayDeclare) return [undefined];
  const found = new Set<Declared>();
  for await (const batch of readDocuments(name, bytesOf(name), { syntax, maxSize: args.maxSize })) {
    for (const reading of batch) {
      const declared = declaredSchema(reading);
      const isUnknown =
        reading instanceof ReadError && !declared && !fallback.uri && !needsNoReading(plan, reading);
      if (isUnknown) report.fail([unreadable(name, reading)]);
      else found.add(declared);
    }
  }
  return found;
}

/** Writes each file's schemas and the reasons, and tells whether any file has one. */
export async function list(
  plans: readonly Plan[],
  args: Arguments,
  schemas: Schemas,
  report: Report,
): Promise<boolean> {
  const files = [];
  for (const plan of plans) {
    for (const declared of await declaredIn(plan, args, report)) {
      const { uri, why } = await assignmentOf(plan, declared, schemas);
      const schema = uri === undefined ? null : nameOf(uri) + (/#.+/s.exec(uri)?.[0] ?? "");
      files.push({ file: plan.name, schema, why });
    }
  }
  const text =
    args.output === "json"
      ? `{"files":[${files.map((file) => `\n${inert(toJson(file))}`).join(",")}\n]}\n`
      : files
          .map(({ file, schema, why }) => `${inert(`${file}: ${schema ?? "no schema"} (${why})`)}\n`)
          .join("");
  report.print(text);
  return files.some(({ schema }) => schema !== null);
}
