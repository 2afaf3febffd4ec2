import type { Options } from "jsonverdict";
import { isFileUri, nameOf } from "../../lib/features/files/address.ts";
import type { Declared } from "../../lib/features/files/document.ts";
import type { Arguments } from "../arguments.ts";
import { excluderOf, expandGlobs, isExclusion } from "../globs.ts";
import { unreadable, type Finding } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { Catalog } from "../scan/catalog.ts";
import { CONFIG_NAME } from "../scan/config.ts";
import {
  assignmentOf,
  needsNoReading,
  optionsForListed,
  planFor,
  type Assignment,
  type Plan,
} from "../scan/plan.ts";
import { prepareAll, schemasNeededBy } from "../scan/prepare.ts";
import { readCatalog } from "../scan/read-catalog.ts";
import { Walk, type Found } from "../scan/walk.ts";
import { Schemas } from "../schemas/schemas.ts";
import { Validation } from "./validation.ts";

async function filesToScan({ operands, language }: Arguments, report: Report): Promise<Found[]> {
  const paths = operands.filter((operand) => !isExclusion(operand));
  const walk = new Walk(language);
  for (const { name, error } of await expandGlobs(paths.length > 0 ? paths : ["."])) {
    if (error) report.fail([unreadable(name, error)]);
    else await walk.add(name);
  }
  if (walk.faults.length > 0) report.fail(walk.faults);
  report.tell(walk.notes);
  const isExcluded = await excluderOf(operands);
  return walk.found.filter(({ name }) => !isExcluded(name));
}

const noteOn = (file: string, { why, isSurprising }: Assignment): Finding[] =>
  isSurprising
    ? [
        {
          kind: "note",
          file,
          message: `Not judged: ${why}. Map it to a schema, or ignore it, in ${CONFIG_NAME}.`,
        },
      ]
    : [];

const notesOnOutranked = (file: string, { why, outranked = [] }: Assignment): Finding[] =>
  outranked.map(({ name, uri }) => ({
    kind: "note",
    file,
    message: `The schema may be the wrong one: ${why}, but ${name} matches the file's name. To use that, map the file to ${isFileUri(uri) ? nameOf(uri) : uri} in ${CONFIG_NAME}.`,
  }));

const mayHaveSchema = ({ mayDeclare, fallback }: Plan): boolean => mayDeclare || fallback.uri !== undefined;

export async function scan(args: Arguments): Promise<number> {
  const report = new Report(args, !args.onlyLists);
  const schemas = new Schemas(args);
  const validation = new Validation(args, report, schemas);
  const files = await filesToScan(args, report);

  const names = files.length === 0 ? [] : args.catalogs;
  const catalogs: Catalog[] = [];
  for (const read of await Promise.all(names.map((name) => readCatalog(name, schemas.web)))) {
    if (read instanceof Catalog) catalogs.push(read);
    else report.fail([read]);
  }
  const optionsFor = (uri: string): Options | undefined =>
    catalogs.some((catalog) => catalog.lists(uri)) ? optionsForListed(args) : undefined;

  async function check(plan: Plan): Promise<void> {
    const untold = notesOnOutranked(plan.name, plan.fallback);
    const usingFallback = new Set<Declared>();
    await validation.validateFile(plan.name, plan.syntax, {
      async choose(declared, document) {
        const assignment = await assignmentOf(plan, declared, schemas);
        const { uri, namedIn } = assignment;
        if (assignment === plan.fallback) usingFallback.add(declared);
        report.tell(noteOn(plan.name, assignment));
        if (uri === undefined) return "none";
        return validation.compileFor(plan.name, document, { uri, namedIn }, optionsFor(uri));
      },
      passesOver: (error) => needsNoReading(plan, error),
      onInvalid: (declared) => report.tell(usingFallback.has(declared) ? untold.splice(0) : []),
    });
  }

  const plans: Plan[] = [];
  const needed = new Set<string>();
  for (const [index, file] of files.entries()) {
    report.progress.show(() => `${index} of ${files.length} files: ${file.name}`);
    const plan = await planFor(file, args, catalogs);
    if (plan === undefined) continue;
    report.countFile();
    plans.push(plan);
    if (!args.onlyLists && mayHaveSchema(plan))
      for (const uri of await schemasNeededBy(plan, args, schemas)) needed.add(uri);
  }
  await prepareAll(needed, (uri) => validation.prepare(uri, optionsFor(uri)), report.progress);

  for (const [index, plan] of args.onlyLists ? [] : plans.entries()) {
    report.progress.show(() => `${index} of ${plans.length} files checked: ${plan.name}`);
    if (mayHaveSchema(plan)) await check(plan);
    else {
      report.tell(noteOn(plan.name, plan.fallback));
      report.countWithoutSchema(1);
    }
  }

  const isListed =
    args.onlyLists && (await (await import("../scan/list.ts")).list(plans, args, schemas, report));
  if (!isListed && report.isEmpty) {
    const message = `Nothing was checked: no file has a schema. Give files their schemas in ${CONFIG_NAME}.`;
    report.fail([
      { kind: "unchecked", file: args.operands.find((operand) => !isExclusion(operand)) ?? ".", message },
    ]);
  }
  return report.finish();
}
