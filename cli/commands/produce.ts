import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Registry } from "jsonverdict";
import { uriOfArgument } from "../../lib/features/files/address.ts";
import { hasDecimal } from "../../lib/features/files/document.ts";
import type { SchemaFile } from "../../lib/features/files/locations.ts";
import { UsageError, type Arguments } from "../arguments.ts";
import { inert } from "../report/escape.ts";
import type { Finding } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { whyUnusable, type Context } from "../schemas/faults.ts";
import { Schemas } from "../schemas/schemas.ts";
import { WriteError, writeFiles } from "./write-files.ts";

/** Text for a file or, without a path, for standard output. */
export interface Product {
  readonly path: string | undefined;
  readonly text: string;
}

/** The same for all the links to one file. */
export const realNameOf = (name: string): string =>
  existsSync(name) && statSync(name).isFile() ? realpathSync(name) : resolve(name);

/** `validate` judges by a schema's numbers as they are written, and what is made of it holds doubles. */
const roundingNotes = (files: Iterable<SchemaFile>): Finding[] =>
  [...files]
    .filter(({ document }) => hasDecimal(document))
    .map(({ name }) => ({
      kind: "note",
      file: name,
      message: "A number in this file has more digits than a double holds, and is rounded in the output.",
    }));

/**
 * Runs a command that makes files from one schema. Nothing is written unless all of them can be made. If they lack
 * something, `make` says so through `omit`, and the run fails although they are written. If the first finding is
 * "invalid", it fails with that verdict.
 */
export async function produce(
  args: Arguments,
  make: (
    uri: string,
    registry: Registry,
    omit: (findings: readonly Finding[]) => void,
    context: Context,
  ) => Promise<readonly Product[]>,
): Promise<number> {
  const report = new Report(args, false);
  const schemas = new Schemas(args, args.operands);
  const uri = uriOfArgument(args.operands[0]);
  const context = { schemas, uri, language: args.language };
  let products: readonly Product[] = [];
  try {
    products = await make(
      uri,
      await schemas.registryFor(uri),
      (findings) => {
        report.count(findings[0]?.kind === "invalid" ? "invalid" : "unchecked");
        report.tell(findings);
      },
      context,
    );
    if (args.command !== "types") report.tell(roundingNotes(schemas.files));
    if (args.command === "compile" && !args.usesLinearRegex) {
      const { slowPatternNotes } = await import("../schemas/slow-patterns.ts");
      report.tell(await slowPatternNotes(uri, schemas.files, await schemas.registryFor(uri)));
    }
  } catch (error) {
    report.giveUp(await whyUnusable(error, context));
  }

  const inputs = new Set(Array.from(schemas.files, ({ name }) => realNameOf(name)));
  const clash = products.find(({ path }) => path && inputs.has(realNameOf(path)));
  if (clash)
    throw new UsageError(`${clash.path} is one of the schemas that were read. Write to another file.`);

  const files = products.flatMap(({ path, text }) => (path === undefined ? [] : { path, text }));
  for (const { path, text } of products)
    if (path === undefined) process.stdout.write(text.split("\n").map(inert).join("\n"));
  try {
    await writeFiles(files);
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    report.giveUp([{ kind: "unchecked", file: error.path, message: error.message }]);
  }
  return report.finish();
}
