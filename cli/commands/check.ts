// With every draft at hand, a warning can say which one a stray keyword belongs to.
import "jsonverdict";
import type { Registry, Schema } from "jsonverdict";
import { isUrl, nameOf, uriOfArgument } from "../../lib/features/files/address.ts";
import { find } from "../../lib/features/files/locations.ts";
import type { Arguments } from "../arguments.ts";
import { expandGlobs } from "../globs.ts";
import { Description } from "../openapi/description.ts";
import { openApiVersion } from "../openapi/versions.ts";
import { inFileOrder, unreadable, withOrigin, type Finding, type Verdict } from "../report/finding.ts";
import { Report } from "../report/report.ts";
import { findingsOf, type Context } from "../schemas/faults.ts";
import { Schemas } from "../schemas/schemas.ts";
import { slowPatternNotes } from "../schemas/slow-patterns.ts";

const allOf = (uris: readonly string[]): Schema => ({
  $schema: "https://json-schema.org/draft/2020-12/schema",
  allOf: uris.map(($ref) => ({ $ref })),
});

/** Compiling stops at the first bad schema, so a list that fails is halved until each one has been found. */
async function compileAll(uris: readonly string[], registry: Registry, context: Context): Promise<Finding[]> {
  try {
    if (uris.length > 0) await registry.validate(uris.length === 1 ? uris[0]! : allOf(uris));
    return [];
  } catch (error) {
    if (uris.length === 1) return findingsOf(error, context);
    const middle = Math.ceil(uris.length / 2);
    const first = await compileAll(uris.slice(0, middle), registry, context);
    return [...first, ...(await compileAll(uris.slice(middle), registry, context))];
  }
}

/** Compiling follows only the references that are used, and stops at the first that leads nowhere. */
async function brokenReferences(registry: Registry, context: Context): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { uri, location } of registry.getUnresolvedReferences()) {
    if (find(location, context)?.file.name !== nameOf(context.uri)) continue;
    try {
      await registry.getSchema(uri);
    } catch (error) {
      findings.push(...(await findingsOf(error, context, location)));
    }
  }
  return findings;
}

async function checkSchema(context: Context, args: Arguments): Promise<Finding[]> {
  const { schemas, uri } = context;
  const registry = await schemas.registryFor(uri);
  const file = await schemas.fileAt(uri, registry);
  const isWhole = !/#./.test(uri);
  const version = isWhole ? openApiVersion(file?.document.value) : undefined;
  const description =
    file && version !== undefined ? new Description(file, version, registry, context) : undefined;
  const entries = description ? await description.check() : [uri];
  const faults = description?.findings ?? [];
  if (entries === undefined) return faults;

  faults.push(...(await compileAll(entries, registry, context)));
  if (isWhole) faults.push(...(await brokenReferences(registry, context)));
  if (faults.length > 0) return faults;
  const notes =
    file && entries.length > 0 && !args.usesLinearRegex
      ? await slowPatternNotes(allOf(entries), [file], registry)
      : [];
  registry.configure({ strict: true });
  // What is odd in a schema that this one only refers to is not its author's to mend. A split document is all theirs.
  return (await compileAll(entries, registry, { ...context, isStrict: true }))
    .filter((finding) => finding.file === file?.name || (description && !isUrl(finding.file)))
    .map((finding): Finding => ({ ...finding, kind: "warning" }))
    .concat(notes);
}

/** Many entries can lead to one fault, and two searches can word it differently. */
function distinct(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ file, place, message, problem }: Finding): string =>
    `${file} ${place?.line} ${place?.column} ${problem || !place ? message : ""}`;
  return inFileOrder([...new Map(findings.map((finding) => [keyOf(finding), finding])).values()]);
}

function verdictOf(findings: readonly Finding[], isStrict: boolean): Verdict {
  if (findings.some(({ kind }) => kind === "unchecked")) return "unchecked";
  return findings.some(({ kind }) => kind === "invalid" || (isStrict && kind === "warning"))
    ? "invalid"
    : "valid";
}

export async function check(args: Arguments): Promise<number> {
  const report = new Report(args);
  const matches = await expandGlobs(args.operands);
  const schemas = new Schemas(
    args,
    matches.map(({ name }) => name),
  );
  for (const { name, error } of matches) {
    const context = { schemas, uri: uriOfArgument(name), language: args.language };
    const findings = error
      ? [unreadable(name, error)]
      : await checkSchema(context, args).catch((thrown: unknown) => findingsOf(thrown, context));
    report.countFile();
    report.count(verdictOf(findings, args.isStrict));
    report.tell(withOrigin(distinct(findings), { file: nameOf(context.uri) }));
    await report.flush();
  }
  return report.finish();
}
